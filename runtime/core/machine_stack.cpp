// Moving to the machine's own C++ stack and back.
//
// The stack is empty between jobs, so a job can be an ordinary call with another stack pointer.
// That keeps the processor's prediction of returns, which a switch of contexts loses, but it takes
// assembly. Elsewhere, Boost.Context resumes an endless loop that runs one job each time.
#include "runtime/core/machine_stack.hpp"

#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"

#ifdef HORNC_CALLS_ON_STACK

// Its unwind information leads back to the caller's stack, for exceptions and for debuggers.
asm(R"(
  .pushsection .text
  .p2align 4
  .globl hornc_call_on_stack
  .hidden hornc_call_on_stack
  .type hornc_call_on_stack, @function
hornc_call_on_stack:
  .cfi_startproc
  push %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  mov %rsp, %rbp
  .cfi_def_cfa_register %rbp
  mov %rcx, %rsp
  call *%rdx
  leave
  .cfi_def_cfa %rsp, 8
  ret
  .cfi_endproc
  .size hornc_call_on_stack, . - hornc_call_on_stack
  .popsection
)");

namespace hornc::detail {

void run_on_machine_stack(Machine& m, void (*function)(void*), void* data) {
  Areas& areas = m.state->areas;
  if (areas.on_stack) {
    function(data);
    return;
  }
  struct Visit {
    ~Visit() { on_stack = false; }
    bool& on_stack;
  } const visit{areas.on_stack = true};
  auto job = [&] { function(data); };
  const Code run = [](Machine& /*m*/, Term address) {
    (*from_opaque<decltype(job)*>(address))();
    return Next::succeeded;
  };
  hornc_call_on_stack(m, opaque(&job), run, areas.stack_top());
}

}  // namespace hornc::detail

#else

#include <boost/context/detail/fcontext.hpp>
#include <exception>

#ifdef HORNC_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#endif

namespace hornc::detail {
namespace {

namespace context = boost::context::detail;

struct Job {
  void (*function)(void*);
  void* data;
  std::exception_ptr exception;
};

struct StackBounds {
  const void* bottom = nullptr;
  std::size_t size = 0;
};

/// Tells AddressSanitizer of a switch that is about to happen.
void announce([[maybe_unused]] void** saved, [[maybe_unused]] StackBounds target) {
#ifdef HORNC_ADDRESS_SANITIZER
  __sanitizer_start_switch_fiber(saved, target.bottom, target.size);
#endif
}

/// Tells it that the switch has happened, and learns from which stack.
StackBounds arrive([[maybe_unused]] void* saved) {
  StackBounds origin;
#ifdef HORNC_ADDRESS_SANITIZER
  __sanitizer_finish_switch_fiber(saved, &origin.bottom, &origin.size);
#endif
  return origin;
}

// The loop never returns, so ThreadSanitizer must not count it among the calls in progress.
[[noreturn, gnu::no_sanitize("thread")]] void serve(context::transfer_t caller) {
  void* saved = nullptr;
  for (;;) {
    const StackBounds origin = arrive(saved);
    auto* const job = static_cast<Job*>(caller.data);
    try {
      job->function(job->data);
    } catch (...) {
      job->exception = std::current_exception();
    }
    announce(&saved, origin);
    caller = context::jump_fcontext(caller.fctx, nullptr);
  }
}

}  // namespace

void run_on_machine_stack(Machine& m, void (*function)(void*), void* data) {
  Areas& areas = m.state->areas;
  if (areas.on_stack) {
    function(data);
    return;
  }
  if (areas.suspended_context == nullptr) {
    areas.suspended_context = context::make_fcontext(areas.stack_top(), areas.stack_size(), serve);
  }
  Job job{function, data, nullptr};
  void* saved = nullptr;
  areas.on_stack = true;
  announce(&saved, {areas.roots(), areas.stack_size()});
  areas.suspended_context = context::jump_fcontext(areas.suspended_context, &job).fctx;
  arrive(saved);
  areas.on_stack = false;
  if (job.exception) std::rethrow_exception(job.exception);
}

}  // namespace hornc::detail

#endif
