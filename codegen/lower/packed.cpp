// Terms that are built and matched from an image, as stored clauses are.
//
// The parts of such a term that exist already go to `Machine::arguments`, and its new variables
// come back from there.
#include <map>

#include "codegen/lower/lowering.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Value;

template <class Visit>
void for_each_leaf(const Value& packed, Visit visit) {
  for (const Value& part : packed.arguments) {
    if (part.is_compound() && part.variable == analysis::Variable::none) {
      for_each_leaf(part, visit);
    } else {
      visit(part);
    }
  }
}

}  // namespace

/// Passes the parts, and gives the image. `order` gets the variables as the image numbers them.
Expression Lowering::pack(const Value& value, Variables& undefined, std::vector<Variable>& order) {
  for_each_leaf(value, [&](const Value& leaf) {
    if (leaf.is_compound()) build(leaf, undefined);
  });
  std::map<Variable, std::uint32_t> numbers;
  Expressions known;
  for (const bool takes_new : {false, true}) {
    for_each_leaf(value, [&](const Value& leaf) {
      if (leaf.is_constant() || undefined.contains(leaf.variable) != takes_new) return;
      if (!numbers.emplace(leaf.variable, order.size()).second) return;
      order.push_back(leaf.variable);
      if (!takes_new) known.push_back(term(leaf));
    });
  }
  const frontend::NodeBuilder nodes = compilation_.nodes();
  const auto node_of = [&](const auto& self, const Value& part) -> const frontend::Node* {
    if (part.is_constant()) return part.node;
    if (&part != &value && part.variable != Variable::none)
      return nodes.variable("_", numbers.at(part.variable));
    std::vector<const frontend::Node*> arguments;
    for (const Value& argument : part.arguments) arguments.push_back(self(self, argument));
    return nodes.compound(part.name, arguments);
  };
  const node::Packed image{node_of(node_of, value), known.size(), order.size()};
  if (!known.empty()) perform(runtime::set_arguments(std::move(known)));
  return image;
}

void Lowering::unpack(std::span<const Variable> order, Variables& undefined) {
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (undefined.erase(order[i]) != 0) define(order[i], node::Argument{i}, false);
  }
}

void Lowering::build_packed(const Value& value, Variables& undefined) {
  std::vector<Variable> order;
  define(value.variable, runtime::build_packed({pack(value, undefined, order)}), true);
  unpack(order, undefined);
}

void Lowering::match_packed(const Expression& subject, const Value& pattern, Variables& undefined) {
  std::vector<Variable> order;
  require(runtime::match_packed({subject, pack(pattern, undefined, order)}));
  unpack(order, undefined);
  define(pattern.variable, subject, false);
}

}  // namespace hornc::detail::codegen
