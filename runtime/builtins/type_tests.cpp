// The type tests.
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace builtin {

/// The term is an unbound variable.
bool test_var(Machine& /*m*/, Term term) { return is_variable(deref(term)); }

/// The term is not an unbound variable.
bool test_nonvar(Machine& /*m*/, Term term) { return !is_variable(deref(term)); }

/// The term is an atom.
bool test_atom(Machine& /*m*/, Term term) { return is_atom(deref(term)); }

/// The term is a number.
bool test_number(Machine& /*m*/, Term term) { return is_number(deref(term)); }

/// The term is an integer.
bool test_integer(Machine& /*m*/, Term term) { return is_integer(deref(term)); }

/// The term is a float.
bool test_float(Machine& /*m*/, Term term) { return is_float(deref(term)); }

/// The term is an atom, a number or a string.
bool test_atomic(Machine& /*m*/, Term term) { return is_atomic(deref(term)); }

/// The term is compound.
bool test_compound(Machine& /*m*/, Term term) { return is_compound(deref(term)); }

/// The term is an atom or is compound.
bool test_callable(Machine& /*m*/, Term term) { return is_callable(deref(term)); }

/// The term holds no unbound variable.
bool test_ground(Machine& m, Term term) { return is_ground(m, term); }

/// The term is finite.
bool test_acyclic(Machine& m, Term term) { return !is_cyclic(m, term); }

/// The term, or a part of it, contains itself.
bool test_cyclic(Machine& m, Term term) { return is_cyclic(m, term); }

/// The term is an integer or a rational.
bool test_rational(Machine& /*m*/, Term term) { return is_rational(deref(term)); }

/// The term is a string.
bool test_string(Machine& /*m*/, Term term) { return is_string(deref(term)); }

/// The term is a list that ends in [].
bool test_list(Machine& /*m*/, Term term) { return skip_list(term).tail == nil; }

/// The number of list cells at the front of a term, and what follows them.
bool skip_list_cells(Machine& m, Term length, Term list, Term tail) {
  const ListSpine spine = skip_list(list);
  return unify(m, length, small(static_cast<std::int64_t>(spine.length))) &&
         unify(m, tail, spine.tail);
}

/// What length/2 does with a list that ends in its own length: it fails only in the swi dialect.
bool endless_length(Machine& m, Term /*list*/, Term /*length*/) {
  if (!m.state->options.swi_dialect) resource_error(m, "finite_memory"_atom);
  return false;
}

/// Steps over up to a number of list cells, for as long as another follows. Gives how many steps
/// are left, and the cell that it has come to.
bool drop_cells(Machine& m, Term count, Term list, Term left, Term rest) {
  count = must_be_integer(m, count);
  list = deref(list);
  if (is_small(count) && is_cons(list)) {
    // A cyclic list goes on for ever, so the caller has to come to a safe point now and then.
    constexpr std::int64_t most_steps = 1 << 24;
    std::int64_t steps = 0;
    for (const std::int64_t limit = std::min(small_value(count), most_steps); steps < limit;
         ++steps) {
      const Term next = deref(tail_of(list));
      if (!is_cons(next)) break;
      list = next;
    }
    count = small(small_value(count) - steps);
  }
  return unify(m, left, count) && unify(m, rest, list);
}

}  // namespace builtin

std::span<const Builtin> type_test_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("var", test_var, "@any", semidet, plain),
      HORNC_BUILTIN("nonvar", test_nonvar, "@nonvar", semidet, plain),
      HORNC_BUILTIN("atom", test_atom, "@atom", semidet, plain),
      HORNC_BUILTIN("number", test_number, "@number", semidet, plain),
      HORNC_BUILTIN("integer", test_integer, "@integer", semidet, plain),
      HORNC_BUILTIN("float", test_float, "@float", semidet, plain),
      HORNC_BUILTIN("atomic", test_atomic, "@atomic", semidet, plain),
      HORNC_BUILTIN("compound", test_compound, "@compound", semidet, plain),
      HORNC_BUILTIN("callable", test_callable, "@callable", semidet, plain),
      HORNC_BUILTIN("ground", test_ground, "@ground", semidet, plain),
      HORNC_BUILTIN("acyclic_term", test_acyclic, "@any", semidet, plain),
      HORNC_BUILTIN("cyclic_term", test_cyclic, "@compound", semidet, plain),
      HORNC_BUILTIN("rational", test_rational, "@number", semidet, plain),
      HORNC_BUILTIN("string", test_string, "@atomic", semidet, plain),
      HORNC_BUILTIN("is_list", test_list, "@list(any)", semidet, plain),
      HORNC_BUILTIN(
          "$skip_list", skip_list_cells, "-integer, ?any, -any", det, plain,
          .modes = "-integer, =list(any), -atom is det; -integer, =ground, -ground is det"),
      HORNC_BUILTIN("$length", endless_length, "@any, @any", semidet, plain),
      HORNC_BUILTIN("$drop_cells", drop_cells, "+integer, @T, -integer, -T", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
