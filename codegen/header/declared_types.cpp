#include "codegen/header/declared_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hornc::detail::codegen::header {
namespace {

using frontend::CppType;
using frontend::Node;
using frontend::TypeDeclaration;
using Kind = CppType::Kind;

CppType any_term() { return {Kind::ground_term, "hornc::Term", "term"}; }
CppType boolean() { return {Kind::boolean, "bool", "bool"}; }

CppType list_of(CppType item) {
  return {Kind::list, fmt::format("std::vector<{}>", item.spelling), "list", {std::move(item)}};
}

/// What text in double quotes is read as in a module.
std::string text_form(const frontend::Program& program, const frontend::Module& module) {
  constexpr const char* forms[] = {"codes", "chars", "atom", "string"};
  const frontend::QuotedAs initial = frontend::SyntaxFlags::initial(program.dialect).double_quotes;
  return forms[static_cast<std::size_t>(module.double_quotes.value_or(initial))];
}

/// A constructor's argument may be written `name:type`.
bool is_named(const Node* field) { return field->is(":", 2) && field->argument(0)->is_atom(); }
const Node* type_of_field(const Node* field) {
  return is_named(field) ? field->argument(1) : field;
}

bool is_true_or_false(const TypeDeclaration& type) {
  const auto has = [&](const char* name) {
    return std::ranges::any_of(type.constructors, [&](const Node* c) { return c->is(name); });
  };
  return type.constructors.size() == 2 && has("true") && has("false");
}

/// Stands for a type in the name of another: `pair_atom_list_int`.
std::string mention(const CppType& type) {
  if (type.kind == Kind::list) return "list_" + mention(type.parts[0]);
  if (type.kind == Kind::text) return "text";
  if (type.kind != Kind::structure) return type.name;
  return type.spelling.substr(type.spelling.rfind(':') + 1);
}

CppType enumeration(const TypeDeclaration& declaration) {
  CppType type{Kind::enumeration, "", std::string(declaration.name)};
  Scope scope;
  for (const Node* const atom : declaration.constructors) {
    if (std::ranges::count(type.members, atom->name(), &CppType::Member::atom) != 0) continue;
    type.members.push_back({scope.claim(identifier(atom->name())), std::string(atom->name())});
  }
  return type;
}

}  // namespace

CppType DeclaredTypes::of(const Node* type, const frontend::Module& module) {
  return type == nullptr ? any_term() : resolve(type, module, {});
}

void DeclaredTypes::define_all(const frontend::Module& module) {
  for (const TypeDeclaration& declaration : program_.types) {
    if (declaration.module == &module && declaration.parameters.empty())
      instantiate(declaration, {});
  }
}

CppType DeclaredTypes::resolve(const Node* type, const frontend::Module& module,
                               const Parameters& parameters) {
  if (type->is_variable()) {
    const auto parameter = parameters.find(type->variable_index());
    return parameter == parameters.end() ? any_term() : parameter->second;
  }
  // Compiled code relies on these four, so no declaration may take their names.
  if (type->is("int")) return {Kind::integer, "std::int64_t", "int"};
  if (type->is("float")) return {Kind::floating, "double", "float"};
  if (type->is("atom")) return {Kind::atom, "std::string", "atom"};
  if (type->is("list", 1)) return list_of(resolve(type->argument(0), module, parameters));

  if (const TypeDeclaration* const declaration = find(type, module)) {
    std::vector<CppType> arguments;
    for (const Node* const argument : type->arguments()) {
      arguments.push_back(resolve(argument, module, parameters));
    }
    return instantiate(*declaration, arguments);
  }
  if (type->is("text")) return {Kind::text, "std::string", text_form(program_, module)};
  if (type->is("bool")) return boolean();
  return any_term();
}

CppType DeclaredTypes::instantiate(const TypeDeclaration& declaration,
                                   const std::vector<CppType>& arguments) {
  if (is_true_or_false(declaration)) return boolean();
  if (std::ranges::all_of(declaration.constructors, &Node::is_atom)) {
    return define(enumeration(declaration), declaration, {});
  }
  const Node* const constructor = declaration.constructors.front();
  if (declaration.constructors.size() != 1 || !constructor->is_compound() ||
      is_recursive(declaration)) {
    return any_term();
  }
  Parameters parameters;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    parameters[declaration.parameters[i]->variable_index()] = arguments[i];
  }
  CppType type{Kind::structure, "", std::string(constructor->name())};
  Scope scope;
  for (const Node* const field : constructor->arguments()) {
    type.parts.push_back(resolve(type_of_field(field), *declaration.module, parameters));
    const std::string name = is_named(field) ? identifier(field->argument(0)->name())
                                             : fmt::format("arg{}", type.parts.size());
    type.members.push_back({scope.claim(name), {}});
  }
  return define(std::move(type), declaration, arguments);
}

CppType DeclaredTypes::define(CppType type, const TypeDeclaration& declaration,
                              const std::vector<CppType>& arguments) {
  std::string suffix;
  std::string key;
  for (const CppType& argument : arguments) {
    suffix += '_' + mention(argument);
    key += mention(argument) + ' ' + argument.spelling + ',';
  }
  const auto [instance, is_new] = instances_.try_emplace({&declaration, key});
  if (is_new) {
    const std::string wanted = std::string(declaration.name) + suffix;
    const bool is_taken = scope_.has(identifier(wanted));
    const std::string name = scope_.claim(identifier(is_taken ? wanted + "_type" : wanted));
    type.spelling = space_ + "::" + name;
    instance->second = type;
    definitions_.push_back({std::move(type), name, &declaration});
  }
  return instance->second;
}

const TypeDeclaration* DeclaredTypes::find(const Node* type, const frontend::Module& module) const {
  const TypeDeclaration* found = nullptr;
  for (const TypeDeclaration& declaration : program_.types) {
    if (!type->is(declaration.name, declaration.parameters.size())) continue;
    if (declaration.module == &module) return &declaration;
    if (found == nullptr) found = &declaration;
  }
  return found;
}

bool DeclaredTypes::is_recursive(const TypeDeclaration& declaration) const {
  std::set<const TypeDeclaration*> reached;
  std::vector<const TypeDeclaration*> pending{&declaration};
  while (!pending.empty()) {
    const TypeDeclaration& current = *pending.back();
    pending.pop_back();
    const auto visit = [&](const Node* type) {
      const TypeDeclaration* const used = find(type, *current.module);
      if (used != nullptr && reached.insert(used).second) pending.push_back(used);
    };
    for (const Node* const constructor : current.constructors) {
      for (const Node* const field : constructor->arguments()) {
        frontend::for_each_subterm(type_of_field(field), visit);
      }
    }
  }
  return reached.contains(&declaration);
}

}  // namespace hornc::detail::codegen::header
