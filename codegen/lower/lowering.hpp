// From moded code to linear code.
//
// The same steps serve plain functions and generators. What differs is where failure goes when no
// alternative is waiting, and how a path ends. An alternative that `is_shallow` waits at compile
// time only: its failure is a jump, by way of undoing bindings if there can be any. Any other
// pushes a choice point after its guard.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "analysis/ir/compilation.hpp"
#include "codegen/linear/intrinsics.hpp"
#include "codegen/linear/places.hpp"
#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

namespace step = analysis::step;

/// A routine for each entry and for all that their code calls, callers first.
std::vector<Routine> lower_program(const analysis::Compilation& compilation);

/// Whether an expression is its own value.
inline bool is_number_leaf(const analysis::Value& expression) {
  return !expression.is_compound() && expression.type->within(analysis::kind::number);
}

/// The relation that holds for just these orderings.
Relation relation_of(analysis::Orderings orderings);

class Lowering {
 public:
  Lowering(const analysis::Compilation& compilation, const Places& places,
           const analysis::Version& version);

  Routine run();

 private:
  using Op = analysis::Op;
  using Value = analysis::Value;
  using Variable = analysis::Variable;
  using Version = analysis::Version;
  using Variables = std::set<Variable>;

  /// A version whose code is in this routine: the routine's own, or another in its loop.
  struct Member {
    const Version* version;
    Label start{};
    std::vector<Slot> inputs;
    std::vector<Slot> carried;  // from round to round: the inputs, or `Rounds::variables`
    std::vector<std::optional<Slot>> destinations;  // by output
    std::map<Variable, Slot> slots;
    Variables unboxed;
    std::optional<Slot> call;  // its mark, under --debug
  };

  /// A choice, one of whose alternatives is being written.
  struct Open {
    analysis::ChoiceId choice;
    Slot barrier;
    bool is_waiting = true;          // failure still leads to another alternative, by a jump
    bool has_choice_points = false;  // some may have been pushed since it started
    std::optional<Label> on_failure;
    std::optional<Slot> mark;
    bool has_stacked_mark = false;  // the mark is a choice point, which the collector can see
  };

  /// What holds at this point of the code.
  struct Path {
    std::vector<Open> open;
    std::map<Variable, Slot> copies;  // dereferenced under a mark, which may be undone
    Variables dereferenced;           // until something is bound
    Variables settled;                // dereferenced for good
    bool has_polled = false;
    bool is_reachable = true;
  };

  /// The labels of the alternatives of one choice.
  struct Targets {
    std::vector<Label> entries;
    std::vector<Label> retries;
  };

  // lowering.cpp
  Member& member_for(const Version& version);
  void write_member(Member& member);
  void write_prologue(Member& member);
  void start_rounds(Member& member);
  void block(std::span<const Op> ops);
  std::size_t write_step(std::span<const Op> ops, std::size_t index);
  void start_clause();
  Slot new_slot(std::string_view name, Type type = type::term);
  Slot slot_of(Variable variable);
  void emit(instruction::Any what);
  void perform(Expression call);
  void assign(Slot slot, Expression value);
  Slot temporary(std::string_view name, Type type, Expression value);
  void place(Label label);
  void jump(Label label);
  void jump_if(Expression condition, Label label);
  void require(Expression condition);
  [[nodiscard]] Label failure() const;

  // choices.cpp
  void choice(const step::Choice& op);
  void alternative(const step::Choice& op, std::size_t index, const Targets& targets);
  void dispatch(const analysis::Dispatch& dispatch, std::size_t index, const Targets& targets);
  void push_choice(const analysis::Alternative& alternative, const Targets& targets);
  void mark_if_needed(std::span<const Op> rest);
  void set_mark(bool is_stacked);
  void cut(analysis::ChoiceId choice);
  void note_choice_points();
  void join(const Path& entry, const std::vector<Path>& exits);
  void catch_goal(const step::Catch& op);
  void first_answer(const Op& op);

  // terms.cpp
  Expression term(const Value& value);
  Expression dereferenced(const Value& value);
  void define(Variable variable, Expression value, bool is_settled);
  void note_bindings();
  Expression build(const Value& value, Variables& undefined);
  Expression has_key(const Expression& subject, const analysis::Key& key, analysis::Type type);
  Expression may_match(const Expression& subject, const analysis::Key& key);
  void match(const Expression& subject, const Value& pattern, Variables& undefined, int depth);
  void match_argument(const Expression& cell, const Value& pattern, Variables& undefined,
                      int depth);
  void unify(const Expression& subject, const Value& other);
  void test(const Op& op);
  Expression order_test(const step::TestOrder& op);
  void assign_term(const step::Assign& op);
  void load(const step::Load& op);
  void compute(const step::Compute& op);
  void match(const step::Match& op);
  void unify(const step::Unify& op);

  // packed.cpp
  Expression pack(const Value& value, Variables& undefined, std::vector<Variable>& order);
  void unpack(std::span<const Variable> order, Variables& undefined);
  void build_packed(const Value& value, Variables& undefined);
  void match_packed(const Expression& subject, const Value& pattern, Variables& undefined);

  // arithmetic.cpp
  Expression number(const Value& expression);
  std::pair<Expression, Expression> numbers(const Value& left, const Value& right);
  void evaluate(const step::Evaluate& op);
  Expression value_test(const step::TestValues& op);

  // floats.cpp
  struct FloatCode {
    Expression fast;
    Expression term;  // the same expression as a term, for when `fast` is not finite
  };
  void find_unboxed(Member& member);
  [[nodiscard]] bool is_float_operation(const Value& expression) const;
  Expression float_number(const Value& expression);
  FloatCode float_code(const Value& expression, Expressions& checks);
  void load_again(std::span<const Op> before, const Variables& operands);
  std::size_t float_run(std::span<const Op> block, std::size_t start);
  std::optional<Expression> float_test(const Value& left, Relation relation, const Value& right);

  // calls.cpp
  Expressions inputs_of(const step::Call& call);
  void before_recursion(const step::Call& call);
  void call_plain(const step::Call& op, std::span<const Op> rest);
  Expressions terms(std::span<const Value> values);
  void call_builtin(const Op& op);
  Expression generator_call(const Op& op, const Expression& next,
                            std::span<const Expression> destinations);
  void call_generator(const Op& op);
  bool last_call(const Op& op, const step::Succeed& exit);
  void deliver(const Value& output, Slot destination, Variables& undefined);
  Expressions pass_destinations(const Op& op, const step::Succeed& exit);
  Expressions next_round(const step::Call& call);
  void loop_back(const step::Call& op, std::span<const Expression> destinations);
  void succeed(const step::Succeed& exit);
  Label new_continuation(std::string hint, std::size_t results);

  // debugging.cpp
  void mark_call(Member& member);
  void note_goal(const Op& op, bool is_last);

  const analysis::Compilation& compilation_;
  const Places& places_;
  const Version& version_;
  Routine routine_;
  std::vector<Instruction> deferred_;  // the code of `first_answer` steps
  std::deque<Member> members_;
  Member* member_ = nullptr;
  Path path_;
  std::optional<Slot> next_;  // the continuation, in the code of a generator
  std::optional<Slot> top_;   // the heap pointer, in a loop that builds terms
  bool in_region_ = false;
  bool is_careful_ = false;  // the step that is being written
  std::vector<std::optional<Slot>>
      results_;  // by output: the variable that a loop's first destination is
  std::map<std::string, Type> types_by_name_;
  std::set<std::string> lasting_names_;
  std::set<std::string> clause_names_;
  std::vector<std::pair<Label, Open>> undo_stubs_;
  frontend::Position position_;   // in the user's code, that of the goal which called the library
  frontend::Position last_goal_;  // that `note_goal` has seen
  std::size_t goal_count_ = 0;    // in its clause
};

}  // namespace hornc::detail::codegen
