#include "runtime/bytecode/call_marks.hpp"

#include "hornc/detail/generated.hpp"

namespace hornc::detail {
namespace {

/// The slots of a mark.
enum : std::uint8_t {
  goal_slot,   // or, where that must not keep it alive, its name; it lies just before the mark
  arity_slot,  // -1 if the goal itself is there
  epoch_slot,  // the number of collections so far
  site_slot,   // of the caller
  run_slot,    // how many last calls led here
  // Only under --debug. A call of the library has those of the call above it.
  depth_slot,
  call_slot,  // a serial number; zero unless it is on the way of the furthest goals
};

constexpr std::int64_t longest_run = 8;
/// Under --debug, only catch/3 and built goals put frames between a clause and its mark.
constexpr std::size_t farthest_mark = 16;

Next leave_mark(Machine& m, Term frame) { return proceed(m, next_of(frame)); }

std::int64_t number_in(Term mark, std::size_t index) { return small_value(slot(mark, index)); }

Term epoch(const Machine& m) {
  return small(static_cast<std::int64_t>(m.state->collector.statistics().collections));
}

Term nearest_mark(Term k) {
  for (std::size_t i = 0; i < farthest_mark && is_structure(k); ++i, k = next_of(k)) {
    if (is_call_mark(k)) return k;
  }
  return nil;
}

/// Null unless the call is on the way of the furthest goals.
FurthestGoals::Level* level_of(FurthestGoals& furthest, Term mark) {
  const auto depth = static_cast<std::size_t>(number_in(mark, depth_slot));
  const bool is_on_way =
      depth < furthest.levels.size() && furthest.levels[depth].call == number_in(mark, call_slot);
  return is_on_way ? &furthest.levels[depth] : nullptr;
}

struct Standing {
  std::int64_t depth = 0;
  std::int64_t call = 0;
};

Standing standing_of(Machine& m, Term caller, bool is_library, bool replaces) {
  auto& furthest = service<FurthestGoals>(m);
  Standing standing;
  if (caller == nil) {
    if (furthest.levels.empty()) furthest.driver = m.driver;
    if (furthest.driver != m.driver) return standing;
  } else {
    const FurthestGoals::Level* const above = level_of(furthest, caller);
    if (above == nullptr || (!marks_library_call(caller) && !furthest.is_at_furthest))
      return standing;
    standing.depth = number_in(caller, depth_slot);
    if (is_library) return {standing.depth, above->call};
    if (!replaces) ++standing.depth;
  }
  standing.call = ++furthest.calls;
  furthest.levels.resize(static_cast<std::size_t>(standing.depth));
  furthest.levels.push_back({standing.call});
  return standing;
}

}  // namespace

Term step_frame(const Machine& m) {
  const Term frame = m.step_frame;
  const bool is_there = is_structure(frame) && on_heap(m, cell_of(frame)) &&
                        name_of(functor_of(frame)) == "$frame"_atom &&
                        arity_of(functor_of(frame)) >= 2;
  return is_there ? frame : nil;
}

Term mark_call(Machine& m, Term k, Term goal, bool is_last) {
  const bool is_debugging = m.state->options.debug;
  const Term caller = is_debugging ? nearest_mark(k) : nil;
  Site site = caller != nil && marks_library_call(caller) ? 0 : current_site(m);
  std::int64_t run = is_last && is_call_mark(k) ? number_in(k, run_slot) + 1 : 0;
  const bool replaces = run > longest_run;
  if (replaces) {
    run = longest_run;
    site = marked_site(k);
    k = next_of(k);
  }
  const auto [depth, call] =
      is_debugging ? standing_of(m, caller, goal == nil, replaces) : Standing();
  const bool is_weak = !is_debugging && is_structure(goal);
  return continuation(m, leave_mark, k, is_weak ? name_of(goal) : goal,
                      small(is_weak ? static_cast<std::int64_t>(arity_of(goal)) : -1), epoch(m),
                      small(static_cast<std::int64_t>(site)), small(run), small(depth),
                      small(call));
}

bool is_call_mark(Term frame) { return is_structure(frame) && code_of(frame) == leave_mark; }

Term marked_goal(const Machine& m, Term mark) {
  if (number_in(mark, arity_slot) < 0) return slot(mark, goal_slot);
  const auto arity = static_cast<std::size_t>(number_in(mark, arity_slot));
  const Term* const start = cell_of(mark) - 1 - arity;
  // Tabling and shift/1 copy frames without what lies before them.
  const bool is_there = slot(mark, epoch_slot) == epoch(m) && on_heap(m, start) &&
                        *start == as_cell(slot(mark, goal_slot) / arity);
  return is_there ? tagged(start, Tag::structure) : nil;
}

Site marked_site(Term mark) { return static_cast<Site>(number_in(mark, site_slot)); }

bool marks_library_call(Term mark) { return slot(mark, goal_slot) == nil; }

void note_progress(Machine& m, Term k, std::size_t ordinal) {
  const Term mark = nearest_mark(k);
  if (mark == nil || marks_library_call(mark)) return;
  auto& furthest = service<FurthestGoals>(m);
  FurthestGoals::Level* const level = level_of(furthest, mark);
  furthest.is_at_furthest = level != nullptr && ordinal >= level->ordinal;
  if (!furthest.is_at_furthest) return;
  *level = {level->call, ordinal, current_site(m)};
  furthest.levels.resize(static_cast<std::size_t>(number_in(mark, depth_slot)) + 1);
}

Term enter_call(Machine& m, Term goal) {
  return mark_call(m, step_frame(m), goal, service<FurthestGoals>(m).is_last_call);
}

void reach_goal(Machine& m, Term call, std::size_t ordinal, bool is_last) {
  m.step_frame = call;
  service<FurthestGoals>(m).is_last_call = is_last;
  note_progress(m, call, ordinal);
}

}  // namespace hornc::detail
