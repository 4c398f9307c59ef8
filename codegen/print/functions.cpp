#include "codegen/print/functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "codegen/print/statement.hpp"
#include "codegen/print/text.hpp"

namespace hornc::detail::codegen {
namespace {

using Kind = Instruction::Kind;
using LabelKind = LabelInfo::Kind;

/// A frame is a structure of small arity.
constexpr std::size_t most_frame_slots = 1000;

struct Function {
  std::string name;
  std::optional<Label> start;  // none for the version's own function
  std::vector<const Instruction*> code;
  std::vector<std::optional<Label>> falls_into;  // by instruction: a label of another function
};

Statement simple(std::string text) {
  return {.kind = Statement::Kind::simple, .text = std::move(text)};
}
Statement leave(std::string text) {
  return {.kind = Statement::Kind::leave, .text = std::move(text)};
}

Statement conditional(std::string condition, std::string opposite, Statement body) {
  return {.kind = Statement::Kind::conditional,
          .text = std::move(condition),
          .opposite = std::move(opposite),
          .body = {std::move(body)}};
}

class RoutinePrinter {
 public:
  RoutinePrinter(const Routine& routine, Symbols& symbols, const frontend::SourceFiles* sources)
      : routine_(routine), symbols_(symbols), sources_(sources) {}

  PrintedRoutine run() {
    partition();
    printed_.before = fmt::format("// {}\n", comment_line(routine_.summary));
    for (const Function& function : functions_) print_function(function);
    return std::move(printed_);
  }

 private:
  /// Jumps go forward, except within the version's own function, so one pass finds each label's
  /// owner.
  void partition() {
    std::map<Label, std::set<std::size_t>> sources;
    functions_.push_back({routine_.name, {}, {}, {}});
    std::size_t current = 0;
    bool falls = true;
    for (const Instruction& instruction : routine_.code) {
      const Label label = instruction.label.value_or(Label{});
      if (instruction.kind == Kind::label) {
        std::set<std::size_t>& from = sources[label];
        const std::size_t previous = current;
        if (falls) from.insert(current);
        if (from.size() > 1 || routine_[label].kind != LabelKind::ordinary) {
          current = functions_.size();
          functions_.push_back(
              {symbols_.unique(routine_.name + "_" + routine_[label].hint), label, {}, {}});
        } else {
          current = from.empty() ? 0 : *from.begin();
        }
        owners_[label] = current;
        if (falls && current != previous) functions_[previous].falls_into.back() = label;
      }
      if (instruction.kind == Kind::jump || instruction.kind == Kind::branch)
        sources[label].insert(current);
      for (const Instruction::Case& each : instruction.cases) sources[each.label].insert(current);
      functions_[current].code.push_back(&instruction);
      functions_[current].falls_into.emplace_back();
      falls = !ends_flow(instruction);
    }
  }

  /// `, A, B`
  std::string names(const auto& slots) {
    std::string text;
    for (const Slot slot : slots) text += ", " + name(slot);
    return text;
  }

  const std::string& name(Slot slot) {
    mentioned_.insert(slot);
    return routine_[slot].name;
  }

  [[nodiscard]] const std::string& function_at(Label label) const {
    return functions_[owners_.at(label)].name;
  }

  const std::string& label_name(Label label) {
    std::string& known = label_names_[label];
    for (int number = 1; known.empty(); ++number) {
      const std::string& hint = routine_[label].hint;
      const std::string candidate = number == 1 ? hint : fmt::format("{}_{}", hint, number);
      if (taken_labels_.insert(candidate).second) known = candidate;
    }
    return known;
  }

  Statement transfer(Label label) {
    if (label == Label::give_up) return leave(routine_.failure);
    if (label == Label::backtrack) return leave("return backtrack(m);");
    if (&functions_[owners_.at(label)] == current_)
      return {.kind = Statement::Kind::jump, .text = label_name(label)};
    return leave(fmt::format("return {}(m{});", function_at(label), names(routine_.live(label))));
  }

  [[nodiscard]] std::vector<Slot> frame_slots(Label label) const {
    std::vector<Slot> slots;
    std::ranges::remove_copy(routine_.live(label), std::back_inserter(slots), routine_[label].next);
    if (slots.size() > most_frame_slots) {
      throw std::length_error(
          fmt::format("{}, and needs more than {} variables after one call; split the clause",
                      routine_.summary, most_frame_slots));
    }
    return slots;
  }

  std::string value(const Instruction& instruction) {
    mentioned_.insert(instruction.value.uses.begin(), instruction.value.uses.end());
    std::ranges::copy(instruction.value.symbols, std::back_inserter(printed_.symbols));
    std::string text = instruction.value.text;
    if (const std::size_t place = text.find(frame_placeholder); place != std::string::npos) {
      const Label label = instruction.label.value_or(Label{});
      const Slot next = routine_[label].next;
      text.replace(place, 1,
                   fmt::format("continuation(m, {}, {}{})", function_at(label), name(next),
                               names(frame_slots(label))));
    }
    return text;
  }

  std::string roots(const Instruction& instruction) {
    Slots live = instruction.live_after;
    if (instruction.kind == Kind::safe_point)
      live.insert(instruction.value.uses.begin(), instruction.value.uses.end());
    std::vector<Slot> slots;
    std::ranges::copy_if(live, std::back_inserter(slots), [&](Slot slot) {
      return routine_[slot].is_root() && slot != instruction.target;
    });
    return names(slots);
  }

  /// Writes an assignment, or folds it into the next instruction if nothing else needs its target.
  /// Returns how many instructions it has used.
  std::size_t assignment(const Instruction& instruction, const Instruction* next, Statements& out) {
    const std::string saved = instruction.collects ? roots(instruction) : "";
    const Slot target = instruction.target.value_or(Slot{});
    const bool is_used = instruction.target && instruction.live_after.contains(target);
    const std::string& own = routine_[target].name;
    if (is_used && saved.empty() && next != nullptr && next->value.uses == std::vector{target}) {
      if (next->kind == Kind::exit && !next->label && next->value.text == own) {
        out.push_back(leave(fmt::format("return {};", value(instruction))));
        return 2;
      }
      if (next->kind == Kind::branch && next->opposite == own) {
        const std::string test = value(instruction);
        out.push_back(conditional("!" + test, test, transfer(next->label.value_or(Label{}))));
        return 2;
      }
    }
    if (!saved.empty()) out.push_back(simple(fmt::format("save(m{});", saved)));
    out.push_back(
        simple(fmt::format("{}{};", is_used ? name(target) + " = " : "", value(instruction))));
    if (!saved.empty()) out.push_back(simple(fmt::format("restore(m{});", saved)));
    return 1;
  }

  Statement selection(const Instruction& instruction) {
    Statement result{.kind = Statement::Kind::selection, .text = value(instruction)};
    for (const Instruction::Case& each : instruction.cases) {
      if (result.body.empty() || result.body.back().text != each.constant) {
        result.body.push_back({.kind = Statement::Kind::option, .text = each.constant});
      }
      result.body.back().body.push_back(conditional(each.condition, "", transfer(each.label)));
    }
    return result;
  }

  Statement statement(const Instruction& instruction) {
    const Label label = instruction.label.value_or(Label{});
    switch (instruction.kind) {
      case Kind::comment: return {.kind = Statement::Kind::comment, .text = instruction.value.text};
      case Kind::label: return {.kind = Statement::Kind::label, .text = label_name(label)};
      case Kind::branch:
        return conditional(value(instruction), instruction.opposite, transfer(label));
      case Kind::jump: return transfer(label);
      case Kind::dispatch: return selection(instruction);
      case Kind::exit:
        return leave(instruction.value.text.empty()
                         ? "return;"
                         : fmt::format("return {};", value(instruction)));
      case Kind::raise: return leave(value(instruction) + ";");
      case Kind::push: {
        const std::string saved = names(routine_.saved[routine_[label].group]);
        return simple(instruction.renews
                          ? fmt::format("renew_choice(m{});", saved)
                          : fmt::format("push_choice(m, {}{});", function_at(label), saved));
      }
      default: return simple(fmt::format("safe_point(m{});", roots(instruction)));
    }
  }

  /// Takes the frame or the choice point apart. Returns a push that this has made needless.
  const Instruction* open(const Function& function, Label start, Statements& out) {
    const LabelInfo& label = routine_[start];
    if (label.kind == LabelKind::continuation) {
      const auto allocates = [](const Instruction* each) {
        return each->allocates || each->kind == Kind::push ||
               (each->label && each->kind != Kind::label && *each->label != Label::backtrack);
      };
      if (std::ranges::any_of(function.code, allocates)) {
        out.push_back(conditional(
            "needs_attention(m)", "",
            leave(fmt::format("return pause(m, {}, frame, {});", function.name, label.results))));
      }
      if (routine_.live(start).contains(label.next))
        out.push_back(simple(name(label.next) + " = next_of(frame);"));
      std::size_t index = 0;
      for (const Slot slot : frame_slots(start))
        out.push_back(simple(fmt::format("{} = slot(frame, {});", name(slot), index++)));
    } else if (label.kind == LabelKind::alternative) {
      const std::string saved = names(routine_.saved[label.group]);
      const auto first = std::ranges::find_if(
          function.code, [](const Instruction* each) { return each->kind > Kind::label; });
      const Label next = first == function.code.end() ? Label{} : (*first)->label.value_or(Label{});
      if (next != Label{} && (*first)->kind == Kind::push && routine_[next].group == label.group) {
        out.push_back(simple(fmt::format("retry_choice(m, {}{});", function_at(next), saved)));
        return *first;
      }
      out.push_back(
          simple(fmt::format("{}_choice(m{});", label.keeps_choice_point ? "read" : "pop", saved)));
    }
    return nullptr;
  }

  Statements body_of(const Function& function) {
    Statements out;
    const Instruction* const skipped =
        function.start ? open(function, *function.start, out) : nullptr;
    for (std::size_t i = 0; i < function.code.size();) {
      const Instruction& instruction = *function.code[i];
      const std::size_t first = out.size();
      if (instruction.kind == Kind::assign) {
        const bool has_next = i + 1 < function.code.size() && !function.falls_into[i];
        i += assignment(instruction, has_next ? function.code[i + 1] : nullptr, out);
      } else {
        if (&instruction != skipped) out.push_back(statement(instruction));
        ++i;
      }
      if (const std::optional<Label>& label = function.falls_into[i - 1])
        out.push_back(transfer(*label));
      for (std::size_t j = first; j < out.size(); ++j) out[j].position = instruction.position;
    }
    structure(out);
    return out;
  }

  std::string declarations(const std::vector<Slot>& parameters) const {
    std::set<std::string> declared;
    for (const Slot parameter : parameters) declared.insert(routine_[parameter].name);
    std::map<std::string, std::vector<std::string>> lines;
    for (const Slot slot : mentioned_) {
      const SlotInfo& info = routine_[slot];
      if (!declared.insert(info.name).second) continue;
      std::vector<std::string>& group = lines[info.type];
      if (group.empty() || group.back().size() > 85) {
        group.push_back(fmt::format("  {} {}{{}}", info.type, info.name));
      } else {
        group.back() += fmt::format(", {}{{}}", info.name);
      }
    }
    std::string text;
    for (const auto& [type, group] : lines) text += fmt::format("{};\n", fmt::join(group, ";\n"));
    return text;
  }

  void print_function(const Function& function) {
    current_ = &function;
    mentioned_.clear();
    taken_labels_.clear();
    const Statements statements = body_of(function);
    std::string body;
    print(statements, sources_, body);

    std::vector<Slot> parameters = routine_.parameters;
    const LabelKind kind = function.start ? routine_[*function.start].kind : LabelKind::ordinary;
    if (function.start) parameters.clear();
    if (function.start && kind == LabelKind::ordinary)
      std::ranges::copy(routine_.live(*function.start), std::back_inserter(parameters));
    const auto parameter = [](bool is_used, std::string_view type, std::string_view name) {
      return fmt::format(fmt::runtime(is_used ? "{} {}" : "{} /*{}*/"), type, name);
    };
    std::string list = parameter(mentions(statements, "m"), "Machine&", "m");
    if (kind == LabelKind::continuation)
      list += ", " + parameter(mentions(statements, "frame"), "Term", "frame");
    for (const Slot slot : parameters)
      list += ", " + parameter(mentioned_.contains(slot), routine_[slot].type, routine_[slot].name);
    const std::string prototype = fmt::format(
        "{} {}({})", function.start ? "Next" : routine_.result_type, function.name, list);
    if (function.start) {
      printed_.before += fmt::format("static {};\n", prototype);
      printed_.definitions += "\nstatic ";
    } else {
      printed_.prototype = prototype;
    }
    printed_.definitions +=
        fmt::format("{} {{\n{}{}}}\n", prototype, declarations(parameters), body);
  }

  const Routine& routine_;
  Symbols& symbols_;
  const frontend::SourceFiles* sources_;
  std::vector<Function> functions_;
  std::map<Label, std::size_t> owners_;
  std::map<Label, std::string> label_names_;
  std::set<std::string> taken_labels_;
  const Function* current_ = nullptr;
  Slots mentioned_;
  PrintedRoutine printed_;
};

}  // namespace

PrintedRoutine print_routine(const Routine& routine, Symbols& symbols,
                             const frontend::SourceFiles* sources) {
  return RoutinePrinter(routine, symbols, sources).run();
}

}  // namespace hornc::detail::codegen
