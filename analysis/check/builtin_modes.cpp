#include "analysis/check/builtin_modes.hpp"

#include "runtime/builtins/table.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

bool is_selective(const Signature& mode) {
  return std::ranges::count(mode.parameters, Parameter::Sign::selector, &Parameter::sign) != 0;
}

}  // namespace

std::span<const Signature> BuiltinModes::find(Symbol name, const frontend::Predicate* predicate) {
  const auto [entry, is_new] = modes_.try_emplace({name, predicate});
  std::vector<Signature>& modes = entry->second;
  if (!is_new) return modes;
  if (predicate != nullptr) {
    modes = modes_of(*predicate, program_->sources());
  } else if (const Builtin* const builtin = find_builtin(name->name, name->arity)) {
    modes = modes_of(*builtin);
    if (std::ranges::all_of(modes, is_selective)) modes.push_back(signature_of(*builtin));
  }
  return modes;
}

Type BuiltinModes::innermost_type(const Parameter& parameter) {
  static constexpr std::pair<std::string_view, Kinds> kinds[] = {
      {"nonvar", kind::bound},      {"atom", kind::atom},         {"atomic", kind::atomic},
      {"integer", kind::integer},   {"float", kind::floating},    {"number", kind::number},
      {"compound", kind::compound}, {"callable", kind::callable}, {"string", kind::string},
  };
  const std::string_view name = parameter.innermost;
  for (const auto& [known, set] : kinds) {
    if (name == known) return types_->open(set);
  }
  Symbols& symbols = types_->symbols;
  if (name == "ground") return types_->ground();
  if (name == "parts") {
    return types_->term(symbols.cons, {types_->open(kind::atomic), types_->list(types_->any())});
  }
  if (name == "order") {
    return types_->choice(
        {{symbols.functor("<"), {}}, {symbols.functor("="), {}}, {symbols.functor(">"), {}}});
  }
  return types_->any();
}

Type BuiltinModes::wrap_in_lists(Type innermost, const Parameter& parameter) {
  for (int depth = 0; depth < parameter.list_depth; ++depth) innermost = types_->list(innermost);
  return innermost;
}

}  // namespace hornc::detail::analysis::check
