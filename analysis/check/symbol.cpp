// Interning of constants and functors.
#include "analysis/check/symbol.hpp"

#include <bit>

namespace hornc::detail::analysis::check {

Symbol Symbols::intern(SymbolInfo symbol, std::uint64_t detail) {
  const auto known = symbols_.find(std::tuple(detail, symbol.kind, symbol.name));
  if (known != symbols_.end()) return &known->second;
  symbol.index = symbols_.size();
  auto& [key, kept] =
      *symbols_.try_emplace({detail, symbol.kind, std::string(symbol.name)}, symbol).first;
  kept.name = std::get<std::string>(key);
  return &kept;
}

Symbol Symbols::functor(std::string_view name, std::size_t arity) {
  return intern({0, arity == 0 ? kind::atom : kind::compound, name, arity, nullptr}, arity);
}

Symbol Symbols::lambda(const Node* term, std::size_t arity) {
  return intern({0, kind::compound, "$lambda", arity, term},
                reinterpret_cast<std::uintptr_t>(term));
}

Symbol Symbols::predicate(std::size_t index) {
  return intern({0, kind::bound, "$predicate", 0, nullptr}, index);
}

Symbol Symbols::of(const Node* term) {
  const auto constant = [&](Kinds kind, std::uint64_t bits) {
    return intern({0, kind, term->name(), 0, term}, bits);
  };
  using enum frontend::NodeKind;
  switch (term->kind()) {
    case integer: return constant(kind::integer, static_cast<std::uint64_t>(term->integer()));
    case floating: return constant(kind::floating, std::bit_cast<std::uint64_t>(term->floating()));
    case big_integer: return constant(kind::integer, 0);
    case rational: return constant(kind::fraction, 0);
    case string: return constant(kind::string, 0);
    default: return functor(term->name(), term->arity());
  }
}

}  // namespace hornc::detail::analysis::check
