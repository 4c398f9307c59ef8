// Taking the steps of a unit's image in order, with the goals among them.
#pragma once

#include <functional>

#include "hornc/detail/unit.hpp"
#include "runtime/core/query.hpp"

namespace hornc::detail {

/// A start-up goal that did not succeed. Its texts are pinned atoms.
struct Mishap {
  Term place;
  Term kind;
  Term goal;
  Term ball;  // none if it failed
};

void start_unit(Machine& m, const Unit& unit, Caller caller,
                std::function<void(const Mishap&)> on_mishap);

}  // namespace hornc::detail
