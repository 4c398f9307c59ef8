#include "runtime/core/compaction.hpp"

#include <algorithm>
#include <new>
#include <unordered_set>
#include <utility>
#include <vector>

#include "runtime/core/live_cells.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

/// The cell that undoing a trail entry writes to.
Term* target_of(Term entry) { return cell_of(is_variable(entry) ? entry : head_of(entry)); }

class Compaction {
 public:
  Compaction(Machine& m, Term* from)
      : m_(m),
        from_(from),
        first_root_(reinterpret_cast<Term*>(m.state->areas.roots())),
        first_entry_(reinterpret_cast<Term*>(m.state->areas.trail())),
        live_(from, m.heap) {}

  void run(std::span<Term* const> remembered) {
    try {
      drop_needless_entries();
      mark_roots(remembered);
      mark_from_trail();
      drop_dead_entries();
      live_.plan();
    } catch (const std::bad_alloc&) {
      close_up_trail();  // Nothing has moved yet, so the machine can go on to report it.
      throw;
    }
    for_each_stacked_root(m_, first_root_, [&](Term& root) { root = live_.moved(root); });
    for (const auto& [place, term] : other_roots_) *place = live_.moved(term);
    close_up_trail();
    for (Term* entry = first_entry_; entry < m_.trail; ++entry) *entry = live_.moved(*entry);
    m_.heap = live_.slide();
    m_.old_heap = m_.heap;
    for (Choice* choice = m_.choice; choice != nullptr; choice = choice->previous) {
      choice->heap = m_.heap;
    }
  }

 private:
  /// Blanks the entries that backtracking will never miss: those for cells newer than their choice
  /// point, and all but the first assignment to a cell since that choice point.
  void drop_needless_entries() {
    Term* end = m_.trail;
    for (const Choice* choice = m_.choice; choice != nullptr; choice = choice->previous) {
      if (choice->trail == end) continue;
      std::unordered_set<const Term*> assigned;
      for (Term* entry = choice->trail; entry < end; ++entry) {
        const Term* const target = target_of(*entry);
        if (target >= choice->heap || (is_cons(*entry) && !assigned.insert(target).second)) {
          *entry = Term::none;
        }
      }
      end = choice->trail;
    }
  }

  /// A place may be added twice, so its term is noted now and not read again.
  void add_root(Term* place) {
    if (!live_.covers(*place)) return;
    other_roots_.emplace_back(place, *place);
    live_.mark(*place);
  }

  void mark_roots(std::span<Term* const> remembered) {
    for_each_stacked_root(m_, first_root_, [&](Term root) { live_.mark(root); });
    std::vector<Term*> held;
    for (const auto& service : m_.state->services) {
      if (service) service->add_roots(held);
    }
    for (Term* const place : held) add_root(place);
    for (Term* const cell : remembered) {
      if (cell < from_) add_root(cell);
    }
    live_.mark(reference(&pending_wakeups(m_)));
  }

  /// An entry does not keep its cell alive, but for a live cell it keeps what undoing will restore:
  /// an old value, or a variable's attributes. That may bring further cells to life.
  void mark_from_trail() {
    std::vector<Term> undecided;
    for (const Term* entry = m_.trail; entry-- != first_entry_;) {
      if (*entry == Term::none) continue;
      if (Term* const target = target_of(*entry); target < from_) add_root(target);
      if (!has_tag(*entry, Tag::reference)) undecided.push_back(*entry);
    }
    constexpr int patience = 8;  // after so many rounds the rest is kept, to stay linear
    for (int round = 0; !undecided.empty(); ++round) {
      const std::size_t decided = std::erase_if(undecided, [&](Term entry) {
        if (round < patience && !live_.is_live(target_of(entry))) return false;
        live_.mark(entry);
        return true;
      });
      if (decided == 0) return;
    }
  }

  void drop_dead_entries() {
    for (Term* entry = first_entry_; entry < m_.trail; ++entry) {
      if (*entry != Term::none && !live_.is_live(target_of(*entry))) *entry = Term::none;
    }
  }

  void close_up_trail() {
    auto blanks_below = std::count(first_entry_, m_.trail, Term::none);
    Term* end = m_.trail;
    for (Choice* choice = m_.choice; choice != nullptr; choice = choice->previous) {
      blanks_below -= std::count(choice->trail, end, Term::none);
      end = choice->trail;
      choice->trail -= blanks_below;
    }
    m_.trail = std::remove(first_entry_, m_.trail, Term::none);
  }

  Machine& m_;
  Term* from_;
  Term* first_root_;
  Term* first_entry_;
  LiveCells live_;
  std::vector<std::pair<Term*, Term>> other_roots_;
};

}  // namespace

void compact_heap(Machine& m, Term* from, std::span<Term* const> remembered) {
  Compaction(m, from).run(remembered);
}

}  // namespace hornc::detail
