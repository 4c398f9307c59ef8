#include "runtime/core/driver.hpp"

#include <algorithm>
#include <new>

#include "runtime/core/errors.hpp"
#include "runtime/core/machine_stack.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// A running driver loop.
struct Loop : Driver {
  explicit Loop(Machine& machine)  // NOLINT: `hornc_call` fills in the landing
      : m(machine), outer(m.driver), outer_window(m.stack_window), roots(m.roots) {
    m.driver = this;
    m.stack_window = stack_pointer() - window_size;
  }
  Loop(const Loop&) = delete;
  Loop& operator=(const Loop&) = delete;
  ~Loop() {
    m.driver = outer;
    m.stack_window = outer_window;
    m.roots = roots;
  }

  Machine& m;
  Driver* outer;
  std::uintptr_t outer_window;
  Term* roots;
};

/// Lends the slack past the end of the heap, so that running out of memory can be reported.
class Reserve {
 public:
  explicit Reserve(Machine& m) : m_(m) { m_.heap_end += cells; }
  Reserve(const Reserve&) = delete;
  Reserve& operator=(const Reserve&) = delete;
  ~Reserve() { m_.heap_end -= cells; }

 private:
  static constexpr std::size_t cells = Areas::heap_slack / sizeof(Term) / 2;
  Machine& m_;
};

void keep_resource_error(Machine& m) {
  const Reserve reserve(m);
  m.state->collector.ran_out = true;
  m.state->ball.clear();
  m.state->ball.add(
      m, structure(m, "error"_atom, structure(m, "resource_error"_atom, "memory"_atom), fresh));
}

void keep_ball(Machine& m, Term ball) {
  Term* const top = m.heap;
  try {
    const Reserve reserve(m);
    m.state->ball.clear();
    m.state->ball.add(m, ball);
  } catch (const PrologError&) {
    m.heap = top;
    keep_resource_error(m);
  }
}

/// The place is worth less than the ball, so it may be cut short.
void keep_place(Machine& m, bool is_passing = false) {
  if (m.state->is_unwinding) return;
  Term* const top = m.heap;
  try {
    const Reserve reserve(m);
    note_exception(m, is_passing);
  } catch (const PrologError&) {
    m.heap = top;
  }
}

Next leave_catch(Machine& m) {
  drop_choice(m);
  return Next::backtrack;
}

/// It differs from `leave_catch`, which is known by its address.
Next pass_by(Machine& m) {
  drop_choice(m);
  return backtrack(m);
}

/// A catch/3 protects its goal while the token in its choice point is unbound.
bool is_active_catch(const Choice* choice) {
  return choice->alternative == leave_catch && is_variable(deref(saved_terms(choice)[0]));
}

/// Runs the cleanup goals above `target`. The exception in flight wins over theirs.
[[gnu::noinline]] void clean_up_for_exception(Machine& m, const Choice* target) {
  struct Unwinding {
    ~Unwinding() { flag = before; }
    bool& flag;
    bool before;
  } const unwinding{m.state->is_unwinding, std::exchange(m.state->is_unwinding, true)};
  while (m.cleanup > target) {
    m.choice = m.cleanup;
    rewind(m);
    // The ball waits on the heap, where its atoms are safe and another exception cannot replace it.
    const Term ball = caught_ball(m);
    try {
      run_cleanups(m, m.choice->previous);
    } catch (const PrologError&) {
      keep_ball(m, ball);
      continue;
    }
    keep_ball(m, ball);
  }
}

/// Unwinds to the newest active catch/3 and returns its handler, or to `base` if there is none.
[[gnu::noinline]] Next unwind(Machine& m, Choice* base) {
  Choice* target = m.state->ball.cells()[0] == abort_ball ? base : m.choice;
  while (target != base && !is_active_catch(target)) target = target->previous;
  if (m.cleanup > target) clean_up_for_exception(m, target);
  m.choice = target;
  m.old_heap = target->heap;
  rewind(m);
  Term handler = nil;
  if (target != base) {
    handler = saved_terms(target)[1];
    drop_choice(m);
  }
  for (const auto& service : m.state->services) {
    if (service) service->after_exception(m);
  }
  m.state->collector.recover(m, handler);
  if (target == base) return Next::exhausted;
  m.arguments[0] = caught_ball(m);
  return static_cast<Next>(handler);
}

/// The most stack that one function may need. It is well within `stack_margin`.
constexpr std::uintptr_t widest_window = stack_margin / 4;

/// A function that fills the window by itself, as a large one does at -O0, pauses as soon as it is
/// resumed, with a copy of the frame that resumed it. It needs a wider window to get anywhere.
[[gnu::noinline]] void widen_window_if_stuck(Machine& m, Term resumed, Term paused) {
  const Term* const cells = cell_of(paused);
  if (!std::equal(cells, cells + 1 + arity_of(paused), cell_of(resumed))) return;
  const std::uintptr_t here = stack_pointer();
  m.stack_window = std::max(m.stack_window - window_size, here - widest_window);
}

/// Runs until the loop ends or a C++ exception has been turned into a ball.
Next run(Machine& m, Term start) {
  auto next = static_cast<Next>(start);
  // Frames that move on every trip cannot be compared.
  if (m.state->options.stress_collector) m.stack_window = stack_pointer() - widest_window;
  try {
    for (;;) {
      if (const auto frame = static_cast<Term>(next); is_structure(frame)) {
        const Term first_new = tagged(m.heap, Tag::structure);
        next = code_of(frame)(m, frame);
        if (static_cast<Term>(next) == first_new) widen_window_if_stuck(m, frame, first_new);
      } else if (next == Next::backtrack) {
        next = backtrack(m);
      } else {
        return next;
      }
    }
  } catch (const PrologError& error) {
    keep_ball(m, error.ball);
    keep_place(m, error.is_passing);
  } catch (const std::bad_alloc&) {
    keep_resource_error(m);
    keep_place(m);
  }
  return Next::raised;
}

Next succeed(Machine& /*m*/, Term /*frame*/) { return Next::succeeded; }

Next resume_paused(Machine& m, Term frame) {
  safe_point(m, frame);
  const std::size_t count = arity_of(frame) - 3;
  for (std::size_t i = 0; i < count; ++i) m.arguments[i] = slot(frame, 1 + i);
  return from_opaque<Code>(slot(frame, 0))(m, next_of(frame));
}

}  // namespace

Next exhausted(Machine& /*m*/) { return Next::exhausted; }

Outcome drive(Machine& m, Choice* base, Next next) {
  Loop driver(m);
  for (;;) {
    next = hornc_call(m, static_cast<Term>(next), run, &driver);
    if (next != Next::raised) return next == Next::succeeded ? Outcome::success : Outcome::failure;
    m.roots = driver.roots;
    next = unwind(m, base);
    if (next == Next::exhausted) return Outcome::exception;
  }
}

Next backtrack(Machine& m) {
  if (window_used_up(m)) [[unlikely]]
    return Next::backtrack;
  rewind(m);
  return m.choice->alternative(m);
}

Next pause(Machine& m, Code code, Term frame, std::size_t count) {
  const Reserve reserve(m);
  const Term paused = allocate_compound(m, "$frame"_atom, 3 + count);
  argument(paused, 1) = opaque(resume_paused);
  argument(paused, 2) = frame;
  argument(paused, 3) = opaque(code);
  for (std::size_t i = 0; i < count; ++i) argument(paused, 4 + i) = m.arguments[i];
  return static_cast<Next>(paused);
}

void soft_cut(Machine& m, Term barrier) {
  if (choice_of(barrier) == m.choice) {
    drop_choice(m);
  } else {
    choice_of(barrier)->alternative = pass_by;
  }
}

Next leave_condition(Machine& m, Term frame) { return proceed(m, next_of(frame)); }

Term stop() {
  static const Term frame[] = {as_cell("$frame"_atom / 2), opaque(succeed), nil};
  return tagged(frame, Tag::structure);
}

bool first_answer(Machine& m, Term frame) {
  check_stack(m);
  push_choice(m, exhausted);
  Choice* const base = m.choice;
  const Outcome outcome = drive(m, base, static_cast<Next>(frame));
  cut(m, reference(reinterpret_cast<Term*>(base->previous)));
  if (outcome == Outcome::exception) rethrow_ball(m);
  return outcome == Outcome::success;
}

Term caught_ball(Machine& m) {
  const Reserve reserve(m);
  return m.state->ball.term(m);
}

void rethrow_ball(Machine& m) { hornc_leave(m.driver); }

void throw_ball(Machine& m, Term ball) {
  if (is_variable(deref(ball))) {
    forget_context(m);
    instantiation_error(m);
  }
  keep_ball(m, ball);
  keep_place(m);
  rethrow_ball(m);
}

void raise_ball(Machine& m, Term ball) {
  std::unique_ptr<Shortcuts>& shortcuts = m.state->shortcuts;
  if (shortcuts == nullptr) shortcuts = std::make_unique<Shortcuts>();
  if (!shortcuts->is_clear(m, run)) throw PrologError{ball};
  throw_ball(m, ball);
}

void stack_overflow(Machine& m) {
  keep_resource_error(m);
  keep_place(m);
  rethrow_ball(m);
}

Term enter_catch(Machine& m, Term handler) {
  const Term token = new_variable(m);
  push_choice(m, leave_catch, token, handler);
  return token;
}

void exit_catch(Machine& m, Term token) {
  if (m.choice->alternative == leave_catch && saved_terms(m.choice)[0] == token) {
    drop_choice(m);
  } else if (token = deref(token); is_variable(token)) {
    bind(m, token, nil);
  }
}

void attend(Machine& m) {
  try {
    if (!m.state->collector.collect_if_due(m)) out_of_memory(m);
    for (const auto& service : m.state->services) {
      if (service) service->at_safe_point(m);
    }
    return;
  } catch (const PrologError& error) {
    keep_ball(m, error.ball);
    keep_place(m, error.is_passing);
  }
  // A jump, because a C++ exception would take seconds to leave a deep recursion.
  rethrow_ball(m);
}

}  // namespace hornc::detail
