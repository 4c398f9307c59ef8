#include "analysis/ir/print.hpp"

#include <fmt/format.h>

#include <array>

#include "frontend/reader/printer.hpp"

namespace hornc::detail::analysis {
namespace {

constexpr std::array goal_names{"clause",       "unify",   "call",        "builtin", "call_by_name",
                                "call_closure", "qualify", "choice",      "cut",     "fail",
                                "catch",        "rethrow", "mark_choice", "soft_cut"};
static_assert(goal_names.size() == static_cast<std::size_t>(GoalKind::soft_cut) + 1);

constexpr std::array primitive_names{"functor_name", "functor_arity", "most_general_term",
                                     "argument",     "order",         "qualified"};
static_assert(primitive_names.size() == static_cast<std::size_t>(Primitive::qualified) + 1);

std::string key_text(const Key& key) {
  return key.constant != nullptr ? frontend::to_text(key.constant)
                                 : frontend::indicator_to_text(key.name, key.arity);
}

std::string kinds_text(Kinds kinds) {
  TypeInfo type;
  type.kinds = kinds;
  type.ground = (kinds & ~kind::atomic) == 0;
  return to_text(&type);
}

std::string_view sign_of(Orderings orderings) {
  constexpr std::array signs{"never", "<", "=", "=<", ">", "\\=", ">=", "always"};
  return signs[orderings & ordering::all];
}

/// Alternatives are counted from 1.
std::string place_text(std::size_t alternative) {
  return alternative == no_alternative ? "none" : std::to_string(alternative + 1);
}

class Printer {
 public:
  explicit Printer(const Scope& scope) : scope_(scope) {}

  std::string text;

  void print(const Body& body, std::size_t depth) {
    for (const Goal& goal : body) {
      start_line(depth, goal_names[static_cast<std::size_t>(goal.kind)]);
      if (goal.kind == GoalKind::choice || goal.kind == GoalKind::cut)
        add(static_cast<unsigned>(goal.choice));
      if (goal.procedure != nullptr) add(goal.procedure->name);
      if (goal.builtin != nullptr) add(goal.builtin->name);
      if (!goal.name.empty()) add(goal.name);
      if (goal.clause != nullptr) add(fmt::format("at line {}", goal.clause->position.line));
      if (!goal.arguments.empty()) add(values(goal.arguments));
      for (const Body& inner : goal.alternatives) {
        start_line(depth, "|");
        print(inner, depth + 1);
      }
    }
  }

  void print(const Block& block, std::size_t depth) {
    for (const Op& op : block) {
      start_line(depth, describe(op));
      if (const Variable target = target_of(op); target != Variable::none)
        add("-> " + variable(target));
      for (const Variable output : new_variables_of(op)) {
        if (output != target_of(op)) add("-> " + variable(output));
      }
      if (op.in_condition && (is_call(op) || op.is<step::Wake>())) add("(in a condition)");
      if (is_implied(op)) {
        add("(implied)");
      } else if (op.in_guard && is_test(op)) {
        add("else " + place_text(op.next));
      }
      if (const auto* const choice = op.as<step::Choice>()) {
        for (const Alternative& alternative : choice->alternatives) print(alternative, depth);
        continue;
      }
      for_each_block(op, [&](const Block& inner) {
        start_line(depth, "|");
        print(inner, depth + 1);
      });
    }
  }

  void print(const Rounds& rounds) {
    print(rounds.opening, 1);
    start_line(1, "each round with");
    for (const Variable each : rounds.variables) add(variable(each));
  }

 private:
  void start_line(std::size_t depth, std::string_view word) {
    text += fmt::format("\n{:{}}{}", "", 2 * depth, word);
  }
  void add(const auto& part) { text += fmt::format(" {}", part); }

  void print(const Alternative& alternative, std::size_t depth) {
    start_line(depth, "|");
    if (alternative.next != no_alternative) add("else " + place_text(alternative.next));
    if (const std::optional<Dispatch>& dispatch = alternative.dispatch) {
      add(fmt::format("dispatch on {}:", value(dispatch->subject)));
      for (const auto& [key, target] : dispatch->cases)
        add(fmt::format("{} to {},", key_text(key), place_text(target)));
      add("others to " + place_text(dispatch->otherwise));
    }
    const Lookahead& lookahead = alternative.lookahead;
    if (lookahead.subject) {
      add(fmt::format("or {} if {} is bound", place_text(lookahead.next_if_bound),
                      variable(lookahead.subject->variable)));
    }
    std::string_view word = "if";
    for (const auto& [subject, key] : lookahead.any_of) {
      add(fmt::format("{} {} may match {}", std::exchange(word, "or"), variable(subject.variable),
                      key_text(key)));
    }
    print(alternative.body, depth + 1);
  }

  [[nodiscard]] std::string describe(const Op& op) const {
    const std::string operands = values(operands_of(op));
    const auto line = [&](std::string_view opening, std::string_view closing = {}) {
      return fmt::format("{}{}{}{}{}", opening, operands.empty() ? "" : " ", operands,
                         closing.empty() ? "" : " ", closing);
    };
    const auto named = [&](std::string_view kind, const auto& name, std::string_view closing = {}) {
      return line(fmt::format("{} {}", kind, name), closing);
    };
    return op.visit(
        [&](const step::Clause& start) {
          return named("clause at line", start.clause->position.line);
        },
        [&](const step::Assign&) { return line("assign"); },
        [&](const step::Load& load) { return line("load", std::to_string(load.index + 1)); },
        [&](const step::Evaluate&) { return line("evaluate"); },
        [&](const step::Compute& compute) {
          return named("compute", primitive_names[static_cast<std::size_t>(compute.function)]);
        },
        [&](const step::TestKey& test) { return line("test_key", key_text(test.key)); },
        [&](const step::MayMatch& test) { return line("may_match", key_text(test.key)); },
        [&](const step::TestKinds& test) { return line("test_kinds", kinds_text(test.kinds)); },
        [&](const step::TestOrder& test) { return line("test_order", sign_of(test.orderings)); },
        [&](const step::TestValues& test) { return line("test_values", sign_of(test.orderings)); },
        [&](const step::Match&) { return line("match"); },
        [&](const step::Unify&) { return line("unify"); },
        [&](const step::Call& call) { return named("call", version_text(*call.callee)); },
        [&](const step::CallBuiltin& call) {
          return named("builtin", call.builtin->name, call.can_fail ? "" : "(det)");
        },
        [&](const step::CallByName& call) {
          return named("call_by_name", call.name, call.wants_one_answer ? "(once)" : "");
        },
        [&](const step::CallClosure&) { return line("call_closure"); },
        [&](const step::Wake&) { return line("wake"); },
        [&](const step::Choice& choice) {
          return named("choice", static_cast<unsigned>(choice.id));
        },
        [&](const step::Cut& cut) { return named("cut", static_cast<unsigned>(cut.choice)); },
        [&](const step::Catch&) { return line("catch"); },
        [&](const step::FirstAnswer&) { return line("first_answer"); },
        [&](const step::MarkChoice&) { return line("mark_choice"); },
        [&](const step::SoftCut&) { return line("soft_cut"); },
        [&](const step::Fail&) { return line("fail"); },
        [&](const step::Raise&) { return line("raise"); },
        [&](const step::Rethrow&) { return line("rethrow"); },
        [&](const step::Succeed&) { return line("succeed"); });
  }

  [[nodiscard]] std::string variable(Variable id) const {
    return fmt::format("{}_{}", scope_.names[index_of(id)], index_of(id));
  }

  [[nodiscard]] std::string value(const Value& term) const {
    if (term.is_constant()) return frontend::to_text(term.node, {.max_length = 60});
    if (term.is_compound())
      return fmt::format("{}({})", frontend::atom_to_text(term.name), values(term.arguments));
    return variable(term.variable) + (term.type == nullptr ? "" : ":" + to_text(term.type));
  }

  [[nodiscard]] std::string values(std::span<const Value> terms) const {
    std::vector<std::string> parts;
    for (const Value& term : terms) parts.push_back(value(term));
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  const Scope& scope_;
};

std::string types_text(const std::vector<Type>& types) {
  std::vector<std::string> parts;
  for (const Type type : types)
    parts.push_back(type == nullptr || type->is_empty() ? "-" : to_text(type));
  return fmt::format("({})", fmt::join(parts, ", "));
}

}  // namespace

std::string mode_text(const Version& version) {
  std::string text = frontend::atom_to_text(version.procedure->name);
  char separator = '(';
  for (const Mode mode : version.modes) {
    text += std::exchange(separator, ',');
    text += "-+??"[static_cast<std::size_t>(mode)];
  }
  return version.modes.empty() ? text : text + ")";
}

std::string version_text(const Version& version) {
  return fmt::format("{}#{}", mode_text(version), version.index);
}

std::string_view determinism_text(const Version& version) {
  const bool can_fail = version.effects.can_fail;
  if (!version.can_succeed) return can_fail ? "failure" : "erroneous";
  if (version.effects.is_generator) return can_fail ? "nondet" : "multi";
  return can_fail ? "semidet" : "det";
}

std::string summary_of(const Version& version) {
  if (version.is_entry) return "The entry for " + mode_text(version);
  if (version.guarded != nullptr) return "The gate before " + mode_text(version);
  return fmt::format("{} is {}{}", mode_text(version), determinism_text(version),
                     version.original != nullptr ? ", for its first answer" : "");
}

std::string to_text(const Procedure& procedure) {
  Printer printer(procedure.scope);
  printer.print(procedure.body, 1);
  return fmt::format("{}{}\n", frontend::indicator_to_text(procedure.name, procedure.arity),
                     printer.text);
}

std::string to_text(const Version& version) {
  Printer printer(version.scope);
  if (version.rounds) printer.print(*version.rounds);
  printer.print(version.body, 1);
  std::string remarks = version.may_suspend ? ", may be suspended" : "";
  for (std::size_t i = 0; i < version.by_destination.size(); ++i) {
    if (version.by_destination[i]) remarks += fmt::format(", output {} by destination", i + 1);
  }
  return fmt::format("{}{}{}{}\n  called with {}\n  exits with {}{}\n",
                     version.is_entry             ? "entry "
                     : version.guarded != nullptr ? "gate "
                                                  : "",
                     version_text(version),
                     version.component == 0 ? "" : fmt::format(" is {}", determinism_text(version)),
                     remarks, types_text(version.call_types), types_text(version.exit_types),
                     printer.text);
}

}  // namespace hornc::detail::analysis
