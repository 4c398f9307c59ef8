// all_distinct/1: removes every value that is in no matching of variables to values (Régin's
// method).
//
// Fixed variables are left to the group that goes with the propagator. Of the n others, those with
// n values or more can always be matched last, so they stay out of the graph. In it, a variable
// leads to the owner of each of its values. It may take a value if the owner can be pushed on to a
// free value, or round a cycle back to the variable's own.
#include <utility>

#include "library/clp/finite/solver.hpp"

namespace hornc::detail::fd {
namespace {

/// It bounds the size of the graph and the depth of recursion.
constexpr std::size_t most_variables = 2000;
constexpr int nobody = -1;

class Matching {
 public:
  explicit Matching(const std::vector<Variable>& variables) {
    const auto count = static_cast<Value>(variables.size());
    nodes_.reserve(variables.size());
    for (const Variable x : variables) {
      if (x.size() >= count) {
        roomy_.push_back(x);
        continue;
      }
      const std::size_t first = edges_.size();
      x.for_each_value([&](Value value) { edges_.push_back(value); });
      nodes_.push_back({x, first, edges_.size()});
    }
    number_values();
  }

  bool filter(Solver& solver) {
    const auto count = static_cast<int>(nodes_.size());
    for (int node = 0; node < count; ++node) {
      if (!augment(node, node)) return false;
    }
    for (int node = 0; node < count; ++node) {
      if (at(node).order == 0) find_components(node);
    }
    return remove_unsupported(solver);
  }

 private:
  struct Node {
    Variable variable;
    std::size_t first_edge;
    std::size_t last_edge;
    int searched_for = nobody;
    int order = 0;
    int lowest = 0;
    int component = nobody;
    bool can_yield = false;  // it can be pushed on to a free value
  };

  Node& at(int node) { return nodes_[static_cast<std::size_t>(node)]; }
  std::span<const Value> edges_of(const Node& node) const {
    return {edges_.data() + node.first_edge, node.last_edge - node.first_edge};
  }
  int& owner(Value index) { return owners_[static_cast<std::size_t>(index)]; }

  /// Replaces the value on each edge by its index in `values_`.
  void number_values() {
    if (edges_.empty()) return;
    const auto [low, high] = std::ranges::minmax(edges_);
    if (high - low < 2 * static_cast<Value>(edges_.size())) {
      values_.reserve(static_cast<std::size_t>(high - low + 1));
      for (Value value = low; value <= high; ++value) values_.push_back(value);
      for (Value& value : edges_) value -= low;
    } else {
      values_ = edges_;
      std::ranges::sort(values_);
      for (Value& value : edges_)
        value = std::ranges::lower_bound(values_, value) - values_.begin();
    }
    owners_.assign(values_.size(), nobody);
  }

  bool augment(int node, int search) {
    if (std::exchange(at(node).searched_for, search) == search) return false;
    for (const bool displace : {false, true}) {
      for (const Value index : edges_of(at(node))) {
        if (displace ? augment(owner(index), search) : owner(index) == nobody) {
          owner(index) = node;
          return true;
        }
      }
    }
    return false;
  }

  /// Tarjan's algorithm, which also finds the nodes that can yield.
  void find_components(int index) {
    Node& node = at(index);
    node.order = node.lowest = ++visits_;
    const std::size_t depth = open_.size();
    open_.push_back(index);
    for (const Value value : edges_of(node)) {
      const int next = owner(value);
      if (next != nobody && at(next).order == 0) find_components(next);
      node.can_yield = node.can_yield || next == nobody || at(next).can_yield;
      if (next != nobody && at(next).component == nobody)
        node.lowest = std::min(node.lowest, at(next).lowest);
    }
    if (node.lowest != node.order) return;
    for (; open_.size() > depth; open_.pop_back()) {
      at(open_.back()).component = index;
      at(open_.back()).can_yield = node.can_yield;
    }
  }

  bool remove_unsupported(Solver& solver) {
    const auto is_held = [&](Value index) {
      return owner(index) != nobody && !at(owner(index)).can_yield;
    };
    const auto value_at = [&](Value index) { return values_[static_cast<std::size_t>(index)]; };
    for (const Node& node : nodes_) {
      for (const Value index : edges_of(node)) {
        if (!is_held(index) || at(owner(index)).component == node.component) continue;
        if (!solver.remove(node.variable, value_at(index))) return false;
      }
    }
    for (Value index = 0; index < std::ssize(values_); ++index) {
      if (!is_held(index)) continue;
      for (const Variable x : roomy_) {
        if (!solver.remove(x, value_at(index))) return false;
      }
    }
    return true;
  }

  std::vector<Node> nodes_;
  std::vector<Variable> roomy_;
  std::vector<Value> edges_;
  std::vector<Value> values_;
  std::vector<int> owners_;
  std::vector<int> open_;
  int visits_ = 0;
};

}  // namespace

bool propagate_distinct(Solver& solver, Propagator propagator) {
  std::vector<Variable> open;
  open.reserve(propagator.operands().size());
  for (const Term state : propagator.operands()) {
    if (!Variable(state).is_fixed()) open.emplace_back(state);
  }
  if (open.size() <= 2) return solver.retire(propagator);
  return open.size() > most_variables || Matching(open).filter(solver);
}

}  // namespace hornc::detail::fd
