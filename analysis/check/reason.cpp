// The wording of reasons.
#include "analysis/check/reason.hpp"

#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

namespace hornc::detail::analysis::check {
namespace {

using Kind = Reason::Kind;

constexpr std::size_t max_quoted = 60;
constexpr int max_causes = 6;

std::string state_of_subject(const Reason& reason) {
  if (reason.subject == nullptr) return "an argument is not bound enough";
  const std::string name = name_of(reason.subject);
  if (reason.is_partial) {
    return name + (reason.is_certain ? " is partly unbound" : " is not known to be ground");
  }
  return name + (reason.is_certain ? " is unbound" : " is not known to be bound");
}

std::string suffix(std::string_view lead, const std::string& example) {
  return example.empty() ? "" : fmt::format(" {} {}", lead, example);
}

bool is_in_library(const Reason& reason, const frontend::Program& program) {
  for (const frontend::Module& module : program.modules) {
    if (module.is_library && module.position.file == reason.position.file) return true;
  }
  return false;
}

}  // namespace

std::string quote(const frontend::Node* goal) {
  return "`" + frontend::to_text(goal, {.max_length = max_quoted}) + "`";
}

std::string name_of(const frontend::Node* variable) {
  return variable->name() == "_" ? "the variable `_`" : std::string(variable->name());
}

std::string to_words(const Reason& reason) {
  const std::string goal = reason.goal == nullptr ? "" : quote(reason.goal);
  switch (reason.kind) {
    case Kind::can_fail: return goal + " can fail";
    case Kind::must_fail: return goal + " always fails";
    case Kind::head_differs: return "the head " + goal + " may not match";
    case Kind::clause_gap: return "no clause covers " + reason.example;
    case Kind::branch_gap: return "no branch applies" + suffix("when", reason.example);
    case Kind::clause_overlap: return "two clauses overlap on " + reason.example;
    case Kind::branch_overlap:
      return "two branches can both succeed" + suffix("when", reason.example);
    case Kind::many_answers: return goal + " can succeed more than once";
    case Kind::unknown_goal: return goal + " calls a goal that is not known before it runs";
    case Kind::dynamic: return goal + " calls a dynamic predicate, whose clauses may change";
    case Kind::undefined: return goal + " calls an undefined predicate";
    case Kind::too_complex: return "there are too many combinations of tests to go through";
    case Kind::wrong_type: return fmt::format("in {}, {}", goal, reason.example);
    case Kind::early_negation:
      return fmt::format("{} in {} and is bound only later", state_of_subject(reason), goal);
    case Kind::outside_modes:
      return fmt::format("{} in {}, which fits no declared mode", state_of_subject(reason), goal);
    case Kind::fault_in_callee:
      if (reason.subject == nullptr) return goal + " leads to a goal that lacks what it needs";
      [[fallthrough]];
    case Kind::unbound: break;
  }
  if (reason.goal == reason.subject) return "the goal " + state_of_subject(reason);
  const std::string also =
      reason.second == nullptr ? "" : " and " + state_of_subject(*reason.second);
  return fmt::format("{}{} in {}", state_of_subject(reason), also, goal);
}

void add_notes(frontend::Diagnostic& diagnostic, const Reason& reason,
               const frontend::Program& program) {
  const Reason* current = &reason;
  for (int shown = 0; shown < max_causes; ++shown) {
    switch (current->kind) {
      case Kind::clause_overlap: diagnostic.note(current->other, "the other clause"); break;
      case Kind::branch_overlap: diagnostic.note(current->other, "the other branch"); break;
      case Kind::early_negation: diagnostic.note(current->other, "this goal binds it"); break;
      case Kind::outside_modes: diagnostic.note(current->other, "this mode needs it"); return;
      default: break;
    }
    if (current->wants_type && shown == 0) {
      diagnostic.note("if that cannot happen, declare a type that rules it out");
    }
    const bool is_gap = current->kind == Kind::clause_gap || current->kind == Kind::branch_gap;
    current = current->cause.get();
    if (current == nullptr || is_in_library(*current, program)) return;
    // A recursion gives the same cause once for each version.
    if (!diagnostic.notes.empty() && diagnostic.notes.back().position == current->position)
      continue;
    diagnostic.note(current->position, is_gap ? quote(current->goal) + " fails then"
                                              : "because " + to_words(*current));
    if (is_gap) return;
  }
}

}  // namespace hornc::detail::analysis::check
