// Terms, and engines with no compiled module.
#include <gtest/gtest.h>

#include <sstream>
#include <thread>

#include "hornc/hornc.hpp"
#include "tests/embedding/throws.hpp"

namespace {

using hornc::ConversionError;
using hornc::PrologException;
using hornc::Term;
using hornc::UsageError;
using namespace std::chrono_literals;

struct Money {
  int cents;
};
Term to_term(const Money& money) { return Term::compound("cents", {money.cents}); }
void from_term(const Term& term, Money& money) { money.cents = term[0].as<int>(); }

TEST(Terms, AreBuiltAndTakenApart) {
  const Term term = Term::compound("f", {1, 2.5, "An atom", true, std::vector{1, 2}, Money{3}, {}});
  EXPECT_EQ(term.to_string(), "f(1, 2.5, 'An atom', true, [1, 2], cents(3), _)");
  EXPECT_TRUE(term.is("f", 7));
  EXPECT_EQ(term[0].as<short>(), 1);
  EXPECT_EQ(term[0].as<double>(), 1.0);
  EXPECT_EQ(term[2].as<std::string>(), "An atom");
  EXPECT_TRUE(term[3].as<bool>());
  EXPECT_EQ(term[4].as<std::vector<int>>(), (std::vector{1, 2}));
  EXPECT_EQ(term[5].as<Money>().cents, 3);
  EXPECT_TRUE(term[6].is_variable());
  EXPECT_TRUE(term[4].is_list());
  EXPECT_FALSE(Term::list({1}, {}).is_list());
  EXPECT_EQ(Term(UINT64_MAX).as<std::uint64_t>(), UINT64_MAX);
  EXPECT_EQ(Term::codes("né").as<std::string>(), "né");
  EXPECT_EQ(Term::parse("[n, é]").as<std::string>(), "né");
  EXPECT_EQ(Term::string("né").as<std::string>(), "né");
}

TEST(Terms, CompareAsInProlog) {
  const Term pair = Term::parse("f(X, X, Y)");
  EXPECT_EQ(pair[0], pair[1]);
  EXPECT_NE(pair[0], pair[2]);
  EXPECT_NE(Term(1), Term(1.0));
  EXPECT_NE(Term("a"), Term::string("a"));
  EXPECT_NE(Term::parse("f(a, b)"), Term::parse("f(a, c)"));
  EXPECT_EQ(Term::parse("1 + 2"), Term::compound("+", {1, 2}));
}

TEST(Terms, RefuseWhatDoesNotFit) {
  EXPECT_THROWS(Term(300).as<std::uint8_t>(), ConversionError, "from 0 to 255, found 300");
  EXPECT_THROWS(Term(-1).as<unsigned long>(), ConversionError, "found -1");
  EXPECT_THROWS(Term(UINT64_MAX).as<std::int64_t>(), ConversionError, "18446744073709551615");
  EXPECT_THROWS(Term(1.5).as<int>(), ConversionError, "expected an integer, found 1.5");
  EXPECT_THROWS(Term(1e300).as<float>(), ConversionError, "single precision");
  EXPECT_THROWS(Term(1).as<std::string>(), ConversionError, "expected text");
  EXPECT_THROWS(Term("a")[0], ConversionError, "index 0");
  EXPECT_THROWS(Term("\xc3("), ConversionError, "UTF-8");
  EXPECT_THROWS(Term::parse("f(a"), ConversionError, "syntax error");
}

class Engine : public testing::Test {
 protected:
  Term value(std::string_view goal, std::vector<hornc::Binding> parameters = {}) {
    return engine.once(goal, std::move(parameters)).value()["X"];
  }
  void TearDown() override { EXPECT_EQ(value("X is 6 * 7"), 42) << "the engine is not usable"; }

  hornc::Engine engine;
};

TEST_F(Engine, AnswersQueriesFromText) {
  std::string answers;
  for (const hornc::Solution& answer : engine.query("append(A, _B, L)", {{"L", std::vector{1}}})) {
    for (const auto& [name, term] : answer) answers += name + '=' + term.to_string() + ' ';
  }
  EXPECT_EQ(answers, "A=[] L=[1] A=[1] L=[1] ");
  EXPECT_FALSE(engine.once("fail"));
  EXPECT_EQ(value("atom_length(A, X).", {{"A", "'), halt, ('"}}), 12);
  const Term shared = value("X = f(A, A, _)");
  EXPECT_EQ(shared[0], shared[1]);
  EXPECT_NE(shared[0], shared[2]);
  EXPECT_THROWS(engine.once("X = 1", {{"Y", 2}}), UsageError, "no variable named Y");
  EXPECT_THROWS(engine.once("X = 1", {{"X", 1}, {"X", 2}}), UsageError, "twice");
  EXPECT_THROWS(engine.once("X = 1").value()["Z"], UsageError, "no variable named Z");
  EXPECT_THROWS(engine.once("X = ("), PrologException, "syntax error");
}

TEST_F(Engine, CopiesDeepSharedAndCyclicTerms) {
  Term deep = 0;
  for (int i = 0; i < 100'000; ++i) deep = Term::compound("s", {deep});
  EXPECT_TRUE(value("X = Y", {{"Y", deep}}) == deep);
  EXPECT_EQ(deep.to_string().size(), 300'001U);
  Term tower = "leaf";
  for (int i = 0; i < 100; ++i) tower = Term::compound("fork", {tower, tower});
  EXPECT_TRUE(value("arg(1, Y, X)", {{"Y", tower}}).is("fork", 2));
  EXPECT_EQ(value("X is Y + 1", {{"Y", UINT64_MAX}}), Term::parse("18446744073709551616"));
  EXPECT_THROWS(value("X = f(X)"), ConversionError, "acyclic term");
  EXPECT_THROWS(value("X = f(X), throw(X)"), PrologException, "f(");
}

TEST_F(Engine, KeepsFacts) {
  engine.assert_fact("age", {"ann", 42});
  engine.assert_fact("age", {"bob", 7});
  engine.retract_facts("age", {"ann", {}});
  EXPECT_EQ(value("findall(P-A, age(P, A), X)"), Term::parse("[bob-7]"));
  EXPECT_THROWS(engine.assert_fact("atom", {1}), PrologException, "atom/1");
}

TEST_F(Engine, ExceptionsOwnTheirTerms) {
  std::optional<PrologException> caught;
  try {
    hornc::Engine().once("atom_concat(made, up, A), throw(ball(A, [1]))");
  } catch (const PrologException& exception) {
    caught = exception;
  }
  EXPECT_EQ(caught.value().term(), Term::parse("ball(madeup, [1])"));
  auto answers = engine.query("member(X, [1, 0, 2]), Y is 1 // X");
  EXPECT_TRUE(answers.next());
  EXPECT_THROWS(answers.next(), PrologException, "zero");
  EXPECT_FALSE(answers.next());
}

TEST_F(Engine, HaltLeavesTheHostAlone) {
  EXPECT_THROWS(engine.once("catch(halt(3), _, true)"), hornc::Halted, "status 3");
}

TEST_F(Engine, ObeysItsMemoryLimit) {
  engine = hornc::Engine({.memory_limit = 4 << 20});
  engine.once("assertz((grow(L) :- grow([x|L]), L = []))");
  EXPECT_THROWS(engine.once("grow([])"), PrologException, "memory");
  EXPECT_EQ(value("catch(grow([]), error(X, _), true)"), Term::parse("resource_error(memory)"));
  EXPECT_THROWS(value("X = _", {{"X", std::vector<int>(400'000)}}), PrologException, "memory");
}

TEST_F(Engine, CountsStoredDataOnlyIfAsked) {
  const char* const fill = "forall(between(1, 200000, I), assertz(row(I, f(I))))";
  engine = hornc::Engine({.memory_limit = 4 << 20});
  EXPECT_TRUE(engine.once(fill));
  engine = hornc::Engine({.memory_limit = 4 << 20, .count_stored_data = true});
  EXPECT_THROWS(engine.once(fill), PrologException, "memory");
  EXPECT_THROWS(engine.assert_fact("row", {0, 0}), PrologException, "memory");
  engine.retract_facts("row", {{}, {}});
  engine.assert_fact("row", {1, 2});
  EXPECT_EQ(value("row(1, X)"), Term(2));
}

TEST_F(Engine, IsCancelledFromAnotherThread) {
  std::thread other([&] {
    std::this_thread::sleep_for(50ms);
    engine.cancel();
  });
  EXPECT_THROWS(engine.once("repeat, catch((repeat, fail), _, true), fail"), hornc::Cancelled,
                "cancelled");
  other.join();
  engine.cancel();
  EXPECT_THROWS(engine.once("true"), hornc::Cancelled, "cancelled");
  engine.cancel();
  engine.clear_cancel();
}

TEST_F(Engine, KeepsItsDeadline) {
  engine.once("assertz((loop :- loop)), dynamic(held/0), setup_call_cleanup(true, true, true)");
  engine.set_deadline(1h);
  engine.set_deadline(200ms);
  EXPECT_THROWS(engine.once("setup_call_cleanup(assertz(held), loop, retract(held))"),
                hornc::DeadlineExceeded, "deadline");
  EXPECT_THROWS(engine.once("true"), hornc::DeadlineExceeded, "deadline");
  engine.clear_deadline();
  EXPECT_FALSE(engine.once("held"));
  engine.set_deadline(std::chrono::steady_clock::duration::max());
}

TEST_F(Engine, RedirectsItsStreams) {
  std::istringstream input("greeting(\n'héllo').\n");
  std::ostringstream output;
  std::ostringstream errors;
  engine.set_input(input);
  engine.set_output(output);
  engine.set_error(errors);
  EXPECT_EQ(value("read(greeting(G)), write(G), write(user_error, oops), read(X)"), "end_of_file");
  EXPECT_THROWS(engine.once("write(!), throw(up)"), PrologException, "up");
  EXPECT_EQ(output.str(), "héllo!");
  EXPECT_EQ(errors.str(), "oops");
  output.setstate(std::ios::badbit);
  EXPECT_THROWS(engine.once("write(lost)"), PrologException, "write");
  engine.reset_streams();
}

TEST_F(Engine, AbandonedQueriesCleanUp) {
  engine.once("dynamic(cleaned/0)");
  EXPECT_TRUE(engine.query("setup_call_cleanup(true, repeat, assertz(cleaned))"));
  EXPECT_TRUE(engine.once("cleaned"));
  auto answers = engine.query("setup_call_cleanup(true, repeat, throw(late))");
  EXPECT_TRUE(answers.next());
  EXPECT_THROWS(answers.close(), PrologException, "late");
  EXPECT_FALSE(answers.next());
}

TEST_F(Engine, StaleQueriesAreRefused) {
  auto outer = engine.query("between(1, 3, X)");
  auto inner = engine.query("between(1, 3, X)");
  EXPECT_TRUE(outer.next());
  EXPECT_TRUE(inner.next());
  EXPECT_EQ(outer.next().value()["X"], 2);
  EXPECT_THROWS(inner.next(), UsageError, "stale");
  EXPECT_THROWS(*engine.query("fail").begin(), UsageError, "no more answers");

  hornc::Engine moved = std::move(engine);
  EXPECT_THROWS(engine.once("true"), UsageError, "moved from");
  EXPECT_EQ(outer.next().value()["X"], 3);
  auto orphan = moved.query("repeat");
  EXPECT_TRUE(orphan.next());
  moved = hornc::Engine();
  EXPECT_THROWS(orphan.next(), UsageError, "destroyed");
  engine = std::move(moved);
}

TEST_F(Engine, MovesBetweenThreadsWithAQueryOpen) {
  auto answers = engine.query("between(1, 3, X)");
  EXPECT_EQ(answers.next().value()["X"], 1);
  std::thread([&] { EXPECT_EQ(answers.next().value()["X"], 2); }).join();
  EXPECT_EQ(answers.next().value()["X"], 3);
}

}  // namespace
