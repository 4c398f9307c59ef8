// What a snapshot of a million facts costs, and what the workers that share it do.
#include <benchmark/benchmark.h>
#include <malloc.h>
#include <unistd.h>

#include <fstream>
#include <vector>

#include "accounts.hpp"

namespace {

constexpr std::int64_t million = 1'000'000;

hornc::Engine filled(std::int64_t count) {
  hornc::Engine engine;
  accounts::fill(engine, count);
  return engine;
}

const hornc::Snapshot& shared_million() {
  static const hornc::Snapshot snapshot = filled(million).snapshot();
  return snapshot;
}

double resident_megabytes() {
  ::malloc_trim(0);
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<double>(::sysconf(_SC_PAGESIZE)) / 1e6;
}

/// Asks for accounts in an order that no cache can follow.
class Client {
 public:
  explicit Client(std::int64_t seed) : last_(seed) {}

  void ask(benchmark::State& state, hornc::Engine& engine) {
    last_ = last_ * 48271 % 2147483647;
    const std::int64_t number = last_ % million + 1;
    if (accounts::may_pay(engine, number, 500) != (number % 1000 >= 500)) {
      state.SkipWithError("wrong answer");
    }
  }

 private:
  std::int64_t last_;
};

void snapshot_take(benchmark::State& state) {
  hornc::Engine engine = filled(million);
  for ([[maybe_unused]] auto step : state) benchmark::DoNotOptimize(engine.snapshot());
}

void snapshot_memory(benchmark::State& state) {
  for ([[maybe_unused]] auto step : state) {
    const double at_first = resident_megabytes();
    const hornc::Snapshot snapshot = filled(million).snapshot();
    const double with_snapshot = resident_megabytes();
    std::vector<hornc::Engine> workers;
    for (std::int64_t i = 1; i <= 8; ++i) {
      hornc::Engine& worker = workers.emplace_back(snapshot);
      Client client(i);
      for (int query = 0; query < 100'000; ++query) client.ask(state, worker);
      for (std::int64_t number = 1; number <= 1000; ++number) {
        accounts::retract_account(worker, number, {}, {});
        accounts::assert_account(worker, number, "nobody", 0);
      }
    }
    state.counters["snapshot_MB"] = with_snapshot - at_first;
    state.counters["eight_workers_MB"] = resident_megabytes() - with_snapshot;
  }
}

/// Starts a worker, asks it once, and destroys it.
void snapshot_new_worker(benchmark::State& state) {
  const hornc::Snapshot snapshot =
      state.range(0) == million ? shared_million() : filled(state.range(0)).snapshot();
  for ([[maybe_unused]] auto step : state) {
    hornc::Engine worker(snapshot);
    if (!accounts::may_pay(worker, 7, 7)) state.SkipWithError("wrong answer");
  }
}

void ask_all_along(benchmark::State& state, hornc::Engine& engine) {
  Client client(state.thread_index() + 1);
  for ([[maybe_unused]] auto step : state) client.ask(state, engine);
  state.SetItemsProcessed(state.iterations());
}

void snapshot_queries(benchmark::State& state) {
  hornc::Engine worker(shared_million());
  ask_all_along(state, worker);
}

void snapshot_queries_without_one(benchmark::State& state) {
  static hornc::Engine engine = filled(million);
  benchmark::DoNotOptimize(accounts::may_pay(engine, 1, 1));  // builds the index
  ask_all_along(state, engine);
}

BENCHMARK(snapshot_memory)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(snapshot_take)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(snapshot_new_worker)->Arg(10)->Arg(million)->Unit(benchmark::kMicrosecond);
BENCHMARK(snapshot_queries)->Threads(1)->Threads(2)->UseRealTime();
BENCHMARK(snapshot_queries_without_one);

}  // namespace
