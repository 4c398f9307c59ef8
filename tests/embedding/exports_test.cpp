// The functions of generated headers.
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <ranges>
#include <sstream>
#include <thread>

#include "shapes.hpp"
#include "shop.hpp"
#include "stock.hpp"
#include "strings.hpp"
#include "tests/embedding/throws.hpp"
#include "time.hpp"

namespace {

using hornc::Term;
using Integers = std::vector<std::int64_t>;
using Strings = std::vector<std::string>;

static_assert(std::ranges::input_range<hornc::Answers<std::string>>);

template <class Range>
auto collect(Range range) {
  std::vector<std::ranges::range_value_t<Range>> items;
  for (auto&& item : range) items.push_back(item);
  return items;
}

std::size_t resident_bytes() {
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

class Exports : public testing::Test {
 protected:
  hornc::Engine engine;
};

TEST_F(Exports, DeterminismDecidesTheResult) {
  EXPECT_EQ(shapes::square(engine, 12), 144);
  EXPECT_EQ(shapes::half(engine, 12), 6);
  EXPECT_EQ(shapes::half(engine, 13), std::nullopt);
  EXPECT_TRUE(shapes::even(engine, 2));
  EXPECT_FALSE(shapes::even(engine, 3));
  const auto [quotient, remainder] = shapes::divide(engine, 17, 5);
  EXPECT_EQ(quotient, 3);
  EXPECT_EQ(remainder, 2);
  EXPECT_EQ(shapes::divide(engine, 9, 2).remainder, 1);
}

TEST_F(Exports, EachModeHasAFunction) {
  EXPECT_EQ(shapes::road(engine, "a").to_vector(), (Strings{"b", "c"}));
  EXPECT_EQ(shapes::road_out_in(engine, "d").to_vector(), (Strings{"b", "c"}));
  EXPECT_EQ(shapes::roads(engine).to_vector().size(), 5U);
  EXPECT_FALSE(shapes::road(engine, "nowhere"));
  const Term one = Term::parse("s(0)");
  EXPECT_EQ(shapes::plus(engine, one, one), Term::parse("s(s(0))"));
  Strings sums;
  for (auto& [x, y] : shapes::splits(engine, one)) sums.push_back(x.to_string() + y.to_string());
  EXPECT_EQ(sums, (Strings{"0s(0)", "s(0)0"}));
}

TEST_F(Exports, TypesCrossBothWays) {
  EXPECT_EQ(shapes::mean(engine, {1.0, 2.0, 6.0}), 3.0);
  EXPECT_EQ(shapes::mean(engine, {1e300}), 1e300);
  EXPECT_EQ(shapes::half(engine, INT64_MIN), INT64_MIN / 2);
  EXPECT_EQ(shapes::shout(engine, "grüß"), "grüß!");
  EXPECT_EQ(shapes::next_colour(engine, shapes::colour::green), shapes::colour::dark_blue);
  EXPECT_FALSE(shapes::negate(engine, true));
  EXPECT_EQ(shapes::swap(engine, {"a", 1}), (shapes::pair_int_atom{1, "a"}));
  EXPECT_EQ(shapes::rows(engine, {{"a"}, {}, {"b"}}), (std::vector<Strings>{{"b"}, {}, {"a"}}));
  const shapes::figure figure{shapes::colour::red, {{.x = 1, .y = 2}, {3, 4}}, "L"};
  EXPECT_EQ(shapes::shift(engine, figure, 10),
            (shapes::figure{shapes::colour::red, {{11, 2}, {13, 4}}, "L"}));
  EXPECT_EQ(Term(figure), Term::parse("figure(red, [point(1, 2), point(3, 4)], \"L\")"));
  EXPECT_EQ(Term(figure).as<shapes::figure>(), figure);
  EXPECT_THROWS(Term("pink").as<shapes::colour>(), hornc::ConversionError, "colour, found pink");
}

TEST_F(Exports, OpenArgumentsGoInAndComeOut) {
  const auto answer = shapes::same(engine, Term::parse("f(X, b)"), Term::parse("f(a, Y)")).next();
  const auto& [left, right] = answer.value();
  EXPECT_EQ(left, Term::parse("f(a, b)"));
  EXPECT_EQ(right, left);
  const Term x = Term::variable();
  EXPECT_FALSE(shapes::same(engine, Term::compound("f", {x, x}), Term::parse("f(1, 2)")));
  EXPECT_TRUE(shapes::same(engine, Term::compound("f", {{}, {}}), Term::parse("f(1, 2)")));
  using Picks = std::vector<shapes::pick_result>;
  EXPECT_EQ(shapes::pick(engine, {}).to_vector(), (Picks{{"one", 1}, {"two", 2}, {{}, 0}}));
  EXPECT_EQ(shapes::pick(engine, "two").to_vector(), (Picks{{"two", 2}, {"two", 0}}));
}

TEST_F(Exports, AwkwardNamesAreSpelledSafely) {
  EXPECT_EQ(time_::delete_(engine, 5), 4);
  EXPECT_EQ(time_::has_space(engine), 1);
  EXPECT_TRUE(time_::less_equal_greater(engine, 1, 1));
  EXPECT_EQ(time_::errno_(engine), 2);
  EXPECT_EQ(time_::größe(engine), "groß");
  EXPECT_TRUE(time_::go(engine));
  using enum time_::kind_type;
  EXPECT_EQ(time_::kind(engine).to_vector(),
            (std::vector{class_, null, null_2, a_b_backslash, plus}));
}

TEST_F(Exports, RangesAreLazyAndWorkWithViews) {
  std::ostringstream log;
  engine.set_output(log);
  auto unused = shapes::noisy(engine);
  const auto is_odd = [](std::int64_t n) { return n % 2 == 1; };
  const auto square = [&](std::int64_t n) { return shapes::square(engine, n); };
  EXPECT_EQ(collect(shapes::noisy(engine) | std::views::filter(is_odd) |
                    std::views::transform(square) | std::views::take(2)),
            (Integers{1, 9}));
  log.str("");
  EXPECT_EQ(collect(shapes::noisy(engine) | std::views::take(3)), (Integers{1, 2, 3}));
  EXPECT_EQ(log.str(), "123");
}

TEST_F(Exports, RangesOwnTheirArgumentsAndNest) {
  auto first = shapes::road(engine, std::string(1, 'a'));
  auto second = shapes::road(engine, "c");
  Strings paths;
  for (const std::string& via : first) {
    for (const std::string& to : shapes::road(engine, via)) paths.push_back(via + to);
  }
  EXPECT_EQ(paths, (Strings{"bd", "cd", "ce"}));
  EXPECT_EQ(second.to_vector(), (Strings{"d", "e"}));
  const auto onward = [&](const std::string& via) { return shapes::road(engine, via); };
  EXPECT_EQ(collect(shapes::road(engine, "a") | std::views::transform(onward) | std::views::join),
            (Strings{"d", "d", "e"}));
}

TEST_F(Exports, AnOpenQuerySurvivesCollections) {
  const Term kept =
      shapes::echo(engine, Term::parse("kept([1.0e300, \"ab\", 36893488147419103232])"));
  auto splits = shapes::splits(engine, Term::parse("s(s(0))"));
  for (const char* const expected : {"s(s(0))", "s(0)", "0"}) {
    EXPECT_EQ(splits.next().value().y, Term::parse(expected));
    EXPECT_EQ(shapes::sum_to(engine, 400'000), 80'000'200'000);
  }
  EXPECT_EQ(kept, Term::parse("kept([1.0e300, [97, 98], 36893488147419103232])"));
}

TEST_F(Exports, FactsComeFromCpp) {
  engine.assert_fact("price", {"asserted before loading", 1});
  shapes::assert_price(engine, "tea", 20);
  engine.assert_fact("price", {"cake", 300});
  EXPECT_EQ(shapes::total(engine), 321);
  EXPECT_EQ(shapes::price(engine, "cake").next(), 300);
  shapes::retract_price(engine, "tea", {});
  EXPECT_EQ(shapes::total(engine), 301);
  EXPECT_EQ(engine.query("price(_, _)").to_vector().size(), 2U);
  hornc::Engine other;
  EXPECT_EQ(shapes::total(other), 0);
}

TEST_F(Exports, AModuleIsLoadedOnce) {
  EXPECT_THROWS(engine.once("square(3, X)"), hornc::PrologException, "square/2");
  shapes::load_module(engine);
  time_::load_module(engine);
  EXPECT_EQ(engine.once("square(3, X)").value()["X"], 9);
  EXPECT_EQ(shapes::starts(engine), 1);
}

TEST_F(Exports, LibrariesShareAModule) {
  EXPECT_EQ(shop::items(engine), (Strings{"tea", "cake"}));
  stock::assert_item(engine, "jam");
  EXPECT_EQ(shop::items(engine), (Strings{"tea", "cake", "jam"}));
  EXPECT_EQ(stock::item(engine).to_vector(), shop::items(engine));
}

TEST_F(Exports, TheFirstLibraryDecidesTheDialect) {
  EXPECT_EQ(engine.once("X is 4 / 2").value()["X"], 2.0);
  EXPECT_EQ(strings::greet(engine, "you"), "hello you");
  EXPECT_EQ(engine.once("X is 4 / 2, string(\"s\")").value()["X"], 2);
  EXPECT_THROWS(shapes::square(engine, 2), hornc::PrologException, "different dialect");
  EXPECT_THROWS(shapes::square(engine, 2), hornc::PrologException, "different dialect");
}

TEST_F(Exports, DeclarationsAreNotTrusted) {
  EXPECT_THROWS(shapes::never(engine), hornc::DeterminismError, "shapes:never(-int) is det");
  EXPECT_THROWS(shapes::none(engine).next(), hornc::DeterminismError, "has no answer");
  EXPECT_THROWS(shapes::wrong(engine), hornc::ConversionError, "expected integer, found word");
  EXPECT_THROWS(shapes::huge(engine), hornc::ConversionError, "found 1180591620717411303424");
  EXPECT_THROWS(shapes::square(engine, INT64_MAX), hornc::ConversionError, "shapes:square");
  EXPECT_THROWS(shapes::echo(engine, Term::parse("f(X)")), hornc::ConversionError, "variables");
  EXPECT_THROWS(shapes::shout(engine, "\xff"), hornc::ConversionError, "UTF-8");
  EXPECT_THROWS(shapes::next_colour(engine, shapes::colour{7}), hornc::ConversionError, "value 7");
  EXPECT_THROWS(shapes::divide(engine, 1, 0), hornc::PrologException, "zero");
  EXPECT_EQ(shapes::square(engine, 3), 9);
}

TEST_F(Exports, AnExceptionHasItsPlace) {
  const auto place_in = [](hornc::Engine& where) {
    try {
      shapes::divide(where, 1, 0);
    } catch (const hornc::PrologException& exception) {
      return exception.place();
    }
    return hornc::Place{};
  };
  const hornc::Place place = place_in(engine);
  EXPECT_EQ(place.predicate, "shapes:divide/4");
  EXPECT_TRUE(place.file.ends_with("shapes.pl"));
  EXPECT_EQ(place.line, 27U);
  hornc::Engine worker(engine.snapshot());
  EXPECT_EQ(place_in(worker).line, 27U);
}

TEST_F(Exports, CompiledCodeMeetsTheDeadline) {
  engine.set_deadline(std::chrono::milliseconds(20));
  const auto endless = [&] { return std::ranges::count(shapes::from(engine, 1), 0); };
  EXPECT_THROWS(endless(), hornc::DeadlineExceeded, "deadline");
}

// These exports start on the caller's stack, and move to the engine's when they need it.
TEST_F(Exports, SimpleGeneratorsMayThrowOrRunLong) {
  auto shares = shapes::shares(engine, -2);
  EXPECT_EQ(shares.next(), -6);
  EXPECT_EQ(shares.next(), -12);
  EXPECT_THROWS(shares.next(), hornc::PrologException, "zero");
  EXPECT_EQ(shares.next(), std::nullopt);

  EXPECT_EQ(collect(shapes::beyond(engine, 1'000'000) | std::views::take(2)),
            (Integers{1'000'001, 1'000'002}));

  hornc::Engine small({.memory_limit = std::size_t{8} << 20});
  EXPECT_THROWS(shapes::postponed(small, 0).next(), hornc::PrologException, "memory");
  EXPECT_EQ(shapes::square(small, 3), 9);
  small.set_deadline(std::chrono::milliseconds(20));
  EXPECT_THROWS(shapes::beyond(small, INT64_MAX).next(), hornc::DeadlineExceeded, "deadline");
}

TEST_F(Exports, TenMillionCallsKeepMemoryFlat) {
  const auto calls = [&](std::int64_t count) {
    for (std::int64_t i = 0; i < count; ++i) {
      if (shapes::square(engine, i) != i * i) return false;
      if (i % 100 != 0) continue;
      if (shapes::road(engine, "town" + std::to_string(i))) return false;
      if (shapes::from(engine, i).next() != i) return false;
    }
    return true;
  };
  ASSERT_TRUE(calls(100'000));
  const std::size_t before = resident_bytes();
  ASSERT_TRUE(calls(10'000'000));
  if (!is_sanitized) {
    EXPECT_LT(resident_bytes(), before + (std::size_t{12} << 20));
  }
}

TEST(Engines, TenThousandLeaveNothingBehind) {
  const auto engines = [](int count) {
    for (int i = 0; i < count; ++i) {
      hornc::Engine engine;
      shapes::assert_price(engine, "tea", i);
      auto open = shapes::from(engine, i);
      if (open.next() != shapes::price(engine, "tea").next()) return false;
    }
    return true;
  };
  ASSERT_TRUE(engines(100));
  const std::size_t before = resident_bytes();
  ASSERT_TRUE(engines(10'000));
  if (!is_sanitized) {
    EXPECT_LT(resident_bytes(), before + (std::size_t{1} << 20));
  }
}

TEST(Engines, EightThreadsShareNothingButTerms) {
  const Term shared = Term::parse("s(s(s(0)))");
  Integers totals(8);
  std::vector<std::thread> threads;
  for (std::int64_t& total : totals) {
    threads.emplace_back([&] {
      hornc::Engine engine;
      engine.set_deadline(std::chrono::minutes(5));
      for (int i = 1; i <= 100; ++i) {
        shapes::assert_price(engine, "item", i);
        total += std::ranges::distance(shapes::splits(engine, shared));
      }
      total += shapes::total(engine) + shapes::sum_to(engine, 300'000);
      total += engine.once("atom_length(abc, N)").value()["N"].as<int>();
    });
  }
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(totals, Integers(8, 400 + 5050 + 45'000'150'000 + 3));
}

}  // namespace
