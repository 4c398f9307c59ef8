// Reading types, mode declarations and PlDoc headers.
#include "analysis/check/claims.hpp"

#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hornc::detail::analysis::check {
namespace {

using frontend::ArgumentMode;
using frontend::DeclaredDeterminism;

constexpr int max_type_depth = 32;

constexpr std::pair<std::string_view, Kinds> plain_types[] = {
    {"int", kind::integer},   {"integer", kind::integer}, {"float", kind::floating},
    {"atom", kind::atom},     {"number", kind::number},   {"string", kind::string},
    {"atomic", kind::atomic}, {"term", kind::bound},
};

constexpr std::string_view determinism_names[] = {"det", "semidet", "multi", "nondet"};

void set_determinism(Claim& claim, std::string_view name) {
  claim.can_fail = name != "det" && name != "multi";
  claim.can_succeed = name != "failure";
  claim.has_many_answers = name != "det" && name != "semidet";
}

std::string text_of(const Predicate& predicate, const frontend::ModeDeclaration& mode) {
  std::string text = frontend::atom_to_text(predicate.name);
  for (const frontend::ModeArgument& argument : mode.arguments) {
    text += &argument == &mode.arguments.front() ? '(' : ',';
    text += "+-?"[static_cast<int>(argument.mode)];
    if (argument.type != nullptr) text += frontend::to_text(argument.type);
  }
  if (!mode.arguments.empty()) text += ')';
  if (!mode.determinism) return text;
  return fmt::format("{} is {}", text, determinism_names[static_cast<int>(*mode.determinism)]);
}

/// An argument in a PlDoc header, such as `+List:list(integer)`.
struct DocArgument {
  std::string_view mode;
  const Node* name = nullptr;
  const Node* type = nullptr;

  explicit DocArgument(const Node* term) : name(term) {
    for (;;) {
      if (name->is(":", 2) && type == nullptr) {
        type = name->argument(1);
      } else if (name->is_compound() && name->arity() == 1 && mode.empty() &&
                 name->name().find_first_not_of("+-?@!:") == std::string_view::npos) {
        mode = name->name();
      } else {
        return;
      }
      name = name->argument(0);
    }
  }
};

}  // namespace

TypeTable::TypeTable(World& world, frontend::Severity severity)
    : world_(&world), types_(&world.types), severity_(severity) {
  const std::vector<frontend::TypeDeclaration>& declarations = world.program->types;
  for (const frontend::TypeDeclaration& declaration : declarations) {
    Definition& definition = definitions_.emplace_back();
    definition.name = declaration.name;
    definition.parameter_count = declaration.parameters.size();
    // A type has its constructors before any mention of it is read.
    std::set<Symbol> seen;
    for (const Node* constructor : declaration.constructors) {
      const Symbol symbol = types_->symbols.of(constructor);
      if (seen.insert(symbol).second) definition.cases.push_back({symbol, {}});
    }
    names_.emplace(frontend::Indicator{declaration.name, definition.parameter_count},
                   std::pair(declaration.module, &definition));
  }
  for (std::size_t i = 0; i < definitions_.size(); ++i) define(declarations[i], definitions_[i]);
  for (const Definition& definition : definitions_) types_->offer(definition);
}

void TypeTable::define(const frontend::TypeDeclaration& declaration, Definition& definition) {
  auto next = definition.cases.begin();
  for (const Node* constructor : declaration.constructors) {
    const Symbol symbol = types_->symbols.of(constructor);
    if (next == definition.cases.end() || next->symbol != symbol) {
      world_->program->diagnostics().report(
          severity_, constructor->position(),
          fmt::format("type {} has the constructor {} twice", definition.name, quote(constructor)));
      continue;
    }
    for (const Node* argument : constructor->arguments()) {
      if (argument->is(":", 2)) argument = argument->argument(1);  // after the name of a field
      const Type type = read(argument, {declaration.module, &declaration, true, false});
      next->arguments.push_back(type != nullptr ? type : types_->ground());
    }
    ++next;
  }
}

/// The module's own type, or else the first of that name.
const Definition* TypeTable::find(const frontend::Module* module, const Node* type) {
  const auto [first, last] = names_.equal_range({type->name(), type->arity()});
  if (!type->is_callable() || first == last) return nullptr;
  const auto own =
      std::find_if(first, last, [&](const auto& e) { return e.second.first == module; });
  return (own != last ? own : first)->second.second;
}

Type TypeTable::read_predefined(const Node* type, const Scope& scope) {
  for (const auto& [name, kinds] : plain_types) {
    if (type->is(name)) return types_->open(kinds, true);
  }
  Symbols& symbols = types_->symbols;
  if (type->is("bool") || type->is("boolean")) {
    return types_->choice({{symbols.functor("true"), {}}, {symbols.functor("false"), {}}});
  }
  if (type->is("list")) return types_->list(types_->ground());
  if (scope.is_documentation) {
    return type->is("codes") ? types_->list(types_->integer()) : types_->ground();
  }
  if (!type->is("text")) return nullptr;
  if (!scope.is_input || scope.declaration != nullptr) return types_->text();
  const bool has_strings = world_->program->dialect == frontend::Dialect::swi;
  return has_strings ? types_->open(kind::string) : types_->list(types_->integer());
}

Type TypeTable::read(const Node* type, const Scope& scope, int depth) {
  if (type == nullptr || depth > max_type_depth) return types_->ground();
  if (type->is_variable()) {
    if (scope.declaration == nullptr) return types_->ground();
    const frontend::Nodes parameters = scope.declaration->parameters;
    const auto found = std::ranges::find(parameters, type->variable_index(), &Node::variable_index);
    if (found == parameters.end()) return types_->ground();
    return types_->parameter(static_cast<std::size_t>(found - parameters.begin()));
  }
  const Definition* definition = find(scope.module, type);
  if (definition == nullptr && !type->is("list", 1)) {
    const Type predefined = read_predefined(type, scope);
    if (predefined == nullptr) report_unknown(type);
    return predefined;
  }
  std::vector<Type> arguments;
  for (const Node* argument : type->arguments()) {
    arguments.push_back(read(argument, scope, depth + 1));
    if (arguments.back() == nullptr) return nullptr;
  }
  return definition != nullptr ? types_->defined(*definition, arguments)
                               : types_->list(arguments[0]);
}

void TypeTable::report_unknown(const Node* type) {
  std::vector<std::string_view> names{"text", "list", "bool"};
  for (const auto& plain : plain_types) names.push_back(plain.first);
  for (const Definition& definition : definitions_) names.push_back(definition.name);
  frontend::Diagnostic& diagnostic = world_->program->diagnostics().report(
      severity_, type->position(), "unknown type " + quote(type));
  if (!type->is_callable()) return;
  if (std::ranges::count(names, type->name()) != 0) {
    diagnostic.note(fmt::format("`{}` takes another number of parameters", type->name()));
  } else if (const auto likely = frontend::closest_spelling(type->name(), names)) {
    diagnostic.note(fmt::format("did you mean `{}`?", *likely))
        .fix(frontend::Fix::replacement(type->position(), type->name(), *likely));
  }
}

std::optional<Claim> TypeTable::claim_of(const Predicate& predicate,
                                         const frontend::ModeDeclaration& mode) {
  Claim claim{&predicate, &mode, mode.position, text_of(predicate, mode), {}, {}};
  for (const frontend::ModeArgument& argument : mode.arguments) {
    const bool is_input = argument.mode == ArgumentMode::in;
    const Type type = read(argument.type, {predicate.module, nullptr, is_input, false});
    if (type == nullptr) return std::nullopt;
    const bool is_output = argument.mode == ArgumentMode::out;
    claim.entry.push_back(is_input ? type : is_output ? types_->free() : types_->any());
    claim.exit.push_back(is_input || is_output ? type : types_->any());
  }
  const DeclaredDeterminism determinism = mode.determinism.value_or(DeclaredDeterminism::nondet);
  set_determinism(claim, determinism_names[static_cast<int>(determinism)]);
  return claim;
}

std::optional<Claim> TypeTable::claim_of(const Predicate& predicate,
                                         const frontend::DocComment& comment) {
  Claim claim{&predicate, nullptr, comment.position, {}, {}, {}};
  const Node* head = comment.header;
  std::string_view determinism;
  if (head->is("is", 2) && head->argument(1)->is_atom()) {
    determinism = head->argument(1)->name();
    head = head->argument(0);
  }
  bool is_grammar = false;
  while (head->is("//", 1) || (head->is(":", 2) && predicate.name != ":")) {
    is_grammar = is_grammar || head->arity() == 1;
    head = head->arguments().back();
  }
  if (head->arity() + (is_grammar ? 2 : 0) != predicate.arity) return std::nullopt;
  set_determinism(claim, determinism);

  claim.text = frontend::atom_to_text(predicate.name);
  for (const Node* term : head->arguments()) {
    const DocArgument argument(term);
    claim.text += (claim.entry.empty() ? "(" : ", ") + std::string(argument.mode);
    claim.text += frontend::to_text(argument.name);
    if (argument.type != nullptr) claim.text += ":" + frontend::to_text(argument.type);
    const Type type = read(argument.type, {predicate.module, nullptr, true, true});
    const bool is_output = argument.mode.starts_with('-');
    const bool is_input = argument.mode.starts_with('+') || argument.mode == ":" ||
                          argument.mode == "!" || argument.mode == "@";
    claim.entry.push_back(is_input ? type : is_output ? types_->free() : types_->any());
    claim.exit.push_back(argument.type != nullptr ? type : types_->any());
    // Such an argument may be bound to what the predicate would not give, by a caller's choice.
    if (!is_input && !is_output) claim.can_fail = true;
  }
  if (head->arity() != 0) claim.text += ")";
  if (is_grammar) {
    // A rule may parse or generate, and the header does not say which.
    claim.text += "//";
    const bool parses = std::ranges::any_of(claim.entry, &TypeInfo::is_free) || head->arity() == 0;
    claim.entry.push_back(parses ? types_->list(types_->ground()) : types_->free());
    claim.entry.push_back(types_->free());
    claim.exit.resize(predicate.arity, types_->any());
    claim.can_fail = claim.can_fail || parses;
  }
  if (!determinism.empty()) claim.text += " is " + std::string(determinism);
  return claim;
}

}  // namespace hornc::detail::analysis::check
