// The instructions of calls, choice points and cuts.
#pragma once

#include <array>

#include "runtime/bytecode/built_goals.hpp"
#include "runtime/bytecode/call_marks.hpp"
#include "runtime/bytecode/instruction.hpp"
#include "runtime/bytecode/selection.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail::bytecode {

/// Lists of calls, frames and choice points have handlers of their own up to this length.
inline constexpr std::size_t longest_unrolled = 8;

struct Jump {
  Next operator()(Machine& m, Term k) const { return run(m, target.address(), k); }
  Target target;
};

struct alignas(Word) Fail {
  Next operator()(Machine& m, Term /*k*/) const { return backtrack(m); }
};

struct alignas(Word) Proceed {
  Next operator()(Machine& m, Term k) const { return proceed_after_wakeups(m, k); }
};

/// Stands only in the code of a machine that has an `Observer`.
struct alignas(Word) Locate {
  Next operator()(Machine& m, Term k) const {
    note_step(m, this, k);
    m.state->observer->locate(k);
    return run(m, this + 1, k);
  }
};

/// Starts a goal under --debug.
struct Reach {
  Next operator()(Machine& m, Term k) const {
    note_step(m, this, k);
    note_progress(m, k, ordinal);
    return run(m, this + 1, k);
  }
  std::size_t ordinal;
};

/// Jumps unless bindings have woken goals.
struct SkipWaking {
  Next operator()(Machine& m, Term k) const {
    if (pending_wakeups(m) == nil) [[likely]]
      return run(m, target.address(), k);
    return run(m, this + 1, k);
  }
  Target target;
};

struct alignas(Word) Wake {
  Next operator()(Machine& m, Term k) const { return wake(m, k); }
};

// Frames and choice points. Each holds the address of its instruction, whose list says which
// registers the other terms go back to.

struct FrameLayout {
  Target target;      // where the code goes on
  bool in_condition;  // see `is_in_condition`
  std::size_t length = 0;
};

template <std::size_t Length>
Next resume(Machine& m, Term frame) {
  safe_point(m, frame);
  const auto* const layout = from_opaque<const FrameLayout*>(slot(frame, 0));
  const auto saved = list_after<Length, Register>(layout);
  for (std::size_t i = 0; i < saved.size(); ++i) *saved[i] = slot(frame, 1 + i);
  return run(m, layout->target.address(), next_of(frame));
}

/// Makes the continuation of the call that follows.
template <std::size_t Length>
struct PushFrame : FrameLayout {
  Next operator()(Machine& m, Term k) const {
    const auto saved = list_after<Length, Register>(this);
    Term frame = Term::none;
    if constexpr (Length == any_length) {
      frame = allocate_compound(m, "$frame"_atom, 3 + length);
    } else {
      frame = tagged(allocate(m, 4 + Length), Tag::structure);
      argument(frame, 0) = as_cell("$frame"_atom / (3 + Length));
    }
    argument(frame, 1) = opaque(&resume<Length>);
    argument(frame, 2) = k;
    argument(frame, 3) = opaque(this);
    for (std::size_t i = 0; i < saved.size(); ++i) argument(frame, 4 + i) = *saved[i];
    return run(m, end_of(saved), frame);
  }
};

/// Pushes a choice point that goes on at `target`, and notes the barrier from before it.
template <std::size_t Length>
struct PushChoice {
  Next operator()(Machine& m, Term k) const {
    const auto saved = list_after<Length, Register>(this);
    *before = barrier(m);
    Term* const terms = open_choice(m, retry, 2 + saved.size());
    terms[0] = opaque(this);
    terms[1] = k;
    for (std::size_t i = 0; i < saved.size(); ++i) terms[2 + i] = *saved[i];
    return run(m, end_of(saved), k);
  }
  static Next retry(Machine& m) {
    const Term* const terms = saved_terms(m.choice);
    const auto* const self = from_opaque<const PushChoice*>(terms[0]);
    const auto saved = list_after<Length, Register>(self);
    for (std::size_t i = 0; i < saved.size(); ++i) *saved[i] = terms[2 + i];
    drop_choice(m);
    return run(m, self->target.address(), terms[1]);
  }
  Register before;
  Target target;
  std::size_t length = 0;
};

struct MarkChoice {
  Next operator()(Machine& m, Term k) const {
    *to = barrier(m);
    return run(m, this + 1, k);
  }
  Register to;
};

/// `cut`, where that runs cleanup goals, which use the registers too.
[[gnu::cold]] Next cut_with_cleanups(Machine& m, const void* next, Term k, Term barrier);

struct Cut {
  Next operator()(Machine& m, Term k) const {
    if (choice_of(*to) < m.cleanup) [[unlikely]]
      return cut_with_cleanups(m, this + 1, k, *to);
    cut(m, *to);
    return run(m, this + 1, k);
  }
  Operand to;
};

struct SoftCut {
  Next operator()(Machine& m, Term k) const {
    soft_cut(m, *choice);
    return run(m, this + 1, k);
  }
  Operand choice;
};

// Calls. Each is the last of its continuation.

void pass_many_arguments(Machine& m, std::span<const Operand> arguments);

/// Sets `Machine::arguments`, which the operands may be among.
template <std::size_t Length>
[[gnu::always_inline]] inline void pass_arguments(Machine& m, std::span<const Operand> arguments) {
  if constexpr (Length == any_length) {
    pass_many_arguments(m, arguments);
  } else {
    [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      set_arguments(m, *arguments[Index]...);
    }(std::make_index_sequence<Length>());
  }
}

/// A call that cannot go straight to a selection.
Next call_other(Machine& m, Term k, const Callee& callee);

/// Its list is the arguments.
template <std::size_t Length>
struct Call {
  Next operator()(Machine& m, Term k) const {
    const auto arguments = list_after<Length, Operand>(this);
    pass_arguments<Length>(m, arguments);
    if (callee->selection == nullptr || !is_clear(m)) {
      note_step(m, this, k);
      return call_other(m, k, *callee);
    }
    return call_selected(m, k, *callee->selection, arguments.size());
  }
  const Callee* callee;
  std::size_t length = 0;
};

/// call/N. Its list is the extra arguments.
template <std::size_t Length>
struct CallGoal {
  Next operator()(Machine& m, Term k) const {
    const auto extra = list_after<Length, Operand>(this);
    const Term closure = *goal;
    pass_arguments<Length>(m, extra);
    note_step(m, this, k);
    return call_goal(m, k, module, closure, extra.size());
  }
  Operand goal;
  Term module;
  std::size_t length = 0;
};

/// Runs a part of a body that has not been translated with the rest.
struct CallBody {
  Next operator()(Machine& m, Term k) const {
    note_step(m, this, k);
    return run_body(m, k, *body, module, *cut_to);
  }
  Operand body;
  Term module;
  Operand cut_to;
};

}  // namespace hornc::detail::bytecode
