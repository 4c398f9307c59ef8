#include "frontend/loader/functions.hpp"

#include <algorithm>
#include <set>

#include "frontend/loader/expander.hpp"
#include "frontend/loader/rule.hpp"
#include "frontend/reader/swi_terms.hpp"

namespace hornc::detail::frontend::loading {
namespace {

/// Every clause comes here, so a fact with plain arguments allocates nothing.
template <class Test>
bool any_subterm(const Node* term, Test test) {
  std::vector<const Node*> pending;
  if (test(term)) return true;
  for (;; term = pending.back(), pending.pop_back()) {
    for (const Node* argument : term->arguments()) {
      if (test(argument)) return true;
      if (argument->is_compound()) pending.push_back(argument);
    }
    if (pending.empty()) return false;
  }
}

bool is_dot(const Node* term) { return term->is(dot_name, 2); }
bool is_nullary(const Node* term) { return term->is(nullary_name, 1); }
bool is_mark(const Node* term) { return is_dot(term) || is_nullary(term) || term->is("$"); }

const Node* without_parentheses(const Node* term) {
  return is_nullary(term) ? term->argument(0) : term;
}

bool may_be_dict(const Node* term) {
  return !term->is_callable() || term->is_nil() || term->is_cons() || is_dot(term) ||
         term->name() == dict_name;
}

/// Whether it is a lambda with a function of its own parameters, which cannot be evaluated outside.
bool applies_to_parameters(const Node* term) {
  if (!term->is(">>", 2)) return false;
  const Node* parameters = term->argument(0);
  if (parameters->is("/", 2)) parameters = parameters->argument(1);
  if (!parameters->is_cons()) return false;
  std::set<std::uint32_t> own;
  for_each_subterm(parameters, [&](const Node* part) {
    if (part->is_variable()) own.insert(part->variable_index());
  });
  const auto is_own = [&](const Node* part) {
    return part->is_variable() && own.contains(part->variable_index());
  };
  return any_subterm(term->argument(1), is_dot) && any_subterm(term->argument(1), is_own);
}

}  // namespace

bool mentions_compound(const Node* term, std::string_view name) {
  return any_subterm(
      term, [name](const Node* part) { return part->is_compound() && part->name() == name; });
}

const Node* FunctionExpander::new_variable(const Node* place) {
  return NodeBuilder(arena_, place->position()).variable("_", variable_count_++);
}

void FunctionExpander::expand_head(Goal& source) {
  Rule rule(source.term);
  if (!any_subterm(rule.head, is_mark)) return;
  variable_count_ = source.variable_count;
  const NodeBuilder build(arena_, rule.head->position());

  const Rule defined(rule.head->is(":=", 2) ? rule.head->argument(0) : rule.head);
  if (rule.head->is(":=", 2) && is_dot(defined.head) && defined.head->argument(1)->is_compound()) {
    const Node* value = rule.head->argument(1);
    if (any_subterm(value, is_dot)) {
      const Node* const result = new_variable(value);
      const Node* const last = build.compound("=", {result, value});
      rule.body = rule.body == nullptr ? last : build.compound(",", {rule.body, last});
      value = result;
    }
    if (defined.module != nullptr) rule.module = defined.module;
    rule.head = build.extend(without_parentheses(defined.head->argument(1)),
                             {defined.head->argument(0), value});
  }
  if (!is_dot(rule.head)) {
    Goals equations;
    rule.head = substitute(arena_, without_parentheses(rule.head), [&](const Node* part) {
      if (!is_dot(part)) return static_cast<const Node*>(nullptr);
      const Node* const value = new_variable(part);
      equations.push_back(build.at(part).compound("=", {value, part}));
      return value;
    });
    if (!equations.empty()) rule.prepend(arena_, build.conjunction(equations));
  }
  source.term = rule.term(arena_);
  source.variable_count = variable_count_;
}

bool FunctionExpander::expand_body(Goal& body) {
  if (!any_subterm(body.term, is_mark)) return true;
  variable_count_ = body.variable_count;
  body.term = expand_goal(body.term, body.module);
  body.variable_count = variable_count_;
  return !is_too_deep_;
}

const Node* FunctionExpander::expand_goal(const Node* goal, std::string_view module) {
  is_too_deep_ = is_too_deep_ || depth_ > max_body_nesting;
  if (!goal->is_callable() || is_too_deep_) return goal;
  const NodeBuilder build(arena_, goal->position());
  ++depth_;
  if (goal->is(",", 2)) {
    goal = expand_chain(goal, module);
  } else if (goal->is("$")) {
    goal = build.atom("!");
  } else if (goal->is(":", 2) && goal->argument(0)->is_atom()) {
    goal = build.compound(
        ":", {goal->argument(0), expand_goal(goal->argument(1), goal->argument(0)->name())});
  } else {
    goal = expand_call(is_dot(goal) ? build.compound("call", {goal}) : without_parentheses(goal),
                       module);
  }
  --depth_;
  return goal;
}

/// The goals behind a `$` must succeed exactly once.
const Node* FunctionExpander::expand_chain(const Node* chain, std::string_view module) {
  const NodeBuilder build(arena_, chain->position());
  Goals goals;
  for (; chain->is(",", 2) && !chain->argument(0)->is("$"); chain = chain->argument(1))
    goals.push_back(expand_goal(chain->argument(0), module));
  if (chain->is(",", 2)) {
    goals.push_back(build.at(chain).atom("!"));
    goals.push_back(
        build.at(chain).compound("$det_rest", {expand_goal(chain->argument(1), module)}));
  } else {
    goals.push_back(expand_goal(chain, module));
  }
  return build.conjunction(goals);
}

const Node* FunctionExpander::expand_call(const Node* goal, std::string_view module) {
  if (!goal->is_compound() || (!is_binary_control(goal) && !any_subterm(goal, is_mark)))
    return goal;
  const std::vector<std::size_t> inner = goal_arguments(hooks_, arena_, goal, module);
  Goals goals;
  std::vector<const Node*> arguments;
  for (const Node* argument : goal->arguments()) {
    const bool is_goal = std::ranges::count(inner, arguments.size()) != 0 &&
                         (!is_dot(argument) || is_binary_control(goal));
    const bool quantifies = (goal->is("bagof", 3) || goal->is("setof", 3) ||
                             goal->is("aggregate", 3) || goal->is("aggregate", 4));
    arguments.push_back(!is_goal     ? without_functions(argument, module, goals)
                        : quantifies ? expand_quantified(argument, module)
                                     : expand_goal(argument, module));
  }
  const NodeBuilder build(arena_, goal->position());
  goals.push_back(build.compound(goal->name(), arguments));
  return build.conjunction(goals);
}

/// The values of functions must not count among the free variables of the goal.
const Node* FunctionExpander::expand_quantified(const Node* goal, std::string_view module) {
  const std::uint32_t first = variable_count_;
  const Node* const expanded = expand_goal(goal, module);
  if (variable_count_ == first) return expanded;
  const NodeBuilder build(arena_, goal->position());
  std::vector<const Node*> values;
  for (std::uint32_t index = first; index < variable_count_; ++index)
    values.push_back(build.variable("_", index));
  return build.compound("^", {build.list(values), expanded});
}

const Node* FunctionExpander::without_functions(const Node* term, std::string_view module,
                                                Goals& goals) {
  return substitute(arena_, term, [&](const Node* part) -> const Node* {
    if (is_dot(part)) return evaluate(part, module, goals);
    if (!applies_to_parameters(part)) return nullptr;
    return NodeBuilder(arena_, part->position())
        .compound(">>", {part->argument(0), expand_goal(part->argument(1), module)});
  });
}

/// Adds the goals that evaluate a function, and gives the variable that has its value.
const Node* FunctionExpander::evaluate(const Node* dot, std::string_view module, Goals& goals) {
  is_too_deep_ = is_too_deep_ || depth_ > max_body_nesting;
  if (is_too_deep_) return dot;
  if (!may_be_dict(dot->argument(0))) doubtful.push_back(dot);
  ++depth_;
  const Node* const dict = without_functions(dot->argument(0), module, goals);
  const Node* const function = without_functions(dot->argument(1), module, goals);
  --depth_;

  const NodeBuilder build(arena_, dot->position());
  const Node* const value = new_variable(dot);
  const Nodes given = function->arguments();
  const auto add = [&](std::string_view name, std::initializer_list<const Node*> arguments) {
    goals.push_back(build.compound(name, arguments));
  };
  if (function->is_variable()) {
    add(".", {dict, function, value});
  } else if (!function->is_compound()) {
    add("$dict_field", {dict, function, value});
  } else if (function->is("get", 1)) {
    add("$dict_get", {dict, given[0], value});
  } else if (function->is("get", 2)) {
    add("$dict_get", {dict, given[0], given[1], value});
  } else if (function->is("put", 1)) {
    add("put_dict", {given[0], dict, value});
  } else if (function->is("put", 2) && given[0]->is_atomic()) {
    add("put_dict", {given[0], dict, given[1], value});
  } else if (function->is("put", 2)) {
    add("$dict_put", {dict, given[0], given[1], value});
  } else {
    const Node* const receiver = new_variable(dot);
    const Node* const owner = new_variable(dot);
    add("$dict_module", {dict, function, receiver, owner});
    add("call", {build.compound(":", {owner, without_parentheses(function)}), receiver, value});
  }
  return value;
}

}  // namespace hornc::detail::frontend::loading
