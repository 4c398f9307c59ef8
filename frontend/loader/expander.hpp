// Everything that runs the program's own code while it is loaded: term_expansion/2,
// goal_expansion/2 and conditions. The interpreter is started when the first goal must be run.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/loader/evaluator.hpp"
#include "frontend/loader/load.hpp"

namespace hornc::detail::frontend {

class Expander {
 public:
  Expander(const LoadOptions& options, Program& program) : options_(&options), program_(&program) {}

  /// Tells of a predicate that is being changed, and of a directive: either may bring in a hook.
  void notice_predicate(const Predicate& predicate);
  void notice_directive(const Node* goal);
  [[nodiscard]] bool may_have_hooks() const { return has_hooks_ || asserts_hooks_; }

  [[nodiscard]] bool may_expand_goals(Module& module) const;

  /// The terms that the hooks put in place of `source.term`, or nothing if none applies.
  std::optional<std::vector<const Node*>> expand_term(const Goal& source);

  /// Expands the goals of a body until no hook applies, and turns `|` into `;`.
  void expand_goals(Goal& body);

  /// Proves the goal once. An exception is reported, naming `purpose`, and gives null as failure
  /// does.
  const Node* solve(const Goal& goal, const Node* pattern, std::string_view purpose);

  /// Ends the interpreter, once the program is loaded.
  void stop() { evaluator_.reset(); }

 private:
  /// The expansion of one body.
  struct Walk {
    Goal* body = nullptr;
    std::vector<const Node*> replaced;  ///< the goals whose expansions are being expanded
    std::size_t depth = 0;
    bool is_endless = false;
  };

  [[nodiscard]] std::vector<Module*> hook_modules(Module& module) const;
  [[nodiscard]] bool may_apply(const Module& module, std::string_view hook, const Node* term) const;
  [[nodiscard]] bool may_apply(const Module& module, Indicator hook, const Node* term) const;
  const Node* call_hook(std::string_view hook, Module& module, const Goal& subject,
                        const Node* witness);

  const Node* expand_goal(const Node* goal, Module& module, Walk& walk);
  const Node* expand_chain(const Node* chain, Module& module, Walk& walk);
  const Node* replace_goal(const Node* goal, Module& module, Walk& walk);
  const Node* expand_arguments(const Node* goal, Module& module, Walk& walk);
  [[nodiscard]] std::vector<std::size_t> goal_arguments(const Node* goal,
                                                        const Module& module) const;

  const LoadOptions* options_;
  Program* program_;
  std::unique_ptr<Evaluator> evaluator_;
  std::vector<const Predicate*> changed_;  ///< since the interpreter was last told
  bool has_hooks_ = false;
  bool asserts_hooks_ = false;
};

/// `,`, `;`, `->`, `*->` or `|`
bool is_binary_control(const Node* goal);

/// Control constructs may be nested so deep, not counting the length of a conjunction.
constexpr std::size_t max_body_nesting = 10'000;

}  // namespace hornc::detail::frontend
