// Sums of plain structs, which both intermediate forms are made of.
#pragma once

#include <variant>

namespace hornc::detail::analysis {

/// A variant with short ways to ask what it holds.
template <class... Kinds>
struct OneOf : std::variant<Kinds...> {
  using Variant = std::variant<Kinds...>;
  using Variant::Variant;

  template <class... Some>
  [[nodiscard]] bool is() const {
    return (std::holds_alternative<Some>(*this) || ...);
  }

  /// Null if it is of another kind.
  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(this);
  }
  template <class Kind>
  [[nodiscard]] Kind* as() {
    return std::get_if<Kind>(this);
  }

  /// Calls the one of `cases` that takes what it holds.
  template <class... Cases>
  decltype(auto) visit(Cases... cases) const {
    return std::visit(Overloads<Cases...>{cases...}, static_cast<const Variant&>(*this));
  }

 private:
  template <class... Cases>
  struct Overloads : Cases... {
    using Cases::operator()...;
  };
};

}  // namespace hornc::detail::analysis
