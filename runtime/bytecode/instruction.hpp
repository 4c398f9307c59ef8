// The form of bytecode.
//
// An instruction is the address of its handler, a struct of operands and, for some, a list of more.
// A handler ends in a tail call of the next one. As in compiled generators, nothing relies on those
// calls being jumps: every cycle passes a test of the stack's window.
//
// An operand is the address of a term: of a register, or of a constant in the clause. The first
// registers are `Machine::arguments`. No register survives a call; what is needed afterwards goes
// into a frame or a choice point, and comes back to the same register.
#pragma once

#include <cstddef>
#include <span>

#include "hornc/detail/control.hpp"

namespace hornc::detail::bytecode {

struct Instruction;
using Address = const Instruction*;

struct Instruction {
  Next (*handler)(Machine& m, Address at, Term k);
};

using Operand = const Term*;
using Register = Term*;

[[gnu::always_inline]] inline Next run(Machine& m, const void* at, Term k) {
  const auto address = static_cast<Address>(at);
  return address->handler(m, address, k);
}

/// The handler of the instructions whose operands are an `Operation`.
template <class Operation>
[[gnu::flatten]] Next handle(Machine& m, Address at, Term k) {
  return (*reinterpret_cast<const Operation*>(at + 1))(m, k);
}

/// Another place in the same code. While that is being assembled, the number of a label.
struct Target {
  [[nodiscard]] const void* address() const { return reinterpret_cast<const Word*>(this) + words; }

  std::ptrdiff_t words;
};

/// In place of the length of a list that its handler has to read.
inline constexpr std::size_t any_length = ~std::size_t{0};

/// The list that follows an operation with a `length`. Short ones get handlers without a loop.
template <std::size_t Length, class Item, class Operation>
[[gnu::always_inline]] inline std::span<const Item> list_after(const Operation* operation) {
  return {reinterpret_cast<const Item*>(operation + 1),
          Length == any_length ? operation->length : Length};
}

/// The instruction after a list.
template <class Item>
const void* end_of(std::span<const Item> list) {
  return list.data() + list.size();
}

}  // namespace hornc::detail::bytecode
