// A correct host, in which a sanitizer must find nothing.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <thread>
#include <vector>

#include "guest.hpp"
#include "host.hpp"

namespace {

void require(bool condition, const char* what) {
  if (condition) return;
  std::fprintf(stderr, "failed: %s\n", what);
  std::exit(1);
}

template <class Error, class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const Error&) {
    return use_stack(100) == 100;
  }
  return false;
}

void exercise(hornc::Term shared) {
  hornc::Engine engine({.memory_limit = 32 << 20});
  hornc::Engine other;
  for (int depth = 0; depth < 20; ++depth) require(guest::caught(engine, depth) == -1, "throw/1");
  require(guest::caught(engine, 80'000) == -1, "a deep throw/1");
  require(guest::dig(engine, 1000) == 1000, "an import");
  require(throws<hornc::PrologException>([&] { guest::depth(engine, -1); }), "an overflow");
  require(throws<hornc::Halted>([&] { engine.once("halt"); }), "halt/0");

  on_call = [&](long depth) { return guest::caught(other, depth) + guest::caught(engine, depth); };
  require(guest::visit(engine, 10) == -2, "callbacks");

  require(engine.once("subtract(L, [b], [_]), _ is 3 ^ 300000", {{"L", shared}}).has_value(),
          "the library");
  engine.set_deadline(std::chrono::milliseconds(20));
  require(throws<hornc::DeadlineExceeded>([&] { engine.once("_ is 3 ^ 30000000, repeat, fail"); }),
          "a deadline");
}

}  // namespace

// The threads are the first to use the runtime, and the last of them frees the term.
int main() {
  std::vector<std::jthread> threads;
  const hornc::Term shared = std::vector<std::string>{"an atom with a long name", "b"};
  for (int i = 0; i < 3; ++i) threads.emplace_back(exercise, shared);
}
