// Modes, types and C++ headers. Only their form is checked here.
#include "frontend/program/annotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/loader/specifications.hpp"

namespace hornc::detail::frontend {
namespace {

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

void request_cpp_header(Program& program, Module& module, const Node* directive,
                        const std::string& directory) {
  const std::optional<std::string> header = path_text(directive->argument(0));
  ListParts names = split_list(directive->argument(1));
  if (!header || !names.tail->is_nil()) {
    program.diagnostics().error(
        directive->position(),
        "expected a header and a list of names, as in `use_cpp_header('geo.hpp', [area])`");
    return;
  }
  program.cpp_headers.push_back({&module, *header, directory.empty() ? "." : directory,
                                 std::move(names.elements), directive->position()});
}

}  // namespace

void annotate(Program& program, Module& module, const Node* directive,
              const std::string& directory) {
  if (directive->is("type", 1)) return declare_type(program, module, directive->argument(0));
  if (directive->name() != "mode") return request_cpp_header(program, module, directive, directory);
  for (const Node* argument : directive->arguments()) {
    const ListParts listed = split_list(argument);
    for (const Node* mode : listed.tail->is_nil() ? listed.elements : flatten(argument, ",")) {
      declare_mode(program, module, mode);
    }
  }
}

}  // namespace hornc::detail::frontend
