#include "runtime/core/state.hpp"

#include <cstdio>
#include <cstdlib>
#include <utility>

#include "runtime/core/machine_stack.hpp"
#include "runtime/platform/sanitizers.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail {

MachineState::MachineState(MachineOptions machine_options)
    : options(std::move(machine_options)), areas(options.memory_limit), machine{} {
  Machine& m = machine;
  m.state = this;
  m.occurs_check = options.occurs_check;
  m.is_calm = true;
  areas.start(m);
  *allocate(m, 1) = nil;  // pending_wakeups

  // The first choice point is never resumed: every query has one of its own above it.
  *m.choice = Choice{nullptr, nullptr, m.heap, m.trail};
  m.old_heap = m.heap;
  prepare_stack(m);
  collector.start(m);
}

MachineState::~MachineState() {
  const platform::Uncancellable closing;
  for (std::size_t i = services.size(); i-- > 0;) services[i].reset();
}

void serve_interruption(Machine& m) {
  // If a service throws, the cleanup goals must get past their safe points.
  m.state->collector.await_next(m);
  for (const auto& service : m.state->services) {
    if (service) service->check_interruption(m);
  }
  request_attention(m);
}

void halt(Machine& m, int status) {
  auto& services = m.state->services;
  for (std::size_t i = services.size(); i-- > 0;) {
    if (services[i]) services[i]->at_exit(m);
  }
  if (status == 0 && m.state->lost_output) status = 1;
  // From the machine's stack, LeakSanitizer would take all that the main stack holds for leaks.
  if (m.state->options.owns_process && is_stack_taken(m) && platform::finds_leaks()) {
    std::fflush(nullptr);
    std::_Exit(status);
  }
  if (m.state->options.owns_process) std::exit(status);
  throw Halt{status};
}

}  // namespace hornc::detail
