// term_expansion/2,4 and goal_expansion/2,4, for the loader and for expand_term/2.
//
// Hooks are looked for in the module of the text, then in `user` and `system`. The library is the
// same for every program, so only a module's own hooks apply to it.
#pragma once

#include <optional>
#include <vector>

#include "frontend/loader/host.hpp"

namespace hornc::detail::frontend::loading {

class Expander {
 public:
  Expander(Hooks& hooks, const Context& context, Arena& arena);

  /// The terms that the hooks put in place of the source, or nothing if none applies.
  std::optional<std::vector<const Node*>> expand_term(const Goal& source);

  [[nodiscard]] bool may_expand_goals();

  /// Expands the goals of a body until no hook applies, and turns `|` into `;`. False if that does
  /// not come to an end.
  [[nodiscard]] bool expand_goals(Goal& body);

 private:
  [[nodiscard]] std::vector<std::string_view> hook_modules(std::string_view module) const;
  bool may_apply(std::string_view module, std::string_view hook, const Node* term);
  const Node* call_hook(std::string_view module, std::string_view hook, const Goal& subject,
                        const Node* witness);

  const Node* expand_goal(const Node* goal, std::string_view module);
  const Node* expand_chain(const Node* chain, std::string_view module);
  const Node* replace_goal(const Node* goal, std::string_view module);
  const Node* expand_arguments(const Node* goal, std::string_view module);

  Hooks& hooks_;
  Context context_;
  Arena& arena_;

  // The expansion of one body.
  std::uint32_t variable_count_ = 0;
  std::vector<const Node*> replaced_;  ///< the goals whose expansions are being expanded
  std::size_t depth_ = 0;
  bool is_endless_ = false;
};

/// `,`, `;`, `->`, `*->` or `|`
bool is_binary_control(const Node* goal);

/// The indices of the arguments of a goal that are goals themselves.
std::vector<std::size_t> goal_arguments(Hooks& hooks, Arena& arena, const Node* goal,
                                        std::string_view module);

/// Control constructs may be nested so deep, not counting the length of a conjunction.
constexpr std::size_t max_body_nesting = 10'000;

}  // namespace hornc::detail::frontend::loading
