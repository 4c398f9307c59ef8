#include "runtime/bytecode/control_operations.hpp"

#include <algorithm>

#include "runtime/builtins/table.hpp"
#include "runtime/bytecode/frames.hpp"
#include "runtime/bytecode/routine.hpp"

namespace hornc::detail::bytecode {
namespace {

Next call_after_waking(Machine& m, Term frame) {
  return call_other(m, next_of(frame), *from_opaque<const Callee*>(slot(frame, 0)));
}

[[gnu::noinline]] void cut_keeping_registers(Machine& m, Term barrier) {
  std::deque<Term>& file = service<Registers>(m).file;
  const std::vector<Term> kept(file.begin(), file.end());
  cut(m, barrier);
  std::ranges::copy(kept, file.begin());
}

}  // namespace

Next cut_with_cleanups(Machine& m, const void* next, Term k, Term barrier) {
  cut_keeping_registers(m, barrier);
  return run(m, next, k);
}

void pass_many_arguments(Machine& m, std::span<const Operand> arguments) {
  std::array<Term, max_procedure_arity> terms;  // NOLINT: only those that are written are read
  for (std::size_t i = 0; i < arguments.size(); ++i) terms[i] = *arguments[i];
  std::copy_n(terms.begin(), arguments.size(), m.arguments);
}

Next call_other(Machine& m, Term k, const Callee& callee) {
  if (pending_wakeups(m) != nil) [[unlikely]] {
    const Term frame = continuation(m, call_after_waking, k, opaque(&callee));
    return wake(m, static_cast<Term>(pause(m, call_after_waking, frame, arity_of(callee.functor))));
  }
  const Procedure* const procedure = callee.procedure;
  if (procedure == nullptr || procedure->kind != ProcedureKind::builtin ||
      procedure->builtin->invoke == nullptr || procedure->meta_arguments != 0 ||
      m.state->observer != nullptr)
    return call_procedure(m, k, callee.module, callee.functor);
  return procedure->builtin->invoke(m, m.arguments) ? proceed_after_wakeups(m, k) : backtrack(m);
}

const void* instruction_of(Term frame) {
  const Code code = code_of(frame);
  const bool is_bytecode = [&]<std::size_t... Length>(std::index_sequence<Length...>) {
    return code == &resume<any_length> || ((code == &resume<Length>) || ...);
  }(std::make_index_sequence<longest_unrolled + 1>());
  return is_bytecode ? from_opaque<const void*>(slot(frame, 0)) : nullptr;
}

bool is_in_condition(Term frame) {
  const auto* const layout = static_cast<const FrameLayout*>(instruction_of(frame));
  return layout != nullptr ? layout->in_condition : code_of(frame) == leave_condition;
}

}  // namespace hornc::detail::bytecode
