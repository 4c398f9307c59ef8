#include "codegen/linear/routine.hpp"

#include <algorithm>
#include <map>

namespace hornc::detail::codegen {
namespace {

using Kind = Instruction::Kind;

void drop_unreachable(Routine& routine) {
  std::vector<Instruction>& code = routine.code;
  std::map<Label, std::size_t> places;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i].kind == Kind::label) places[code[i].label.value_or(Label{})] = i;
  }
  std::vector<bool> reached(code.size());
  std::vector<std::size_t> pending{0};
  const auto reach = [&](Label label) {
    if (const auto place = places.find(label); place != places.end())
      pending.push_back(place->second);
  };
  while (!pending.empty()) {
    std::size_t i = pending.back();
    pending.pop_back();
    for (; i < code.size() && !reached[i]; ++i) {
      reached[i] = true;
      if (const auto label = code[i].label; label && code[i].kind != Kind::label) reach(*label);
      for (const Instruction::Case& each : code[i].cases) reach(each.label);
      if (ends_flow(code[i])) break;
    }
  }
  std::size_t index = 0;
  std::erase_if(code, [&](const Instruction&) { return !reached[index++]; });
}

bool is_dead(const Instruction& instruction) {
  return instruction.is_pure &&
         !(instruction.target && instruction.live_after.contains(*instruction.target));
}

/// One sweep from the end. Tells whether anything grew that an earlier sweep could not know of.
bool sweep(Routine& routine) {
  bool grew = false;
  const auto extend = [&](Slots& known, const Slots& more) {
    for (const Slot slot : more) grew = known.insert(slot).second || grew;
  };
  Slots live;
  for (auto each = routine.code.rbegin(); each != routine.code.rend(); ++each) {
    Instruction& instruction = *each;
    if (ends_flow(instruction)) live.clear();
    instruction.live_after = live;
    if (is_dead(instruction)) continue;
    if (instruction.target) live.erase(*instruction.target);
    live.insert(instruction.value.uses.begin(), instruction.value.uses.end());
    const auto need = [&](const Slots& slots) { live.insert(slots.begin(), slots.end()); };
    for (const Instruction::Case& branch : instruction.cases) need(routine.live(branch.label));
    if (!instruction.label) continue;
    const Label label = *instruction.label;
    if (instruction.kind == Kind::label) {
      extend(routine.live_at[static_cast<std::size_t>(label)], live);
      if (routine[label].kind == LabelInfo::Kind::alternative)
        extend(routine.saved[routine[label].group], live);
    } else {
      need(instruction.kind == Kind::push ? routine.saved[routine[label].group]
                                          : routine.live(label));
      // A frame holds its continuation even if it never gets there, or runaway recursion would not
      // end.
      if (routine[label].kind == LabelInfo::Kind::continuation) live.insert(routine[label].next);
    }
  }
  return grew;
}

}  // namespace

const std::string& Expression::absorb(const Expression& part) {
  uses.insert(uses.end(), part.uses.begin(), part.uses.end());
  symbols.insert(symbols.end(), part.symbols.begin(), part.symbols.end());
  return part.text;
}

Expression compose(std::string_view pattern, std::initializer_list<Expression> parts) {
  Expression result;
  for (const Expression& part : parts) {
    const std::size_t hole = pattern.find("{}");
    result.text += pattern.substr(0, hole);
    result.text += result.absorb(part);
    pattern.remove_prefix(hole + 2);
  }
  result.text += pattern;
  return result;
}

Expression call(const Expression& function, std::span<const Expression> arguments) {
  Expression result = function;
  result.text += '(';
  for (const Expression& argument : arguments) {
    if (&argument != arguments.data()) result.text += ", ";
    result.text += result.absorb(argument);
  }
  result.text += ')';
  return result;
}

bool ends_flow(const Instruction& instruction) {
  return instruction.kind == Kind::jump || instruction.kind == Kind::exit ||
         instruction.kind == Kind::raise;
}

void find_liveness(Routine& routine) {
  drop_unreachable(routine);
  routine.live_at.assign(routine.labels.size(), {});
  routine.saved.assign(routine.labels.size(), {});
  while (sweep(routine)) {
  }
  std::erase_if(routine.code, is_dead);
}

}  // namespace hornc::detail::codegen
