// Why a goal can fail, can have several answers, or does not get what it needs.
//
// Reasons are made at every step and seldom shown, so they are put into words only at the end.
#pragma once

#include "frontend/program/program.hpp"

#include <cstdint>
#include <memory>
#include <string>

namespace hornc::detail::analysis::check {

struct Reason;
using ReasonPointer = std::shared_ptr<const Reason>;

struct Reason {
  enum class Kind : std::uint8_t {
    can_fail,         ///< `goal` can fail
    must_fail,        ///< `goal` cannot succeed
    head_differs,     ///< the head `goal` may not match
    clause_gap,       ///< no clause covers the example; `cause` is the last test that fails
    branch_gap,       ///< likewise for the branches of a disjunction
    clause_overlap,   ///< the clauses at `position` and `other` both apply to the example
    branch_overlap,   ///< likewise for two branches
    many_answers,     ///< `goal` can succeed more than once
    unknown_goal,     ///< `goal` is not known until it runs
    dynamic,          ///< `goal` calls a dynamic predicate
    undefined,        ///< `goal` calls an undefined predicate
    too_complex,      ///< the search for a gap or an overlap gave up
    unbound,          ///< `goal` needs `subject` to be bound
    wrong_type,       ///< `goal` needs `subject` to be of another type; `example` names both
    early_negation,   ///< `goal` negates `subject`, which the goal at `other` binds
    outside_modes,    ///< `goal` fits no declared mode, for want of `subject`; `other` is one
    fault_in_callee,  ///< `goal` leads to the fault in `cause`, perhaps for want of `subject`
  };

  Kind kind = Kind::can_fail;
  frontend::Position position;
  const frontend::Node* goal = nullptr;
  const frontend::Node* subject = nullptr;
  frontend::Position other;
  std::string example;
  bool is_certain = false;  ///< the subject is unbound, rather than not known to be bound
  bool is_partial = false;  ///< that is true of a part of the subject only
  bool wants_type = false;  ///< the example would be ruled out by declaring a type
  ReasonPointer cause;      ///< inside the predicate that `goal` calls

  ReasonPointer second;  ///< what is lacking for the built-in to run in its other direction

  static Reason at(Kind kind, const frontend::Node* goal) {
    Reason reason;
    reason.kind = kind;
    reason.goal = goal;
    if (goal != nullptr) reason.position = goal->position();
    return reason;
  }
};

inline ReasonPointer share(Reason reason) { return std::make_shared<Reason>(std::move(reason)); }

/// A goal as it is quoted in a message.
std::string quote(const frontend::Node* goal);

std::string name_of(const frontend::Node* variable);

/// The reason as a clause of a sentence.
std::string to_words(const Reason& reason);

/// Adds the notes that go with a message made from `to_words(reason)`.
void add_notes(frontend::Diagnostic& diagnostic, const Reason& reason,
               const frontend::Program& program);

}  // namespace hornc::detail::analysis::check
