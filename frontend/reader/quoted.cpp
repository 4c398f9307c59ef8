#include "frontend/reader/quoted.hpp"

#include <unordered_set>

#include "frontend/reader/characters.hpp"

namespace hornc::detail::frontend {

std::optional<std::string> quoted_codes(const Node* list) {
  const Position place = list->position();
  std::string text;
  for (; list->is_cons() && place.is_known(); list = list->argument(1)) {
    // Only the codes of a single token stand at the very place of their list.
    const Node* const code = list->argument(0);
    if (!code->is_integer() || code->position() != place) return std::nullopt;
    const std::int64_t value = code->integer();
    const bool is_surrogate = 0xD800 <= value && value <= 0xDFFF;
    if ((value < ' ' && value != '\n' && value != '\t') || value > 0x10FFFF || is_surrogate)
      return std::nullopt;
    append_utf8(text, static_cast<char32_t>(value));
  }
  return list->is_nil() && !text.empty() ? std::optional(text) : std::nullopt;
}

const Node* with_quotes(Arena& arena, const Node* term) {
  std::unordered_set<const Node*> tails;
  return substitute(arena, term, [&](const Node* node) -> const Node* {
    if (!node->is_cons()) return nullptr;
    tails.insert(node->argument(1));
    const auto text = tails.contains(node) ? std::nullopt : quoted_codes(node);
    return text ? NodeBuilder(arena).string(*text) : nullptr;
  });
}

}  // namespace hornc::detail::frontend
