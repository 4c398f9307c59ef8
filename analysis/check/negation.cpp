#include "analysis/check/negation.hpp"

#include "analysis/check/source.hpp"
#include "analysis/predefined/signature.hpp"
#include "runtime/builtins/table.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::size_t max_followed_arguments = 64;

bool is_connective(const Node* goal) {
  return goal->is(",", 2) || goal->is(";", 2) || goal->is("->", 2) || goal->is("*->", 2) ||
         is_negation(goal);
}

/// Whether the goal is a built-in that takes the variable only where the parameter passes the test.
bool takes_only_as(const frontend::Resolution& callee, const Node* goal, const Node* variable,
                   bool (*test)(const Parameter&)) {
  const Builtin* const builtin =
      callee.is_builtin ? find_builtin(goal->name(), goal->arity()) : nullptr;
  return builtin != nullptr &&
         std::ranges::equal(goal->arguments(), signature_of(*builtin).parameters,
                            [&](const Node* argument, const Parameter& parameter) {
                              return test(parameter) || !mentions_variable(argument, variable);
                            });
}

/// Follows a variable to the first goal that has it, in each clause that it is passed to.
class FirstUses {
 public:
  explicit FirstUses(frontend::Program& program) : program_(&program) {}

  bool is_test(const frontend::Module& module, const Node* goal, const Node* variable) {
    const auto has_it = [&](const Node* part) { return mentions_variable(part, variable); };
    if (!goal->is_compound() || !has_it(goal) || goal->is("\\=", 2)) return false;
    if (goal->is(",", 2)) {
      return is_test(module, *std::ranges::find_if(goal->arguments(), has_it), variable);
    }
    if (is_connective(goal)) {
      return std::ranges::any_of(goal->arguments(),
                                 [&](const Node* part) { return is_test(module, part, variable); });
    }
    const frontend::Resolution callee = program_->resolve(module, goal->name(), goal->arity());
    if (callee.predicate == nullptr) {
      return takes_only_as(callee, goal, variable, [](const Parameter& parameter) {
        return parameter.sign == Parameter::Sign::untouched;
      });
    }
    for (std::size_t i = 0; i < goal->arity() && !callee.predicate->is_library; ++i) {
      if (goal->argument(i)->is_variable() && has_it(goal->argument(i)) &&
          tests_argument(*callee.predicate, i))
        return true;
    }
    return false;
  }

 private:
  bool tests_argument(const frontend::Predicate& predicate, std::size_t index) {
    if (followed_.size() >= max_followed_arguments || !followed_.emplace(&predicate, index).second)
      return false;
    return std::ranges::any_of(predicate.clauses, [&](const frontend::Clause& clause) {
      const Node* const parameter = clause.head->argument(index);
      return parameter->is_variable() && is_test(*clause.module, clause.body, parameter);
    });
  }

  frontend::Program* program_;
  std::set<std::pair<const frontend::Predicate*, std::size_t>> followed_;
};

}  // namespace

bool may_bind(frontend::Program& program, const frontend::Module& module, const Node* goal,
              const Node* variable) {
  if (goal->is("findall", 3) || goal->is("aggregate_all", 3))
    return mentions_variable(goal->argument(2), variable);
  if (goal->is(",", 2)) {
    return std::ranges::any_of(goal->arguments(), [&](const Node* part) {
      return may_bind(program, module, part, variable);
    });
  }
  if (!goal->is_compound() || is_connective(goal) || goal->is("forall", 2) ||
      goal->is("bagof", 3) || goal->is("setof", 3) || !mentions_variable(goal, variable)) {
    return false;
  }
  return !takes_only_as(program.resolve(module, goal->name(), goal->arity()), goal, variable,
                        [](const Parameter& parameter) { return parameter.is_input(); });
}

bool looks_at_instantiation(frontend::Program& program, const frontend::Module& module,
                            const Node* goal, const Node* variable) {
  return FirstUses(program).is_test(module, goal, variable);
}

}  // namespace hornc::detail::analysis::check
