// Which of the calls that tables have made of a dynamic predicate a changed clause may concern.
//
// The calls are filed as the database would index the clauses for them: by what is bound in their
// arguments, and the hash of that.
#pragma once

#include <unordered_map>
#include <vector>

#include "runtime/database/clause_list.hpp"
#include "runtime/database/features.hpp"

namespace hornc::detail {

class ClauseWatch final : public ClauseObserver {
 public:
  explicit ClauseWatch(ClauseList& list) : list_(list) { list.observer = this; }
  ClauseWatch(const ClauseWatch&) = delete;
  ClauseWatch& operator=(const ClauseWatch&) = delete;
  ~ClauseWatch() { list_.observer = nullptr; }

  /// The arguments are dereferenced.
  void add_call(std::uint32_t number, const Term* arguments);
  void notice(const Clause& clause) override;

  /// How many clauses have been added or erased.
  [[nodiscard]] std::uint64_t changes() const { return changes_; }
  /// The numbers of the calls that may have been concerned since this was last asked.
  std::vector<std::uint32_t> take_concerned();

 private:
  struct Calls {
    std::vector<std::uint32_t> numbers;
    bool is_concerned = false;
  };
  struct Group {
    Features features;
    std::unordered_map<Key, Calls> calls;
    std::vector<Key> concerned;
    bool is_all_concerned = false;
  };

  ClauseList& list_;
  std::vector<Group> groups_;
  std::uint64_t changes_ = 0;
};

}  // namespace hornc::detail
