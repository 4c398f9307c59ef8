// Which instructions belong to which goal in the source.
#include "runtime/bytecode/control_operations.hpp"
#include "runtime/bytecode/translator.hpp"
#include "runtime/database/body.hpp"

namespace hornc::detail::bytecode {

/// It goes through the body as `frontend::goal_positions` does.
void Translator::find_places(const RulePlaces& places) {
  routine_.source = places.source;
  std::vector<Cell> pending{clause_.cells() + arity_of(routine_.functor)};
  for (auto place = places.goals.begin(); !pending.empty() && place != places.goals.end();) {
    const Cell cell = pending.back();
    pending.pop_back();
    places_.emplace(cell, *place);
    if (has_functor(at(cell), "\\+"_atom / 1)) {
      pending.push_back(part(cell, 0));
    } else if (is_transparent_control(at(cell))) {
      pending.push_back(part(cell, 1));
      if (!has_functor(at(cell), ":"_atom / 2)) pending.push_back(part(cell, 0));
    } else {
      ++place;
    }
  }
}

void Translator::note_place(Cell goal) {
  const auto found = places_.find(goal);
  if (found == places_.end() || *goal == "!"_atom || *goal == "true"_atom ||
      (!routine_.places.empty() && routine_.places.back().place == found->second))
    return;
  routine_.places.push_back({code_.size(), found->second});
  if (m_.state->options.debug) code_.add(Reach{routine_.places.size()});
}

}  // namespace hornc::detail::bytecode
