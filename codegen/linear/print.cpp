#include "codegen/linear/print.hpp"

#include <fmt/format.h>

#include <array>

#include "analysis/ir/print.hpp"
#include "codegen/linear/names.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::codegen {
namespace {

using namespace instruction;

std::string name_of(Relation relation) {
  return std::array{
      "equal", "unequal", "less", "at_least", "greater", "at_most"}[static_cast<std::size_t>(
      relation)];
}

class Printer {
 public:
  explicit Printer(const Routine& routine) : routine_(routine), labels_(routine) {}

  std::string run() {
    std::string result =
        fmt::format("{}{} takes ({})\n", routine_.version->is_entry ? "entry " : "",
                    version_text(*routine_.version), names(routine_.parameters));
    for (const Instruction& each : routine_.code)
      result += fmt::format("{}{}\n", each.is<Place>() ? "  " : "    ", line(each));
    return result;
  }

 private:
  std::string line(const Instruction& each) {
    return each.visit(
        [](const Comment& comment) {
          return fmt::format("% line {}", comment.clause->position.line);
        },
        [&](const Place& place) {
          const std::array kinds{"", "continuation ", "alternative "};
          return kinds[static_cast<std::size_t>(routine_[place.label].kind)] +
                 labels_[place.label] + ":";
        },
        [&](const Assign& assign) {
          return (assign.target ? routine_[*assign.target].name + " := " : "") +
                 text(assign.value) + saving(assign.roots);
        },
        [&](const Branch& branch) {
          const std::string condition = text(branch.condition);
          return fmt::format("if {} go to {}", condition, labels_[branch.label]);
        },
        [&](const Jump& jump) { return "go to " + labels_[jump.label]; },
        [&](const Dispatch& dispatch) {
          std::string cases = "dispatch on " + text(dispatch.key);
          for (const Dispatch::Case& one : dispatch.cases)
            cases += fmt::format("\n      {} to {}", text(one.constant), labels_[one.label]);
          return cases;
        },
        [&](const Return& exit) { return exit.value ? "return " + text(*exit.value) : "return"; },
        [&](const Raise& raise) { return "raise " + text(raise.call); },
        [&](const Push& push) {
          return (push.renews ? "renew " : "push ") + stored(push.alternative);
        },
        [&](const SafePoint& point) { return "safe point" + saving(point.roots); });
  }

  std::string text(const Expression& expression) {
    const std::string opening = root(expression);
    std::vector<std::string> operands;
    for (const Expression& operand : expression.operands) operands.push_back(text(operand));
    if (operands.empty() && !expression.is<node::Apply>()) return opening;
    return fmt::format("{}({})", opening, fmt::join(operands, ", "));
  }

  std::string root(const Expression& expression) {
    using Text = std::string;
    return expression.visit(
        [&](Slot slot) { return routine_[slot].name; },
        [](node::Constant constant) {
          return "`" + frontend::to_text(constant.term, {.max_length = 60}) + "`";
        },
        [](node::Packed packed) {
          return "packed `" + frontend::to_text(packed.term, {.max_length = 60}) + "`";
        },
        [](node::Atom atom) { return "`" + frontend::atom_to_text(atom.name) + "`"; },
        [](node::Functor functor) {
          return frontend::indicator_to_text(functor.name, functor.arity);
        },
        [](node::Integer integer) { return std::to_string(integer.value); },
        [](node::Floating number) { return fmt::format("{:#}", number.value); },
        [](node::Special special) -> Text {
          return std::array{"success",  "failure", "no_term", "fresh",
                            "heap_top", "frame",   "no_code"}[static_cast<std::size_t>(special)];
        },
        [](node::Argument argument) { return fmt::format("arguments[{}]", argument.index); },
        [](node::Bundle) -> Text { return "bundle"; },
        [](node::Member member) { return fmt::format("member_{}", member.index); },
        [](node::Reference) -> Text { return "reference"; },
        [&](node::Frame frame) { return "frame for " + stored(frame.continuation); },
        [](node::OwnCode) -> Text { return "own_code"; },
        [&](node::CodeAt code) { return "code at " + labels_[code.label]; },
        [&](node::Enter enter) { return "enter " + labels_[enter.label]; },
        [](node::Call call) { return "call " + version_text(*call.callee); },
        [](node::CallBuiltin call) { return fmt::format("builtin {}", call.builtin->name); },
        [](node::Apply apply) { return Text(apply.function->name); },
        [](node::Compare words) { return name_of(words.relation); },
        [](node::CompareFloats floats) { return "float_" + name_of(floats.relation); },
        [](node::Logic logic) -> Text {
          return std::array{"not", "and", "or"}[static_cast<std::size_t>(logic)];
        },
        [](node::Arithmetic operation) -> Text {
          return std::array{"-", "+", "-", "*", "/"}[static_cast<std::size_t>(operation)];
        });
  }

  [[nodiscard]] std::string names(const std::vector<Slot>& slots) const {
    std::vector<std::string_view> parts;
    for (const Slot slot : slots) parts.emplace_back(routine_[slot].name);
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  [[nodiscard]] std::string saving(const std::vector<Slot>& slots) const {
    return slots.empty() ? "" : " [" + names(slots) + "]";
  }

  std::string stored(Label label) {
    return labels_[label] + (routine_.has_liveness() ? saving(routine_.stored_for(label)) : "");
  }

  const Routine& routine_;
  LabelNames labels_;
};

}  // namespace

std::string to_text(const Routine& routine) { return Printer(routine).run(); }

}  // namespace hornc::detail::codegen
