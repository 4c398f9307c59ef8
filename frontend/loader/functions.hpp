// SWI-Prolog's functional notation, and its other marks in clauses, as plain goals.
//
//     area(R, R.w * R.h).     area(R, A * B) :- '$dict_field'(R, w, A), '$dict_field'(R, h, B).
//     R.flat() := R.put(h, 0).     flat(R, V) :- put_dict(h, R, 0, V).
//     p() :- q, $, r().            p :- q, !, '$det_rest'(r).
//
// A function is evaluated just before the innermost goal that holds it, and one in a head at the
// start of the body. Where the function is written out, the goal is the one that it stands for.
#pragma once

#include <vector>

#include "frontend/loader/host.hpp"

namespace hornc::detail::frontend::loading {

/// Whether the term holds a compound with this name.
bool mentions_compound(const Node* term, std::string_view name);

class FunctionExpander {
 public:
  FunctionExpander(Hooks& hooks, Arena& arena) : hooks_(hooks), arena_(arena) {}

  /// For a rule of any kind, before it is translated. It moves functions to the body.
  void expand_head(Goal& rule);

  /// False if functions or goals are nested too deep.
  [[nodiscard]] bool expand_body(Goal& body);

  /// The functions that were applied to what can be no dict, as in `p :- q.r.`
  std::vector<const Node*> doubtful;

 private:
  using Goals = std::vector<const Node*>;

  const Node* new_variable(const Node* place);
  const Node* expand_goal(const Node* goal, std::string_view module);
  const Node* expand_chain(const Node* chain, std::string_view module);
  const Node* expand_call(const Node* goal, std::string_view module);
  const Node* expand_quantified(const Node* goal, std::string_view module);
  const Node* without_functions(const Node* term, std::string_view module, Goals& goals);
  const Node* evaluate(const Node* dot, std::string_view module, Goals& goals);

  Hooks& hooks_;
  Arena& arena_;
  std::uint32_t variable_count_ = 0;
  std::size_t depth_ = 0;
  bool is_too_deep_ = false;
};

}  // namespace hornc::detail::frontend::loading
