// One pass over the body of a version: it follows what is bound, and writes the moded code.
#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "analysis/ir/compilation.hpp"
#include "analysis/modes/solver.hpp"
#include "analysis/modes/state.hpp"
#include "analysis/predefined/signature.hpp"

namespace hornc::detail::analysis {

/// Whether any of the steps, or of those within them, `exposes`.
bool exposes(std::span<const Op> ops);

class BodyAnalysis {
 public:
  BodyAnalysis(Compilation& compilation, Solver& solver, Version& version);

  void run();

 private:
  using Equation = std::pair<Value, Value>;

  /// A path that leaves a choice, and the code that it ends with.
  struct Exit {
    State state;
    std::size_t branch;  // its place among the blocks of the choice or the catch
  };

  // control.cpp
  void body(const Body& goals, bool is_last);
  void goal(const Goal& goal, bool is_last);
  void unify(std::span<const Goal> goals);
  void choice(const Goal& goal, bool is_last);
  void catch_goal(const Goal& goal);
  void share_pending_terms();
  Block branch(const Body& goals, const State& entry, bool is_last);
  bool leaves_others(const Block& block, State& entry);
  void join(const Goal& goal, const State& entry, std::vector<Exit>& exits,
            std::span<Block> branches);
  std::set<Variable> settle(const std::set<Variable>& live, const State& entry,
                            std::vector<Exit>& exits, std::span<Block> branches);
  void succeed();
  void emit(step::Any what);
  void fail();

  // terms.cpp
  Value typed(Value value) const;
  Value operand(const Value& value);
  Value pack(const Value& term, std::vector<Variable>& defined);
  Value instance(const Value& constant, Variable name);
  std::vector<Value> operands(std::span<const Value> values);
  Value expand(const Value& value, std::vector<Variable>& defined);
  Value open_structure(Type type);
  Value result(step::Any what, Type type);
  Variable temporary(const Value& destination);
  [[nodiscard]] bool is_fresh(const Value& value) const;
  [[nodiscard]] Kinds kinds_of(const Value& value) const;
  void refine(const Value& operand, Type type);

  // unification.cpp
  void unify(std::vector<Equation> equations);
  void unify(Value a, Value b);
  [[nodiscard]] int cost(const Equation& equation) const;
  void solve(Equation equation, std::vector<Equation>& pending);
  void decompose(const Value& a, const Value& b, std::vector<Equation>& pending);
  void match(Variable subject, const Value& pattern, std::vector<Equation>& pending);
  void take_apart(Variable subject, const Value& pattern, std::vector<Equation>& pending);
  void unify_operands(const Value& a, const Value& b);
  void test_key(const Value& subject, const Key& key);
  Value load(const Value& subject, const Key& key, std::size_t index, Variable target);
  void wake_after(std::size_t first);

  // arithmetic.cpp
  Value expression(const Value& term, std::size_t& budget);
  Type result_type(const Value& expression);
  void note_evaluated(const Value& expression);
  void evaluate(const Value& target, const Value& term);
  void compare_values(Orderings orderings, const Value& left, const Value& right);

  // builtins.cpp
  void builtin(const Goal& goal);
  void refine_by(std::span<const Parameter> parameters, const std::vector<Value>& arguments);
  void follow_bags(BuiltinRole role, const std::vector<Value>& arguments);
  bool primitive(const Builtin& builtin, const std::vector<Value>& arguments);
  void test_kinds(Kinds kinds, const Value& term);
  void test_order(Orderings orderings, const Value& left, const Value& right);
  bool functor(const std::vector<Value>& arguments);
  void argument(const std::vector<Value>& arguments);
  bool compare(const std::vector<Value>& arguments);
  void qualify(const std::vector<Value>& arguments);
  Value compute(Primitive function, std::span<const Value> inputs, Type type,
                const Value& destination);

  // calls.cpp
  void call(Procedure& procedure, const std::vector<Value>& arguments, bool is_last);
  void after_call(const Version& callee, const std::vector<Value>& arguments);
  void call_by_name(const frontend::Module& module, std::string_view name,
                    const std::vector<Value>& arguments, const Procedure* procedure);
  void call_interpreter(const std::vector<Value>& arguments);
  void call_closure(const Goal& goal, bool is_last);
  std::optional<Value> open_closure(const Value& closure);

  // hazards.cpp
  [[nodiscard]] bool is_exposed() const {
    return state_.exposure.level == Exposure::Level::exposed;
  }
  [[nodiscard]] bool is_mutable() const { return version_.setting.mutation != Mutation::none; }
  void expose(std::span<const Value> arguments);
  void disturb();
  void after_unknown_goal(std::span<const Value> arguments);
  void after_builtin(const step::CallBuiltin& call);
  void pass_on_exposure(const Block& failed, ChoiceId choice, State& next) const;
  [[nodiscard]] bool starts_exposed(const Procedure& callee, Setting setting,
                                    std::span<const Type> types) const;
  Version& callee_for(Procedure& procedure, const std::vector<Mode>& modes,
                      std::span<const Type> types);
  void gate(const std::vector<Value>& parameters);
  Type private_type(const Value& closure);

  Compilation& compilation_;
  Types& types_;
  Solver& solver_;
  Version& version_;
  Scope scope_;
  State state_;
  Block* block_ = nullptr;  // being written
  frontend::Position position_;
  bool in_condition_ = false;
  bool exposes_ = false;
  bool is_disturbed_ = false;
  std::map<Variable, Type> bags_;  // what has been added to the bags of findall/3
};

}  // namespace hornc::detail::analysis
