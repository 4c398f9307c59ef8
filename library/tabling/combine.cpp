#include "library/tabling/combine.hpp"

#include "hornc/detail/evaluate.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

Term combine(Machine& m, const Aggregate& aggregate, Term old_value, Term new_value) {
  using Kind = Aggregate::Kind;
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
