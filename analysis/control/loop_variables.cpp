#include "analysis/control/loop_variables.hpp"

#include <algorithm>
#include <map>

#include "analysis/control/effects.hpp"

namespace hornc::detail::analysis {
namespace {

/// More would not stay in registers.
constexpr std::size_t most_parts = 32;

/// An input, or an argument at some depth within one.
struct Part {
  Type type = nullptr;
  std::vector<Part> parts;  // if it is known to be one structure
  std::string_view name;

  bool changes = false;
  bool is_needed_whole = false;
  bool is_computed_with = false;

  Variable term = Variable::none;
  Variable number = Variable::none;

  [[nodiscard]] bool is_dissolved() const { return changes && !is_needed_whole && !parts.empty(); }
  [[nodiscard]] bool is_double() const { return is_computed_with && type->kinds == kind::floating; }
  [[nodiscard]] bool holds_double() const {
    return is_double() || std::ranges::any_of(parts, &Part::holds_double);
  }
  /// Whether the loop has variables for it, if it has for what lies around it.
  [[nodiscard]] bool is_held() const {
    return term != Variable::none || number != Variable::none || is_dissolved();
  }
};

Part part_of(Type type, std::size_t& budget) {
  Part part{.type = type, .parts = {}, .name = {}};
  if (type->kinds != kind::structure || type->arguments.size() > budget) return part;
  budget -= type->arguments.size();
  for (const Type argument : type->arguments) part.parts.push_back(part_of(argument, budget));
  return part;
}

std::string_view input_name(const Procedure& procedure, std::size_t index) {
  for (const frontend::Clause& clause : procedure.clauses) {
    const frontend::Node* const argument = clause.head->argument(index);
    if (argument->is_variable() && !argument->name().starts_with('_')) return argument->name();
  }
  return {};
}

/// What the variables hold at a point of a round.
struct Known {
  std::map<Variable, Part*> parts;
  std::map<Variable, Value> built;

  [[nodiscard]] Part* part(const Value& value) const {
    const auto found = value.is_variable() ? parts.find(value.variable) : parts.end();
    return found == parts.end() ? nullptr : found->second;
  }

  /// The structure that a value has been built as in this round, or null.
  [[nodiscard]] const Value* structure(const Value& value) const {
    const auto found = built.find(value.variable);
    return value.is_constant() || found == built.end() ? nullptr : &found->second;
  }

  /// Returns the part that the step loads, if it does.
  Part* follow(const Op& op) {
    const auto* const assign = op.as<step::Assign>();
    if (assign != nullptr && assign->fresh.empty()) note_built(assign->term);
    const auto* const load = op.as<step::Load>();
    Part* const whole = load != nullptr ? part(load->subject) : nullptr;
    if (whole == nullptr || whole->parts.empty()) return nullptr;
    return parts[load->target] = &whole->parts[load->index];
  }

 private:
  void note_built(const Value& value) {
    if (value.is_compound()) built[value.variable] = value;
    for (const Value& argument : value.arguments) note_built(argument);
  }
};

class Loop {
 public:
  explicit Loop(Version& version) : version_(version) {}

  void run() {
    Known known;
    std::size_t budget = most_parts;
    inputs_.reserve(version_.modes.size());
    for (std::size_t i = 0; i < version_.modes.size(); ++i) {
      if (version_.modes[i] == Mode::out) continue;
      Part& input = inputs_.emplace_back(part_of(version_.call_types[i], budget));
      input.term = variable_at(i);
      input.name = input_name(*version_.procedure, i);
      known.parts[input.term] = &input;
    }
    survey(version_.body, known);
    if (!has_rounds_) return;
    for (Part& input : inputs_) hold(input);
    if (rounds_.opening.empty()) return;
    rewrite(version_.body, known);
    version_.rounds = std::move(rounds_);
  }

 private:
  [[nodiscard]] bool starts_round(const Block& block, std::size_t index) const {
    return index + 1 < block.size() && callee_of(block[index]) == &version_ &&
           block[index + 1].is<step::Succeed>();
  }

  [[nodiscard]] bool leaves_loop(const Block& block, std::size_t index) const {
    return block[index].is<step::Succeed>() && (index == 0 || !block[index - 1].is<step::Call>());
  }

  [[nodiscard]] bool is_input(const Value& value) const {
    return index_of(value.variable) < version_.modes.size();
  }

  // The first walk finds how each part is used.

  void survey(const Block& block, Known known) {
    for (std::size_t i = 0; i < block.size(); ++i) {
      const Op& op = block[i];
      if (Part* const loaded = known.follow(op)) {
        if (loaded->name.empty()) loaded->name = version_.scope.names[index_of(target_of(op))];
      } else if (starts_round(block, i)) {
        has_rounds_ = true;
        for (std::size_t k = 0; k < inputs_.size(); ++k)
          survey_next(inputs_[k], operands_of(op)[k], known);
      } else if (!leaves_loop(block, i)) {
        for (const Value& operand : operands_of(op)) survey_use(op, operand, known);
      }
      if (const auto* const choice = op.as<step::Choice>()) {
        for (const Alternative& alternative : choice->alternatives) {
          if (alternative.dispatch) survey_use(op, alternative.dispatch->subject, known);
        }
      }
      for_each_block(op, [&](const Block& inner) { survey(inner, known); });
    }
  }

  /// A part within an input may be built into a term freely: its load builds it if need be.
  void survey_use(const Op& op, const Value& value, const Known& known) const {
    for (const Value& argument : value.arguments) survey_use(op, argument, known);
    Part* const part = known.part(value);
    if (part == nullptr) return;
    part->is_computed_with |= is_arithmetic(op);
    part->is_needed_whole |= !op.is<step::Assign>() || is_input(value);
  }

  static void survey_next(Part& part, const Value& next, const Known& known) {
    Part* const source = known.part(next);
    if (source == &part) return;
    if (source != nullptr) source->is_needed_whole = true;
    part.changes = true;
    const Value* const built = known.structure(next);
    if (built == nullptr || built->arity() != part.parts.size()) {
      part.is_needed_whole = true;
      return;
    }
    for (std::size_t i = 0; i < part.parts.size(); ++i)
      survey_next(part.parts[i], built->arguments[i], known);
  }

  /// Gives a part, whose `term` the opening has defined, the variables that the loop needs of it.
  void hold(Part& part) {
    const Value whole = Value::of(part.term, part.type);
    if (part.is_double()) {
      part.number = version_.scope.new_variable(part.name);
      rounds_.opening.emplace_back(step::Assign{part.number, whole});
      rounds_.doubles.push_back(part.number);
    }
    if (part.is_dissolved() || (part.is_double() && part.changes)) part.term = Variable::none;
    for (const Variable variable : {part.term, part.number}) {
      if (variable != Variable::none) rounds_.variables.push_back(variable);
    }
    for (std::size_t i = 0; i < part.parts.size(); ++i) {
      Part& inner = part.parts[i];
      if (!part.is_dissolved() && (part.changes || !inner.holds_double())) {
        forget(inner);
        continue;
      }
      inner.term = version_.scope.new_variable(inner.name);
      const Key key{.kind = kind::structure, .name = part.type->name, .arity = part.parts.size()};
      rounds_.opening.emplace_back(step::Load{inner.term, whole, key, i});
      hold(inner);
    }
  }

  static void forget(Part& part) { part = {.type = part.type, .parts = {}, .name = {}}; }

  // The second walk rewrites.

  /// A part as a term, made of the loop's variables.
  Value value_of(const Part& part) {
    if (!part.is_dissolved())
      return Value::of(part.term != Variable::none ? part.term : part.number, part.type);
    Value whole = Value::compound(part.type->name, {});
    for (const Part& inner : part.parts) whole.arguments.push_back(value_of(inner));
    whole.variable = version_.scope.new_variable(part.name);
    whole.type = part.type;
    return whole;
  }

  void replace(Value& value, bool wants_double, const Known& known) {
    for (Value& argument : value.arguments) replace(argument, wants_double, known);
    const Part* const part = known.part(value);
    if (part == nullptr || !part->is_held()) return;
    if (wants_double && part->number != Variable::none) {
      value = Value::of(part->number, part->type);
    } else if (!part->is_dissolved()) {
      value.variable = value_of(*part).variable;
    }
  }

  void rebuild(Value& value, const Known& known) {
    for (Value& argument : value.arguments) rebuild(argument, known);
    if (const Part* const part = known.part(value); part != nullptr && part->is_dissolved())
      value = value_of(*part);
  }

  /// Adds what the variables of a part hold in the next round, in their order. Null means the same.
  void pass_on(const Part& part, const Value* next, const Known& known,
               std::vector<Value>& values) {
    if (next != nullptr && known.part(*next) == &part) next = nullptr;
    for (const Variable variable : {part.term, part.number}) {
      if (variable == Variable::none) continue;
      values.push_back(Value::of(next == nullptr ? variable : next->variable, part.type));
      if (next == nullptr) continue;
      if (!next->is_compound()) values.back() = *next;
      values.back().type = part.type;  // It may have been learnt since the value was built in.
      replace(values.back(), variable == part.number, known);
    }
    const Value* const built = next != nullptr ? known.structure(*next) : nullptr;
    for (std::size_t i = 0; i < part.parts.size(); ++i) {
      if (part.parts[i].is_held())
        pass_on(part.parts[i], built != nullptr ? &built->arguments[i] : nullptr, known, values);
    }
  }

  void rewrite(Block& block, Known known) {
    for (std::size_t i = 0; i < block.size(); ++i) {
      Op& op = block[i];
      if (const Part* const loaded = known.follow(op); loaded != nullptr && loaded->is_held()) {
        op.replace(step::Assign{target_of(op), value_of(*loaded)});
      } else if (starts_round(block, i)) {
        std::vector<Value> values;
        for (std::size_t k = 0; k < inputs_.size(); ++k)
          pass_on(inputs_[k], &operands_of(op)[k], known, values);
        std::get<step::Call>(op).inputs = std::move(values);
      } else {
        for (Value& operand : operands_of(op)) {
          replace(operand, is_arithmetic(op), known);
          if (leaves_loop(block, i)) rebuild(operand, known);
        }
      }
      if (auto* const choice = op.as<step::Choice>()) {
        for (Alternative& alternative : choice->alternatives) {
          if (alternative.dispatch) replace(alternative.dispatch->subject, false, known);
        }
      }
      for_each_block(op, [&](Block& inner) { rewrite(inner, known); });
    }
  }

  Version& version_;
  std::vector<Part> inputs_;
  Rounds rounds_;
  bool has_rounds_ = false;
};

}  // namespace

void find_loop_variables(Compilation& compilation) {
  if (!compilation.enabled(Optimisation::unboxing)) return;
  std::map<std::size_t, std::size_t> sizes;
  for (const Version* const version : compilation.reachable) ++sizes[version->loop];
  for (Version* const version : compilation.reachable) {
    if (version->setting.mutation == Mutation::none && !version->is_interpreted &&
        version->is_recursive && sizes[version->loop] == 1 && !has_frames(*version))
      Loop(*version).run();
  }
}

}  // namespace hornc::detail::analysis
