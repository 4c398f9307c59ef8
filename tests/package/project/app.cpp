// Calls two Prolog libraries on one engine.
#include <cstdio>

#include "geometry.hpp"
#include "routes.hpp"

int main() {
  hornc::Engine engine;
  const long area = geometry::square(engine, 12);
  const long toll = routes::toll(engine, 3);
  std::printf("%ld %ld\n", area, toll);
}
