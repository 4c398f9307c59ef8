// The modules and procedures of a snapshot.
//
// A machine that starts from one copies the modules, and nothing more. It gets a procedure when it
// first looks for that name, so it pays only for what it uses.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <span>
#include <unordered_map>
#include <vector>

#include "runtime/database/database.hpp"
#include "runtime/database/shared_clauses.hpp"

namespace hornc::detail {

class SharedDatabase {
 public:
  /// Is shown each run of cells that is kept, for the sake of their atoms.
  using KeepCells = std::function<void(std::span<const Term>)>;

  SharedDatabase(Database& source, const KeepCells& keep);
  SharedDatabase(const SharedDatabase&) = delete;
  SharedDatabase& operator=(const SharedDatabase&) = delete;

  /// Starts a new database.
  static void bequeath(std::shared_ptr<const SharedDatabase> shared, Database& heir);

 private:
  class Heir;

  struct Entry {
    Term module;
    ProcedureProperties properties;

    // Its list of clauses, if it has one. Tabling may have swapped that for one of another name.
    std::shared_ptr<const SharedClauses> clauses{};
    Term list_module = Term::none;
    Functor list_functor{};
    Generation generation = 0;
    std::vector<std::pair<Position, std::int64_t>> references{};
  };

  void keep_clauses(Entry& entry, const ClauseList& list, const KeepCells& keep);

  std::vector<Module> modules_;
  std::deque<Entry> entries_;  // in order of first mention
  NameTable<const Entry> own_;
  NameTable<const Entry> imports_;
  std::unordered_map<std::int64_t, const Entry*> by_reference_;
  std::int64_t last_reference_;
  bool has_incremental_procedures_;
  bool has_renamed_imports_;
};

}  // namespace hornc::detail
