// What negation, incremental tables and inspection use of the evaluation.
#pragma once

#include "library/tabling/tables.hpp"

namespace hornc::detail {

/// A call of `Module:Goal`, whose table `Module:Worker` fills. See runtime/database/tabling.hpp.
struct Request {
  Term module;
  Term goal;
  Term worker;
  Term modes;

  [[nodiscard]] bool is_directed() const {
    return is_compound(modes) && is_compound(goal) && arity_of(modes) == arity_of(goal);
  }
};

/// What is to be done with a table once it has been evaluated, as far as it can be.
enum class Use : std::uint8_t { answers, negation, nothing };

Next call_table(Machine& m, Term k, const Request& request, Use use);

/// The pattern of the answers for a call that has these variables, and new ones as its aggregated
/// arguments.
Term answer_pattern(Machine& m, Term goal, std::span<const Term> variables,
                    std::span<const Aggregate> aggregates);

/// The continuation with which tnot/1 calls a tabled predicate. The table's call skips it.
Next negated_call(Machine& m, Term frame);

/// tnot/1 of any goal, by way of a table of its own.
Next call_not_exists(Machine& m, Term k, Term module, Term goal);

/// Drops what an exception or abolish_all_tables/0 has left behind, and notices changed facts.
Tables& ready_tables(Machine& m);

}  // namespace hornc::detail
