// The body of a C++ function as a tree of statements.
#pragma once

#include <optional>
#include <vector>

#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

struct Statement;
using Statements = std::vector<Statement>;

namespace statement {

using instruction::Comment;
using instruction::Jump;
using instruction::Place;
using instruction::Return;

/// Variables that start with no value.
struct Declare {
  std::vector<Slot> slots;
};

/// With no target, the value is computed for its effect.
struct Assign {
  std::optional<Slot> target;
  Expression value;
  bool declares = false;
};

struct If {
  Expression condition;
  Statements body;
  Statements otherwise;
};

/// A case does not run on into the next.
struct Switch {
  struct Case {
    Word value;
    Statements body;
  };
  Expression subject;
  std::vector<Case> cases;
};

using Any = analysis::OneOf<Comment, Place, Declare, Assign, Jump, Return, If, Switch>;

}  // namespace statement

struct Statement : statement::Any {
  Statement(statement::Any what, frontend::Position where)
      : statement::Any(std::move(what)), position(where) {}

  frontend::Position position;
};

/// The expression that a statement evaluates, those within it aside, or null.
inline const Expression* expression_of(const Statement& each) {
  using namespace statement;
  return each.visit([](const Assign& assign) { return &assign.value; },
                    [](const Return& exit) { return exit.value ? &*exit.value : nullptr; },
                    [](const If& conditional) { return &conditional.condition; },
                    [](const Switch& selection) { return &selection.subject; },
                    [](const auto&) -> const Expression* { return nullptr; });
}

/// Calls `visit` on each list of statements that is directly within a statement.
template <class AnyStatement, class Visit>
void for_each_body(AnyStatement& each, Visit&& visit) {
  if (auto* const conditional = each.template as<statement::If>()) {
    visit(conditional->body);
    visit(conditional->otherwise);
  } else if (auto* const selection = each.template as<statement::Switch>()) {
    for (auto& one : selection->cases) visit(one.body);
  }
}

/// Calls `visit` on every statement at any depth, in the order of the text.
template <class Range, class Visit>
void for_each_statement(Range& statements, Visit&& visit) {
  for (auto& each : statements) {
    visit(each);
    for_each_body(each, [&](auto& body) { for_each_statement(body, visit); });
  }
}

}  // namespace hornc::detail::codegen
