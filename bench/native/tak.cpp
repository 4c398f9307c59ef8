// The Takeuchi function, as one would write it in C++. The argument is the number of iterations.
#include <cstdio>
#include <cstdlib>

namespace {

long tak(long x, long y, long z) {
  if (x <= y) return z;
  return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

}  // namespace

int main(int argc, char** argv) {
  // These are volatile so that every iteration is computed.
  const volatile long x = 18, y = 12, z = 6;
  volatile long result = 0;
  for (long n = std::atol(argv[argc - 1]); n > 0; --n) result = tak(x, y, z);
  std::printf("tak(18,12,6)=%ld\n", result);
}
