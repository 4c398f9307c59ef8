// A clause, a grammar rule or a `=>` rule as it was written, for the steps that come before its
// translation.
#pragma once

#include <string_view>

#include "frontend/loader/sink.hpp"

namespace hornc::detail::frontend::loading {

struct Rule {
  /// Any term will do: what is no rule is taken for a fact.
  explicit Rule(const Node* term);

  /// That of the predicate which the rule belongs to. The head must be callable.
  [[nodiscard]] Indicator indicator() const {
    return {head->name(), head->arity() + (neck == "-->" ? 2 : 0)};
  }

  /// Makes a goal the first that runs once the rule has been chosen.
  void prepend(Arena& arena, const Node* goal);

  [[nodiscard]] const Node* term(Arena& arena) const;

  std::string_view neck = ":-";
  const Node* module = nullptr;  ///< that qualifies the head
  const Node* head;
  const Node* guard = nullptr;  ///< or the pushback of a grammar rule
  const Node* body = nullptr;   ///< null in a fact
};

}  // namespace hornc::detail::frontend::loading
