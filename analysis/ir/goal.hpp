// The normal form: procedures whose only control is choice and cut.
//
// A cut names the choice that it commits to, so one mechanism serves everything:
//
//   clauses            choice 0 [ head, body | head, body ]       with ! as cut 0
//   (C -> T ; E)       choice 1 [ C, cut 1, T | E ]
//   \+ G               choice 2 [ G, cut 2, fail | ]
//   call((G, !))       choice 3 [ G, cut 3 ]
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ir/value.hpp"
#include "frontend/program/program.hpp"
#include "runtime/builtins/table.hpp"

namespace hornc::detail::analysis {

/// Numbered within a procedure.
enum class ChoiceId : std::uint32_t { clauses = 0 };

struct Goal;
struct Procedure;
struct Version;

using Body = std::vector<Goal>;

enum class GoalKind : std::uint8_t {
  clause,        // marks the start of `clause`
  unify,         // `arguments` in pairs, to be unified in any order
  call,          // of `procedure`
  builtin,       // of `builtin`
  call_by_name,  // of `name` in `module`, which the program does not define
  call_closure,  // call/N in `module`
  qualify,       // the third argument is the second, with the first as its module if it has none
  choice,        // between `alternatives`
  cut,           // of `choice`
  fail,
  catch_goal,   // `alternatives` are the goal and its handler; the argument is the ball
  rethrow,      // the ball that was just caught
  mark_choice,  // its argument becomes the newest choice point,
  soft_cut,     // which this disables
};

struct Goal {
  GoalKind kind = GoalKind::fail;
  std::vector<Value> arguments;
  std::vector<Body> alternatives;
  ChoiceId choice = ChoiceId::clauses;
  Procedure* procedure = nullptr;
  const Builtin* builtin = nullptr;
  const frontend::Module* module = nullptr;
  std::string_view name;
  const frontend::Clause* clause = nullptr;
  frontend::Position position;
  bool in_condition = false;    // within a negation, or the left side of -> or *->
  std::vector<Variable> later;  // of a choice or a catch: the variables that are live across it
};

inline Goal make_goal(GoalKind kind, std::vector<Value> arguments = {}) {
  Goal goal;
  goal.kind = kind;
  goal.arguments = std::move(arguments);
  return goal;
}

inline void mark_as_condition(std::span<Goal> goals) {
  for (Goal& goal : goals) {
    goal.in_condition = true;
    for (Body& inner : goal.alternatives) mark_as_condition(inner);
  }
}

enum class Storage : std::uint8_t {
  code,
  dynamic,
  table,  // static facts, too many or too large for code
};

/// The variables and choices of one procedure or version.
struct Scope {
  std::vector<std::string_view> names;
  std::uint32_t choice_count = 1;

  Variable new_variable(std::string_view name = {}) {
    names.push_back(name);
    return variable_at(names.size() - 1);
  }
  ChoiceId new_choice() { return static_cast<ChoiceId>(choice_count++); }
};

struct Procedure {
  const frontend::Predicate* source = nullptr;  // null if the compiler made it
  const frontend::Module* module = nullptr;
  std::string_view name;
  std::size_t arity = 0;
  std::span<const frontend::Clause> clauses;
  Storage storage = Storage::code;
  bool is_library = false;
  bool can_be_interpreted = false;    // a call by name can run its clauses
  const Procedure* worker = nullptr;  // of a tabled predicate: it has the clauses

  // Filled in by `prepare`.
  bool is_prepared = false;
  Body body;  // one choice, between the clauses
  Scope scope;
  std::vector<bool> takes_closure;  // by parameter

  std::vector<Version*> versions;

  // Of a table.
  std::vector<Type> column_types;
  std::vector<bool> column_is_key;  // ground, and different in every row
};

}  // namespace hornc::detail::analysis
