// Follows every path through a version, with the variables that it has defined so far.
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "analysis/ir/print.hpp"
#include "analysis/verify/verify.hpp"

namespace hornc::detail::analysis {
namespace {

bool fits(Type type, Mode mode) {
  return mode == Mode::any || (mode == Mode::bound ? type->is_bound() : type->ground);
}

/// Whether the operand at this place is a term to build or match, or an expression.
bool may_be_compound(const Op& op, std::size_t index) {
  return is_arithmetic(op) || op.is<step::Assign, step::Succeed>() ||
         (op.is<step::Match>() && index == 1);
}

class Flow {
 public:
  explicit Flow(const Version& version)
      : version_(version), is_defined_(version.scope.names.size()) {}

  void run() {
    for (std::size_t i = 0; i < version_.modes.size(); ++i) {
      if (version_.modes[i] != Mode::out) define(variable_at(i));
    }
    if (version_.rounds) {
      block(version_.rounds->opening);
      for (const Variable variable : version_.rounds->variables) use(variable);
      forget_from(0);
      for (const Variable variable : version_.rounds->variables) define(variable);
    }
    block(version_.body);
    require(ends_path(version_.body), "a path has no end");
  }

 private:
  void require(bool holds, const char* problem) const {
    if (!holds) throw Fault(version_, position_, problem);
  }

  void require_of(Variable variable, bool is_defined, std::string_view problem) const {
    const std::size_t index = index_of(variable);
    require(index < is_defined_.size(), "a variable is out of scope");
    if (is_defined_[index] == is_defined) return;
    throw Fault(version_, position_,
                fmt::format("{}_{} {}", version_.scope.names[index], index, problem));
  }

  void use(Variable variable) const {
    require_of(variable, true, "is used where it is not defined");
  }

  void define(Variable variable) {
    require_of(variable, false, "is defined twice");
    is_defined_[index_of(variable)] = true;
    history_.push_back(variable);
  }

  /// Undoes the definitions from a point of the history on, and returns them in order.
  std::vector<Variable> forget_from(std::size_t start) {
    std::vector<Variable> recent(history_.begin() + static_cast<std::ptrdiff_t>(start),
                                 history_.end());
    history_.resize(start);
    for (const Variable variable : recent) is_defined_[index_of(variable)] = false;
    std::ranges::sort(recent);
    return recent;
  }

  void operand(const Value& value) {
    require(value.type != nullptr, "an operand has no type");
    if (value.is_variable()) use(value.variable);
    for (const Value& argument : value.arguments) operand(argument);
    if (value.is_compound() && value.variable != Variable::none) define(value.variable);
  }

  void block(const Block& ops) {
    for (const Op& op : ops) {
      if (op.position.is_known()) position_ = op.position;
      require(!ends_path(op) || &op == &ops.back(), "a step follows the end of its path");
      if (op.is<step::Choice, step::Catch>()) {
        branches(op);
      } else if (const auto* const region = op.as<step::FirstAnswer>()) {
        enclosed(region->body);
      } else {
        simple(op);
      }
    }
  }

  /// Steps that neither a cut nor success may leave.
  void enclosed(const Block& ops) {
    const std::vector<ChoiceId> open = std::exchange(open_, {});
    const bool was_enclosed = std::exchange(is_enclosed_, true);
    block(ops);
    is_enclosed_ = was_enclosed;
    open_ = open;
  }

  /// What is defined afterwards is what all the branches that go on define.
  void branches(const Op& op) {
    std::optional<std::vector<Variable>> common;
    const std::size_t start = history_.size();
    const auto leave = [&](const Block& ops) {
      std::vector<Variable> own = forget_from(start);
      if (ends_path(ops)) return;
      if (common)
        std::erase_if(own, [&](Variable v) { return !std::ranges::binary_search(*common, v); });
      common = std::move(own);
    };
    if (const auto* const protection = op.as<step::Catch>()) {
      enclosed(protection->goal);
      leave(protection->goal);
      define(protection->ball);
      block(protection->handler);
      leave(protection->handler);
    } else {
      const auto& choice = std::get<step::Choice>(op);
      require(!choice.alternatives.empty(), "a choice has no alternative");
      open_.push_back(choice.id);
      for (const Alternative& alternative : choice.alternatives) {
        if (alternative.dispatch) operand(alternative.dispatch->subject);
        block(alternative.body);
        leave(alternative.body);
      }
      open_.pop_back();
    }
    for (const Variable variable : common.value_or(std::vector<Variable>())) define(variable);
  }

  void simple(const Op& op) {
    const auto define_new = [&] {
      for (const Variable variable : new_variables_of(op)) define(variable);
    };
    if (!op.is<step::Call>()) define_new();
    const std::span<const Value> operands = operands_of(op);
    for (std::size_t i = 0; i < operands.size(); ++i) {
      require(!operands[i].is_compound() || may_be_compound(op, i),
              "an operand has not been built");
      operand(operands[i]);
    }
    if (op.is<step::Call>()) define_new();
    const Variable target = target_of(op);
    const bool names_its_term = op.is<step::Assign>() && target == operands[0].variable;
    if (target != Variable::none && !names_its_term) define(target);

    op.visit(
        [&](const step::Load& load) {
          require(load.index < load.key.arity && load.subject.type->within(load.key.kind),
                  "an argument is loaded from a term that may not have it");
        },
        [&](const step::Call& call) { verify_call(call); },
        [&](const step::CallBuiltin& call) {
          require(call.arguments.size() == call.builtin->arity,
                  "a built-in has the wrong number of arguments");
        },
        [&](const step::Cut& cut) {
          require(std::ranges::count(open_, cut.choice) != 0, "a cut stands outside its choice");
        },
        [&](const step::Succeed& exit) {
          require(!is_enclosed_, "the version succeeds inside a catch or a search for one answer");
          require(exit.outputs.size() == version_.output_count(),
                  "an exit has the wrong number of outputs");
        },
        [](const auto&) {});
  }

  void verify_call(const step::Call& call) const {
    const Version& callee = *call.callee;
    require(!callee.is_entry, "an entry is called");
    require(call.outputs.size() == callee.output_count(), "a call has the wrong number of outputs");
    // Whether this is the next round depends on the step after it, so either number will do.
    if (&callee == &version_ && callee.rounds &&
        call.inputs.size() == callee.rounds->variables.size())
      return;
    require(call.inputs.size() + call.outputs.size() == callee.modes.size(),
            "a call has the wrong number of inputs");
    auto input = call.inputs.begin();
    for (const Mode mode : callee.modes) {
      if (mode != Mode::out)
        require(fits((input++)->type, mode), "an input is less bound than its callee assumes");
    }
  }

  const Version& version_;
  std::vector<bool> is_defined_;
  std::vector<Variable> history_;  // of the definitions on this path
  std::vector<ChoiceId> open_;
  bool is_enclosed_ = false;
  frontend::Position position_;
};

}  // namespace

Fault::Fault(const Version& version, frontend::Position position, const std::string& problem)
    : Fault(position.is_known() ? fmt::format("{} at line {}", version_text(version), position.line)
                                : version_text(version),
            problem) {}

void verify_flow(const Version& version) { Flow(version).run(); }

}  // namespace hornc::detail::analysis
