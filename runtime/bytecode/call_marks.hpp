// Frames that only say which call is running, for a backtrace.
//
// Under --debug every call gets one, and compiled code links its own to each other as if they were
// a continuation. Otherwise the interpreter marks the first calls of each predicate, which costs a
// long run nothing, and such a mark does not keep the arguments from being collected.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/core/state.hpp"

namespace hornc::detail {

/// Where a goal stands: the address of an instruction of bytecode, or an odd number that is twice
/// a place of compiled code and one. Zero is nowhere.
using Site = Word;

inline Site current_site(const Machine& m) {
  return (m.place & 1) != 0 ? reinterpret_cast<Site>(m.step) : m.place | 1;
}

/// Notes the instruction that is about to do what may raise an error.
inline void note_step(Machine& m, const void* instruction, Term k) {
  m.step = instruction;
  m.step_frame = k;
  m.place |= 1;
}

/// `Machine::step_frame`, unless backtracking or the collector has taken it away. Then `nil`.
Term step_frame(const Machine& m);

/// Gives `k` with a mark for `goal`, which has just been built, or is `nil` for a call of the
/// library. Of a long run of last calls, only the first few and the latest keep their marks.
Term mark_call(Machine& m, Term k, Term goal, bool is_last);

bool is_call_mark(Term frame);
/// `nil` if it is not known.
Term marked_goal(const Machine& m, Term mark);
Site marked_site(Term mark);
bool marks_library_call(Term mark);

/// Under --debug: in each call on the way down, the goal that was furthest into its clause. When
/// the whole run fails, that is where it did.
class FurthestGoals final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::furthest_goals;

  struct Level {
    std::int64_t call;  // a serial number
    std::size_t ordinal = 0;
    Site site = 0;
  };

  explicit FurthestGoals(Machine& /*m*/) {}

  std::vector<Level> levels;
  std::int64_t calls = 0;
  const Driver* driver = nullptr;  // of the outermost call
  bool is_at_furthest = false;     // the goal that was reached last is among the levels
  bool is_last_call = false;       // the one that compiled code is about to make
};

/// The current site is the goal with this number in its clause, which has the continuation `k`.
void note_progress(Machine& m, Term k, std::size_t ordinal);

}  // namespace hornc::detail
