// Destructive assignment to the arguments of terms.
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// The cell of an argument, or null if the term has no such argument.
[[gnu::noinline]] Term* any_argument_cell(Machine& m, Term index, Term term) {
  const std::size_t offset = natural_value(m, index) - 1;
  term = must_be_bound(m, term);
  if (!is_compound(term)) type_error(m, "compound"_atom, term);
  if (offset >= arity_of(term)) return nullptr;
  if (!on_heap(m, cell_of(term))) {
    permission_error(
        m, "modify"_atom, "constant_term"_atom, term,
        "the term is part of the compiled program; change a copy made by duplicate_term/2");
  }
  return arguments_of(term) + offset;
}

inline Term* argument_cell(Machine& m, Term index, Term term) {
  index = deref(index);
  term = deref(term);
  const auto position = static_cast<std::size_t>(small_value(index));
  if (is_small(index) && is_structure(term) && position - 1 < arity_of(term) &&
      on_heap(m, cell_of(term))) [[likely]]
    return &argument(term, position);
  return any_argument_cell(m, index, term);
}

inline void require_destructive_assignment(Machine& m, Term term) {
  if (m.state->capabilities.destructive_assignment) return;
  permission_error(
      m, "modify"_atom, "term"_atom, term,
      "the program was compiled without a call of setarg/3 or nb_setarg/3 in its source");
}

}  // namespace

namespace builtin {

/// setarg/3 for library code, on terms that it made itself with duplicate_term/2.
bool set_own_argument(Machine& m, Term index, Term term, Term value) {
  Term* const cell = argument_cell(m, index, term);
  if (cell == nullptr) return false;
  assign(m, cell, deref(value));
  return true;
}

/// nb_setarg/3 for library code, on terms that it made itself with duplicate_term/2. It must read
/// them with arg/3 alone: the optimiser keeps believing what a pattern has told it of an argument.
bool set_own_argument_for_good(Machine& m, Term index, Term term, Term value) {
  Term* const cell = argument_cell(m, index, term);
  if (cell == nullptr) return false;
  value = deref(value);
  if (is_pointer(value)) {
    assign_permanently(m, cell, duplicate_term(m, value));
  } else {
    *cell = value;
  }
  return true;
}

/// Replaces an argument of a compound term, until backtracking.
bool setarg(Machine& m, Term index, Term term, Term value) {
  require_destructive_assignment(m, term);
  return set_own_argument(m, index, term, value);
}

/// Replaces an argument of a compound term with a copy of a value, which outlasts backtracking.
bool nb_setarg(Machine& m, Term index, Term term, Term value) {
  require_destructive_assignment(m, term);
  return set_own_argument_for_good(m, index, term, value);
}

/// As nb_setarg/3, without making a copy.
bool nb_linkarg(Machine& m, Term index, Term term, Term value) {
  require_destructive_assignment(m, term);
  Term* const cell = argument_cell(m, index, term);
  if (cell == nullptr) return false;
  assign_permanently(m, cell, deref(value));
  return true;
}

}  // namespace builtin

std::span<const Builtin> mutation_builtins() {
  constexpr unsigned lasting = effects | keeps_heap;
  static const Builtin rows[] = {
      HORNC_BUILTIN("setarg", setarg, "+integer, ?compound, ?any", semidet, effects | mutates),
      HORNC_BUILTIN("nb_setarg", nb_setarg, "+integer, ?compound, @any", semidet,
                    lasting | mutates),
      HORNC_BUILTIN("nb_linkarg", nb_linkarg, "+integer, ?compound, ?any", semidet,
                    lasting | mutates),
      HORNC_BUILTIN("$setarg", set_own_argument, "+integer, ?compound, ?any", semidet,
                    effects | mutates_own),
      HORNC_BUILTIN("$nb_setarg", set_own_argument_for_good, "+integer, ?compound, @any", semidet,
                    lasting | mutates_own),
  };
  return rows;
}

}  // namespace hornc::detail
