// Adding clauses, choosing indexes for calls, and compacting a list under suspended searches.
#include "runtime/database/clause_list.hpp"

#include <utility>

#include "runtime/database/overlay.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t most_plans = 128;

}  // namespace

ClauseList::ClauseList(ClauseStore& store, Term module, Functor functor)
    : store_(store), module_(module), functor_(functor), arity_(arity_of(functor)) {}

ClauseList::~ClauseList() {
  note_change();
  for (Clause* clause : slots().subspan(front_)) store_.release(clause);
}

void ClauseList::drop_selection() {
  for (const Block** const place : std::exchange(sharers_, {})) *place = nullptr;
  std::exchange(selection_, nullptr)->let_go();
}

void ClauseList::set_module(Term module) {
  module_ = module;
  note_change();
  for (Clause* clause : slots().subspan(front_)) clause->drop_routine();
  if (overlay_) overlay_->drop_routines();
}

void ClauseList::add_last(Clause* clause) {
  note_change();
  slots_.push_back(clause);
  order_.add_last(slots_);
  for (const auto& index : indexes_) index->add_last(slots_);
  ++alive_;
  rules_ += clause->is_rule;
  if (observer != nullptr) observer->notice(*clause);
}

void ClauseList::add_first(Machine& m, Clause* clause) {
  note_change();
  if (front_ == 0) compact(m, alive_ + choice_scan_cost(m) + 16);
  slots_[--front_] = clause;
  order_.add_first(slots_, front_);
  for (const auto& index : indexes_) index->add_first(slots_, front_);
  ++alive_;
  rules_ += clause->is_rule;
  if (observer != nullptr) observer->notice(*clause);
}

void ClauseList::erase_all(Machine& m) {
  if (has_shared()) erase_all_shared();
  for (Position position = order_.first_open(slots_); position != no_position;
       position = order_.next(position)) {
    erase(*slots_[position]);
  }
  tidy(m);
}

void ClauseList::mark_atoms(AtomTable& atoms) const {
  for (const Clause* clause : slots().subspan(front_)) {
    atoms.mark(clause->cells(), clause->cells() + clause->size);
  }
}

// Choosing an index. Plans are made anew when the list has grown or shrunk a lot.

ClauseIndex* ClauseList::choose_index(const Term* arguments) {
  const Features shallow = shallow_features(arguments, arity_);
  if (shallow.empty()) return &order_;
  if (alive_ > 2 * planned_size_ || 4 * alive_ < planned_size_ || plans_.size() > most_plans) {
    plans_.clear();
    planned_size_ = alive_;
  }
  const Plan& plan = plan_for(shallow);
  ClauseIndex* index = plan.index;
  if (plan.look_deeper) index = plan_for(deep_features(arguments, arity_)).index;
  index->is_used = true;
  return index;
}

const ClauseList::Plan& ClauseList::plan_for(const Features& available) {
  for (const Plan& plan : plans_) {
    if (plan.available == available) return plan;
  }
  ClauseIndex* const index = index_for(slots_, order_, indexes_, available);
  return plans_.emplace_back(Plan{available, index, index->is_poor()});
}

// Compaction.

/// The work of finding the suspended searches, in units of the work for one clause.
std::size_t ClauseList::choice_scan_cost(const Machine& m) const {
  if (oldest_search_ == nullptr || m.choice < oldest_search_) return 0;
  return (reinterpret_cast<Word>(m.choice) - reinterpret_cast<Word>(oldest_search_)) / 128;
}

void ClauseList::consider_compacting(Machine& m) {
  if (static_cast<std::size_t>(debt()) <= choice_scan_cost(m)) return;
  compact(m, std::min<std::size_t>(front_, alive_ + 16));
}

void ClauseList::compact(Machine& m, std::size_t front_room) {
  const std::vector<SavedCursor*> searches = suspended_searches(m);
  drop_unseen(searches);
  if (!searches.empty()) move_cursors(searches, front_room);
  if (overlay_) {
    const auto gone = std::count(slots_.begin(), slots_.begin() + overlay_->place, nullptr);
    overlay_->place += static_cast<Position>(front_room) - static_cast<Position>(gone);
  }

  std::erase(slots_, nullptr);
  slots_.insert(slots_.begin(), front_room, nullptr);
  if (slots_.capacity() > 8 * slots_.size() + 256) slots_.shrink_to_fit();
  front_ = static_cast<Position>(front_room);
  newly_erased_ = 0;
  waste_ = 0;
  rebuild_indexes();
}

/// Oldest first, so that their generations and their ends both ascend.
std::vector<SavedCursor*> ClauseList::suspended_searches(const Machine& m) {
  std::vector<SavedCursor*> searches;
  const Choice* const oldest = std::exchange(oldest_search_, nullptr);
  if (oldest == nullptr) return searches;
  for (const Choice* choice = m.choice; choice >= oldest; choice = choice->previous) {
    if (choice->alternative != resume_search && choice->alternative != resume_layered) continue;
    auto* const saved = reinterpret_cast<SavedCursor*>(saved_terms(choice));
    if (saved->list != opaque(this)) continue;
    searches.push_back(saved);
    oldest_search_ = choice;
  }
  std::ranges::reverse(searches);
  return searches;
}

/// Frees the erased clauses that no search can reach, and leaves their slots null.
void ClauseList::drop_unseen(const std::vector<SavedCursor*>& searches) {
  // Each cursor is widened to cover the positions of the older ones, which is what a clause needs
  // to know: those started before it was erased are the ones that may see it.
  std::vector<Cursor> reach;
  for (const SavedCursor* saved : searches) {
    Cursor cursor = saved->cursor();
    if (!reach.empty()) cursor.open = std::min(cursor.open, reach.back().position());
    reach.push_back(cursor);
  }
  for (Position position = front_; position < slots_.size(); ++position) {
    Clause*& clause = slots_[position];
    if (!clause->is_erased()) continue;
    const auto later = std::ranges::lower_bound(reach, clause->erased_at, {}, &Cursor::generation);
    if (later != reach.begin() && later[-1].position() <= position && position < later[-1].end) {
      continue;
    }
    store_.release(std::exchange(clause, nullptr));
  }
}

void ClauseList::move_cursors(const std::vector<SavedCursor*>& searches, std::size_t front_room) {
  std::vector<Position> moved;
  moved.reserve(slots_.size() + 1);
  auto next = static_cast<Position>(front_room);
  for (const Clause* clause : slots_) moved.push_back(clause == nullptr ? next : next++);
  moved.push_back(next);

  for (SavedCursor* saved : searches) {
    Cursor cursor = saved->cursor();
    for (Position* position : {&cursor.keyed, &cursor.open}) {
      while (*position < cursor.end && slots_[*position] == nullptr) {
        *position = cursor.index->next(*position);
      }
      *position = *position < cursor.end ? moved[*position] : no_position;
    }
    cursor.end = moved[cursor.end];
    cursor.index->is_used = true;
    saved->save(cursor);
  }
}

void ClauseList::rebuild_indexes() {
  const auto is_idle = [](const auto& index) { return !index->is_used; };
  if (std::erase_if(indexes_, is_idle) > 0) plans_.clear();
  order_.rebuild(slots_);
  for (const auto& index : indexes_) {
    index->rebuild(slots_);
    index->is_used = false;
  }
}

}  // namespace hornc::detail
