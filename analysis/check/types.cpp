// Making, taking apart and describing types. The lattice operations are in type_lattice.cpp.
#include "analysis/check/types.hpp"

#include "frontend/reader/printer.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

void sort_cases(std::vector<Case>& cases) {
  std::ranges::sort(cases, {}, [](const Case& c) { return c.symbol->index; });
}

std::vector<std::uintptr_t> key_of(const TypeInfo& type) {
  const auto word = [](const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); };
  std::vector<std::uintptr_t> key{static_cast<std::uintptr_t>(type.form), type.kinds,
                                  type.is_ground, type.parameter, word(type.definition)};
  for (const Type argument : type.arguments) key.push_back(word(argument));
  for (const Case& c : type.cases) {
    key.push_back(word(c.symbol));
    for (const Type argument : c.arguments) key.push_back(word(argument));
  }
  return key;
}

TypeInfo of_form(Form form, Kinds kinds, bool is_ground) {
  TypeInfo type;
  type.form = form;
  type.kinds = kinds;
  type.is_ground = is_ground;
  return type;
}

std::string_view name_of_open(Type type) {
  switch (type->kinds) {
    case 0: return "nothing";
    case kind::atom: return "atom";
    case kind::integer: return "int";
    case kind::floating: return "float";
    case kind::string: return "string";
    default: break;
  }
  if (type->is_only(kind::number)) return "number";
  if (type->is_only(kind::atomic)) return "atomic";
  return type->is_ground ? "term" : "_";
}

}  // namespace

Types::Types() : open_types_(2 * (std::size_t{kind::all} + 1)) {
  list_ = {"list", 1, {{symbols.nil, {}}, {symbols.cons, {}}}};
  list_.cases.back().arguments = {parameter(0), list(parameter(0))};
  offer(list_);
}

Type Types::intern(TypeInfo type) {
  return &types_.try_emplace(key_of(type), std::move(type)).first->second;
}

Type Types::open(Kinds kinds, bool is_ground) {
  if (is_ground) kinds &= kind::bound;
  is_ground = is_ground || (kinds & ~kind::atomic) == 0;
  Type& type = open_types_[2 * kinds + (is_ground ? 1 : 0)];
  if (type == nullptr) type = intern(of_form(Form::open, kinds, is_ground));
  return type;
}

Type Types::free() {
  TypeInfo type = of_form(Form::free, kind::variable, false);
  type.has_free = true;
  return intern(type);
}

Type Types::text() { return intern(of_form(Form::text, kind::callable | kind::string, true)); }

Type Types::parameter(std::size_t index) {
  TypeInfo type = of_form(Form::parameter, kind::bound, true);
  type.parameter = index;
  return intern(type);
}

Type Types::defined(const Definition& definition, std::vector<Type> arguments) {
  TypeInfo type = of_form(Form::defined, 0, true);
  for (const Case& c : definition.cases) type.kinds |= c.symbol->kind;
  for (Type& argument : arguments) {
    argument = loosen(argument);
    type.is_ground = type.is_ground && argument->is_ground;
  }
  type.definition = &definition;
  type.arguments = std::move(arguments);
  return intern(std::move(type));
}

Type Types::choice(std::vector<Case> cases) {
  std::erase_if(
      cases, [](const Case& c) { return std::ranges::any_of(c.arguments, &TypeInfo::is_empty); });
  if (cases.empty()) return none();
  sort_cases(cases);
  TypeInfo type = of_form(Form::choice, 0, true);
  for (Case& c : cases) {
    type.kinds |= c.symbol->kind;
    for (Type& argument : c.arguments) {
      if (cases.size() > 1) argument = loosen(argument);
      type.is_ground = type.is_ground && argument->is_ground;
      type.has_free = type.has_free || argument->has_free;
    }
  }
  type.cases = std::move(cases);
  return intern(std::move(type));
}

Type Types::term(Symbol symbol, std::vector<Type> arguments) {
  return choice({{symbol, std::move(arguments)}});
}

void Types::offer(const Definition& definition) {
  for (const Case& c : definition.cases) definitions_.emplace(c.symbol, &definition);
}

Type Types::instantiate(Type type, const std::vector<Type>& parameters) {
  if (type->form == Form::parameter) return parameters[type->parameter];
  if (type->form != Form::defined) return type;
  std::vector<Type> arguments = type->arguments;
  for (Type& argument : arguments) argument = instantiate(argument, parameters);
  return defined(*type->definition, std::move(arguments));
}

const std::vector<Case>& Types::cases(Type type) {
  if (type->form != Form::defined || !type->cases.empty()) return type->cases;
  for (Case c : type->definition->cases) {
    for (Type& argument : c.arguments) argument = instantiate(argument, type->arguments);
    if (std::ranges::none_of(c.arguments, &TypeInfo::is_empty)) type->cases.push_back(std::move(c));
  }
  sort_cases(type->cases);
  return type->cases;
}

std::optional<std::vector<Type>> Types::arguments(Type type, Symbol symbol) {
  if (type->has_cases()) {
    const std::vector<Case>& all = cases(type);
    const auto found = std::ranges::lower_bound(all, symbol->index, {},
                                                [](const Case& c) { return c.symbol->index; });
    if (found == all.end() || found->symbol != symbol) return std::nullopt;
    return found->arguments;
  }
  if (type->is_bound() && (type->kinds & symbol->kind) == 0) return std::nullopt;
  if (type->form == Form::text && symbol->arity != 0) {
    return arguments(list(open(kind::atom | kind::integer)), symbol);
  }
  return std::vector<Type>(symbol->arity, type->is_ground ? ground() : any());
}

Type Types::element(Type type) {
  const Type as_list = as_instance(type, list_);
  return as_list == nullptr ? nullptr : as_list->arguments.front();
}

Type Types::without(Type type, std::span<const Symbol> excluded) {
  if (!type->has_cases()) return type;
  std::vector<Symbol> sorted(excluded.begin(), excluded.end());
  std::ranges::sort(sorted);
  std::vector<Case> rest = cases(type);
  const auto is_excluded = [&](const Case& c) {
    return std::ranges::binary_search(sorted, c.symbol);
  };
  return std::erase_if(rest, is_excluded) == 0 ? type : choice(std::move(rest));
}

Type Types::loosen(Type type) {
  if (!type->has_free) return type;
  if (type->is_free()) return any();
  Case only = type->cases.front();
  for (Type& argument : only.arguments) argument = loosen(argument);
  return choice({only});
}

std::string Types::describe(Type type) {
  const auto applied = [&](std::string text, const std::vector<Type>& arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      text += (i == 0 ? "(" : ", ") + describe(arguments[i]);
    }
    return arguments.empty() ? text : text + ")";
  };
  if (type->form == Form::text) return "text";
  if (type->form == Form::defined) {
    return applied(frontend::atom_to_text(type->definition->name), type->arguments);
  }
  if (type->form != Form::choice) return std::string(name_of_open(type));
  std::string text;
  for (const Case& c : type->cases) {
    if (!text.empty()) text += " ; ";
    if (c.symbol == symbols.cons) {
      text += "[" + describe(c.arguments[0]) + "|" + describe(c.arguments[1]) + "]";
    } else if (c.symbol->constant != nullptr) {
      text += frontend::to_text(c.symbol->constant);
    } else {
      text += applied(frontend::atom_to_text(c.symbol->name), c.arguments);
    }
  }
  return type->cases.size() > 1 ? "(" + text + ")" : text;
}

}  // namespace hornc::detail::analysis::check
