#include "codegen/linear/liveness.hpp"

#include <algorithm>
#include <map>

namespace hornc::detail::codegen {
namespace {

using namespace instruction;

void keep_only(std::vector<Instruction>& code, const std::vector<bool>& is_kept) {
  std::size_t index = 0;
  std::erase_if(code, [&](const Instruction&) { return !is_kept[index++]; });
}

void drop_unreachable(std::vector<Instruction>& code) {
  std::map<Label, std::size_t> places;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (const auto* const place = code[i].as<Place>()) places[place->label] = i;
  }
  std::vector<bool> reached(code.size());
  std::vector<std::size_t> pending{0};
  while (!pending.empty()) {
    std::size_t i = pending.back();
    pending.pop_back();
    for (; i < code.size() && !reached[i]; ++i) {
      reached[i] = true;
      for (const Label label : successors_of(code[i])) {
        if (const auto place = places.find(label); place != places.end())
          pending.push_back(place->second);
      }
      if (ends_flow(code[i])) break;
    }
  }
  keep_only(code, reached);
}

class Liveness {
 public:
  explicit Liveness(Routine& routine) : routine_(routine), is_needed_(routine.code.size()) {
    for (const Instruction& each : routine.code) {
      Summary& summary = summaries_.emplace_back();
      summary.successors = successors_of(each);
      if (const auto* const point = each.as<SafePoint>()) summary.uses = point->kept;
      if (const Expression* const expression = expression_of(each)) {
        summary.uses = slots_in(*expression);
        summary.traits = traits_of(*expression);
      }
    }
  }

  void run() {
    routine_.live_at.assign(routine_.labels.size(), {});
    routine_.saved.assign(routine_.labels.size(), {});
    do {
      has_grown_ = false;
      sweep(false);
    } while (has_grown_);
    sweep(true);
    keep_only(routine_.code, is_needed_);
  }

 private:
  struct Summary {
    std::vector<Slot> uses;
    std::vector<Label> successors;
    Traits traits = 0;
  };

  void sweep(bool is_final) {
    Slots live;
    for (std::size_t i = routine_.code.size(); i-- > 0;) {
      Instruction& each = routine_.code[i];
      const Summary& summary = summaries_[i];
      if (ends_flow(each)) live.clear();
      if (auto* const assign = each.as<Assign>()) {
        const bool is_used = assign->target && live.erase(*assign->target) != 0;
        if (!is_used && (summary.traits & trait::acts) == 0) continue;
        if (is_final && !is_used) assign->target.reset();
        if (is_final && (summary.traits & trait::collects) != 0) assign->roots = terms_in(live);
      }
      is_needed_[i] = true;
      live.insert(summary.uses.begin(), summary.uses.end());
      for (const Label label : summary.successors) add_needs(label, live);
      if (const auto* const place = each.as<Place>()) note(place->label, live);
      if (auto* const point = each.as<SafePoint>(); point != nullptr && is_final)
        point->roots = terms_in(live);
    }
  }

  void add_needs(Label label, Slots& live) const {
    const LabelInfo& info = routine_[label];
    const Slots& needs = info.kind == LabelInfo::Kind::alternative ? routine_.saved[info.group]
                                                                   : routine_.live(label);
    live.insert(needs.begin(), needs.end());
    if (info.kind == LabelInfo::Kind::continuation) live.insert(info.next);
  }

  void note(Label label, const Slots& live) {
    extend(routine_.live_at[index_of(label)], live);
    if (routine_[label].kind == LabelInfo::Kind::alternative)
      extend(routine_.saved[routine_[label].group], live);
  }

  void extend(Slots& known, const Slots& more) {
    for (const Slot slot : more) has_grown_ = known.insert(slot).second || has_grown_;
  }

  [[nodiscard]] std::vector<Slot> terms_in(const Slots& live) const {
    std::vector<Slot> terms;
    std::ranges::copy_if(live, std::back_inserter(terms),
                         [&](Slot slot) { return routine_[slot].type == type::term; });
    return terms;
  }

  Routine& routine_;
  std::vector<Summary> summaries_;  // by instruction
  std::vector<bool> is_needed_;     // likewise
  bool has_grown_ = false;
};

}  // namespace

void find_liveness(Routine& routine) {
  drop_unreachable(routine.code);
  Liveness(routine).run();
}

}  // namespace hornc::detail::codegen
