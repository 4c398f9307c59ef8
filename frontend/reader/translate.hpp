// Grammar rules and `=>` rules as plain clauses, for the loader and for the runtime.
//
// New variables take the indices from `variable_count` up, which is advanced past them.
#pragma once

#include "frontend/reader/node.hpp"
#include "frontend/reader/syntax.hpp"

#include <cstdint>
#include <string>

namespace hornc::detail::frontend {

struct TranslationError {
  enum class Kind : std::uint8_t {
    instantiation,  ///< instantiation_error
    not_callable,   ///< type_error(callable, Culprit)
    not_list,       ///< type_error(list, Culprit)
  };

  Kind kind = Kind::instantiation;
  const Node* culprit = nullptr;

  [[nodiscard]] std::string message() const;
};

struct Translation {
  const Node* term = nullptr;  ///< null if there is an error
  TranslationError error;
};

/// Turns `Head --> Body`, with or without pushback, into `Head :- Body`. In the swi dialect, any
/// body may be the pushback, and a list of terminals may be partial.
Translation translate_grammar_rule(Arena& arena, const Node* rule, std::uint32_t& variable_count,
                                   Dialect dialect);

/// The goal that parses `body` from `before` and leaves `after`: what phrase/3 calls.
Translation translate_grammar_body(Arena& arena, const Node* body, const Node* before,
                                   const Node* after, std::uint32_t& variable_count,
                                   Dialect dialect);

/// Turns `Head, Guard => Body` into a clause that matches its arguments without binding them,
/// runs the guard and cuts.
Translation translate_matching_rule(Arena& arena, const Node* rule, std::uint32_t& variable_count);

/// The clause that follows the last `=>` rule of the predicate of `head`, and raises
/// existence_error(matching_rule, Goal). It has a variable for each argument.
const Node* no_matching_rule_clause(Arena& arena, const Node* head);

}  // namespace hornc::detail::frontend
