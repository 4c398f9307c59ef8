// The part of a list of clauses that comes from a snapshot.
#include "runtime/database/overlay.hpp"

#include <algorithm>

namespace hornc::detail {
namespace {

/// A walk of more steps than this over erased clauses leaves a shortcut.
constexpr std::size_t short_walk = 4;

}  // namespace

Generation Overlay::erased_at(const Clause& clause) const {
  if (erasures.empty()) return all_erased_at;
  const auto erasure = erasures.find(&clause);
  return erasure == erasures.end() ? all_erased_at : erasure->second;
}

/// The first position of a chain, from `start` on, that a search of this generation sees.
Position Overlay::skip_erased(const ClauseIndex& index, Position start, Generation generation) {
  Position position = start;
  std::size_t steps = 0;
  for (; position != no_position && erased_at(*clauses->slots()[position]) <= generation; ++steps) {
    const auto known = shortcuts_.find({&index, position});
    const bool applies = known != shortcuts_.end() && known->second.since <= generation;
    position = applies ? known->second.target : index.next(position);
  }
  if (steps > short_walk) {
    Shortcut& shortcut = shortcuts_[{&index, start}];
    if (shortcut.since <= generation) shortcut = {position, generation};
  }
  return position;
}

Clause* Overlay::seek(Cursor& cursor, const Term* arguments, std::size_t arity) {
  while (cursor.position() != no_position) {
    Clause* const clause = clauses->slots()[cursor.position()];
    if (erased_at(*clause) <= cursor.generation) {
      Position& position = cursor.keyed < cursor.open ? cursor.keyed : cursor.open;
      position = skip_erased(*cursor.index, position, cursor.generation);
    } else if (may_match(*clause, arguments, arity)) {
      return clause;
    } else {
      cursor.step();
    }
  }
  return nullptr;
}

LayeredCursor ClauseList::start_layered(const Term* arguments) {
  const auto [index, keyed, open] = overlay_->clauses->start(arguments);
  return {start(arguments), {index, generation_, no_position, keyed, open}};
}

Clause* ClauseList::seek(LayeredCursor& cursor, const Term* arguments) {
  Clause* const own = seek(cursor.own, arguments);
  const bool is_own_first = own != nullptr && cursor.own.position() < overlay_->place;
  Clause* const shared = is_own_first ? nullptr : overlay_->seek(cursor.shared, arguments, arity_);
  cursor.is_at_shared = shared != nullptr;
  return cursor.is_at_shared ? shared : own;
}

bool ClauseList::is_erased(const Clause& clause) const {
  return clause.is_shared ? overlay_->erased_at(clause) != Clause::never : clause.is_erased();
}

Block*& ClauseList::routine_place(Clause& rule) {
  return rule.is_shared ? overlay_->routines[&rule] : rule.routine();
}

void ClauseList::erase_shared(const Clause& clause) {
  if (is_erased(clause)) return;
  note_change();
  overlay_->erasures.emplace(&clause, generation_ + 1);
  ++generation_;
  --shared_alive_;
  rules_ -= clause.is_rule;
  if (observer != nullptr) observer->notice(clause);
}

void ClauseList::erase_all_shared() {
  note_change();
  if (observer != nullptr || rules_ != 0) {
    for (const Clause* const clause : overlay_->clauses->slots()) {
      if (is_erased(*clause)) continue;
      rules_ -= clause->is_rule;
      if (observer != nullptr) observer->notice(*clause);
    }
  }
  overlay_->all_erased_at = generation_ += std::exchange(shared_alive_, 0);
}

void ClauseList::inherit(const std::shared_ptr<const SharedClauses>& clauses,
                         Generation generation) {
  generation_ = generation;
  if (!clauses->is_worth_sharing()) {
    for (const Clause* const clause : clauses->slots()) add_last(store_.copy(*clause));
    return;
  }
  store_.make_room_for_variables(clauses->most_variables());
  overlay_ = std::make_unique<Overlay>(clauses);
  shared_alive_ = clauses->slots().size();
  rules_ = clauses->rule_count();
}

std::vector<Clause*> ClauseList::living_clauses() const {
  std::vector<Clause*> living;
  living.reserve(size());
  const auto add = [&](ClauseSlots some) {
    for (Clause* const clause : some) {
      if (clause != nullptr && !is_erased(*clause)) living.push_back(clause);
    }
  };
  const Position place = has_shared() ? overlay_->place : 0;
  add(slots().first(place));
  if (has_shared()) add(overlay_->clauses->slots());
  add(slots().subspan(place));
  return living;
}

std::shared_ptr<const SharedClauses> ClauseList::share() const {
  if (has_shared() && alive_ == 0 && overlay_->erasures.empty()) return overlay_->clauses;
  std::vector<Features> wanted;
  if (has_shared()) wanted = overlay_->clauses->indexed_features();
  for (const auto& index : indexes_) wanted.push_back(index->features());
  return std::make_shared<const SharedClauses>(living_clauses(), arity_, wanted);
}

}  // namespace hornc::detail
