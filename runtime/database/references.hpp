// The terms '$clause'(Number) by which assertz/2, clause/3 and erase/1 name single clauses.
#pragma once

#include <cstdint>
#include <unordered_map>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

struct Clause;
class ClauseList;

class ClauseReferences {
 public:
  struct Target {
    ClauseList* list;
    Clause* clause;
  };

  /// A clause keeps its number for life, and numbers are never used again.
  Term reference_to(Machine& m, Target target);

  /// Null if the clause has been erased. Raises an error for a term that is no reference.
  const Target* find(Machine& m, Term reference) const;

  void forget(const Clause& clause);

  // A reference means the same clause in a machine that starts from a snapshot.

  /// Zero if it has none.
  [[nodiscard]] std::int64_t number_of(const Clause& clause) const;
  void add(std::int64_t number, Target target);
  std::int64_t last_number = 0;

 private:
  std::unordered_map<std::int64_t, Target> targets_;
  std::unordered_map<const Clause*, std::int64_t> numbers_;
};

}  // namespace hornc::detail
