// The cost of crossing from C++ into Prolog, in hornc and through SWI-Prolog's C interface.
//
// Each pair does the same work for its caller: C++ values in, C++ values out, and nothing left
// behind. SWI-Prolog compiles arithmetic (-O), and its predicates are looked up beforehand.
#include <SWI-Prolog.h>
#include <benchmark/benchmark.h>

#include <array>
#include <string>

#include "calls.hpp"

namespace {

constexpr std::int64_t answers_per_query = 1000;
constexpr int query_flags = PL_Q_NODEBUG | PL_Q_CATCH_EXCEPTION;

void check(benchmark::State& state, bool is_right) {
  if (!is_right) state.SkipWithError("wrong answer");
}

void hornc_call(benchmark::State& state) {
  hornc::Engine engine;
  std::int64_t n = 0;
  for ([[maybe_unused]] auto step : state) {
    n = (n + 1) % 1024;
    check(state, calls::square(engine, n) == n * n);
  }
}

void swipl_call(benchmark::State& state) {
  const predicate_t square = PL_predicate("square", 2, "calls");
  std::int64_t n = 0;
  for ([[maybe_unused]] auto step : state) {
    n = (n + 1) % 1024;
    const fid_t frame = PL_open_foreign_frame();
    const term_t arguments = PL_new_term_refs(2);
    std::int64_t result = 0;
    check(state, PL_put_int64(arguments, n) &&
                     PL_call_predicate(nullptr, query_flags, square, arguments) &&
                     PL_get_int64(arguments + 1, &result) && result == n * n);
    PL_discard_foreign_frame(frame);
  }
}

void hornc_answer(benchmark::State& state) {
  hornc::Engine engine;
  while (state.KeepRunningBatch(answers_per_query)) {
    std::int64_t sum = 0;
    for (const std::int64_t n : calls::count(engine, 1, answers_per_query)) sum += n;
    check(state, sum == answers_per_query * (answers_per_query + 1) / 2);
  }
}

void swipl_answer(benchmark::State& state) {
  const predicate_t count = PL_predicate("count", 3, "calls");
  while (state.KeepRunningBatch(answers_per_query)) {
    const fid_t frame = PL_open_foreign_frame();
    const term_t arguments = PL_new_term_refs(3);
    check(state, PL_put_int64(arguments, 1) && PL_put_int64(arguments + 1, answers_per_query));
    const qid_t query = PL_open_query(nullptr, query_flags, count, arguments);
    std::int64_t sum = 0;
    for (std::int64_t n = 0; PL_next_solution(query) && PL_get_int64(arguments + 2, &n);) sum += n;
    PL_close_query(query);
    PL_discard_foreign_frame(frame);
    check(state, sum == answers_per_query * (answers_per_query + 1) / 2);
  }
}

void hornc_query_of_atoms(benchmark::State& state) {
  hornc::Engine engine;
  for ([[maybe_unused]] auto step : state) {
    std::string towns;
    for (const std::string& town : calls::road(engine, "a")) towns += town;
    check(state, towns == "bcd");
  }
}

void swipl_query_of_atoms(benchmark::State& state) {
  const predicate_t road = PL_predicate("road", 2, "calls");
  for ([[maybe_unused]] auto step : state) {
    const fid_t frame = PL_open_foreign_frame();
    const term_t arguments = PL_new_term_refs(2);
    check(state, PL_put_atom_chars(arguments, "a"));
    const qid_t query = PL_open_query(nullptr, query_flags, road, arguments);
    std::string towns;
    for (char* town = nullptr;
         PL_next_solution(query) && PL_get_atom_chars(arguments + 1, &town);) {
      towns += town;
    }
    PL_close_query(query);
    PL_discard_foreign_frame(frame);
    check(state, towns == "bcd");
  }
}

void hornc_new_engine(benchmark::State& state) {
  for ([[maybe_unused]] auto step : state) {
    hornc::Engine engine;
    benchmark::DoNotOptimize(engine);
  }
}

void hornc_new_engine_and_first_call(benchmark::State& state) {
  for ([[maybe_unused]] auto step : state) {
    hornc::Engine engine;
    check(state, calls::square(engine, 12) == 144);
  }
}

BENCHMARK(hornc_call);
BENCHMARK(swipl_call);
BENCHMARK(hornc_answer);
BENCHMARK(swipl_answer);
BENCHMARK(hornc_query_of_atoms);
BENCHMARK(swipl_query_of_atoms);
BENCHMARK(hornc_new_engine)->Unit(benchmark::kMicrosecond);
BENCHMARK(hornc_new_engine_and_first_call)->Unit(benchmark::kMicrosecond);

bool start_swipl() {
  static std::array<std::string, 5> words{"swipl", "-O", "-q", "--no-signals", PROLOG_SOURCE};
  static std::array<char*, words.size() + 1> arguments{};
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  return PL_initialise(words.size(), arguments.data()) != 0;
}

}  // namespace

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv) || !start_swipl()) return 1;
  benchmark::RunSpecifiedBenchmarks();
}
