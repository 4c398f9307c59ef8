#include "frontend/reader/transparent.hpp"

#include <vector>

namespace hornc::detail::frontend {
namespace {

constexpr std::string_view worker_suffix = " transparent";

}  // namespace

std::string transparent_worker(std::string_view name) {
  return std::string(name).append(worker_suffix);
}

bool is_transparent_worker(std::string_view name) { return name.ends_with(worker_suffix); }

const Node* with_context(Arena& arena, const Node* head, const Node* context) {
  std::vector<const Node*> arguments(head->arguments().begin(), head->arguments().end());
  arguments.push_back(context);
  return NodeBuilder(arena, head->position()).compound(transparent_worker(head->name()), arguments);
}

const Node* body_in_context(Arena& arena, const Node* body, const Node* context) {
  const NodeBuilder build(arena, body->position());
  if (body->is("!") || body->is("true") || body->is(":", 2) || body->is("@", 2)) return body;
  if (body->is("context_module", 1)) return build.compound("=", {body->argument(0), context});
  if (body->is_variable()) return build.compound("call", {build.compound(":", {context, body})});

  const bool is_chain = body->is(",", 2);
  if (!is_chain && !body->is(";", 2) && !body->is("->", 2) && !body->is("*->", 2) &&
      !body->is("\\+", 1)) {
    return build.compound("@", {body, context});
  }
  std::vector<const Node*> goals =
      is_chain ? flatten(body, ",")
               : std::vector(body->arguments().begin(), body->arguments().end());
  for (const Node*& goal : goals) goal = body_in_context(arena, goal, context);
  return is_chain ? build.conjunction(goals) : build.compound(body->name(), goals);
}

}  // namespace hornc::detail::frontend
