#include "measures.hpp"

int main() {
  hornc::Engine engine;
  if (measures::settings(engine) != 4) return 1;
  if (measures::sum(engine, 1, 1e18) != 0) return 2;
  try {
    measures::ratio(engine, 1, 0);
  } catch (const hornc::PrologException&) {
    return 0;
  }
  return 3;
}
