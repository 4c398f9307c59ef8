// Signs that a program which is read as the standard says was written for SWI-Prolog.
//
// Text in double quotes, a quotient or a call of atom_length/2 is no sign by itself. It is a
// suspect, and becomes a sign by what the program does with the value: text that is written and
// never taken for codes, a quotient of what are not floats, a number where an atom is needed. That
// is a guess, made from `Flows`, so it only ever leads to a note.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontend/loader/flows.hpp"
#include "frontend/loader/sink.hpp"

namespace hornc::detail::frontend::loading {

class DialectSigns {
 public:
  struct Sign {
    Position position;
    std::string difference;  ///< completes "in SWI-Prolog, ..."
  };

  explicit DialectSigns(std::function<bool(Indicator)> is_predefined);

  /// The terms need not outlive the call.
  void add_term(const Node* term, const SourceFiles& sources);
  void add_goal(const Node* goal, const SourceFiles& sources);
  /// No more text follows, so what it lacks counts too.
  void complete();

  /// The first in the text.
  std::optional<Sign> first();
  [[nodiscard]] bool may_point_into(FileId file) const { return files_.contains(file); }

 private:
  enum class Kind : std::uint8_t { text, quotient, power, atom, any_argument, clause };

  struct Suspect {
    Kind kind;
    Position position;
    Flow flow;  ///< of the text, the atom, or the result of the evaluation
    std::string predicate = {};
    std::vector<Flow> operands = {};
  };

  /// `Result is Expression`, where the operands are the variables of the expression.
  struct Evaluation {
    Flow result;
    std::vector<Flow> operands;
  };

  void begin(const SourceFiles& sources);
  void walk_goal(const Node* goal, int depth);
  void walk_grammar_body(const Node* body, int depth);
  void walk_call(const Node* goal, const std::vector<Flow>& added, int depth);
  void walk_format(const Node* format, const Node* arguments, int depth);
  void walk_evaluation(const Node* result, const Node* expression);
  bool walk_expression(const Node* expression, std::vector<Flow>& operands,
                       std::vector<const Node*>& doubts, int depth);
  void give_role(char role, Flow flow, Flow shared, const Node* goal, std::size_t arity);
  Flow flow_of(const Node* term, int depth = 0);
  void put(const Node* term, Flow flow, int depth);
  Flow elements_of(Flow list);
  [[nodiscard]] bool is_new_variable(const Node* term) const;
  [[nodiscard]] bool is_double_quoted(const Node* term) const;
  void suspect(Suspect suspect);
  std::string difference_of(const Suspect& suspect);

  std::function<bool(Indicator)> is_predefined_;
  const SourceFiles* sources_ = nullptr;
  Flows flows_;
  Flow predicates_;  ///< its parts are the arguments of the program's predicates
  std::vector<std::optional<Flow>> variables_;  ///< of the current term
  std::vector<Suspect> suspects_;
  std::vector<Evaluation> evaluations_;
  std::set<FileId> files_;
  std::string last_fact_;
  std::size_t facts_in_a_row_ = 0;
  std::size_t size_when_judged_ = 0;
  bool sets_quotes_ = false;
  bool has_dynamic_predicates_ = false;
  bool is_complete_ = false;
};

}  // namespace hornc::detail::frontend::loading
