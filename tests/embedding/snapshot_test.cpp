// Engines that start from a snapshot.
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <mutex>
#include <thread>

#include "ledger.hpp"
#include "shapes.hpp"
#include "strings.hpp"

namespace {

using hornc::Engine;
using hornc::Snapshot;

/// The values of `X` in a goal, or the error that it raises.
std::string answers(Engine& engine, const std::string& goal) {
  const auto found = engine.once("catch(findall(X, (" + goal + "), All), error(All, _), true)");
  return found.value()["All"].to_string();
}

Engine filled(std::int64_t count) {
  Engine engine;
  ledger::fill(engine, count);
  return engine;
}

hornc::Term scramble(Engine& engine, int seed, int steps) {
  return ledger::scramble(engine, seed, steps, {}).next().value().log;
}

/// Its engine is gone before it is used.
Snapshot snapshot_after(const std::string& goal, std::int64_t count = 100) {
  Engine engine = filled(count);
  EXPECT_TRUE(engine.once(goal)) << goal;
  return engine.snapshot();
}

TEST(Snapshots, EachEngineKeepsItsOwnChanges) {
  for (const std::int64_t count : {3, 1000}) {
    Engine source = filled(count);
    const Snapshot snapshot = source.snapshot();
    Engine one(snapshot);
    Engine other(snapshot);
    ledger::retract_entry(source, 1, {});
    ledger::assert_entry(one, 2, "last");
    one.once("asserta(entry(2, first)), retract(entry(3, _))");
    const std::string goal = "between(1, 3, _N), entry(_N, X)";
    EXPECT_EQ(answers(source, goal), "[name2, name3]");
    EXPECT_EQ(answers(one, goal), "[name1, first, name2, last]");
    EXPECT_EQ(answers(other, goal), "[name1, name2, name3]");
    EXPECT_EQ(ledger::owner_of(one, 2), "first");
    EXPECT_EQ(ledger::owner_of(one, 3), std::nullopt);
    EXPECT_EQ(answers(other, "ledger:starts(X)"), "[once]") << "directives do not run again";
  }
}

TEST(Snapshots, WorkersAgreeWithPlainEnginesOnRandomChanges) {
  for (int seed = 1; seed <= 40; ++seed) {
    const std::int64_t count = seed % 4 == 0 ? 40 : 150;
    Engine plain = filled(count);
    Engine worker(filled(count).snapshot());
    for (int round = 0; round < 3; ++round) {
      const int start = 100 * seed + round;
      ASSERT_EQ(scramble(worker, start, 60), scramble(plain, start, 60)) << start;
      worker = Engine(worker.snapshot());
    }
  }
}

TEST(Snapshots, RunningCallsSeeWhatIsErasedWholesale) {
  const Snapshot snapshot = snapshot_after("assertz((entry(0, X) :- X = rule))");
  for (const std::string erase : {"retractall(entry(_, _))", "abolish(ledger:entry/2)"}) {
    Engine worker(snapshot);
    const std::string all = "findall(_K, (entry(_K, _), " + erase + "), _Ks), length(_Ks, X)";
    EXPECT_EQ(answers(worker, all), "[101]");
    EXPECT_EQ(answers(worker, "assertz(ledger:entry(7, new)), entry(_, X)"), "[new]");
    EXPECT_EQ(answers(worker, "predicate_property(entry(_, _), number_of_rules(X))"), "[0]");
  }
}

TEST(Snapshots, AQueueOfSharedFactsIsEmptiedInOrder) {
  Engine worker(filled(50'000).snapshot());
  EXPECT_TRUE(worker.once("forall(between(1, 49999, N), (once(retract(entry(K, _))), K == N))"));
  EXPECT_EQ(answers(worker, "entry(X, _)"), "[50000]");
}

TEST(Snapshots, OneMayBeTakenWhileAQueryIsOpen) {
  Engine source = filled(100);
  auto open = source.query("entry(K, _)");
  ASSERT_TRUE(open.next());
  source.retract_facts("entry", {2, {}});
  Engine worker(source.snapshot());
  EXPECT_EQ(open.next().value()["K"], 2);
  EXPECT_EQ(answers(worker, "entry(2, X) ; entry(3, X)"), "[name3]");
}

TEST(Snapshots, AtomsOutliveCollectionsAndGenerations) {
  Engine worker(
      snapshot_after("assertz(big(f(\"text\", 1.0e100, 12345678901234567890123, Y, Y)))"));
  worker.once(
      "forall(between(1, 999, N), atomic_list_concat([name, N], _)), assertz(name7(name500))");
  worker.once("retract(entry(7, _)), garbage_collect_atoms");
  worker = Engine(worker.snapshot());
  worker.once("garbage_collect_atoms");
  EXPECT_EQ(answers(worker, "name7(X) ; atom_concat(name4, '2', _A), entry(X, _A)"),
            "[name500, 42]");
  EXPECT_EQ(answers(worker, "big(f(_, _F, _I, a, _Y)), X = [_F, _I, _Y]"),
            "[[1.0e+100, 12345678901234567890123, a]]");
  EXPECT_EQ(answers(worker, "findall(_V, entry(_, _V), _Vs), msort(_Vs, [_, X|_])"), "[name10]");
}

TEST(Snapshots, TheRestOfTheProgramComesAlong) {
  const Snapshot snapshot = snapshot_after(
      "nb_setval(limit, f(7)), bump(_), set_prolog_flag(double_quotes, atom), op(200, xfy, ^^), "
      "create_prolog_flag(mine, g(h), []), recordz(key, 1), use_module(library(assoc)), "
      "assertz(zebra(1)), assertz(ant(1)), sumlist([1], _), set_prolog_flag(unknown, fail)");
  Engine worker(snapshot);
  EXPECT_EQ(answers(worker, "nb_getval(limit, X) ; bump(X) ; current_prolog_flag(mine, X)"),
            "[f(7), 1, g(h)]");
  EXPECT_EQ(answers(worker, "X = \"a\" ; functor(a owes b ^^ c, X, _) ; missing(X)"), "[a, owes]");
  EXPECT_EQ(answers(worker, "recorded(key, X) ; list_to_assoc([a-2], _A), get_assoc(a, _A, X)"),
            "[1, 2]");
  EXPECT_EQ(answers(worker, "last([1, 2], X) ; pairs_keys([a-1], X)"), "[2, [a]]");
  EXPECT_EQ(answers(worker, "ant(_), current_predicate(X/1), memberchk(X, [ant, zebra])"),
            "[zebra, ant]");
  EXPECT_EQ(shapes::square(worker, 5), 25) << "a worker may load more";
  worker.once("nb_setval(limit, none), op(0, xfy, ^^)");
  Engine next(snapshot);
  EXPECT_EQ(answers(next, "nb_getval(limit, X) ; bump(X) ; current_op(X, xfy, ^^)"),
            "[f(7), 1, 200]");
}

TEST(Snapshots, TheDialectAndTheOptionsComeAlong) {
  Engine source({.memory_limit = 4 << 20});
  strings::load_module(source);
  const Snapshot snapshot = source.snapshot();
  Engine worker(snapshot);
  EXPECT_EQ(answers(worker, "string(\"a\"), X is 4 / 2"), "[2]");
  const std::string large = "numlist(1, 1000000, _L), length(_L, X)";
  EXPECT_EQ(answers(worker, large), "resource_error(memory)");
  Engine larger(snapshot, {});
  EXPECT_EQ(answers(larger, large), "[1000000]");
}

TEST(Snapshots, ReferencesKeepTheirClauses) {
  const Snapshot snapshot = snapshot_after(
      "clause(entry(5, _), true, R), assertz(few(a), S), assertz(kept(R)), assertz(kept(S))");
  Engine worker(snapshot);
  EXPECT_EQ(answers(worker, "kept(_R), clause(X, _, _R)"), "[entry(5, name5), few(a)]");
  EXPECT_EQ(answers(worker, "clause(entry(X, _), _, _R), kept(_R)"), "[5]");
  EXPECT_EQ(answers(worker, "forall(kept(_R), erase(_R)), (entry(5, X) ; few(X))"), "[]");
  Engine next(snapshot);
  EXPECT_EQ(answers(next, "assertz(few(b), _R), kept(_R) ; entry(5, X)"), "[name5]");
}

TEST(Snapshots, IncrementalTablesFollowAWorkersChanges) {
  Engine worker(
      snapshot_after("forall(between(1, 50, N), (M is N + 1, assertz(link(N, M)))), reach(1, 51)"));
  const std::string count = "aggregate_all(count, reach(1, _), X)";
  EXPECT_EQ(answers(worker, count), "[50]");
  EXPECT_EQ(answers(worker, "retract(link(20, _)), " + count), "[19]");
  EXPECT_EQ(answers(worker, "assertz(link(3, 41)), " + count), "[30]");
  EXPECT_EQ(answers(worker, "retractall(link(_, _)), " + count), "[0]");
}

TEST(Snapshots, ConsultedProgramsComeAlong) {
  const std::filesystem::path file =
      testing::TempDir() + "hornc_snapshot_" + std::to_string(::getpid()) + ".pl";
  std::ofstream(file) << ":- use_module(library(clpfd)).\n:- table fib/2.\nfib(0, 0).\nfib(1, 1).\n"
                         "fib(N, F) :- N #> 1, A #= N - 1, B #= N - 2, fib(A, G), fib(B, H), "
                         "F #= G + H.\n";
  Engine source;
  source.once("consult(File)", {{"File", file.string()}});
  Engine worker(source.snapshot());
  EXPECT_EQ(answers(worker, "fib(30, X) ; 3 #= X + 1"), "[832040, 2]");
  std::ofstream(file) << "fib(0, 0).\n";
  const std::string count = "predicate_property(fib(_, _), number_of_clauses(X))";
  worker.once("ensure_loaded(File)", {{"File", file.string()}});
  EXPECT_EQ(answers(worker, count), "[3]");
  worker.once("consult(File)", {{"File", file.string()}});
  EXPECT_EQ(answers(worker, count), "[1]");
  std::filesystem::remove(file);
}

TEST(Snapshots, AStoredContinuationIsRefused) {
  Engine source;
  source.once("reset((shift(1), write(a)), _, K), assertz(later(K))");
  EXPECT_THROW(static_cast<void>(source.snapshot()), hornc::UsageError);
  source.retract_facts("later", {{}});
  Engine worker(source.snapshot());
  EXPECT_EQ(answers(worker, "later(X)"), "[]");
}

TEST(Snapshots, ThreadsWorkWhileTheSnapshotIsReplaced) {
  Engine source = filled(2000);
  source.once("assertz((entry(0, X) :- X = rule))");
  Snapshot current = source.snapshot();
  std::mutex mutex;
  const auto latest = [&] {
    const std::scoped_lock lock(mutex);
    return current;
  };
  const auto serve = [&](int thread) {
    for (int request = 0; request < 10; ++request) {
      Engine worker(latest());
      const std::size_t versions = ledger::entry(worker, -1).to_vector().size();
      EXPECT_EQ(answers(worker, "entry(X, name1999) ; entry(0, X)"), "[1999, rule]");
      ledger::retract_entry(worker, 1999, {});
      scramble(worker, thread * 10 + request, 5);
      EXPECT_LE(ledger::entry(worker, -1).to_vector().size(), versions);
      EXPECT_TRUE(Engine(worker.snapshot()).once("\\+ entry(1999, _)"));
    }
  };
  std::vector<std::jthread> threads;
  for (int thread = 0; thread < 8; ++thread) threads.emplace_back(serve, thread);
  for (int version = 0; version < 10; ++version) {
    ledger::assert_entry(source, -1, "version");
    const Snapshot next = source.snapshot();
    const std::scoped_lock lock(mutex);
    current = next;
  }
}

}  // namespace
