// Evaluation of expressions: by recursion to a fixed depth, and with explicit stacks below it.
#include "hornc/detail/evaluate.hpp"

#include <vector>

#include "runtime/arithmetic/evaluables.hpp"
#include "runtime/arithmetic/operations.hpp"
#include "runtime/core/utf8.hpp"

namespace hornc::detail {
namespace {

constexpr int recursion_limit = 512;
/// A deeper expression may share its parts, and so take exponential time.
constexpr int shallow = 8;
constexpr Functor powm_functor = "powm"_atom / 3;

[[noreturn, gnu::cold]] void not_evaluable(Machine& m, Term name, std::size_t arity) {
  operand_type_error(m, "evaluable"_atom, indicator(m, name, arity));
}

[[noreturn, gnu::cold]] void unbound_operand(Machine& m) {
  forget_context(m);
  instantiation_error(m);
}

const Evaluable& evaluable_of(Machine& m, Term callable) {
  const Evaluable* const evaluable = find_evaluable(principal_functor(callable));
  if (evaluable == nullptr) {
    not_evaluable(m, name_of(callable), is_atom(callable) ? 0 : arity_of(callable));
  }
  return *evaluable;
}

const Evaluable& evaluable_of(Machine& m, Functor functor) {
  const Evaluable* const evaluable = find_evaluable(functor);
  if (evaluable == nullptr) not_evaluable(m, name_of(functor), arity_of(functor));
  return *evaluable;
}

/// The value of `[X]`, which is how "a" reads as codes or as characters.
Term value_of_list(Machine& m, Term list) {
  const Term item = deref(head_of(list));
  const Term tail = deref(tail_of(list));
  if (is_variable(item) || is_variable(tail)) unbound_operand(m);
  if (tail != nil) not_evaluable(m, name_of(list_functor), 2);
  if (is_integer(item)) return item;
  const int code = is_atom(item) ? only_code_point(text_of(m, item)) : -1;
  if (code < 0) operand_type_error(m, "character"_atom, item);
  return small(code);
}

Term value_of_string(Machine& m, Term string) {
  const int code = only_code_point(string_text(string));
  if (code < 0) operand_type_error(m, "character"_atom, string);
  return small(code);
}

/// The value of a dereferenced term that is not a structure.
Term value_of_leaf(Machine& m, Term term) {
  if (is_number(term)) return term;
  if (is_variable(term)) unbound_operand(m);
  if (is_atom(term)) return evaluable_of(m, term).apply(m, term, term);
  return is_cons(term) ? value_of_list(m, term) : value_of_string(m, term);
}

/// Applies the functor of a structure to the values of its arguments.
Term apply(Machine& m, Term structure, const Term* values) {
  if (functor_of(structure) == powm_functor) {
    return operation::modular_power(m, values[0], values[1], values[2]);
  }
  const Evaluable& evaluable = evaluable_of(m, structure);
  return evaluable.apply(m, values[0], values[evaluable.arity - 1]);
}

[[gnu::cold]] Term value_without_recursion(Machine& m, Term root) {
  if (is_cyclic(m, root)) operand_type_error(m, "acyclic_term"_atom, root);
  struct Pending {
    Term structure;
    std::size_t evaluated;
  };
  std::vector<Pending> pending;
  std::vector<Term> values;
  const auto start = [&](Term term) {
    if (!is_structure(term)) return values.push_back(value_of_leaf(m, term));
    if (functor_of(term) != powm_functor) evaluable_of(m, term);
    pending.push_back({term, 0});
  };
  start(root);
  while (!pending.empty()) {
    interruption_point(m);
    auto& [structure, evaluated] = pending.back();
    if (evaluated < arity_of(structure)) {
      start(deref(argument(structure, ++evaluated)));
      continue;
    }
    const std::size_t first = values.size() - evaluated;
    values[first] = apply(m, structure, &values[first]);
    values.resize(first + 1);
    pending.pop_back();
  }
  return values.front();
}

Term value_of_operation(Machine& m, Term term, int depth);

inline Term value_of(Machine& m, Term term, int depth = 0) {
  if (is_small(term)) return term;
  term = deref(term);
  if (is_immediate_number(term) || (is_box(term) && !is_string(term))) return term;
  return value_of_operation(m, term, depth);
}

template <Term (*Operation)(Machine&, Term, Term)>
Term value_of_binary(Machine& m, Term a, Term b, int depth = 0) {
  a = value_of(m, a, depth);
  return Operation(m, a, value_of(m, b, depth));
}

Term value_of_operation(Machine& m, Term term, int depth) {
  if (!is_structure(term)) return value_of_leaf(m, term);
  if (++depth > shallow) [[unlikely]] {
    interruption_point(m);
    if (depth > recursion_limit) return value_without_recursion(m, term);
  }
  const Term* const operands = &argument(term, 1);
  switch (word(functor_of(term))) {
    case word("+"_atom / 2):
      return value_of_binary<operation::add>(m, operands[0], operands[1], depth);
    case word("-"_atom / 2):
      return value_of_binary<operation::subtract>(m, operands[0], operands[1], depth);
    case word("*"_atom / 2):
      return value_of_binary<operation::multiply>(m, operands[0], operands[1], depth);
    case word(powm_functor): {
      const Term values[] = {value_of(m, operands[0], depth), value_of(m, operands[1], depth),
                             value_of(m, operands[2], depth)};
      return apply(m, term, values);
    }
    default: break;
  }
  const Evaluable& evaluable = evaluable_of(m, term);
  const Term a = value_of(m, operands[0], depth);
  return evaluable.apply(m, a, evaluable.arity == 2 ? value_of(m, operands[1], depth) : a);
}

/// Whether two terms are immediate numbers, of which one at least is a float.
bool meet_as_floats(Term a, Term b) {
  return is_immediate_number(a) && is_immediate_number(b) && !both_small(a, b);
}

/// Tries `OnFloats` first, and leaves any result that is not finite to `Operation`.
template <Term (*Operation)(Machine&, Term, Term), class OnFloats>
Term floats_first(Machine& m, Term a, Term b, OnFloats on_floats) {
  if (meet_as_floats(a, b)) {
    const double result = on_floats(to_float(m, a), to_float(m, b));
    if (std::isfinite(result)) return make_float(m, result);
  }
  return value_of_binary<Operation>(m, a, b);
}

}  // namespace

Term evaluate(Machine& m, Term expression) { return value_of(m, expression); }

Term evaluate(Machine& m, Functor operation, Term a) {
  const Evaluable& evaluable = evaluable_of(m, operation);
  a = value_of(m, a);
  return evaluable.apply(m, a, a);
}

Term evaluate(Machine& m, Functor operation, Term a, Term b) {
  const Evaluable& evaluable = evaluable_of(m, operation);
  a = value_of(m, a);
  return evaluable.apply(m, a, value_of(m, b));
}

Term evaluate_sum(Machine& m, Term a, Term b) {
  return floats_first<operation::add>(m, a, b, [](double x, double y) { return x + y; });
}

Term evaluate_difference(Machine& m, Term a, Term b) {
  return floats_first<operation::subtract>(m, a, b, [](double x, double y) { return x - y; });
}

Term evaluate_product(Machine& m, Term a, Term b) {
  return floats_first<operation::multiply>(m, a, b, [](double x, double y) { return x * y; });
}

Term evaluate_quotient(Machine& m, Term a, Term b) {
  return floats_first<operation::divide>(m, a, b, [](double x, double y) { return x / y; });
}

double evaluate_float(Machine& m, Term expression) { return to_float(m, value_of(m, expression)); }

Term argument_again(Term structure, std::size_t index) { return argument(structure, index); }

Ordering compare_values(Machine& m, Term a, Term b) {
  if (meet_as_floats(a, b)) {
    if (to_float(m, a) < to_float(m, b)) return Ordering::less;
    if (to_float(m, a) > to_float(m, b)) return Ordering::greater;
  }
  a = value_of(m, a);
  return operation::compare(a, value_of(m, b));
}

}  // namespace hornc::detail
