// Control constructs and call/N in normal form.
#include <algorithm>
#include <deque>
#include <utility>

#include "analysis/normal/normaliser.hpp"

namespace hornc::detail::analysis {
namespace {

Goal with_choice(GoalKind kind, ChoiceId choice) {
  Goal goal = make_goal(kind);
  goal.choice = choice;
  return goal;
}

bool cuts(const Body& body, ChoiceId choice) {
  return std::ranges::any_of(body, [&](const Goal& goal) {
    return (goal.kind == GoalKind::cut && goal.choice == choice) ||
           std::ranges::any_of(goal.alternatives,
                               [&](const Body& inner) { return cuts(inner, choice); });
  });
}

bool is_conditional(const Value& term) { return term.is("->", 2) || term.is("*->", 2); }

/// The arguments of a compound term without a copy of each, unless it is a constant.
class Parts {
 public:
  explicit Parts(const Value& term)
      : own_(term.is_constant() ? term.all_arguments() : std::vector<Value>()),
        parts_(term.is_constant() ? own_ : term.arguments) {}
  const Value& operator[](std::size_t index) const { return parts_[index]; }

 private:
  std::vector<Value> own_;
  const std::vector<Value>& parts_;
};

}  // namespace

bool is_transparent_control(std::string_view name, std::size_t arity) {
  return arity == 2 && (name == "," || name == ";" || name == "->" || name == "*->" || name == "|");
}

bool is_predicate_call(std::string_view name, std::size_t arity) {
  const bool is_control = is_transparent_control(name, arity) || name == "call" || name == "!" ||
                          name == "\\+" || name == "\\=" || name == "catch" || name == ":";
  return !is_control && arity <= max_procedure_arity;
}

/// Adds a choice, or just its body if it has only one that never cuts it.
void Normaliser::add_choice(Goal choice, Body& out) {
  if (choice.alternatives.size() == 1 && !cuts(choice.alternatives[0], choice.choice)) {
    std::ranges::move(choice.alternatives[0], std::back_inserter(out));
  } else {
    out.push_back(std::move(choice));
  }
}

void Normaliser::goal(const Value& term, Context context, Body& out) {
  if (term.node != nullptr && term.node->position().is_known()) {
    context.position = term.node->position();
  }
  if (!term.is_callable()) {
    meta_call(term, {}, context, out);
  } else if (!control(term, context, out)) {
    call(term.name, term.all_arguments(), context, out);
  }
}

bool Normaliser::control(const Value& term, const Context& context, Body& out) {
  const Parts parts(term);
  if (term.is(",", 2)) {
    goal(parts[0], context, out);
    goal(parts[1], context, out);
  } else if (term.is("!")) {
    out.push_back(with_choice(GoalKind::cut, context.cut));
  } else if (term.is("fail") || term.is("false")) {
    out.push_back(make_goal(GoalKind::fail));
  } else if (is_transparent_control(term.name, term.arity())) {
    disjunction(term, context, out);
  } else if (term.is("\\+", 1)) {
    negation(parts[0], context, out);
  } else if (term.is("\\=", 2)) {
    negation(Value::compound("=", term.all_arguments()), context, out);
  } else if (term.is("=", 2)) {
    Goal equation = make_goal(GoalKind::unify, term.all_arguments());
    lift_large_terms(equation.arguments, out);
    out.push_back(std::move(equation));
  } else if (term.is("catch", 3)) {
    catch_goal(term, context, out);
  } else if (term.is(":", 2)) {
    if (!parts[0].is_atom() || !parts[1].is_callable()) {
      meta_call(term, {}, context, out);
    } else {
      const frontend::Module& module = compilation_.program.module_named(parts[0].name);
      goal(parts[1], {&module, context.cut, context.position}, out);
    }
  } else if (term.is("@", 2) && compilation_.program.resolve(*context.module, "@", 2).is_builtin &&
             ignores_context(parts[0], *context.module)) {
    goal(parts[0], context, out);
  } else if (term.name == "call" && term.arity() > 0) {
    std::vector<Value> extra = term.all_arguments();
    extra.erase(extra.begin());
    meta_call(parts[0], std::move(extra), context, out);
  } else {
    return term.is("true");
  }
  return true;
}

/// A goal in which a cut is local.
void Normaliser::opaque_goal(const Value& term, const Context& context, Body& out) {
  Goal choice = with_choice(GoalKind::choice, scope_.new_choice());
  goal(term, {context.module, choice.choice, context.position}, choice.alternatives.emplace_back());
  add_choice(std::move(choice), out);
}

/// A chain of `;`, `->` and `*->`, as one choice.
void Normaliser::disjunction(const Value& term, const Context& context, Body& out) {
  Goal choice = with_choice(GoalKind::choice, scope_.new_choice());
  std::deque<Parts> links;
  for (const Value* rest = &term; rest != nullptr;) {
    const bool more = rest->is(";", 2) || rest->is("|", 2);
    const Value& branch = more ? links.emplace_back(*rest)[0] : *rest;
    Body body;
    if (branch.is("*->", 2) && !more) {
      opaque_goal(branch.argument(0), context, body);
      mark_as_condition(body);
      goal(branch.argument(1), context, body);
    } else if (is_conditional(branch)) {
      body = conditional(branch, choice.choice, context);
    } else {
      goal(branch, context, body);
    }
    choice.alternatives.push_back(std::move(body));
    rest = more ? &links.back()[1] : nullptr;
  }
  add_choice(std::move(choice), out);
}

Body Normaliser::conditional(const Value& term, ChoiceId choice, const Context& context) {
  const Parts parts(term);
  Body body;
  if (term.is("->", 2)) {
    opaque_goal(parts[0], context, body);
    body.push_back(with_choice(GoalKind::cut, choice));
  } else {
    const Value point = Value::of(scope_.new_variable("Choice"));
    body.push_back(make_goal(GoalKind::mark_choice, {point}));
    opaque_goal(parts[0], context, body);
    body.push_back(make_goal(GoalKind::soft_cut, {point}));
  }
  mark_as_condition(body);
  goal(parts[1], context, body);
  return body;
}

void Normaliser::negation(const Value& term, const Context& context, Body& out) {
  Goal choice = with_choice(GoalKind::choice, scope_.new_choice());
  choice.alternatives.resize(2);
  Body& attempt = choice.alternatives[0];
  if (context.module->is_library) {
    opaque_goal(term, context, attempt);
  } else {
    meta_call(term, {}, context, attempt);
  }
  mark_as_condition(attempt);
  attempt.push_back(with_choice(GoalKind::cut, choice.choice));
  attempt.push_back(make_goal(GoalKind::fail));
  out.push_back(std::move(choice));
}

void Normaliser::catch_goal(const Value& term, const Context& context, Body& out) {
  const Parts parts(term);
  const Value ball = Value::of(scope_.new_variable("Ball"));
  Goal handler = with_choice(GoalKind::choice, scope_.new_choice());
  handler.alternatives = {
      {make_goal(GoalKind::unify, {ball, parts[1]}), with_choice(GoalKind::cut, handler.choice)},
      {make_goal(GoalKind::rethrow)}};
  meta_call(parts[2], {}, context, handler.alternatives[0]);

  Goal protection = make_goal(GoalKind::catch_goal, {ball});
  protection.position = context.position;
  protection.alternatives.resize(2);
  meta_call(parts[0], {}, context, protection.alternatives[0]);
  protection.alternatives[1].push_back(std::move(handler));
  out.push_back(std::move(protection));
}

Value Normaliser::known_term(const Value& value) const {
  const auto known = value.is_variable() ? known_terms_.find(value.variable) : known_terms_.end();
  return known == known_terms_.end() ? value : known->second;
}

/// Whether call/1 of the term does the same whatever its variables are bound to by then. A variable
/// in the place of a goal could turn out to be a cut, an if-then or a number.
bool Normaliser::is_fixed_body(const Value& term) const {
  if (!term.is_callable()) return false;
  const Parts parts(term);
  if (term.is(":", 2)) return parts[0].is_atom() && is_fixed_body(parts[1]);
  return !is_transparent_control(term.name, term.arity()) ||
         (is_fixed_body(parts[0]) && is_fixed_body(parts[1]));
}

void Normaliser::meta_call(const Value& closure, std::vector<Value> extra, Context context,
                           Body& out) {
  Value term = known_term(closure);
  bool is_qualified = false;
  while (term.is(":", 2) && term.argument(0).is_atom()) {
    context.module = &compilation_.program.module_named(term.argument(0).name);
    term = known_term(term.argument(1));
    is_qualified = true;
  }
  // In the library, a goal that a variable holds comes from the user.
  const bool is_passed_in = closure.is_variable() && !is_qualified;
  if (is_passed_in && context.module->is_library) context.module = &compilation_.program.user();

  if (const auto lifted = lift_lambda(term, extra.size(), context)) term = *lifted;
  if (term.is_callable() && !term.is(":", 2)) {
    Value whole = term;
    if (!extra.empty()) {
      std::vector<Value> arguments = term.all_arguments();
      arguments.insert(arguments.end(), extra.begin(), extra.end());
      whole = Value::compound(term.name, std::move(arguments));
    }
    if (is_fixed_body(whole)) {
      opaque_goal(whole, context, out);
      return;
    }
  }
  Goal unknown = make_goal(GoalKind::call_closure, std::move(extra));
  unknown.arguments.insert(unknown.arguments.begin(),
                           context.module->is_library && !term.is_variable()
                               ? with_user_goals(term, unknown.arguments.size(), *context.module)
                               : term);
  unknown.module = context.module;
  unknown.position = context.position;
  lift_large_terms(unknown.arguments, out);
  out.push_back(std::move(unknown));
}

}  // namespace hornc::detail::analysis
