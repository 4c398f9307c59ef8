// Moving to the machine's own C++ stack and back, and jumping along it.
//
// The stack is empty between jobs, so a job can be an ordinary call with another stack pointer.
// That keeps the processor's prediction of returns, which a switch of contexts loses, but it takes
// assembly. Elsewhere, Boost.Context resumes an endless loop that runs one job each time.
#include "runtime/core/machine_stack.hpp"

#include "hornc/detail/solve.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"

#ifdef HORNC_CALLS_ON_STACK

// A call keeps the registers that its callees must preserve in the driver. Its unwind information
// leads back to the caller's stack, for exceptions and for debuggers.
asm(R"(
  .pushsection .text
  .macro hornc_landing name, stack
  .p2align 6
  .globl \name
  .type \name, @function
\name:
  .cfi_startproc
  push %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  mov %rsp, %rbp
  .cfi_def_cfa_register %rbp
  mov %rbp, (%rcx)
  mov %rbx, 8(%rcx)
  mov %r12, 16(%rcx)
  mov %r13, 24(%rcx)
  mov %r14, 32(%rcx)
  mov %r15, 40(%rcx)
  mov \stack, %rsp
  call *%rdx
  leave
  .cfi_def_cfa %rsp, 8
  ret
  .cfi_endproc
  .size \name, . - \name
  .endm

  hornc_landing hornc_enter, %rcx
  hornc_landing hornc_call, %rbp
  .purgem hornc_landing

  .globl hornc_leave
  .hidden hornc_leave
  .type hornc_leave, @function
hornc_leave:
  mov (%rdi), %rbp
  mov 8(%rdi), %rbx
  mov 16(%rdi), %r12
  mov 24(%rdi), %r13
  mov 32(%rdi), %r14
  mov 40(%rdi), %r15
  mov $4, %eax
  leave
  ret
  .size hornc_leave, . - hornc_leave
  .popsection
)");

namespace hornc::detail {

static_assert(static_cast<Word>(Next::raised) == 4);

void prepare_stack(Machine& m) {
  static_assert(sizeof(Driver) % 16 == 0, "the stack below it has to be aligned");
  m.outermost = reinterpret_cast<Driver*>(m.state->areas.stack_top()) - 1;
}

bool is_stack_taken(const Machine& m) { return m.driver != nullptr || m.outermost == nullptr; }

void run_on_machine_stack(Machine& m, void (*function)(void*), void* data) {
  if (is_stack_taken(m)) {
    function(data);
    return;
  }
  struct Visit {
    ~Visit() { m.outermost = top; }
    Machine& m;
    Driver* top;
  } const visit{m, std::exchange(m.outermost, nullptr)};
  auto job = [&] { function(data); };
  const Code run = [](Machine& /*m*/, Term address) {
    (*from_opaque<decltype(job)*>(address))();
    return Next::succeeded;
  };
  hornc_enter(m, opaque(&job), run, visit.top);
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

Next hornc_enter(Machine& /*m*/, Term /*frame*/, Code /*code*/, Driver* /*driver*/) {
  std::terminate();  // `Machine::outermost` stays null.
}

Next hornc_call(Machine& m, Term term, Code code, Driver* driver) {
  if (_setjmp(driver->landing) != 0) return Next::raised;
  return code(m, term);
}

void hornc_leave(Driver* driver) { _longjmp(driver->landing, 1); }

void prepare_stack(Machine& /*m*/) {}

bool is_stack_taken(const Machine& m) { return m.state->areas.on_stack; }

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
