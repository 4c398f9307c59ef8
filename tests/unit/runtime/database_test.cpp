// The database and the interpreter as C++ sees them, and what they keep and free.
#include <gtest/gtest.h>

#include <string>

#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/database/database.hpp"
#include "runtime/interpreter/solutions.hpp"
#include "runtime/io/read.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/loading/consult.hpp"

namespace hornc::detail {
namespace {

class Session {
 public:
  explicit Session(MachineOptions options = {}) : state_(std::move(options)) {}

  void consult(const std::string& text) {
    on_machine_stack(m, [&] { EXPECT_TRUE(consult_text(m, "test.pl", text)); });
  }

  /// The first value of `Answer` in a goal, or the formal part of its error.
  std::string ask(const std::string& goal) {
    const std::string text = "catch((" + goal +
                             " -> true ; Answer = no), error(Answer, _), true), " +
                             "nb_setval(answer, Answer)";
    Query query(m, goal_frame(m, read_from_text(m, text).term), Caller::holds_roots);
    EXPECT_TRUE(query.next());
    query.abandon();
    const Term fetch = read_from_text(m, "nb_getval(answer, _)").term;
    EXPECT_TRUE(solve_once(m, fetch));
    return term_to_text(m, argument(fetch, 2));
  }

  Functor functor(std::string_view name, std::size_t arity) {
    return intern_pinned(m, name) / arity;
  }
  std::size_t slots_of(std::string_view name, std::size_t arity) {
    return database(m).find("user"_atom, functor(name, arity))->clauses->slots().size();
  }

 private:
  MachineState state_;

 public:
  Machine& m = state_.machine;
};

MachineOptions with_stress() {
  MachineOptions options;
  options.stress_collector = true;
  return options;
}

MachineOptions with_little_memory() {
  MachineOptions options;
  options.memory_limit = std::size_t{512} << 10;
  return options;
}

Next answer_42(Machine& m, Term k) {
  return unify(m, m.arguments[0], small(42)) ? proceed(m, k) : backtrack(m);
}

TEST(Database, CallsCompiledEntriesThroughRenamedImports) {
  Session session;
  Database& db = database(session.m);
  const Term module = intern_pinned(session.m, "oracle");
  db.add_import("user"_atom, session.functor("ask", 1), module, session.functor("answer", 1));
  EXPECT_EQ(session.ask("ask(Answer)"), "existence_error(procedure,ask/1)");
  db.define_compiled(module, session.functor("answer", 1), answer_42);
  EXPECT_EQ(session.ask("ask(Answer)"), "42");
  EXPECT_EQ(session.ask("assertz(ask(1))"),
            "permission_error(modify,static_procedure,oracle:ask/1)");
}

TEST(Database, CompiledLibraryPredicateReplacesItsTextAlone) {
  Session session;
  Database& db = database(session.m);
  const Term lists = intern_pinned(session.m, "lists");
  db.module(lists).is_library = true;
  db.define_compiled(lists, session.functor("last", 2), answer_42);
  db.define_compiled(lists, session.functor("reverse", 2), nullptr);
  EXPECT_EQ(session.ask("last(Answer, _)"), "42");
  EXPECT_EQ(session.ask("reverse([a, b], Answer)"), "[b,a]");
}

TEST(Database, StaticTablesAreIndexedAndProtected) {
  Session session;
  Machine& m = session.m;
  const Functor square = session.functor("square", 2);
  Procedure& table = database(m).define_interpreted("user"_atom, square);
  for (std::int64_t n = 0; n < 1000; ++n) {
    const Term arguments[] = {small(n), small(n * n)};
    database(m).add_fact(table, arguments);
  }
  const Term by_second[] = {new_variable(m), small(81)};
  EXPECT_EQ(table.clauses->start(by_second).index->cost(), 1);
  EXPECT_EQ(session.ask("square(Answer, 81)"), "9");
  EXPECT_EQ(session.ask("retract(square(_, _))"),
            "permission_error(modify,static_procedure,square/2)");
  on_machine_stack(m, [&] {
    const Term root = new_variable(m);
    set_arguments(m, root, small(144));
    EXPECT_TRUE(call_procedure_once(m, "user"_atom, square));
    EXPECT_EQ(deref(root), small(12));
    set_arguments(m, root, small(145));
    EXPECT_FALSE(call_procedure_once(m, "user"_atom, square));
  });
}

TEST(Database, IndexesCombineArgumentsAndLookInsideThem) {
  Session session;
  session.ask("forall((between(1, 30, X), between(1, 30, Y)), assertz(cell(X, Y, at(X, Y))))");
  ClauseList& cells = *database(session.m).find("user"_atom, session.functor("cell", 3))->clauses;
  const auto cost = [&](const char* head) {
    const Term call = read_from_text(session.m, head).term;
    return cells.start(arguments_of(call)).index->cost();
  };
  EXPECT_EQ(cost("cell(1, _, _)"), 30);
  EXPECT_EQ(cost("cell(1, 2, _)"), 1);
  EXPECT_EQ(cost("cell(_, _, at(_, 2))"), 30);
  EXPECT_EQ(cost("cell(_, _, at(1, 2))"), 1);
}

TEST(Database, ReclaimsClausesUnderASuspendedSearch) {
  Session session;
  session.consult(
      ":- dynamic(n/1). n(a). n(b). n(0).\n"
      "bump :- between(1, 5000, I), J is I - 1, retract(n(J)), assertz(n(I)), fail.\n"
      "bump.");
  EXPECT_EQ(session.ask("findall(X, (n(X), (X == a -> bump ; true)), Answer)"), "[a,b,0]");
  EXPECT_LT(session.slots_of("n", 1), 100);
}

TEST(Database, ClausesAndTablesKeepTheirAtoms) {
  Session session(with_stress());
  session.consult(
      ":- dynamic(kept/1). :- table named/1.\n"
      "named(A) :- atom_concat(in_, table, A).\n"
      "named(A) :- named(B), atom_length(B, 8), atom_concat(B, '_again', A).\n"
      ":- atom_concat(in_, clause, A), assertz(kept(f(A))).");
  session.ask("named(_)");
  EXPECT_EQ(session.ask("findall(A, (kept(f(A)) ; named(A)), Answer)"),
            "[in_clause,in_table,in_table_again]");
}

TEST(Interpreter, DropsTheBuffersThatAnExceptionAbandons) {
  Session session;
  EXPECT_EQ(session.ask("findall(X, (findall(Y, atom_length(Y, _), X)), Answer)"),
            "instantiation_error");
  EXPECT_EQ(service<Solutions>(session.m).depth(), 0);
}

TEST(Interpreter, LoopsInConstantSpaceAndReportsRunawayGrowth) {
  Session session(with_little_memory());
  session.consult(
      "loop(N) :- ( N =:= 0 -> true ; M is N - 1, catch(true, _, true), loop(M) ).\n"
      "deep(N) :- deep(s(N)), true.\n"
      ":- table natural/1. natural(0). natural(N) :- natural(M), N is M + 1.");
  EXPECT_EQ(session.ask("loop(10000), Answer = done"), "done");
  EXPECT_EQ(session.ask("deep(0)"), "resource_error(memory)");
  EXPECT_EQ(session.ask("natural(_)"), "resource_error(table_space)");
  EXPECT_EQ(session.ask("natural(0), Answer = done"), "resource_error(table_space)");
}

}  // namespace
}  // namespace hornc::detail
