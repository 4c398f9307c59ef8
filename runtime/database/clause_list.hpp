// The clauses of one procedure, under the logical update view.
//
// A search sees the positions that were in use when it started, and of those the clauses that were
// not yet erased. An erased clause keeps its slot until the list is compacted. Bytecode has its own
// copy of a clause, so only the searches suspended in choice points can still need one: compaction
// finds them on the choice stack, keeps what they see and moves their cursors.
//
// In a machine that started from a snapshot, the clauses of the snapshot may lie at one place among
// the list's own: see overlay.hpp. While the list `has_shared` ones, a search takes a layered
// cursor.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "hornc/detail/control.hpp"
#include "runtime/core/atoms.hpp"
#include "runtime/database/clause_index.hpp"

namespace hornc::detail {

class ClauseList;
class Overlay;
class SharedClauses;

/// Is told of each clause that is added to a list or erased from it.
class ClauseObserver {
 public:
  virtual void notice(const Clause& clause) = 0;

 protected:
  ~ClauseObserver() = default;
};

/// How far a search has come.
struct Cursor {
  [[nodiscard]] Position position() const { return std::min(keyed, open); }
  void step() {
    if (keyed < open) {
      keyed = index->next(keyed);
    } else {
      open = index->next(open);
    }
  }

  ClauseIndex* index;
  Generation generation;
  Position end;
  Position keyed;
  Position open;
};

/// How far a search has come among the own clauses of a list, and among the shared ones.
struct LayeredCursor {
  void step() { (is_at_shared ? shared : own).step(); }

  Cursor own;
  Cursor shared;
  bool is_at_shared = false;  // as `seek` found
};

/// The first terms of the choice point of a suspended search, as small integers.
struct SavedCursor {
  void save(const Cursor& cursor) {
    index = opaque(cursor.index);
    generation = small(static_cast<std::int64_t>(cursor.generation));
    end = small(cursor.end);
    save_progress(cursor);
  }
  void save_progress(const Cursor& cursor) {
    keyed = small(cursor.keyed);
    open = small(cursor.open);
  }
  [[nodiscard]] Cursor cursor() const {
    return {from_opaque<ClauseIndex*>(index), static_cast<Generation>(small_value(generation)),
            static_cast<Position>(small_value(end)), static_cast<Position>(small_value(keyed)),
            static_cast<Position>(small_value(open))};
  }

  Term list;
  Term index;
  Term generation;
  Term end;
  Term keyed;
  Term open;
};

/// The alternatives of suspended searches. The interpreter defines them.
Next resume_search(Machine& m);
Next resume_layered(Machine& m);

class ClauseList {
 public:
  /// This many clauses are searched without an index.
  static constexpr std::size_t scan_limit = 8;

  ClauseList(ClauseStore& store, Term module, Functor functor);
  ClauseList(const ClauseList&) = delete;
  ClauseList& operator=(const ClauseList&) = delete;
  ~ClauseList();

  [[nodiscard]] ClauseStore& store() const { return store_; }
  [[nodiscard]] Term module() const { return module_; }
  void set_module(Term module);
  [[nodiscard]] Functor functor() const { return functor_; }
  [[nodiscard]] std::size_t arity() const { return arity_; }
  [[nodiscard]] std::size_t size() const { return alive_ + shared_alive_; }
  [[nodiscard]] std::size_t rule_count() const { return rules_; }
  [[nodiscard]] Generation generation() const { return generation_; }
  /// Of its own clauses.
  [[nodiscard]] ClauseSlots slots() const { return slots_; }

  // Snapshots.

  /// Gives a new list the clauses of a snapshot: copies of them if they are few.
  void inherit(const std::shared_ptr<const SharedClauses>& clauses, Generation generation);
  /// The clauses as they are now, for a snapshot.
  [[nodiscard]] std::shared_ptr<const SharedClauses> share() const;
  /// Those that are not erased, own or shared, in order.
  [[nodiscard]] std::vector<Clause*> living_clauses() const;
  [[nodiscard]] bool has_shared() const { return shared_alive_ != 0; }
  [[nodiscard]] bool is_erased(const Clause& clause) const;
  /// Where this machine keeps the bytecode of a rule.
  Block*& routine_place(Clause& rule);

  // What the interpreter has made of the clauses as they are. Any change forgets both.

  [[nodiscard]] const Block* selection() const { return selection_; }
  /// The list takes over the caller's hold.
  void set_selection(Block& selection) { selection_ = &selection; }
  /// Copies the selection to a place that lasts, and clears that place at the next change.
  void share_selection(const Block*& place) {
    if (std::ranges::count(sharers_, &place) == 0) sharers_.push_back(&place);
    place = selection_;
  }
  /// Gives the number of calls so far.
  std::size_t count_call() { return ++calls_; }

  // Changes. `add_first`, `erase_all` and `tidy` may compact the list, which spoils every cursor
  // that is not in a choice point.

  void add_last(Clause* clause);
  void add_first(Machine& m, Clause* clause);

  /// Does nothing to a clause that is erased already.
  void erase(Clause& clause) {
    if (clause.is_shared) [[unlikely]]
      return erase_shared(clause);
    if (clause.is_erased()) return;
    note_change();
    clause.erased_at = ++generation_;
    --alive_;
    rules_ -= clause.is_rule;
    ++newly_erased_;
    waste_ += clause.size / cells_per_step;
    if (observer != nullptr) [[unlikely]]
      observer->notice(clause);
  }
  void erase_all(Machine& m);

  /// Compacts the list if that has been paid for, by erasures or by searches that met them.
  void tidy(Machine& m) {
    if (debt() > 0) consider_compacting(m);
  }

  // Searching. The arguments are dereferenced.

  /// Calls `loop` with a cursor of the kind that the list needs, which it may `seek` and `step`.
  template <class Loop>
  [[gnu::always_inline]] auto search(const Term* arguments, Loop loop) {
    if (has_shared()) [[unlikely]]
      return loop(start_layered(arguments));
    return loop(start(arguments));
  }

  LayeredCursor start_layered(const Term* arguments);
  Clause* seek(LayeredCursor& cursor, const Term* arguments);

  /// A cursor over the list's own clauses alone.
  [[gnu::always_inline]] Cursor start(const Term* arguments) {
    ClauseIndex* const index = alive_ > scan_limit ? choose_index(arguments) : &order_;
    return {index, generation_, static_cast<Position>(slots_.size()),
            index == &order_ ? no_position : index->first_keyed(slots_, arguments),
            index->first_open(slots_)};
  }

  /// Moves the cursor on until it is at a clause that may match. Null if there is none.
  [[gnu::always_inline]] Clause* seek(Cursor& cursor, const Term* arguments) {
    for (; cursor.position() < cursor.end; cursor.step()) {
      Clause* const clause = slots_[cursor.position()];
      if (clause->erased_at <= cursor.generation) {
        ++waste_;
      } else if (may_match(*clause, arguments, arity_)) {
        return clause;
      }
    }
    return nullptr;
  }

  /// The only clause that the first argument leaves, in a short list that has nothing erased.
  /// Otherwise null, and a search has to tell.
  [[gnu::always_inline]] Clause* sole_candidate(Term first) const {
    if (slots_.size() != alive_ || alive_ > scan_limit || has_shared()) return nullptr;
    Clause* found = nullptr;
    for (Clause* const clause : slots_) {
      if (differ_at_top(clause->cells(), first)) continue;
      if (found != nullptr) return nullptr;
      found = clause;
    }
    return found;
  }

  /// False if no clause can take the first argument, judging by its top.
  [[nodiscard]] bool may_match_first(Term first) const {
    if (has_shared()) return true;
    return std::any_of(slots_.begin() + front_, slots_.end(), [&](const Clause* clause) {
      return clause != nullptr && !clause->is_erased() && !differ_at_top(clause->cells(), first);
    });
  }

  /// The clause that `seek` left the cursor at.
  [[nodiscard]] Clause* at(const Cursor& cursor) const { return slots_[cursor.position()]; }

  ClauseObserver* observer = nullptr;  // for incremental tables

  /// Tells the list that a choice point holds one of its cursors.
  void note_suspension(const Choice* choice) {
    if (oldest_search_ == nullptr || choice < oldest_search_) oldest_search_ = choice;
  }

  void mark_atoms(AtomTable& atoms) const;

 private:
  /// Holding this many erased cells is as bad as stepping over one erased clause.
  static constexpr std::size_t cells_per_step = 64;

  /// The index for calls that have certain features.
  struct Plan {
    Features available;
    ClauseIndex* index;
    bool look_deeper;
  };

  [[nodiscard]] std::ptrdiff_t debt() const {
    return static_cast<std::ptrdiff_t>(newly_erased_ + waste_ / 4) -
           static_cast<std::ptrdiff_t>(slots_.size() - front_ - newly_erased_ + 8);
  }

  void note_change() {
    calls_ = 0;
    if (selection_ != nullptr) drop_selection();
  }
  void drop_selection();

  ClauseIndex* choose_index(const Term* arguments);
  const Plan& plan_for(const Features& available);

  void erase_shared(const Clause& clause);
  void erase_all_shared();

  [[nodiscard]] std::size_t choice_scan_cost(const Machine& m) const;
  void consider_compacting(Machine& m);
  void compact(Machine& m, std::size_t front_room);
  std::vector<SavedCursor*> suspended_searches(const Machine& m);
  void drop_unseen(const std::vector<SavedCursor*>& searches);
  void move_cursors(const std::vector<SavedCursor*>& searches, std::size_t front_room);
  void rebuild_indexes();

  Block* selection_ = nullptr;
  std::vector<const Block**> sharers_;
  std::size_t calls_ = 0;
  ClauseStore& store_;
  Term module_;
  Functor functor_;
  std::size_t arity_;
  LargeVector<Clause*> slots_;
  Position front_ = 0;  // the first slot in use
  Generation generation_ = 0;
  std::size_t alive_ = 0;  // of its own
  std::size_t shared_alive_ = 0;
  std::size_t rules_ = 0;
  std::size_t newly_erased_ = 0;           // since the last compaction
  std::size_t waste_ = 0;                  // what they have cost: steps of searches, and memory
  const Choice* oldest_search_ = nullptr;  // no older choice point holds a cursor of this list

  ClauseIndex order_;
  ClauseIndexes indexes_;
  std::vector<Plan> plans_;
  std::size_t planned_size_ = 0;
  std::unique_ptr<Overlay> overlay_;
};

/// Unifies a clause with the arguments of a head and with a body. A failure may leave bindings.
inline bool match_clause(Machine& m, ClauseList& list, const Clause& clause, const Term* arguments,
                         Term body) {
  ClauseInstance instance(m, list.store(), clause);
  return instance.match_head(arguments, list.arity()) &&
         instance.match(clause.is_rule ? clause.cells()[list.arity()] : "true"_atom, body, 0);
}

}  // namespace hornc::detail
