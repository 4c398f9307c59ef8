#include "runtime/core/state.hpp"

#include <cstdio>
#include <cstdlib>
#include <utility>

#include "runtime/core/machine_stack.hpp"

namespace hornc::detail {

MachineState::MachineState(MachineOptions machine_options)
    : options(std::move(machine_options)), areas(options.memory_limit), machine{} {
  Machine& m = machine;
  m.state = this;
  m.occurs_check = options.occurs_check;
  m.is_calm = true;
  m.heap_start = reinterpret_cast<Term*>(areas.heap());
  m.heap_end = reinterpret_cast<Term*>(areas.heap() + areas.limit());
  m.heap = m.heap_start;
  m.trail = reinterpret_cast<Term*>(areas.trail());
  m.roots = reinterpret_cast<Term*>(areas.roots());
  *allocate(m, 1) = nil;  // pending_wakeups

  // The first choice point is never resumed: every query has one of its own above it.
  m.choice = reinterpret_cast<Choice*>(areas.choices());
  *m.choice = Choice{nullptr, nullptr, m.heap, m.trail};
  m.choice_limit = reinterpret_cast<Choice*>(areas.choices() + areas.limit());
  m.old_heap = m.heap;
  prepare_stack(m);
  collector.start(m);
}

MachineState::~MachineState() {
  for (std::size_t i = services.size(); i-- > 0;) services[i].reset();
}

void halt(Machine& m, int status) {
  auto& services = m.state->services;
  for (std::size_t i = services.size(); i-- > 0;) {
    if (services[i]) services[i]->at_exit(m);
  }
  if (status == 0 && m.state->lost_output) status = 1;
#if defined(__SANITIZE_ADDRESS__)
  // From the machine's stack, LeakSanitizer would take all that the main stack holds for leaks.
  if (m.state->options.owns_process && is_stack_taken(m)) {
    std::fflush(nullptr);
    std::_Exit(status);
  }
#endif
  if (m.state->options.owns_process) std::exit(status);
  throw Halt{status};
}

}  // namespace hornc::detail
