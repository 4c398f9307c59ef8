// Each goal would stay in one built-in for minutes or for ever, so a test that ends has passed.
#include <gtest/gtest.h>

#include <chrono>
#include <string>
#include <thread>

#include "hornc/hornc.hpp"

namespace {

using namespace std::chrono_literals;

constexpr const char* long_goals[] = {
    "[A, B] ins 0..1000000000000, A + 1 #=< B, B + 1 #=< A",
    "shared(+, V, E), E #= 0",
    "shared(\\/, 1, D), _ in D",

    "_ is 3 ^ (2 * 10 ^ 9)",
    "_ is powm(3, 1 << 3000000, (1 << 50000) + 1)",
    "_ is gcd(random(1 << 200000000), random(1 << 200000000))",
    "_ is random(1 << 200000000) rdiv random(1 << 200000000)",
    "X is 1 << 400000000, atom_length(X, _)",
    "format(atom(_), '~400000000f', [1])",

    ("format(codes(A), '~100000c', [97]), format(codes(B), '~100000c', [97]), length(Steps, 17), "
     "foldl(twice, Steps, [A, B], All), msort(All, _)"),

    "shared(+, 1, E), _ is E",
    "shared(f, a, T), term_hash(T, _)",
    "shared(f, a, T), open('/dev/null', write, S), write(S, T)",
    "shared(f, _, T), open('/dev/null', write, S), write_canonical(S, T)",
    "shared(f, _, T), open('/dev/null', write, S), portray_clause(S, T)",
    "shared(',', true, G), call(G)",
    "shared(',', [], D), dynamic(D)",
    "shared(f, a, T), assertz(big(T))",
    "open('/dev/null', write, S), tab(S, 10 ^ 15)",
};

class Interruption : public testing::Test {
 protected:
  Interruption() {
    // A term of sixty compounds, which as a tree has 2^60 leaves.
    engine.once("assertz((double(Name, _, Half, Whole) :- Whole =.. [Name, Half, Half]))");
    engine.once(
        "assertz((shared(Name, Leaf, T) :- length(L, 60), foldl(double(Name), L, Leaf, T)))");
    engine.once("use_module(library(clpfd)), use_module(library(time))");
    engine.once("assertz((twice(_, Half, Whole) :- append(Half, Half, Whole)))");
    engine.once("assertz((stopped(G) :- G, assertz(ended)))");
    engine.once("dynamic(ended/0)");
  }

  hornc::Engine engine;
};

TEST_F(Interruption, DeadlineStopsEveryLongBuiltIn) {
  for (const std::string goal : long_goals) {
    engine.set_deadline(150ms);
    EXPECT_THROW(engine.once("stopped((" + goal + "))"), hornc::DeadlineExceeded) << goal;
    engine.clear_deadline();
    EXPECT_FALSE(engine.once("retract(ended)")) << goal;
    EXPECT_TRUE(engine.once("X #> 1, X #< 3, X == 2, 3 ^ 200000 mod 1000 =:= 1")) << goal;
  }
}

TEST_F(Interruption, CancellationStopsThemAndCleanupGoalsRun) {
  const std::jthread canceller([&] {
    std::this_thread::sleep_for(100ms);
    engine.cancel();
  });
  engine.once("assertz((tidy :- forall(between(1, 1000, _), true), assertz(ended)))");
  try {
    engine.once("setup_call_cleanup(assertz(begun), _ is 3 ^ (2 * 10 ^ 9), tidy)");
    ADD_FAILURE();
  } catch (const hornc::Cancelled&) {
    EXPECT_TRUE(engine.once("catch(begun, _, fail) -> ended ; true"));
  }
}

TEST_F(Interruption, TimeLimitOfPrologStopsThem) {
  for (const std::string goal : {long_goals[0], long_goals[4]}) {
    const auto answer =
        engine.once("catch(call_with_time_limit(0.05, (" + goal + ")), Ball, true)");
    EXPECT_TRUE((*answer)["Ball"].is("time_limit_exceeded")) << goal;
  }
}

TEST_F(Interruption, PowerInStepsIsRight) {
  // Fermat's theorem, for a Mersenne prime.
  EXPECT_TRUE(engine.once("P is (1 << 9689) - 1, powm(-5, P + 2, P) =:= P - 125"));
}

}  // namespace
