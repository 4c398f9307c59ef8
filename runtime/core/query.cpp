#include "runtime/core/query.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "runtime/core/driver.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/state.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail {
namespace {

Term barrier_at(Choice* choice) { return reference(reinterpret_cast<Term*>(choice)); }

Next start_goal(Machine& m, Term frame) {
  return call_goal(m, next_of(frame), slot(frame, 0), slot(frame, 1), 0);
}

bool run_once(Machine& m, Term frame) {
  Query query(m, frame);
  const bool solved = query.next();
  query.commit();
  return solved;
}

Next fail_into_cleanup(Machine& m) {
  run_cleanups(m, m.choice->previous);
  return Next::backtrack;
}

Next finalise(Machine& m) {
  Term function = nil;
  Term data = nil;
  Term outer = nil;
  pop_choice(m, function, data, outer);
  m.cleanup = from_opaque<Choice*>(outer);
  from_opaque<void (*)(void*)>(function)(from_opaque<void*>(data));
  return Next::backtrack;
}

}  // namespace

Query::Query(Machine& m, Term frame, Caller caller)
    : m_(m), base_(nullptr), outer_pin_(m.state->collector.pinned()) {
  push_choice(m, exhausted, frame);
  base_ = m.choice;
  if (caller == Caller::holds_raw_terms) m.state->collector.pin(m.heap);
}

Query::~Query() {
  const platform::Uncancellable closing(base_ != nullptr && m_.cleanup > base_);
  // Each failed attempt has run one more cleanup goal, whose exception has nowhere to go.
  while (base_ != nullptr) {
    try {
      commit();
    } catch (...) {
      continue;
    }
  }
}

bool Query::next() {
  if (base_ == nullptr) return false;
  Next start = Next::backtrack;
  if (!started_) {
    // The frame must not keep the goal's terms alive.
    start = static_cast<Next>(std::exchange(saved_terms(base_)[0], nil));
    started_ = true;
  }
  Outcome outcome = Outcome::failure;
  const auto caller = std::tuple(m_.builtin, m_.place, m_.step, m_.step_frame);
  on_machine_stack(m_, [&] {
    require_stack(m_);
    outcome = drive(m_, base_, start);
  });
  std::tie(m_.builtin, m_.place, m_.step, m_.step_frame) = caller;
  if (outcome == Outcome::success) return true;
  commit();
  if (outcome == Outcome::exception) throw PrologError{caught_ball(m_), true};
  return false;
}

void Query::commit() {
  if (base_ == nullptr) return;
  cut(m_, barrier_at(base_->previous));
  close();
}

void Query::abandon() {
  if (base_ == nullptr) return;
  cut(m_, barrier_at(base_));
  rewind(m_);
  commit();
}

void Query::close() {
  base_ = nullptr;
  m_.state->collector.pin(outer_pin_);
}

Term linked_goal_frame(Machine& m, Term goal, Term module) {
  return continuation(m, start_goal, stop(), module, goal);
}

Term goal_frame(Machine& m, Term goal, Term module) {
  link_everything(m);
  return linked_goal_frame(m, goal, module);
}

bool solve_once(Machine& m, Term goal, Term module) {
  return run_once(m, goal_frame(m, goal, module));
}

Term push_cleanup(Machine& m, Term goal) {
  push_choice(m, fail_into_cleanup, goal, opaque(m.cleanup));
  m.cleanup = m.choice;
  return opaque(m.choice);
}

void push_finaliser(Machine& m, void (*function)(void*), void* data) {
  push_choice(m, finalise, opaque(function), opaque(data), opaque(m.cleanup));
  m.cleanup = m.choice;
}

void exit_cleanup(Machine& m, Term token) {
  if (m.choice == m.cleanup && deref(token) == opaque(m.choice)) {
    run_cleanups(m, m.choice->previous);
  }
}

void run_cleanups(Machine& m, Choice* keep) {
  while (m.cleanup > keep) {
    m.choice = m.cleanup;
    if (m.choice->alternative == finalise) {
      finalise(m);
      continue;
    }
    Term goal = nil;
    Term outer = nil;
    pop_choice(m, goal, outer);
    m.cleanup = from_opaque<Choice*>(outer);
    // The results of the generator that is being cut outlive the cleanup.
    const auto results = std::to_array(m.arguments);
    run_once(m, linked_goal_frame(m, goal));
    std::ranges::copy(results, m.arguments);
  }
}

}  // namespace hornc::detail
