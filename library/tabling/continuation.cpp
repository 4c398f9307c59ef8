// Capturing a chain of frames, and putting it back.
#include "library/tabling/continuation.hpp"

#include <utility>

#include "runtime/core/collector.hpp"

namespace hornc::detail {
namespace {

bool is_frame(Term term) { return is_structure(term) && name_of(term) == "$frame"_atom; }

/// Visits each slot of each frame that can be reached, with its number.
template <class Visit>
void for_each_slot(Term frame, Visit visit) {
  std::vector<Term> held;  // frames that are in slots
  for (std::uint32_t number = 0;;) {
    for (; is_frame(frame); frame = next_of(frame)) {
      for (std::size_t index = 3; index <= arity_of(frame); ++index) {
        Term& slot = argument(frame, index);
        if (is_frame(slot)) held.push_back(slot);
        visit(slot, number++);
      }
    }
    if (held.empty()) return;
    frame = held.back();
    held.pop_back();
  }
}

}  // namespace

CapturedContinuation::CapturedContinuation(Machine& m, Term k, Term pattern) {
  struct Hidden {
    std::vector<std::pair<Term*, Term>> slots;
    ~Hidden() {
      for (const auto& [slot, barrier] : slots) *slot = barrier;
    }
  } hidden;
  for_each_slot(k, [&](Term& slot, std::uint32_t number) {
    if (!has_tag(slot, Tag::reference) || on_heap(m, cell_of(slot))) return;
    hidden.slots.emplace_back(&slot, slot);
    barriers_.push_back(number);
  });
  for (const auto& [slot, barrier] : hidden.slots) *slot = nil;
  record_.add(m, cons(m, k, pattern));
}

CapturedContinuation::Copy CapturedContinuation::copy(Machine& m) const {
  const Term pair = record_.term(m);
  return {head_of(pair), tail_of(pair)};
}

void CapturedContinuation::set_barriers(Term k, Term barrier) const {
  if (barriers_.empty()) return;
  auto next = barriers_.begin();
  for_each_slot(k, [&](Term& slot, std::uint32_t number) {
    if (next == barriers_.end() || *next != number) return;
    slot = barrier;
    ++next;
  });
}

}  // namespace hornc::detail
