// The unusual steps of a call from C++: the first into a unit, one from a callback, one that fails.
#include "hornc/detail/call.hpp"

#include "runtime/core/machine_stack.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/embed/embedding.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail {
namespace {

/// Puts the arguments that were kept after the results.
Next append_kept(Machine& m, Term frame) {
  Term* result = m.arguments + small_value(slot(frame, 0)) + skip_list(slot(frame, 1)).length;
  for (Term kept = slot(frame, 1); kept != nil; kept = tail_of(kept)) *--result = head_of(kept);
  return Next::succeeded;
}

Next only_attend(Machine& m, Term /*frame*/) {
  safe_point(m);
  return Next::succeeded;
}

Next succeed_at_once(Machine& /*m*/, Term /*k*/) { return Next::succeeded; }

}  // namespace

bool is_busy_elsewhere(const Machine& m) {
  const Areas& areas = m.state->areas;
  return is_stack_taken(m) &&
         reinterpret_cast<std::uintptr_t>(areas.stack_top()) - stack_pointer() >=
             areas.stack_size();
}

void refuse_busy_engine() {
  throw UsageError("the engine is busy with a call from another thread or another engine");
}

Embedding& Call::embedding() const { return static_cast<Embedding&>(*port_); }

void Call::prepare_slowly() {
  Machine& m = *m_;
  if (is_busy_elsewhere(m)) refuse_busy_engine();
  if (port_->is_interrupted()) throw PrologError{abort_ball};
  const bool is_tidy = embedding().close_orphans();
  embedding().load(target_->unit);
  if (is_tidy) port_->ready_unit = target_->unit;
  if (m.driver != nullptr) {
    require_stack(m);
    outer_pin_ = m.state->collector.pinned();
    m.state->collector.pin(m.heap);
  } else if (needs_attention(m)) {
    // The code to be called may have no safe point, and yet its arguments make atoms.
    Query(m, continuation(m, only_attend, stop()), Caller::holds_roots).next();
  }
}

void Call::unpin() { m_->state->collector.pin(std::exchange(outer_pin_, nullptr)); }

void Call::flush_streams() { streams(*m_).flush_standard(); }

Term Call::appending(Term kept) {
  const Term outputs = small(static_cast<std::int64_t>(target_->outputs));
  return continuation(*m_, append_kept, stop(), outputs, kept);
}

void Call::broken_promise() const {
  throw DeterminismError(std::string(target_->description) + " has no answer");
}

// These two run while another exception is on its way, or in a destructor, so they drop their own.

void Call::cut_quietly() noexcept {
  while (m_->choice != base_) {
    try {
      cut(*m_, reference(reinterpret_cast<Term*>(base_)));
    } catch (...) {
      continue;  // Each failed attempt has run one more cleanup goal.
    }
  }
}

void Call::finish_quietly() noexcept {
  const platform::Uncancellable closing(m_->cleanup != nullptr || port_->streams);
  try {
    if (base_ == nullptr) {
      flush();
    } else {
      cut_quietly();
      finish();
    }
  } catch (...) {
    return;
  }
}

void Call::fail() {
  Machine& m = *m_;
  if (is_busy_elsewhere(m)) throw;
  const platform::Uncancellable closing;
  const std::exception_ptr exception =
      platform::is_thread_ending() ? nullptr : embedding().public_exception(*target_);
  if (base_ != nullptr) {
    // A C++ exception such as `Halt` passes the driver loop without unwinding the machine.
    cut_quietly();
    for (const auto& service : m.state->services) {
      if (service) service->after_exception(m);
    }
  }
  finish_quietly();
  if (!exception) throw;
  std::rethrow_exception(exception);
}

void load_into(Engine& engine, UnitFunction unit) {
  call_det(engine, {"load_module", unit, succeed_at_once, 0, true}, nothing, nothing);
}

}  // namespace hornc::detail
