// Calls of predicates in normal form.
#include <algorithm>
#include <utility>

#include "analysis/normal/normaliser.hpp"
#include "analysis/predefined/signature.hpp"
#include "frontend/reader/quoted.hpp"
#include "frontend/reader/transparent.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

/// Inlining stops when a procedure has this many variables, or at this depth.
constexpr std::size_t most_variables = 2000;
constexpr std::size_t deepest_inlining = 6;

bool is_module_sensitive(const Node* specifier) {
  return specifier->is_integer() || specifier->is("^") || specifier->is("//") || specifier->is(":");
}

/// How many arguments a meta-predicate adds to a closure.
std::size_t extra_arguments(const Node* specifier) {
  if (specifier->is("//")) return 2;
  return specifier->is_integer() ? static_cast<std::size_t>(specifier->integer()) : 0;
}

/// The text of a format that is written out in quotes.
std::optional<std::string> format_text(const Value& format) {
  if (format.is_variable() || format.node == nullptr) return std::nullopt;
  return format.node->is_string() ? std::string(format.node->name())
                                  : frontend::quoted_codes(format.node);
}

/// A predefined predicate whose name the program mentions as its own, but has no clauses for, is
/// looked up at each call: it may have been asserted by then.
bool may_be_taken_over(frontend::Program& program, frontend::Resolution resolution,
                       frontend::Indicator called) {
  const frontend::Predicate* const meant = resolution.predicate;
  if (!resolution.is_builtin && (meant == nullptr || !meant->is_library || meant->is_dynamic))
    return false;
  const auto own = program.user().predicates.find(called);
  return own != program.user().predicates.end() && !own->second->is_defined() &&
         own->second->modes.empty() && !own->second->is_exported;
}

}  // namespace

Body Normaliser::plain_call(const frontend::Module& module, std::string_view name,
                            std::vector<Value> arguments) {
  may_inline_ = is_written_out_ = false;
  Body body;
  const Value term = arguments.empty() ? atom(name) : Value::compound(name, std::move(arguments));
  opaque_goal(term, {&module, ChoiceId::clauses, {}}, body);
  return body;
}

/// Adds a call, after the look-ups of any large terms in its arguments.
Goal& Normaliser::add_call(GoalKind kind, std::vector<Value> arguments, const Context& context,
                           Body& out) {
  lift_large_terms(arguments, out);
  Goal& goal = out.emplace_back(make_goal(kind, std::move(arguments)));
  goal.position = context.position;
  return goal;
}

void Normaliser::call(std::string_view name, std::vector<Value> arguments, const Context& context,
                      Body& out) {
  frontend::Program& program = compilation_.program;
  const std::size_t arity = arguments.size();
  if (Procedure* const lifted = compilation_.find_made(name, arity)) {
    call_procedure(*lifted, std::move(arguments), context, out);
    return;
  }
  const bool enumerates = program.dialect == frontend::Dialect::swi && !context.module->is_library;
  if (enumerates && name == "arg" && arity == 3)
    name = compilation_.roles.player(LibraryRole::swi_arg).name;

  frontend::Resolution resolution = program.resolve(*context.module, name, arity);
  if (!context.module->is_library && may_be_taken_over(program, resolution, {name, arity}))
    resolution = {};
  const frontend::Predicate* const predicate = resolution.predicate;
  const Builtin* builtin = resolution.is_builtin ? find_builtin(name, arity) : nullptr;
  if (predicate != nullptr && predicate->is_foreign) {
    builtin = compilation_.foreign_builtin(*predicate);
  }
  if (builtin != nullptr) {
    call_builtin(*builtin, std::move(arguments), context, out);
  } else if (predicate != nullptr && predicate->is_defined()) {
    if (!unfold(*predicate, arguments, context, out))
      call_predicate(*predicate, std::move(arguments), context, out);
  } else {
    Goal& goal = add_call(GoalKind::call_by_name, std::move(arguments), context, out);
    goal.module = context.module;
    goal.name = name;
  }
}

void Normaliser::call_predicate(const frontend::Predicate& predicate, std::vector<Value> arguments,
                                const Context& context, Body& out) {
  Procedure& procedure = compilation_.procedure_of(predicate);
  const bool from_user = context.module == &compilation_.program.user();
  const auto plays = [&](LibraryRole role) {
    return compilation_.roles.plays(role, procedure.name, procedure.arity);
  };
  const bool is_seen =
      plays(LibraryRole::shows_goal) ||
      (compilation_.features.shows_delayed_goals && plays(LibraryRole::delays_goal));
  const bool lifts =
      predicate.is_library && !is_seen && !is_control_predicate(compilation_, procedure);
  for (std::size_t i = 0; predicate.meta_predicate != nullptr && i < arguments.size(); ++i) {
    const Node* const specifier = predicate.meta_predicate->argument(i);
    if (!is_module_sensitive(specifier)) continue;
    // Unless a closure is seen as a term, nothing can tell if it is replaced by another.
    std::optional<Value> lifted;
    const std::size_t extra = extra_arguments(specifier);
    if (lifts && specifier->is_integer() && extra > 0) {
      lifted = lift_lambda(arguments[i], extra, context);
    } else if (lifts && (specifier->is_integer() || specifier->is("^"))) {
      lifted = lift_goal(arguments[i], context);
    }
    if (lifted) arguments[i] = std::move(*lifted);
    if (!from_user || !predicate.is_library) {
      arguments[i] = qualify(std::move(arguments[i]), extra, *context.module, out);
    }
  }
  if (predicate.is_transparent && !predicate.is_dynamic) {
    arguments.push_back(atom(context.module->name));
    const std::string worker = frontend::transparent_worker(predicate.name);
    return call(compilation_.program.arena.copy(worker), std::move(arguments),
                {predicate.module, context.cut, context.position}, out);
  }
  call_procedure(procedure, std::move(arguments), context, out);
}

/// Whether a goal does the same whichever module is the context of its call.
bool Normaliser::ignores_context(const Value& goal, const frontend::Module& module) {
  if (!goal.is_callable()) return false;
  if (goal.is("\\=", 2)) return true;
  if (!is_predicate_call(goal.name, goal.arity())) return false;
  const frontend::Resolution meaning =
      compilation_.program.resolve(module, goal.name, goal.arity());
  if (meaning.is_builtin) {
    const Signature signature = signature_of(*find_builtin(goal.name, goal.arity()));
    return std::ranges::count(signature.parameters, Parameter::Sign::qualified, &Parameter::sign) ==
           0;
  }
  return meaning.predicate == nullptr ||
         (meaning.predicate->meta_predicate == nullptr && !meaning.predicate->is_transparent);
}

bool Normaliser::inlines(const Procedure& procedure) const {
  return may_inline_ && open_.size() <= deepest_inlining && scope_.names.size() < most_variables &&
         std::ranges::find(open_, &procedure) == open_.end() &&
         (procedure.is_library || compilation_.options.target != Target::report) &&
         is_inlined(compilation_, procedure);
}

void Normaliser::call_procedure(Procedure& procedure, std::vector<Value> arguments,
                                const Context& context, Body& out) {
  if (inlines(procedure)) {
    add_choice(clauses(procedure, arguments, scope_.new_choice()), out);
    return;
  }
  add_call(GoalKind::call, std::move(arguments), context, out).procedure = &procedure;
}

void Normaliser::call_builtin(const Builtin& builtin, std::vector<Value> arguments,
                              const Context& context, Body& out) {
  if (builtin.name == "format" && builtin.function != nullptr) {
    // As an atom it is one constant, which can be read in the C++. Only [] would be no text.
    Value& format = arguments[builtin.arity == 3 ? 1 : 0];
    if (const auto text = format_text(format); text && text != "[]") format = atom(*text);
  }
  if (context.module != &compilation_.program.user()) {
    const std::vector<Parameter> parameters = signature_of(builtin).parameters;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (parameters[i].sign == Parameter::Sign::qualified)
        arguments[i] = qualify(std::move(arguments[i]), 0, *context.module, out);
    }
  }
  add_call(GoalKind::builtin, std::move(arguments), context, out).builtin = &builtin;
}

Value Normaliser::qualify(Value argument, std::size_t extra, const frontend::Module& module,
                          Body& out) {
  // What a variable in the library's text holds is qualified already, or else means `user`.
  if (module.is_library && is_written_out_ && argument.is_variable()) return argument;
  if (known_term(argument).is(":", 2)) return argument;
  if (module.is_library && is_written_out_) argument = with_user_goals(argument, extra, module);
  Value name = atom(module.name);
  if (!known_term(argument).is_variable()) {
    return Value::compound(":", {std::move(name), std::move(argument)});
  }
  Goal goal;
  goal.kind = GoalKind::qualify;
  goal.arguments = {std::move(name), std::move(argument), Value::of(scope_.new_variable())};
  return out.emplace_back(std::move(goal)).arguments[2];
}

/// Qualifies the variables that stand for goals in a control construct or a meta-call of the
/// library, to which `extra` arguments will be added.
Value Normaliser::with_user_goals(const Value& term, std::size_t extra,
                                  const frontend::Module& library) {
  if (term.is_variable()) return Value::compound(":", {atom("user"), term});
  if (!term.is_compound()) return term;
  const bool is_control = is_transparent_control(term.name, term.arity()) || term.is("\\+", 1);
  const frontend::Predicate* const callee =
      is_control ? nullptr
                 : compilation_.program.resolve(library, term.name, term.arity() + extra).predicate;
  const Node* const specifiers = callee == nullptr ? nullptr : callee->meta_predicate;
  Value rewritten = term;
  for (std::size_t i = 0; i < term.arity(); ++i) {
    if (is_control) {
      rewritten.arguments[i] = with_user_goals(term.arguments[i], extra, library);
    } else if (specifiers != nullptr && is_module_sensitive(specifiers->argument(i))) {
      rewritten.arguments[i] =
          with_user_goals(term.arguments[i], extra_arguments(specifiers->argument(i)), library);
    }
  }
  return rewritten;
}

}  // namespace hornc::detail::analysis
