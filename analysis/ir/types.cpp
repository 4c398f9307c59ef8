#include "analysis/ir/types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/reader/printer.hpp"
#include "hornc/detail/term.hpp"

namespace hornc::detail::analysis {
namespace {

/// Wider structures are known only by their groundness.
constexpr std::size_t max_shape_arity = 16;

/// Larger sets come first, so that printing prefers them.
constexpr std::array<std::pair<std::string_view, Kinds>, 15> kind_names{{
    {"nonvar", kind::nonvar},
    {"atomic", kind::atomic},
    {"callable", kind::callable},
    {"number", kind::number},
    {"compound", kind::compound},
    {"integer", kind::integer},
    {"atom", kind::atom | kind::nil},
    {"small", kind::small},
    {"big", kind::big},
    {"rational", kind::rational},
    {"float", kind::floating},
    {"[]", kind::nil},
    {"string", kind::string},
    {"cons", kind::cons},
    {"structure", kind::structure},
}};

bool is_ground(Type type) { return type->ground; }

bool same_shape(Type a, Type b) {
  return a->name == b->name && a->arguments.size() == b->arguments.size();
}

}  // namespace

std::size_t Types::Hash::operator()(const TypeInfo& info) const {
  const std::hash<std::string_view> text;
  std::size_t hash = info.kinds * 2 + (info.ground ? 1 : 0);
  hash = hash * 31 + (info.atom ? text(*info.atom) : 0);
  hash = hash * 31 + text(info.name) + std::hash<Type>()(info.element);
  for (const Type argument : info.arguments) hash = hash * 31 + std::hash<Type>()(argument);
  return hash;
}

std::size_t Types::Hash::operator()(const std::pair<Type, Type>& pair) const {
  return std::hash<Type>()(pair.first) * 31 + std::hash<Type>()(pair.second);
}

Types::Types() {
  none_ = intern({});
  any_ = of_kinds(kind::all);
  TypeInfo ground;
  ground.kinds = kind::nonvar;
  ground_ = intern(ground);
}

Type Types::intern(TypeInfo info) {
  if (info.may_be(kind::variable)) {
    info = TypeInfo{};
    info.kinds = kind::all;
  }
  if (info.element != nullptr && info.element->is_empty()) info.kinds &= ~kind::cons;
  if (std::ranges::any_of(info.arguments, &TypeInfo::is_empty)) info.kinds &= ~kind::structure;
  if (!info.may_be(kind::atom)) info.atom.reset();
  if (!info.may_be(kind::cons)) info.element = nullptr;
  if (!info.may_be(kind::structure) || info.arguments.size() > max_shape_arity) {
    info.arguments.clear();
  }
  if (info.arguments.empty()) {
    info.name = {};
    info.is_private = false;
  }

  const bool lists_ground =
      !info.may_be(kind::cons) || (info.element != nullptr && info.element->ground);
  const bool structures_ground =
      !info.may_be(kind::structure) ||
      (!info.arguments.empty() && std::ranges::all_of(info.arguments, is_ground));
  info.ground = info.is_bound() && (info.ground || (lists_ground && structures_ground));
  return &*interned_.insert(std::move(info)).first;
}

Type Types::mutable_form(Type type, Mutation mutation) {
  if (mutation == Mutation::none || !type->may_be(kind::compound)) return type;
  TypeInfo info = *type;
  info.ground = info.ground && mutation == Mutation::ground_values;
  info.element = nullptr;
  for (Type& argument : info.arguments)
    argument = info.is_private ? mutable_form(argument, mutation) : info.ground ? ground_ : any_;
  return intern(std::move(info));
}

Type Types::private_form(Type type) {
  TypeInfo info = *type;
  info.is_private = true;
  return intern(std::move(info));
}

Type Types::of_kinds(Kinds kinds) {
  TypeInfo info;
  info.kinds = kinds;
  info.ground = false;
  return intern(info);
}

Type Types::atom(std::string_view name) {
  TypeInfo info;
  info.kinds = name == "[]" ? kind::nil : kind::atom;
  info.atom = name;
  return intern(info);
}

Type Types::list(Type element) {
  TypeInfo info;
  info.kinds = kind::nil | kind::cons;
  info.ground = false;
  info.element = limit(element, max_depth - 1);
  return intern(info);
}

Type Types::compound(std::string_view name, std::span<const Type> arguments) {
  if (std::ranges::any_of(arguments, &TypeInfo::is_empty)) return none_;
  TypeInfo info;
  info.ground = std::ranges::all_of(arguments, is_ground);
  if (name == "." && arguments.size() == 2) {
    info.kinds = kind::cons;
    if (const Type tail = arguments[1]; tail->is_list()) {
      const Type head = limit(arguments[0], max_depth - 1);
      info.element = tail->element == nullptr ? head : join(head, tail->element);
    }
  } else {
    info.kinds = kind::structure;
    info.name = name;
    for (const Type argument : arguments) info.arguments.push_back(limit(argument, max_depth - 1));
  }
  return intern(std::move(info));
}

Type Types::of_node(const frontend::Node* node) { return of_node(node, max_depth); }

Type Types::of_constant(const frontend::Node* node) {
  Type& type = constants_[node];
  if (type == nullptr) type = of_node(node);
  return type;
}

Type Types::of_node(const frontend::Node* node, int depth) {
  using frontend::NodeKind;
  switch (node->kind()) {
    case NodeKind::variable: return any_;
    case NodeKind::atom: return atom(node->name());
    case NodeKind::integer: return of_kinds(fits_small(node->integer()) ? kind::small : kind::big);
    case NodeKind::big_integer: return of_kinds(kind::big);
    case NodeKind::rational: return of_kinds(kind::integer | kind::rational);
    case NodeKind::floating: return of_kinds(kind::floating);
    case NodeKind::string: return of_kinds(kind::string);
    case NodeKind::compound: break;
  }
  if (depth == 0) {
    const Type outside = of_kinds(node->is_cons() ? kind::cons : kind::structure);
    return frontend::count_variables(node) == 0 ? meet(outside, ground_) : outside;
  }
  if (node->is_cons()) return of_list_node(node, depth);
  std::vector<Type> arguments;
  for (const auto* argument : node->arguments()) arguments.push_back(of_node(argument, depth - 1));
  return compound(node->name(), arguments);
}

Type Types::of_list_node(const frontend::Node* node, int depth) {
  Type element = none_;
  for (; node->is_cons(); node = node->argument(1)) {
    element = join(element, of_node(node->argument(0), depth - 1));
  }
  return compound(".", std::array{element, of_node(node, depth - 1)});
}

Type Types::named(std::string_view text) {
  if (text == "ground") return ground_;
  const auto* const row = std::ranges::find(kind_names, text, [](auto row) { return row.first; });
  return row == kind_names.end() ? any_ : of_kinds(row->second);
}

Type Types::argument(Type type, bool is_cons, std::size_t index) {
  if (is_cons && type->element != nullptr) return index == 0 ? type->element : list(type->element);
  if (!is_cons && index < type->arguments.size()) return type->arguments[index];
  return type->ground ? ground_ : any_;
}

Type Types::join(Type a, Type b) {
  if (a == b || b == none_) return a;
  if (a == none_) return b;
  if (a == any_ || b == any_) return any_;
  if (const auto known = joins_.find({a, b}); known != joins_.end()) return known->second;
  const Type joined = compute_join(a, b);
  return joins_[{a, b}] = joined;
}

Type Types::compute_join(Type a, Type b) {
  const auto both = [&](Kinds kinds) { return a->may_be(kinds) && b->may_be(kinds); };
  const auto owner = [&](Kinds kinds) { return a->may_be(kinds) ? a : b; };
  TypeInfo info;
  info.kinds = a->kinds | b->kinds;
  info.ground = a->ground && b->ground;
  if (!both(kind::atom) || a->atom == b->atom) info.atom = owner(kind::atom)->atom;
  if (!both(kind::cons)) {
    info.element = owner(kind::cons)->element;
  } else if (a->element != nullptr && b->element != nullptr) {
    info.element = join(a->element, b->element);
  }
  if (!both(kind::structure) || same_shape(a, b)) {
    info.name = owner(kind::structure)->name;
    info.arguments = owner(kind::structure)->arguments;
    info.is_private =
        both(kind::structure) ? a->is_private && b->is_private : owner(kind::structure)->is_private;
    for (std::size_t i = 0; both(kind::structure) && i < info.arguments.size(); ++i) {
      info.arguments[i] = join(a->arguments[i], b->arguments[i]);
    }
  }
  return intern(std::move(info));
}

Type Types::meet(Type a, Type b) {
  if (a == b || b == any_) return a;
  if (a == any_) return b;
  if (const auto known = meets_.find({a, b}); known != meets_.end()) return known->second;
  const Type met = compute_meet(a, b);
  return meets_[{a, b}] = met;
}

Type Types::compute_meet(Type a, Type b) {
  TypeInfo info;
  info.kinds = a->kinds & b->kinds;
  info.ground = a->ground || b->ground;
  info.atom = a->atom ? a->atom : b->atom;
  if (a->atom && b->atom && a->atom != b->atom) info.kinds &= ~kind::atom;
  if (info.may_be(kind::cons) && (a->element != nullptr || b->element != nullptr)) {
    info.element = meet(argument(a, true, 0), argument(b, true, 0));
  }
  if (!a->arguments.empty() && !b->arguments.empty() && !same_shape(a, b)) {
    info.kinds &= ~kind::structure;
  } else if (info.may_be(kind::structure)) {
    const Type shaped = a->arguments.empty() ? b : a;
    info.name = shaped->name;
    info.is_private = a->is_private || b->is_private;
    for (std::size_t i = 0; i < shaped->arguments.size(); ++i) {
      info.arguments.push_back(meet(argument(a, false, i), argument(b, false, i)));
    }
  }
  return intern(std::move(info));
}

Type Types::limit(Type type, int depth) {
  if (type->element == nullptr && type->arguments.empty()) return type;
  if (const auto known = limits_.find({type, depth}); known != limits_.end()) return known->second;
  TypeInfo info = *type;
  if (depth <= 0) {
    info.element = nullptr;
    info.arguments.clear();
  }
  if (info.element != nullptr) info.element = limit(info.element, depth - 1);
  for (Type& argument : info.arguments) argument = limit(argument, depth - 1);
  const Type limited = intern(std::move(info));
  return limits_[{type, depth}] = limited;
}

Type Types::skeleton(Type type) {
  if (type->within(kind::atom) && type->atom) return type;
  if (!type->within(kind::structure) || type->arguments.empty()) return any_;
  std::vector<Type> arguments;
  for (const Type argument : type->arguments) arguments.push_back(skeleton(argument));
  return compound(type->name, arguments);
}

std::string to_text(Type type) {
  if (type->is_empty()) return "none";
  if (!type->is_bound()) return "any";
  Kinds rest = type->kinds;
  std::vector<std::string> parts;
  if (type->element != nullptr) {
    parts.push_back(fmt::format("{}({})", type->may_be(kind::nil) ? "list" : "non_empty_list",
                                to_text(type->element)));
    rest &= ~(kind::cons | kind::nil);
  }
  if (type->atom) {
    parts.push_back("=" + frontend::atom_to_text(*type->atom));
    rest &= ~kind::atom;
  }
  if (!type->arguments.empty()) {
    std::vector<std::string> arguments;
    for (const Type argument : type->arguments) arguments.push_back(to_text(argument));
    parts.push_back(
        fmt::format("{}({})", frontend::atom_to_text(type->name), fmt::join(arguments, ",")));
    rest &= ~kind::structure;
  }
  if (type->ground && rest == kind::nonvar) return "ground";
  for (const auto& [name, kinds] : kind_names) {
    if ((rest & kinds) != kinds) continue;
    const bool says_ground = type->ground && (kinds & kind::compound) != 0;
    parts.push_back(fmt::format("{}{}", says_ground ? "ground " : "", name));
    rest &= ~kinds;
  }
  if (rest != 0) parts.emplace_back("atom");
  return fmt::format("{}", fmt::join(parts, "|"));
}

}  // namespace hornc::detail::analysis
