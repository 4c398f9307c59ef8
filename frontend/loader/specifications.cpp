// Predicate indicators, modes and types. Only their form is checked here.
#include "frontend/loader/specifications.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

constexpr std::size_t longest_quotation = 60;

std::optional<DeclaredDeterminism> determinism_of(const Node* term) {
  if (term->is("det")) return DeclaredDeterminism::det;
  if (term->is("semidet")) return DeclaredDeterminism::semidet;
  if (term->is("multi")) return DeclaredDeterminism::multi;
  if (term->is("nondet")) return DeclaredDeterminism::nondet;
  return std::nullopt;
}

std::optional<ModeArgument> mode_argument_of(const Node* term) {
  if (!term->is_callable() || term->arity() > 1) return std::nullopt;
  const Node* type = term->is_compound() ? term->argument(0) : nullptr;
  const std::string_view sign = term->name();
  if (sign == "+" || sign == "++") return ModeArgument{ArgumentMode::in, type, term->position()};
  if (sign == "-" || sign == "--") return ModeArgument{ArgumentMode::out, type, term->position()};
  if (sign == "?" || sign == "@") return ModeArgument{ArgumentMode::any, type, term->position()};
  return std::nullopt;
}

/// Takes `as Name` and `is Determinism` off a mode and gives its head, or null after an error.
const Node* read_mode_suffixes(const Node* mode, ModeDeclaration& declaration,
                               Diagnostics& diagnostics) {
  if (mode->is("as", 2) && !mode_argument_of(mode->argument(1))) {
    const Node* name = mode->argument(1);
    if (!name->is_atom()) {
      diagnostics.error(name->position(),
                        fmt::format("the C++ name {} must be an atom", quote(name)));
      return nullptr;
    }
    declaration.cpp_name = name->name();
    mode = mode->argument(0);
  }
  if (mode->is("is", 2) && !mode_argument_of(mode->argument(1))) {
    const Node* word = mode->argument(1);
    declaration.determinism = determinism_of(word);
    if (!declaration.determinism) {
      diagnostics.error(
          word->position(),
          fmt::format("{} is not a determinism; expected det, semidet, multi or nondet",
                      quote(word)));
      return nullptr;
    }
    mode = mode->argument(0);
  }
  return mode;
}

bool has_distinct_variables(const Node* head) {
  std::set<std::uint32_t> seen;
  return std::ranges::all_of(head->arguments(), [&](const Node* parameter) {
    return parameter->is_variable() && seen.insert(parameter->variable_index()).second;
  });
}

}  // namespace

std::string quote(const Node* term) {
  return fmt::format("`{}`", to_text(term, {.max_length = longest_quotation}));
}

std::optional<Indicator> indicator_of(const Node* term) {
  const bool is_nonterminal = term->is("//", 2);
  if (!is_nonterminal && !term->is("/", 2)) return std::nullopt;
  const Node* name = term->argument(0);
  const Node* arity = term->argument(1);
  if (!name->is_atom() || !arity->is_integer() || arity->integer() < 0) return std::nullopt;
  const std::size_t count = static_cast<std::size_t>(arity->integer()) + (is_nonterminal ? 2 : 0);
  if (count > limits::max_arity) return std::nullopt;
  return Indicator{name->name(), count};
}

std::vector<Specification> split_specifications(Program& program, Module& module,
                                                const Node* term) {
  std::vector<Specification> found;
  std::vector<Specification> pending{{term, &module, nullptr}};
  while (!pending.empty()) {
    const auto [next, owner, options] = pending.back();
    pending.pop_back();
    const auto is_qualified = [](const Node* node) {
      return node->is(":", 2) && node->argument(0)->is_atom();
    };

    if (next->is(",", 2) || next->is_cons()) {
      pending.push_back({next->argument(1), owner, options});
      pending.push_back({next->argument(0), owner, options});
    } else if (next->is("as", 2)) {
      pending.push_back({next->argument(0), owner, next->argument(1)});
    } else if (is_qualified(next)) {
      pending.push_back(
          {next->argument(1), &program.module_named(next->argument(0)->name()), options});
    } else if ((next->is("/", 2) || next->is("//", 2)) && is_qualified(next->argument(0))) {
      const Node* name = next->argument(0);
      const Node* indicator = NodeBuilder(program.arena, next->position())
                                  .compound(next->name(), {name->argument(1), next->argument(1)});
      pending.push_back({indicator, &program.module_named(name->argument(0)->name()), options});
    } else if (!next->is_nil()) {
      found.push_back({next, owner, options});
    }
  }
  return found;
}

OperatorTable with_mode_operators(OperatorTable operators) {
  operators.define(1150, OperatorType::fx, "mode");
  operators.define(1150, OperatorType::fx, "type");
  operators.define(1130, OperatorType::xfx, "--->");
  operators.define(800, OperatorType::xfx, "as");
  for (const std::string_view sign : {"+", "-", "?"}) operators.define(200, OperatorType::fy, sign);
  return operators;
}

void declare_mode(Program& program, Module& module, const Node* mode) {
  Diagnostics& diagnostics = program.diagnostics();
  ModeDeclaration declaration;
  declaration.position = mode->position();
  declaration.source = mode;
  const Node* head = read_mode_suffixes(mode, declaration, diagnostics);
  if (head == nullptr) return;

  // Other systems have modes of their own, and those must not stop a build.
  declaration.is_bare = head == mode;
  const auto refuse = [&](const Node* culprit, std::string_view expected) {
    diagnostics.report(head == mode ? Severity::warning : Severity::error, culprit->position(),
                       fmt::format("expected {} in place of {}{}", expected, quote(culprit),
                                   head == mode ? "; the mode is ignored" : ""));
  };
  const bool is_qualified = head->is(":", 2) && head->argument(0)->is_atom();
  const Node* goal = is_qualified ? head->argument(1) : head;
  if (!goal->is_callable()) {
    refuse(goal, "a mode such as `p(+, -)`");
    return;
  }
  for (const Node* term : goal->arguments()) {
    const std::optional<ModeArgument> argument = mode_argument_of(term);
    if (!argument) {
      refuse(term, "`+`, `-` or `?`");
      return;
    }
    if (argument->type != nullptr) declaration.is_bare = false;
    declaration.arguments.push_back(*argument);
  }
  Module& owner = is_qualified ? program.module_named(head->argument(0)->name()) : module;
  program.declare(owner, goal->name(), goal->arity(), mode->position())
      .modes.push_back(std::move(declaration));
}

void declare_type(Program& program, Module& module, const Node* definition) {
  Diagnostics& diagnostics = program.diagnostics();
  if (!definition->is("--->", 2)) {
    diagnostics.error(definition->position(), "expected a type such as `nat ---> 0 ; s(nat)`");
    return;
  }
  const Node* head = definition->argument(0);
  if (!head->is_callable() || !has_distinct_variables(head)) {
    diagnostics.error(
        head->position(),
        fmt::format(
            "the name of a type is an atom, or a compound of distinct variables, but not {}",
            quote(head)));
    return;
  }
  for (const TypeDeclaration& other : program.types) {
    if (other.module == &module && head->is(other.name, other.parameters.size())) {
      diagnostics.error(head->position(), fmt::format("the type {} is declared twice", quote(head)))
          .note(other.position, "it is first declared here");
      return;
    }
  }
  std::vector<const Node*> constructors = flatten(definition->argument(1), ";");
  if (const auto variable = std::ranges::find_if(constructors, &Node::is_variable);
      variable != constructors.end()) {
    diagnostics.error((*variable)->position(), "a constructor must not be a variable");
    return;
  }
  program.types.push_back(
      {&module, head->name(), head->arguments(), std::move(constructors), head->position()});
}

}  // namespace hornc::detail::frontend
