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

constexpr std::array op_names{
    "clause",    "assign",     "load",         "evaluate",     "compute",  "test_key",
    "may_match", "test_kinds", "test_order",   "test_values",  "match",    "unify",
    "call",      "builtin",    "call_by_name", "call_closure", "wake",     "choice",
    "cut",       "catch",      "first_answer", "mark_choice",  "soft_cut", "fail",
    "raise",     "rethrow",    "succeed"};
static_assert(op_names.size() == static_cast<std::size_t>(OpKind::succeed) + 1);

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
      start_line(depth, op_names[static_cast<std::size_t>(op.kind)]);
      describe(op);
      for (const Alternative& alternative : op.alternatives) {
        start_line(depth, "|");
        if (alternative.next != no_alternative) add(fmt::format("else {}", alternative.next + 1));
        if (alternative.dispatch) add("dispatch on " + value(alternative.dispatch->subject));
        if (!alternative.lookahead.is_empty()) add("with lookahead");
        print(alternative.body, depth + 1);
      }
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

  void describe(const Op& op) {
    if (op.kind == OpKind::choice || op.kind == OpKind::cut) add(static_cast<unsigned>(op.choice));
    if (op.callee != nullptr) add(fmt::format("{}#{}", mode_text(*op.callee), op.callee->index));
    if (op.builtin != nullptr) add(op.builtin->name);
    if (!op.name.empty()) add(op.name);
    if (op.clause != nullptr) add(fmt::format("at line {}", op.clause->position.line));
    if (!op.operands.empty()) add(values(op.operands));
    if (op.kind == OpKind::load) add(op.index + 1);
    if (op.kind == OpKind::test_key || op.kind == OpKind::may_match) {
      add(op.key.constant != nullptr ? frontend::to_text(op.key.constant)
                                     : frontend::indicator_to_text(op.key.name, op.key.arity));
    }
    if (op.kinds != 0) add(fmt::format("{:#b}", op.kinds));
    for (const auto& [bit, sign] :
         {std::pair{ordering::less, "<"}, {ordering::equal, "="}, {ordering::greater, ">"}}) {
      if ((op.orderings & bit) != 0) add(sign);
    }
    if (op.target != Variable::none) add("-> " + variable(op.target));
    for (const Variable output : op.defined) add("-> " + variable(output));
    if (op.kind >= OpKind::test_key && op.kind <= OpKind::test_values && !op.can_fail)
      add("(implied)");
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

  [[nodiscard]] std::string values(const std::vector<Value>& terms) const {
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

std::string_view determinism_text(const Version& version) {
  const bool can_fail = version.effects.can_fail;
  if (!version.can_succeed) return can_fail ? "failure" : "erroneous";
  if (version.effects.is_generator) return can_fail ? "nondet" : "multi";
  return can_fail ? "semidet" : "det";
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
  std::string destinations;
  for (std::size_t i = 0; i < version.by_destination.size(); ++i) {
    if (version.by_destination[i]) destinations += fmt::format(", output {} by destination", i + 1);
  }
  return fmt::format("{}{}#{}{}{}\n  called with {}\n  exits with {}{}\n",
                     version.is_entry ? "entry " : "", mode_text(version), version.index,
                     version.component == 0 ? "" : fmt::format(" is {}", determinism_text(version)),
                     destinations, types_text(version.call_types), types_text(version.exit_types),
                     printer.text);
}

}  // namespace hornc::detail::analysis
