#include "codegen/linear/renewal.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "codegen/linear/intrinsics.hpp"
#include "codegen/linear/liveness.hpp"

namespace hornc::detail::codegen {
namespace {

using namespace instruction;
using Code = std::span<const Instruction>;

/// The most instructions that are copied.
constexpr std::size_t largest_copy = 48;

/// The instructions up to the first that may not run above a choice point that is spent.
Code straight_part(Code code) {
  const auto end = std::ranges::find_if_not(code, [](const Instruction& each) {
    const auto* const assign = each.as<Assign>();
    if (assign == nullptr) return each.is<Comment, Place, Branch>();
    return (traits_of(assign->value) & trait::sees_choice_points) == 0;
  });
  return {code.begin(), end};
}

Code::iterator find_place(Code code, Label label) {
  return std::ranges::find_if(code, [&](const Instruction& each) {
    return each.is<Place>() && each.as<Place>()->label == label;
  });
}

class Renewal {
 public:
  explicit Renewal(Routine& routine) : routine_(routine) {}

  bool find() {
    const Code code = routine_.code;
    const auto first = find_place(code, routine_.start);
    const auto retry = std::find_if(first, code.end(), [&](const Instruction& each) {
      return each.is<Place>() &&
             routine_[each.as<Place>()->label].kind != LabelInfo::Kind::ordinary;
    });
    if (retry == code.end()) return false;
    retry_ = std::get<Place>(*retry).label;
    place_ = retry - code.begin() + 1;
    opening_ = {first + 1, retry};
    before_push_ = straight_part(opening_);
    step_ = straight_part({retry + 1, code.end()});
    if (before_push_.size() == opening_.size() || step_.end() == code.end()) return false;
    const auto* const push = opening_[before_push_.size()].as<Push>();
    call_ = &*step_.end();
    return push != nullptr && push->alternative == retry_ && is_last_call_of_itself(*call_) &&
           opening_.size() + step_.size() <= largest_copy && has_simple_flow() &&
           !swaps_arguments();
  }

  void rewrite() {
    const Label exhausted = routine_.new_label("exhausted");
    const Label paused = routine_.new_label("paused");
    for (const Instruction& each : step_) {
      if (each.is<Place>()) continue;
      if (auto* const branch = copy_.emplace_back(each).as<Branch>()) branch->label = exhausted;
    }
    add(Branch{runtime::needs_attention(), paused});
    for (std::size_t i = 0; i < routine_.parameters.size(); ++i) {
      if (!is_passed_on(i)) add(Assign{routine_.parameters[i], argument(i)});
    }
    copy_opening();
    drop_at(exhausted);
    add(Jump{Label::backtrack});
    drop_at(paused);
    copy_.push_back(*call_);

    routine_.labels[index_of(retry_)].keeps_choice_point = true;
    routine_.code.insert(routine_.code.begin() + place_, copy_.begin(), copy_.end());
  }

 private:
  [[nodiscard]] bool is_last_call_of_itself(const Instruction& each) const {
    const Expression* const value = each.is<Return>() ? expression_of(each) : nullptr;
    const auto* const call = value != nullptr ? value->as<node::Call>() : nullptr;
    return call != nullptr && call->callee == routine_.version && value->operands[0].is<Slot>();
  }

  /// Whether the step can only fail or call, and nothing but the push itself joins the way to it.
  [[nodiscard]] bool has_simple_flow() const {
    const auto fails_only = [](const Instruction& each) {
      return !each.is<Branch>() || each.as<Branch>()->label == Label::backtrack;
    };
    const auto leaves = [&](const Instruction& each) {
      return !each.is<Branch>() ||
             find_place(before_push_, each.as<Branch>()->label) == before_push_.end();
    };
    return std::ranges::all_of(step_, fails_only) && std::ranges::all_of(before_push_, leaves) &&
           std::ranges::none_of(opening_, &Instruction::is<Dispatch>);
  }

  [[nodiscard]] const Expression& argument(std::size_t index) const {
    return expression_of(*call_)->operands[index];
  }

  [[nodiscard]] bool is_passed_on(std::size_t index) const {
    return argument(index).is_slot(routine_.parameters[index]);
  }

  /// Whether assigning the parameters in their order would spoil a later value.
  [[nodiscard]] bool swaps_arguments() const {
    Slots assigned;
    for (std::size_t i = 0; i < routine_.parameters.size(); ++i) {
      for (const Slot slot : slots_in(argument(i))) {
        if (assigned.contains(slot)) return true;
      }
      if (!is_passed_on(i)) assigned.insert(routine_.parameters[i]);
    }
    return false;
  }

  void copy_opening() {
    std::map<Label, Label> copies;
    for (const Instruction& each : opening_) {
      if (const auto* const place = each.as<Place>())
        copies[place->label] = routine_.new_label(routine_[place->label].hint);
    }
    const auto rename = [&](auto* labelled) {
      if (labelled != nullptr && copies.contains(labelled->label))
        labelled->label = copies[labelled->label];
    };
    // A stub comes directly after its branch, because jumps only go forward.
    for (std::size_t i = 0; i < opening_.size(); ++i) {
      Instruction& each = copy_.emplace_back(opening_[i]);
      rename(each.as<Place>());
      rename(each.as<Branch>());
      rename(each.as<Jump>());
      if (i == before_push_.size()) std::get<Push>(each).renews = true;
      if (i < before_push_.size() && each.is<Branch>()) drop_before_leaving();
    }
  }

  /// Makes the branch that has just been copied drop the choice point on its way.
  void drop_before_leaving() {
    auto& branch = std::get<Branch>(copy_.back());
    const Label stays = routine_.new_label("stays");
    const Label target = std::exchange(branch.label, stays);
    branch.condition = negated(std::move(branch.condition));
    add(Assign{{}, runtime::drop_choice()});
    add(Jump{target});
    add(Place{stays});
  }

  void drop_at(Label label) {
    add(Place{label});
    add(Assign{{}, runtime::drop_choice()});
  }

  void add(Any what) { copy_.emplace_back(std::move(what), call_->position); }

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

void renew_choice_points(Routine& routine) {
  Renewal renewal(routine);
  if (!routine.version->effects.is_generator || !renewal.find()) return;
  renewal.rewrite();
  find_liveness(routine);
}

}  // namespace hornc::detail::codegen
