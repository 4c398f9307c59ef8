// A precise, generational, order-keeping, compacting collector.
//
// It marks live cells in a bitmap and slides them down; a cell's new address is the number of marks
// before it. Whatever survives becomes old: every choice point's heap mark is moved to the new top,
// so that bindings of old cells are trailed, and the trail is the remembered set. A minor
// collection takes the heap above the survivors of the last one, and a major one takes all that is
// not pinned.
#pragma once

#include <cstddef>
#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

struct CollectorStatistics {
  std::size_t collections = 0;
  std::size_t major_collections = 0;
  std::size_t bytes_freed = 0;
  double seconds = 0;
};

class Collector {
 public:
  void start(Machine& m);

  /// Collects or makes room if that is due, and sets the next heap limit. False if memory has run
  /// out.
  [[nodiscard]] bool collect_if_due(Machine& m);

  /// Ends a request for attention, whose reason the services are about to look for.
  void await_next(Machine& m);

  /// Makes the next safe point collect the whole heap, and perhaps the atoms too.
  void request_major(Machine& m, bool with_atoms = true);

  /// Many atoms have been made. They are swept at the next safe point, unless terms are pinned.
  void request_sweep(Machine& m);

  /// Notes a heap cell that was overwritten for good, with no trail entry.
  void remember(Term* cell);

  [[nodiscard]] const CollectorStatistics& statistics() const { return statistics_; }

  /// Cells below this address neither move nor die: see `Query`.
  [[nodiscard]] Term* pinned() const { return pinned_; }
  void pin(Term* address) {
    pinned_ = address;
    if (!remembered_.empty()) forget_young_cells();
  }

  /// Frees what an exception has abandoned, if memory had run out. `frame` is the only extra root.
  void recover(Machine& m, Term& frame);
  bool ran_out = false;

 private:
  void collect(Machine& m, Term* from);
  void collect_all(Machine& m);
  bool plan_next(Machine& m);
  void forget_young_cells();

  Term* pinned_ = nullptr;
  std::size_t stress_delay_ = 0;  // safe points to pass before the next collection under stress

  Term* survivors_ = nullptr;  // the end of the old generation
  Term* due_ = nullptr;
  std::size_t nursery_bytes_ = 0;
  std::size_t major_threshold_ = 0;  // in cells
  bool major_requested_ = false;
  bool sweep_requested_ = false;
  std::vector<Term*> remembered_;
  CollectorStatistics statistics_;
};

/// Bytes in use in the heap, the trail, the choice points and the stack.
struct MemoryUse {
  std::size_t heap;
  std::size_t trail;
  std::size_t choices;
  std::size_t stack;

  [[nodiscard]] std::size_t total() const { return heap + trail + choices + stack; }
};

MemoryUse memory_use(Machine& m);

/// To be called before a service stores more, which it may do `storage_step` bytes at a time.
/// Raises a resource error if stored data counts towards the memory limit and there is no room.
void check_storage(Machine& m);
std::size_t storage_step(const Machine& m);

inline bool on_heap(const Machine& m, const Term* cell) {
  return m.heap_start <= cell && cell < m.heap;
}

/// Keeps everything now on the heap from being reclaimed by backtracking, for as long as `cell`
/// exists. A null cell stands for a root held by a service.
void keep_on_backtracking(Machine& m, const Term* cell = nullptr);

/// Overwrites a heap cell for good. Bindings inside `value` are still undone by backtracking.
void assign_permanently(Machine& m, Term* cell, Term value);

}  // namespace hornc::detail
