#include "analysis/ir/builtin_calls.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Node;

bool is_fact(Type clause) {
  if (clause->within(kind::atom)) return true;
  if (!clause->within(kind::structure) || clause->arguments.empty()) return false;
  if (clause->arguments.size() != 2) return true;
  if (clause->name == ":") return is_fact(clause->arguments[1]);
  return clause->name != ":-" && clause->name != "=>";
}

/// format/2,3 call a goal only for `~@`.
bool formats_without_goals(const step::CallBuiltin& op) {
  if (op.builtin->name != "format") return false;
  const Value& qualified = op.arguments[op.arguments.size() - 2];
  const Value text = qualified.is(":", 2) ? qualified.argument(1) : qualified;
  if (!text.is_constant()) return op.arguments.back().is("[]");
  bool has_at = false;
  frontend::for_each_subterm(text.node, [&](const Node* node) {
    has_at |= node->is_integer() ? node->integer() == '@'
                                 : node->name().find('@') != std::string_view::npos;
  });
  return !has_at;
}

}  // namespace

bool runs_goals(const step::CallBuiltin& call) {
  return call.builtin->has(calls_goals) && !formats_without_goals(call);
}

bool may_add_rule(const step::CallBuiltin& call) {
  return call.builtin->has(adds_clauses) && !is_fact(call.arguments[0].type);
}

}  // namespace hornc::detail::analysis
