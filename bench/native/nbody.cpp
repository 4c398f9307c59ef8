// workloads/nbody.pl, as one would write it in C++. The argument is the number of iterations.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

namespace {

struct Vector {
  double x, y, z;
};

Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
Vector operator*(double k, Vector a) { return {k * a.x, k * a.y, k * a.z}; }
double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
double norm(Vector a) { return std::sqrt(dot(a, a)); }
double softened_norm(Vector a) { return std::sqrt(dot(a, a) + 0.01); }
Vector cross(Vector a, Vector b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

struct Body {
  double mass;
  Vector position, velocity;
};
using Bodies = std::vector<Body>;

Bodies random_bodies(long seed) {
  const auto uniform = [&](double low, double high) {
    seed = seed * 48271 % 2147483647;
    return low + (high - low) * static_cast<double>(seed) / 2147483647.0;
  };
  const auto vector = [&](double limit) {
    return Vector{uniform(-limit, limit), uniform(-limit, limit), uniform(-limit, limit)};
  };
  Bodies bodies(16);
  for (Body& body : bodies) body = {uniform(0.2, 1.5), vector(2.0), vector(0.8)};
  return bodies;
}

void drift(Bodies& bodies, double dt) {
  for (Body& body : bodies) body.position = body.position + dt * body.velocity;
}

void kick(Bodies& bodies, double dt) {
  for (auto a = bodies.begin(); a != bodies.end(); ++a) {
    for (auto b = a + 1; b != bodies.end(); ++b) {
      const Vector delta = b->position - a->position;
      const double distance = softened_norm(delta);
      const double strength = dt / (distance * distance * distance);
      a->velocity = a->velocity + b->mass * strength * delta;
      b->velocity = b->velocity + -a->mass * strength * delta;
    }
  }
}

double energy(const Bodies& bodies) {
  double total = 0;
  for (auto a = bodies.begin(); a != bodies.end(); ++a) {
    double potential = 0;
    for (auto b = a + 1; b != bodies.end(); ++b) {
      potential -= b->mass / softened_norm(b->position - a->position);
    }
    total += a->mass * (0.5 * dot(a->velocity, a->velocity) + potential);
  }
  return total;
}

void simulate(long seed, bool show) {
  constexpr double dt = 0.002;
  Bodies bodies = random_bodies(seed);
  const double before = energy(bodies);
  for (int step = 0; step < 900; ++step) {
    drift(bodies, dt / 2);
    kick(bodies, dt);
    drift(bodies, dt / 2);
  }
  Vector momentum{};
  double extent = 0;
  for (const Body& body : bodies) {
    momentum = momentum + body.mass * cross(body.position, body.velocity);
    extent = std::max(extent, norm(body.position));
  }
  const volatile double after = energy(bodies);  // so that every iteration is computed
  if (!show) return;
  std::printf("cluster(%ld,%ld,%ld,%ld)\n", std::lround(before * 1e6), std::lround(after * 1e6),
              std::lround(norm(momentum) * 1e6), std::lround(extent * 1e6));
}

}  // namespace

int main(int argc, char** argv) {
  for (long n = std::atol(argv[argc - 1]); n > 0; --n) simulate(1687, n == 1);
}
