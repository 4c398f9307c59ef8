// Takes apart the arguments of declarations.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/loader/sink.hpp"

namespace hornc::detail::frontend {

/// The term as a message quotes it, cut short if it is long.
std::string quote(const Node* term);

/// `name/2`, or `name//0` for the same.
std::optional<Indicator> indicator_of(const Node* term);

/// One of the things that a declaration lists.
struct Specification {
  const Node* term = nullptr;
  std::string_view module;
  const Node* options = nullptr;  ///< what follows `as`
};

/// Takes apart commas, lists, `Module:` and `as`.
std::vector<Specification> split_specifications(Arena& arena, std::string_view module,
                                                const Node* term);

}  // namespace hornc::detail::frontend
