// Small questions about the text of clauses.
#pragma once

#include "analysis/check/symbol.hpp"

#include <functional>

namespace hornc::detail::analysis::check {

inline bool mentions(const Node* term, const std::function<bool(const Node*)>& test) {
  bool found = false;
  frontend::for_each_subterm(term, [&](const Node* part) { found = found || test(part); });
  return found;
}

inline bool mentions_variable(const Node* term, const Node* variable) {
  return mentions(term, [&](const Node* part) {
    return part->is_variable() && part->variable_index() == variable->variable_index();
  });
}

inline bool has_cut(const Node* goal) {
  return mentions(goal, [](const Node* part) { return part->is("!"); });
}

inline bool is_negation(const Node* goal) { return goal->is("\\+", 1) || goal->is("not", 1); }

}  // namespace hornc::detail::analysis::check
