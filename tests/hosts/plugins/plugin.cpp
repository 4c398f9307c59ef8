#include "rules.hpp"

extern "C" long edition(hornc::Engine* engine) {
  if (engine != nullptr) return rules::edition(*engine);
  // None of this may leave anything behind that keeps the plugin loaded.
  hornc::Engine own;
  own.set_deadline(std::chrono::hours(1));
  own.once("_ is 3 ^ 300000");
  return rules::edition(own);
}
