// The stack is empty between jobs, so a job is an ordinary call with another stack pointer. That
// keeps the processor's prediction of returns, which a switch of contexts loses.
//
// In a program with a sanitizer `Machine::outermost` stays null, so that every call comes by here.
#include "runtime/core/machine_stack.hpp"

#include <stdexcept>

#include "hornc/detail/solve.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"
#include "runtime/platform/sanitizers.hpp"

namespace hornc::detail {
namespace {

Driver* landing_at_top(const Machine& m) {
  static_assert(sizeof(Driver) % 16 == 0, "the stack below it has to be aligned");
  return reinterpret_cast<Driver*>(m.state->areas.stack_top()) - 1;
}

/// Keeps the machine's stack for one function.
struct Job {
  Job(Machine& machine, void (*work)(void*), void* argument)
      : m(machine), function(work), data(argument), outermost(std::exchange(m.outermost, nullptr)) {
    m.state->has_job_on_stack = true;
  }
  ~Job() {
    m.state->has_job_on_stack = false;
    m.outermost = outermost;
  }

  Machine& m;
  void (*function)(void*);
  void* data;
  Driver* outermost;
  platform::StackVisit visit;
};

Next perform(Machine& /*m*/, Term address) {
  const Job& job = *from_opaque<Job*>(address);
  job.function(job.data);
  return Next::succeeded;
}

// AddressSanitizer may keep locals in memory that belongs to one stack, and these outlast it.
[[gnu::no_sanitize_address]] Next perform_watched(Machine& m, Term address) {
  struct Stay {
    ~Stay() { visit.turn_back(); }
    platform::StackVisit& visit;
  } const stay{from_opaque<Job*>(address)->visit};
  stay.visit.arrive();
  return perform(m, address);
}

[[gnu::no_sanitize_address, gnu::cold]] void enter_watched(Machine& m, Job& job) {
  struct Trip {
    ~Trip() { visit.come_home(!has_returned); }
    platform::StackVisit& visit;
    bool has_returned;
  } trip{job.visit, false};
  const Areas& areas = m.state->areas;
  job.visit.depart(areas.stack_top() - areas.stack_size(), areas.stack_size());
  hornc_enter(m, opaque(&job), perform_watched, landing_at_top(m));
  trip.has_returned = true;
}

}  // namespace

void hornc_leave(Driver* driver) {
  if (!platform::has_sanitizer()) hornc_jump(driver);
  platform::forget_frames(reinterpret_cast<void*>(stack_pointer()), driver);
  throw Leaving{};
}

void prepare_stack(Machine& m) {
  if (platform::has_shadow_stack()) {
    throw std::runtime_error("Prolog cannot run in a process that has shadow stacks");
  }
  if (!platform::has_sanitizer()) m.outermost = landing_at_top(m);
}

bool is_stack_taken(const Machine& m) { return m.driver != nullptr || m.state->has_job_on_stack; }

void run_on_machine_stack(Machine& m, void (*function)(void*), void* data) {
  if (is_stack_taken(m)) return function(data);
  Job job(m, function, data);
  if (job.outermost == nullptr) return enter_watched(m, job);
  hornc_enter(m, opaque(&job), perform, job.outermost);
}

}  // namespace hornc::detail
