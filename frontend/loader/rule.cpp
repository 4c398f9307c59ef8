#include "frontend/loader/rule.hpp"

namespace hornc::detail::frontend::loading {

Rule::Rule(const Node* term) : head(term) {
  if (term->is(":-", 2) || term->is("-->", 2) || term->is("=>", 2)) {
    neck = term->name();
    head = term->argument(0);
    body = term->argument(1);
  }
  if (neck != ":-" && head->is(",", 2)) {
    guard = head->argument(1);
    head = head->argument(0);
  }
  for (; head->is(":", 2); head = head->argument(1)) module = head->argument(0);
}

void Rule::prepend(Arena& arena, const Node* goal) {
  const NodeBuilder build(arena, goal->position());
  if (neck == "-->") goal = build.compound("{}", {goal});
  body = body == nullptr ? goal : build.compound(",", {goal, body});
}

const Node* Rule::term(Arena& arena) const {
  const NodeBuilder build(arena, head->position());
  const Node* left = module == nullptr ? head : build.compound(":", {module, head});
  if (guard != nullptr) left = build.compound(",", {left, guard});
  return body == nullptr ? left : build.compound(neck, {left, body});
}

}  // namespace hornc::detail::frontend::loading
