// Prolog calling C++, and C++ calling back.
#include <gtest/gtest.h>

#include "caller.hpp"
#include "shapes.hpp"
#include "tests/embedding/host.hpp"
#include "tests/embedding/throws.hpp"

namespace {

using hornc::Term;

std::function<void()> meddling;

class Imports : public testing::Test {
 protected:
  void SetUp() override { caller::load_module(engine); }
  void TearDown() override { EXPECT_EQ(host::Countdown::alive, 0); }

  /// The values of `X` in a goal, or the error that it raises.
  std::string answers(const std::string& goal) {
    const auto found = engine.once("catch(findall(X, caller:(" + goal + "), All), All, true)");
    const Term& all = found.value()["All"];
    return (all.is("error", 2) ? all[0] : all).to_string();
  }

  hornc::Engine engine;
};

TEST_F(Imports, CompiledCodeCallsThem) {
  EXPECT_EQ(caller::volume(engine, 3), 27);
  EXPECT_EQ(caller::first_square_above(engine, 50), 64);
  EXPECT_EQ(shapes::square(engine, 4), 16) << "two libraries share an engine";
}

TEST_F(Imports, TheSignatureDecidesTheDeterminism) {
  EXPECT_EQ(answers("area(2, 3, X) ; area(4, X) ; area(2, 3, 7)"), "[6, 16]");
  EXPECT_EQ(answers("between(1, 4, X), is_even(X)"), "[2, 4]");
  EXPECT_EQ(answers("member(W, [abc, '', \"xy\"]), initial(W, X)"), "[a, x]");
  EXPECT_EQ(answers("member(W, ['', abc]), unless_empty(W, X)"), "[abc]");
  EXPECT_EQ(answers("member(D, [0, 5]), divide(17, D, Q, R), X = [Q, R]"), "[[3, 2]]");
}

TEST_F(Imports, TypesCrossBothWays) {
  EXPECT_EQ(answers("scale(2, X) ; scale_float(2, X) ; noon(X)"), "[20, 20.0, 12]");
  EXPECT_EQ(answers("complement(0, X) ; complement(18446744073709551614, X)"),
            "[18446744073709551615, 1]");
  EXPECT_EQ(answers("mirror(path(red, [point(1, 2)], home), X)"),
            "[path(dark_blue, [point(2, 1)], home)]");
  EXPECT_EQ(answers("doubled([1.5, 2], X)"), "[[3.0, 4.0]]");
  EXPECT_EQ(answers("wrap(f(A, A), box(f(1, X)))"), "[1]");
}

TEST_F(Imports, BadArgumentsAreErrors) {
  EXPECT_EQ(answers("area(_, 1, X)"), "instantiation_error");
  EXPECT_EQ(answers("area(a, 1, X)"), "type_error(integer, a)");
  EXPECT_EQ(answers("is_even(256)"), "representation_error(max_integer)");
  EXPECT_EQ(answers("complement(-1, X)"), "representation_error(min_integer)");
  EXPECT_EQ(answers("mirror(path(pink, [], a), X)"), "type_error(colour, pink)");
  EXPECT_EQ(answers("mirror(path(red, [point(1)], a), X)"), "type_error(point, point(1))");
  EXPECT_EQ(answers("doubled([1|_], X)"), "instantiation_error");
  EXPECT_EQ(answers("twice(3, 1, X)"), "type_error(callable, 3)");
  EXPECT_THROWS(engine.once("caller:area(a, 1, _)"), hornc::PrologException, "area/3");
}

TEST_F(Imports, RangesAreLazyAndAlwaysDestroyed) {
  EXPECT_EQ(answers("lengths([a, abc], X)"), "[1, 3]");
  EXPECT_EQ(answers("stock(X-2)"), "[tea]");
  EXPECT_EQ(answers("no_terms(X)"), "[]");
  EXPECT_EQ(answers("countdown(2, A), countdown(2, B), A > B, !, countdowns(X)"), "[0]");
  EXPECT_EQ(answers("countdown(2, _), countdowns(X), !"), "[1]");
  EXPECT_EQ(answers("countdown(2, X)"), "cpp_exception('std::out_of_range', 'lift-off')");
  EXPECT_EQ(answers("freeze(X, X < 3), countdown(5, X), !"), "[2]");
  EXPECT_EQ(caller::counted(engine).next(), 3);
  auto open = caller::counted(engine);
  EXPECT_EQ(open.next(), 3);
  EXPECT_EQ(host::Countdown::alive, 1);
  engine.set_deadline(std::chrono::milliseconds(20));
  EXPECT_THROWS(engine.once("caller:naturals(1, 0)"), hornc::DeadlineExceeded, "deadline");
  engine = hornc::Engine();
}

TEST_F(Imports, ExceptionsBecomeErrors) {
  EXPECT_EQ(answers("raise(standard)"), "cpp_exception('std::invalid_argument', 'no good')");
  EXPECT_EQ(answers("raise(term)"), "ball(1)");
  EXPECT_EQ(answers("raise(memory)"), "resource_error(memory)");
  EXPECT_EQ(answers("raise(other)"), "cpp_exception(int, '')");
}

TEST_F(Imports, CallbacksNest) {
  EXPECT_EQ(caller::descend(engine, 20), 21 * 50'000);
  EXPECT_EQ(caller::add_twice(engine, 5, 1), 11);
  EXPECT_EQ(answers("keep(@>(m), [zoo, ant, bee], X)"), "[[ant, bee]]");
  EXPECT_EQ(answers("twice(atom_length(_), 1, X), fail").substr(0, 15), "existence_error");
  EXPECT_EQ(answers("twice([_, _]>>throw(inner), 1, X)"), "inner");
  EXPECT_THROWS(answers("twice([_, _]>>halt(4), 1, X)"), hornc::Halted, "status 4");
  engine.set_deadline(std::chrono::milliseconds(20));
  EXPECT_THROWS(answers("twice([_, _]>>(repeat, fail), 1, X)"), hornc::DeadlineExceeded, "dead");
}

TEST_F(Imports, CallbacksCannotDisturbOtherQueries) {
  std::optional outer(engine.query("repeat"));
  EXPECT_TRUE(outer->next());
  meddling = [&] { EXPECT_THROWS(outer->next(), hornc::UsageError, "started outside it"); };
  EXPECT_EQ(answers("member(X, [1, 2]), meddle"), "[1, 2]");
  meddling = [&] { outer.reset(); };
  EXPECT_EQ(answers("member(X, [1, 2]), meddle"), "[1, 2]");

  hornc::Answers<hornc::Solution> escaped;
  meddling = [&] { EXPECT_TRUE((escaped = engine.query("repeat")).next()); };
  EXPECT_EQ(answers("member(X, [1, 2]), meddle, leave_open"), "[1, 2]");
  EXPECT_THROWS(escaped.next(), hornc::UsageError, "stale");
}

}  // namespace

long host::area(long width, long height) { return width * height; }

long host::nest(hornc::Engine& engine, long depth) {
  return depth == 0 ? 0 : caller::descend(engine, depth - 1);
}

void host::leave_open(hornc::Engine& engine) { EXPECT_TRUE(caller::counted(engine)); }

void host::meddle() { meddling(); }

void host::raise(const std::string& kind) {
  if (kind == "standard") throw std::invalid_argument("no good");
  if (kind == "term") throw hornc::PrologException(Term::compound("ball", {1}));
  if (kind == "memory") throw std::bad_alloc();
  throw 7;
}
