// Reading the modes of a table.
#include "runtime/database/table_modes.hpp"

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

}  // namespace hornc::detail
