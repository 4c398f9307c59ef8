// Reading the modes of a table, and applying them.
#include "library/tabling/modes.hpp"

#include "hornc/detail/evaluate.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

using Kind = Aggregate::Kind;

/// The predicate may be given as `Name`, `Name/Arity` or a head, and may be qualified.
Aggregate with_predicate(Machine& m, Aggregate aggregate, Term predicate) {
  predicate = strip_module(predicate, aggregate.module);
  if (has_functor(predicate, "/"_atom / 2)) {
    predicate = strip_module(argument(predicate, 1), aggregate.module);
  }
  aggregate.name = name_of(must_be_callable(m, predicate));
  pin_atom(m, aggregate.module);
  pin_atom(m, aggregate.name);
  return aggregate;
}

Aggregate aggregate_for(Machine& m, std::size_t index, Term mode, Term module) {
  if (mode == "first"_atom || mode == "-"_atom) return {index, Kind::first};
  if (mode == "last"_atom) return {index, Kind::last};
  if (mode == "min"_atom) return {index, Kind::min};
  if (mode == "max"_atom) return {index, Kind::max};
  if (mode == "sum"_atom) return {index, Kind::sum};
  if (has_functor(mode, "lattice"_atom / 1)) {
    return with_predicate(m, {index, Kind::lattice, module}, argument(mode, 1));
  }
  if (has_functor(mode, "po"_atom / 1)) {
    return with_predicate(m, {index, Kind::partial_order, module}, argument(mode, 1));
  }
  domain_error(m, "tabled_mode"_atom, mode);
}

}  // namespace

std::vector<Aggregate> aggregates_of(Machine& m, Term modes, Term module) {
  std::vector<Aggregate> aggregates;
  modes = deref(modes);
  if (!is_compound(modes)) return aggregates;
  for (std::size_t index = 0; index < arity_of(modes); ++index) {
    const Term mode = argument_at(modes, index + 1);
    if (is_variable(mode) || mode == "index"_atom || mode == "+"_atom) continue;
    aggregates.push_back(aggregate_for(m, index, mode, module));
  }
  return aggregates;
}

Term combine(Machine& m, const Aggregate& aggregate, Term old_value, Term new_value) {
  switch (aggregate.kind) {
    case Kind::first: return old_value;
    case Kind::last: return new_value;
    case Kind::min: return compare_terms(m, new_value, old_value) < 0 ? new_value : old_value;
    case Kind::max: return compare_terms(m, new_value, old_value) > 0 ? new_value : old_value;
    case Kind::sum: return evaluate_sum(m, old_value, new_value);
    case Kind::partial_order: {
      const Term keeps_old = make_compound(m, aggregate.name, {{old_value, new_value}});
      return solve_once(m, keeps_old, aggregate.module) ? old_value : new_value;
    }
    case Kind::lattice: break;
  }
  const Term join = structure(m, aggregate.name, old_value, new_value, fresh);
  return solve_once(m, join, aggregate.module) ? argument(join, 3) : Term::none;
}

}  // namespace hornc::detail
