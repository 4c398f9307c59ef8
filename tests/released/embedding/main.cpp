#include <iostream>
#include "rules.hpp"

int main() {
  hornc::Engine engine;
  std::cout << rules::square(engine, 12) << '\n';                     // 144
  for (auto& to : rules::road(engine, "a")) std::cout << to << '\n';  // b, then c
}
