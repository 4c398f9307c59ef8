// The instructions that stand for built-ins. A test that does not hold jumps to its `target`.
#pragma once

#include <array>

#include "hornc/detail/arithmetic.hpp"
#include "hornc/detail/unify.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/bytecode/call_marks.hpp"
#include "runtime/bytecode/instruction.hpp"

namespace hornc::detail::bytecode {

/// Does for an instruction what `At` does for compiled code.
struct Step {
  operator Machine&() const {  // NOLINT(google-explicit-constructor)
    note_step(m, instruction, k);
    return m;
  }
  Machine& m;
  const void* instruction;
  Term k;
};

template <class Test>
[[gnu::always_inline]] inline Next branch(Machine& m, const Test* test, Term k, bool holds) {
  if (holds) return run(m, test + 1, k);
  return run(m, test->target.address(), k);
}

template <bool (*Holds)(Term), bool Wanted = true>
struct TestType {
  Next operator()(Machine& m, Term k) const {
    return branch(m, this, k, Holds(deref(*subject)) == Wanted);
  }
  Operand subject;
  Target target;
};

/// The subject is unbound, or has the outside that `key_of` gives.
struct MayMatch {
  Next operator()(Machine& m, Term k) const {
    const Term term = deref(*subject);
    return branch(m, this, k, key_of(term) == key || is_variable(term));
  }
  Operand subject;
  Term key;
  Target target;
};

/// A relation of numbers or of terms. It is written out twice, so that what is left of it for small
/// integers needs no frame on the C++ stack.
template <bool (*Holds)(Machine&, Term, Term), bool Wanted = true>
struct TestRelation {
  Next operator()(Machine& m, Term k) const {
    const Term a = deref(*left);
    const Term b = deref(*right);
    if (!both_small(a, b)) return in_general(m, this, k, a, b);
    return branch(m, this, k, Holds(m, a, b) == Wanted);
  }
  [[gnu::noinline]] static Next in_general(Machine& m, const TestRelation* self, Term k, Term a,
                                           Term b) {
    note_step(m, self, k);
    return branch(m, self, k, Holds(m, a, b) == Wanted);
  }
  Operand left;
  Operand right;
  Target target;
};

inline bool precedes(Machine& m, Term a, Term b) { return standard_order(m, a, b) < 0; }
inline bool follows(Machine& m, Term a, Term b) { return standard_order(m, a, b) > 0; }

/// The usual case of arg/3: a structure that has such an argument.
struct LoadArgument {
  Next operator()(Machine& m, Term k) const {
    const Term number = deref(*index);
    const Term term = deref(*subject);
    const auto position = static_cast<std::size_t>(small_value(number));
    const bool exists =
        is_small(number) && is_structure(term) && position - 1 < arity_of(functor_of(term));
    if (exists) *to = argument(term, position);
    return branch(m, this, k, exists);
  }
  Register to;
  Operand index;
  Operand subject;
  Target target;
};

struct Evaluate {
  Next operator()(Machine& m, Term k) const {
    *to = value_of(Step{m, this, k}, deref(*expression));
    return run(m, this + 1, k);
  }
  Register to;
  Operand expression;
};

template <Term (*Function)(Step&&, Term, Term)>
struct Calculate {
  Next operator()(Machine& m, Term k) const {
    *to = Function(Step{m, this, k}, deref(*left), deref(*right));
    return run(m, this + 1, k);
  }
  Register to;
  Operand left;
  Operand right;
};

/// Calls a built-in that does nothing but bind its arguments, and so leaves the registers alone.
struct CallPure {
  static constexpr std::size_t widest = 3;

  Next operator()(Machine& m, Term k) const {
    note_step(m, this, k);
    return succeeds(m) ? run(m, this + 1, k) : backtrack(m);
  }
  [[gnu::noinline]] bool succeeds(Machine& m) const {
    const std::array terms{*arguments[0], *arguments[1], *arguments[2]};
    return invoke(m, terms.data());
  }
  bool (*invoke)(Machine&, const Term*);
  std::array<Operand, widest> arguments;  // the first one again, where there are fewer
};

}  // namespace hornc::detail::bytecode
