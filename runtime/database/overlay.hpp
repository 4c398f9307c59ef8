// What one machine knows of the shared clauses in one of its lists, to which it cannot write: the
// generations at which it erased some, and the bytecode of their rules.
//
// Shared clauses are never compacted away. Instead a search that has walked a long run of erased
// ones leaves a shortcut over it, for the searches of its own generation and of later ones.
#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <utility>

#include "runtime/database/clause_list.hpp"
#include "runtime/database/shared_clauses.hpp"

namespace hornc::detail {

class Overlay {
 public:
  explicit Overlay(std::shared_ptr<const SharedClauses> shared) : clauses(std::move(shared)) {}
  Overlay(const Overlay&) = delete;
  Overlay& operator=(const Overlay&) = delete;
  ~Overlay() { drop_routines(); }

  [[nodiscard]] Generation erased_at(const Clause& clause) const;
  /// As `ClauseList::seek`.
  Clause* seek(Cursor& cursor, const Term* arguments, std::size_t arity);

  void drop_routines() {
    for (const auto& [rule, routine] : std::exchange(routines, {})) {
      if (routine != nullptr) routine->let_go();
    }
  }

  const std::shared_ptr<const SharedClauses> clauses;
  Position place = 0;  // the list's own slots before this one come before the shared clauses
  std::unordered_map<const Clause*, Generation> erasures;
  Generation all_erased_at = Clause::never;
  std::unordered_map<const Clause*, Block*> routines;

 private:
  struct Shortcut {
    Position target;
    Generation since;
  };

  Position skip_erased(const ClauseIndex& index, Position start, Generation generation);

  std::map<std::pair<const ClauseIndex*, Position>, Shortcut> shortcuts_;
};

}  // namespace hornc::detail
