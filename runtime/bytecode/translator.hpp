// From the image of a clause to bytecode, in one pass.
//
// Each variable has one register for the whole clause, and so has each barrier that a cut needs.
// The pass knows which of them have a value (`seen`) and which are needed `later`; those that are
// both go into frames and choice points. Only predicates of ISO become instructions of their own,
// since a program may define any other at any time.
#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "runtime/bytecode/assembler.hpp"
#include "runtime/bytecode/routine.hpp"
#include "runtime/bytecode/variable_set.hpp"

namespace hornc::detail::bytecode {

class Translator {
 public:
  Translator(Machine& m, Routine& routine, Origin origin);

  void run(const RulePlaces* places);

 private:
  /// A cell of the image. If it holds a constant, it is that constant's operand too.
  using Cell = const Term*;

  /// Where a goal stands.
  struct Context {
    Term module;
    std::size_t barrier;  // the number of the variable that `!` cuts back to
    bool in_condition;
    bool is_last;
    VariableSet later;
  };

  /// What holds at this point of the code.
  struct Path {
    VariableSet seen;
    bool may_have_woken = false;
    bool is_reachable = true;
    bool is_opening = true;  // nothing has been called, and no choice made
  };

  /// The goals of an if-then-else, or of a negation.
  struct Conditional {
    Cell condition;
    Cell then;
    Cell otherwise;
    bool is_soft;
  };

  // terms.cpp
  [[nodiscard]] Term at(Cell cell) const;
  [[nodiscard]] Cell part(Cell cell, std::size_t index) const;
  [[nodiscard]] bool is_new(Cell cell) const;
  [[nodiscard]] bool is_spelt_out(Cell cell) const;
  [[nodiscard]] VariableSet variables_in(Cell cell) const;
  std::size_t new_variable();
  Register home(std::size_t variable);
  Register define(Cell variable);
  Register temporary();
  void head();
  Operand operand(Cell cell);
  std::vector<Operand> arguments(Cell goal, std::size_t first = 0);
  void build(Cell cell, Register to);
  void match(Operand subject, Cell pattern);
  void match_image(Operand subject, Cell pattern);
  void unify(Cell left, Cell right);

  // builtins.cpp
  [[nodiscard]] bool is_standard(Functor functor, Term module) const;
  [[nodiscard]] bool is_test(Cell goal, Term module, std::size_t depth = 0) const;
  void test(Cell goal, Target otherwise);
  void rule_out(Cell condition, Target otherwise);
  bool builtin(Cell goal, const Context& context);
  void argument(Cell goal, const Context& context);
  Operand expression(Cell cell, Register to = nullptr);
  std::pair<Operand, Operand> operands(Cell operation);

  // places.cpp
  void find_places(const RulePlaces& places);
  void note_place(Cell goal);

  // goals.cpp
  [[nodiscard]] VariableSet uses(Cell goal, const Context& context) const;
  [[nodiscard]] bool is_fixed(Cell goal, std::size_t depth = 0) const;
  std::vector<Register> live(const VariableSet& later);
  void goal(Cell cell, const Context& context);
  bool control(Cell cell, const Context& context);
  void conjunction(Cell cell, const Context& context);
  void disjunction(Cell cell, const Context& context);
  void conditional(const Conditional& parts, const Context& context);
  void push_choice(Target otherwise, const VariableSet& needed, Register before);
  void two_ways(const Path& entry, Target otherwise, const VariableSet& used,
                const Context& context, const std::function<void(bool is_first)>& write);
  void cut(std::size_t barrier, const Context& context);
  void wake(const VariableSet& later, bool in_condition);
  void push_frame(Target after, const VariableSet& later, bool in_condition);
  void ending_in_call(const Context& context, const std::function<void()>& write);
  void call(Cell cell, const Context& context);
  void call_closure(Cell closure, Cell goal, const Context& context);
  void call_body(Cell body, const Context& context);
  void succeed(const Context& context);
  void fail(const Context& context);

  Machine& m_;
  Routine& routine_;
  const Clause& clause_;
  Origin origin_;
  Assembler code_;
  Path path_;
  Target failure_;
  std::vector<Register> homes_;  // by variable; null until it is first needed
  std::size_t register_count_ = 0;
  std::vector<Register> temporaries_;
  std::size_t temporary_count_ = 0;  // in use by this goal
  std::size_t goal_count_ = 0;
  std::map<Cell, Word> places_;
};

}  // namespace hornc::detail::bytecode
