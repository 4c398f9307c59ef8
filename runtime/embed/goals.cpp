// Goals that C++ builds at run time: queries from text, and changes to the facts.
#include <algorithm>

#include "runtime/core/terms.hpp"
#include "runtime/database/update.hpp"
#include "runtime/embed/embedding.hpp"
#include "runtime/embed/term_node.hpp"
#include "runtime/io/read.hpp"

namespace hornc::detail {
namespace {

Next call_argument(Machine& m, Term k) { return call_goal(m, k, "user"_atom, m.arguments[0], 0); }

Next assert_argument(Machine& m, Term k) {
  assert_clause(m, m.arguments[1], End::back, m.arguments[0]);
  return proceed(m, k);
}

Next retract_argument(Machine& m, Term k) {
  retract_all(m, m.arguments[1], m.arguments[0]);
  return proceed(m, k);
}

constexpr Export text_query{"query", nullptr, call_argument, 0, false};
constexpr Export assertion{"assert_fact", nullptr, assert_argument, 0, true};
constexpr Export retraction{"retract_facts", nullptr, retract_argument, 0, true};

[[noreturn]] void no_such_variable(std::string_view name) {
  throw UsageError("the query has no variable named " + std::string(name));
}

std::string_view name_in(Machine& m, Term equation) { return text_of(m, argument_at(equation, 1)); }

/// Reads a goal, binds its parameters, and keeps the list of its `Name = Variable` pairs.
struct TextGoal {
  void operator()(Arguments& in) const {
    require_utf8(text);
    forget_context(in.m);
    const NamedTerm goal = read_from_text(in.m, text);
    const std::vector<Term> equations = list_items(in.m, goal.variable_names);
    for (const Binding& parameter : parameters) {
      const auto equation = std::ranges::find_if(
          equations, [&](Term candidate) { return name_in(in.m, candidate) == parameter.name; });
      if (equation == equations.end()) no_such_variable(parameter.name);
      if (std::ranges::count(parameters, parameter.name, &Binding::name) > 1) {
        throw UsageError("the parameter " + parameter.name + " is given twice");
      }
      unify(in.m, argument_at(*equation, 2), in.put_term(parameter.value));
    }
    in.add_term(goal.term);
    in.keep(goal.variable_names);
  }

  std::string text;
  std::vector<Binding> parameters;
};

Solution take_solution(Results& out) {
  std::vector<Binding> bindings;
  for (const Term equation : list_items(out.m, out.m.arguments[0])) {
    const std::string_view name = name_in(out.m, equation);
    if (name.starts_with('_')) continue;
    bindings.push_back({std::string(name), out.get_term(argument_at(equation, 2))});
  }
  return Solution(std::move(bindings));
}

void update(Engine& engine, const Export& change, std::string_view module,
            const hornc::Term& fact) {
  const auto put = [&](Arguments& in) {
    in.add<codec::Atom>(module);
    in.add<codec::Any>(fact);
  };
  call_det(engine, change, put, nothing);
}

}  // namespace

void assert_in(Engine& engine, std::string_view module, const hornc::Term& fact) {
  update(engine, assertion, module, fact);
}

void retract_in(Engine& engine, std::string_view module, const hornc::Term& fact) {
  update(engine, retraction, module, fact);
}

}  // namespace hornc::detail

namespace hornc {

const Term& Solution::operator[](std::string_view name) const {
  const auto binding = std::ranges::find(bindings_, name, &Binding::name);
  if (binding == bindings_.end()) detail::no_such_variable(name);
  return binding->value;
}

Answers<Solution> Engine::query(std::string_view goal, std::vector<Binding> parameters) {
  return detail::call_nondet(*this, detail::text_query,
                             detail::TextGoal{std::string(goal), std::move(parameters)},
                             detail::take_solution);
}

std::optional<Solution> Engine::once(std::string_view goal, std::vector<Binding> parameters) {
  return detail::call_semidet(*this, detail::text_query,
                              detail::TextGoal{std::string(goal), std::move(parameters)},
                              detail::take_solution);
}

void Engine::assert_fact(std::string_view name, std::vector<Term> arguments) {
  detail::assert_in(*this, "user", Term::compound(name, std::move(arguments)));
}

void Engine::retract_facts(std::string_view name, std::vector<Term> arguments) {
  detail::retract_in(*this, "user", Term::compound(name, std::move(arguments)));
}

}  // namespace hornc
