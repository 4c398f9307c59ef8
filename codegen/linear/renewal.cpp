#include "codegen/linear/renewal.hpp"

#include <algorithm>
#include <map>

namespace hornc::detail::codegen {
namespace {

using Kind = Instruction::Kind;
using Code = std::span<const Instruction>;

/// The most instructions that are copied.
constexpr std::size_t largest_copy = 48;

Label label_of(const Instruction& instruction) { return instruction.label.value_or(Label{}); }

/// The instructions up to the first that may not run above a choice point that is spent.
Code straight_part(Code code) {
  const auto end = std::ranges::find_if(code, [](const Instruction& each) {
    return each.kind > Kind::branch || each.sees_choice_points;
  });
  return {code.begin(), end};
}

bool places(Code code, Label label) {
  return std::ranges::any_of(code, [&](const Instruction& each) {
    return each.kind == Kind::label && each.label == label;
  });
}

class Renewal {
 public:
  explicit Renewal(Routine& routine) : routine_(routine) {}

  bool find(Label start) {
    const Code code = routine_.code;
    const auto first = std::ranges::find(code, start, label_of);
    const auto retry = std::find_if(first, code.end(), [&](const Instruction& each) {
      return each.kind == Kind::label && routine_[label_of(each)].kind != LabelInfo::Kind::ordinary;
    });
    if (retry == code.end()) return false;
    retry_ = label_of(*retry);
    place_ = retry - code.begin() + 1;
    opening_ = {first + 1, retry};
    before_push_ = straight_part(opening_);
    step_ = straight_part({retry + 1, code.end()});
    if (before_push_.size() == opening_.size() || step_.end() == code.end()) return false;
    const Instruction& push = opening_[before_push_.size()];
    call_ = &*step_.end();
    return push.kind == Kind::push && push.label == retry_ && !call_->own_arguments.empty() &&
           opening_.size() + step_.size() <= largest_copy && has_simple_flow() &&
           !swaps_arguments();
  }

  void rewrite() {
    const Label exhausted = new_label("exhausted");
    const Label paused = new_label("paused");
    for (const Instruction& instruction : step_) {
      if (instruction.kind == Kind::label) continue;
      copy_.push_back(instruction);
      if (instruction.kind == Kind::branch) copy_.back().label = exhausted;
    }
    add(Kind::branch, {"needs_attention(m)"}, paused).opposite = "!needs_attention(m)";
    for (std::size_t i = 0; i < routine_.parameters.size(); ++i) {
      if (is_passed_on(i)) continue;
      Instruction& assignment = add(Kind::assign, call_->own_arguments[i]);
      assignment.target = routine_.parameters[i];
      assignment.is_pure = true;
    }
    copy_opening();
    drop_at(exhausted);
    add(Kind::jump, {}, Label::backtrack);
    drop_at(paused);
    copy_.push_back(*call_);

    routine_.labels[static_cast<std::size_t>(retry_)].keeps_choice_point = true;
    routine_.code.insert(routine_.code.begin() + place_, copy_.begin(), copy_.end());
  }

 private:
  /// Whether the step can only fail or call, and nothing but the push itself joins the way to it.
  [[nodiscard]] bool has_simple_flow() const {
    const auto fails_only = [](const Instruction& each) {
      return each.kind != Kind::branch || each.label == Label::backtrack;
    };
    const auto leaves = [&](const Instruction& each) {
      return each.kind != Kind::branch || !places(before_push_, label_of(each));
    };
    const auto has_cases = [](const Instruction& each) { return !each.cases.empty(); };
    return std::ranges::all_of(step_, fails_only) && std::ranges::all_of(before_push_, leaves) &&
           std::ranges::none_of(opening_, has_cases);
  }

  [[nodiscard]] bool is_passed_on(std::size_t index) const {
    return call_->own_arguments[index].uses == std::vector{routine_.parameters[index]};
  }

  /// Whether assigning the parameters in their order would spoil a later value.
  [[nodiscard]] bool swaps_arguments() const {
    Slots assigned;
    for (std::size_t i = 0; i < routine_.parameters.size(); ++i) {
      for (const Slot slot : call_->own_arguments[i].uses) {
        if (assigned.contains(slot)) return true;
      }
      if (!is_passed_on(i)) assigned.insert(routine_.parameters[i]);
    }
    return false;
  }

  void copy_opening() {
    std::map<Label, Label> copies;
    for (const Instruction& each : opening_) {
      if (each.kind == Kind::label)
        copies[label_of(each)] = new_label(routine_[label_of(each)].hint);
    }
    // A stub comes directly after its branch, because jumps only go forward.
    for (std::size_t i = 0; i < opening_.size(); ++i) {
      Instruction instruction = opening_[i];
      if (const auto own = copies.find(label_of(instruction)); own != copies.end())
        instruction.label = own->second;
      instruction.renews = i == before_push_.size();
      if (i < before_push_.size() && instruction.kind == Kind::branch) {
        leave_by(std::move(instruction));
      } else {
        copy_.push_back(std::move(instruction));
      }
    }
  }

  void leave_by(Instruction branch) {
    const Label target = label_of(branch);
    const Label stays = new_label("stays");
    std::swap(branch.value.text, branch.opposite);
    branch.label = stays;
    copy_.push_back(std::move(branch));
    add(Kind::assign, {"drop_choice(m)"});
    add(Kind::jump, {}, target);
    add(Kind::label, {}, stays);
  }

  void drop_at(Label label) {
    add(Kind::label, {}, label);
    add(Kind::assign, {"drop_choice(m)"});
  }

  Label new_label(std::string hint) {
    routine_.labels.push_back({.hint = std::move(hint)});
    return static_cast<Label>(routine_.labels.size() - 1);
  }

  Instruction& add(Kind kind, Expression value, std::optional<Label> label = {}) {
    return copy_.emplace_back(Instruction{
        .kind = kind, .value = std::move(value), .label = label, .position = call_->position});
  }

  Routine& routine_;
  Label retry_{};
  std::ptrdiff_t place_ = 0;  // for the copy
  Code opening_;              // from the start to the retry
  Code before_push_;
  Code step_;  // from the retry to the call
  const Instruction* call_ = nullptr;
  std::vector<Instruction> copy_;
};

}  // namespace

void renew_choice_points(Routine& routine, Label start) {
  Renewal renewal(routine);
  if (!renewal.find(start)) return;
  renewal.rewrite();
  find_liveness(routine);
}

}  // namespace hornc::detail::codegen
