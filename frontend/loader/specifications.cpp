#include "frontend/loader/specifications.hpp"

#include <fmt/format.h>

#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

constexpr std::size_t longest_quotation = 60;

}  // namespace

std::string quote(const Node* term) {
  return fmt::format("`{}`", to_text(term, {.max_length = longest_quotation}));
}

std::optional<Indicator> indicator_of(const Node* term) {
  const bool is_nonterminal = term->is("//", 2);
  if (!is_nonterminal && !term->is("/", 2)) return std::nullopt;
  const Node* name = term->argument(0);
  const Node* arity = term->argument(1);
  if (!name->is_atom() || !arity->is_integer() || arity->integer() < 0) return std::nullopt;
  const std::size_t count = static_cast<std::size_t>(arity->integer()) + (is_nonterminal ? 2 : 0);
  if (count > limits::max_arity) return std::nullopt;
  return Indicator{name->name(), count};
}

std::vector<Specification> split_specifications(Arena& arena, std::string_view module,
                                                const Node* term) {
  std::vector<Specification> found;
  std::vector<Specification> pending{{term, module, nullptr}};
  while (!pending.empty()) {
    const auto [next, owner, options] = pending.back();
    pending.pop_back();
    const auto is_qualified = [](const Node* node) {
      return node->is(":", 2) && node->argument(0)->is_atom();
    };

    if (next->is(",", 2) || next->is_cons()) {
      pending.push_back({next->argument(1), owner, options});
      pending.push_back({next->argument(0), owner, options});
    } else if (next->is("as", 2)) {
      pending.push_back({next->argument(0), owner, next->argument(1)});
    } else if (is_qualified(next)) {
      pending.push_back({next->argument(1), next->argument(0)->name(), options});
    } else if ((next->is("/", 2) || next->is("//", 2)) && is_qualified(next->argument(0))) {
      const Node* name = next->argument(0);
      const Node* indicator = NodeBuilder(arena, next->position())
                                  .compound(next->name(), {name->argument(1), next->argument(1)});
      pending.push_back({indicator, name->argument(0)->name(), options});
    } else if (!next->is_nil()) {
      found.push_back({next, owner, options});
    }
  }
  return found;
}

}  // namespace hornc::detail::frontend
