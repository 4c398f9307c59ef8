// Building terms, taking them apart and copying them.
#include "runtime/builtins/construction.hpp"

#include <unordered_map>

#include "frontend/reader/syntax.hpp"
#include "runtime/builtins/dicts.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/list_name.hpp"
#include "runtime/core/record.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

Term count_term(std::size_t count) { return small(static_cast<std::int64_t>(count)); }

Term must_be_compound(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_compound(term)) type_error(m, "compound"_atom, term);
  return term;
}

Term must_be_atomic(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_atomic(term)) type_error(m, "atomic"_atom, term);
  return term;
}

Term open_compound(Machine& m, Term name, std::size_t arity) {
  name = must_be_atom(m, name);
  if (arity > frontend::limits::max_arity) representation_error(m, "max_arity"_atom);
  if (arity == 2 && name == list_name(m)) name = name_of(list_functor);
  if (arity != 0) return allocate_compound(m, name, arity);
  if (!m.state->options.swi_dialect) {
    raise(m, structure(m, "domain_error"_atom, "compound_non_zero_arity"_atom, name),
          "a compound without arguments needs --dialect=swi");
  }
  return structure(m, "$nullary"_atom, name);
}

Term most_general_compound(Machine& m, Term name, std::size_t arity) {
  const Term compound = open_compound(m, name, arity);
  Term* const arguments = arguments_of(compound);
  for (std::size_t i = 0; i < arity; ++i) unbound(arguments + i);
  return compound;
}

std::size_t proper_length(Machine& m, Term list) {
  const ListSpine spine = skip_list(list);
  if (is_variable(spine.tail)) instantiation_error(m);
  if (spine.tail != nil) type_error(m, "list"_atom, list);
  return spine.length;
}

Term compound_from_list(Machine& m, Term name, Term list, std::size_t arity) {
  const Term compound = open_compound(m, name, arity);
  for (Term& argument : std::span(arguments_of(compound), arity)) {
    list = deref(list);
    argument = head_of(list);
    list = tail_of(list);
  }
  return compound;
}

Term argument_list(Machine& m, Term term) {
  return is_compound(term) ? make_list(m, {arguments_of(term), arity_of(term)}) : nil;
}

Term name_or_self(Machine& m, Term term) { return is_compound(term) ? shown_name(m, term) : term; }

}  // namespace

namespace builtin {

/// Relates a term to its name and arity.
bool functor(Machine& m, Term term, Term name, Term arity) {
  term = deref(term);
  if (!is_variable(term)) {
    return unify(m, name, name_or_self(m, term)) &&
           unify(m, arity, count_term(is_compound(term) ? arity_of(term) : 0));
  }
  must_be_bound(m, arity);
  name = must_be_atomic(m, name);
  const std::size_t count = natural_value(m, arity);
  return unify(m, term, count == 0 ? name : most_general_compound(m, name, count));
}

/// An argument of a compound term, counted from 1. In the swi dialect the index may be unbound.
bool arg(Machine& m, Term index, Term term, Term value) {
  must_be_bound(m, index);
  term = must_be_compound(m, term);
  const std::size_t offset = natural_value(m, index) - 1;
  return offset < arity_of(term) && unify(m, value, arguments_of(term)[offset]);
}

/// Relates a term to the list of its name and arguments.
bool univ(Machine& m, Term term, Term list) {
  term = deref(term);
  list = deref(list);
  if (!is_variable(term)) {
    must_be_list_or_partial(m, list);
    return unify(m, list, cons(m, name_or_self(m, term), argument_list(m, term)));
  }
  const std::size_t length = proper_length(m, list);
  if (length == 0) domain_error(m, "non_empty_list"_atom, list);
  if (length == 1) return unify(m, term, must_be_atomic(m, head_of(list)));
  return unify(m, term, compound_from_list(m, head_of(list), tail_of(list), length - 1));
}

/// As functor/3, for compound terms only.
bool compound_name_arity(Machine& m, Term term, Term name, Term arity) {
  term = deref(term);
  if (is_nullary(term)) return unify(m, name, argument(term, 1)) && unify(m, arity, small(0));
  if (!is_variable(term)) return functor(m, must_be_compound(m, term), name, arity);
  return unify(m, term, most_general_compound(m, name, natural_value(m, arity)));
}

/// Relates a compound term to its name and the list of its arguments.
bool compound_name_arguments(Machine& m, Term term, Term name, Term arguments) {
  if (is_variable(deref(term))) {
    return unify(m, term, compound_from_list(m, name, arguments, proper_length(m, arguments)));
  }
  term = must_be_compound(m, term);
  if (is_nullary(term)) return unify(m, name, argument(term, 1)) && unify(m, arguments, nil);
  return unify(m, name, shown_name(m, term)) && unify(m, arguments, argument_list(m, term));
}

/// A copy of a term with new variables.
bool copy_with_new_variables(Machine& m, Term term, Term copy) {
  return unify(m, copy, copy_term(m, term));
}

/// As copy_term/2, but even ground parts are copied, so that setarg/3 on one leaves the other
/// alone.
bool duplicate(Machine& m, Term term, Term copy) { return unify(m, copy, duplicate_term(m, term)); }

/// The distinct variables of a term, from left to right.
bool term_variables(Machine& m, Term term, Term variables) {
  must_be_list_or_partial(m, variables);
  return unify(m, variables, make_list(m, variables_of(m, term)));
}

/// As term_variables/2, giving a list with an open tail.
bool term_variables_before(Machine& m, Term term, Term variables, Term tail) {
  return unify(m, variables, make_list(m, variables_of(m, term), tail));
}

/// The variables that occur only once in an acyclic term.
bool term_singletons(Machine& m, Term term, Term singletons) {
  if (is_cyclic(m, term)) representation_error(m, "acyclic_term"_atom);
  // A compound term that is met a second time is entered once more, and then never again.
  std::unordered_map<Term, int> visits;
  std::vector<Term> pending{term};
  while (!pending.empty()) {
    const Term next = deref(pending.back());
    pending.pop_back();
    if (is_atomic(next) || ++visits[next] > 2 || is_variable(next)) continue;
    pending.insert(pending.end(), arguments_of(next), arguments_of(next) + arity_of(next));
  }
  std::vector<Term> variables = variables_of(m, term);
  std::erase_if(variables, [&](Term variable) { return visits[variable] > 1; });
  return unify(m, singletons, make_list(m, variables));
}

/// Binds the variables of a term to '$VAR'(N), counting from Start. End is the next number.
bool numbervars(Machine& m, Term term, Term start, Term end) {
  start = must_be_integer(m, start);
  if (!is_small(start)) representation_error(m, "tagged_integer"_atom);
  std::int64_t next = small_value(start);
  for (const Term variable : variables_of(m, term)) {
    const Term number[] = {make_integer(m, next++)};
    unify(m, variable, make_compound(m, "$VAR"_atom, number));
  }
  return unify(m, end, make_integer(m, next));
}

}  // namespace builtin

std::span<const Builtin> construction_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("functor", functor, "?nonvar, ?atomic, ?integer", semidet, plain,
                    .modes = "+nonvar, -atomic, -integer is det; "
                             "-nonvar, +atomic, +integer is det"),
      HORNC_BUILTIN("arg", arg, "+integer, +compound, -G", semidet, plain),
      HORNC_BUILTIN("=..", univ, "?G:nonvar, ?list(G)", semidet, plain,
                    .modes = "+nonvar, -G:parts is det; "
                             "-G:nonvar, +list(any) is det"),
      HORNC_BUILTIN("compound_name_arity", compound_name_arity, "?compound, ?atom, ?integer",
                    semidet, plain,
                    .modes = "+compound, -atom, -integer is det; "
                             "-compound, +atom, +integer is det"),
      HORNC_BUILTIN("compound_name_arguments", compound_name_arguments,
                    "?compound, ?atom, ?list(any)", semidet, plain,
                    .modes = "+compound, -atom, -list(G) is det; "
                             "-G:compound, +atom, +list(any) is det"),
      HORNC_BUILTIN("copy_term", copy_with_new_variables, "@T, -T", det, plain),
      HORNC_BUILTIN("duplicate_term", duplicate, "@any, -any", det, plain),
      HORNC_BUILTIN("term_variables", term_variables, "?any, -list(any)", det, plain),
      HORNC_BUILTIN("term_variables", term_variables_before, "?any, -any, ?any", det, plain),
      HORNC_BUILTIN("term_singletons", term_singletons, "?any, -list(any)", det, plain),
      HORNC_BUILTIN("numbervars", numbervars, "?ground, +integer, -integer", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
