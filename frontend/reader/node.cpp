// Building nodes, and the walks over them that need no C++ stack.
#include "frontend/reader/node.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace hornc::detail::frontend {

Node* NodeBuilder::make(NodeKind kind, std::string_view name) const {
  Node* node = std::construct_at(static_cast<Node*>(arena_->allocate(sizeof(Node))));
  node->kind_ = kind;
  node->position_ = position_;
  // Lists are common enough for their cells to share one name.
  node->name_ = name == "." ? "." : std::to_address(arena_->copy(name).begin());
  node->name_size_ = static_cast<std::uint32_t>(name.size());
  return node;
}

const Node* NodeBuilder::variable(std::string_view name, std::uint32_t index) const {
  Node* node = make(NodeKind::variable, name);
  node->value_.variable_index = index;
  return node;
}

const Node* NodeBuilder::atom(std::string_view name) const { return make(NodeKind::atom, name); }

const Node* NodeBuilder::integer(std::int64_t value) const {
  Node* node = make(NodeKind::integer, {});
  node->value_.integer = value;
  return node;
}

const Node* NodeBuilder::big_integer(std::string_view decimal) const {
  return make(NodeKind::big_integer, decimal);
}

const Node* NodeBuilder::rational(std::string_view fraction) const {
  return make(NodeKind::rational, fraction);
}

const Node* NodeBuilder::floating(double value) const {
  Node* node = make(NodeKind::floating, {});
  node->value_.floating = value;
  return node;
}

const Node* NodeBuilder::string(std::string_view text) const {
  return make(NodeKind::string, text);
}

const Node* NodeBuilder::compound(std::string_view name, Nodes arguments) const {
  if (arguments.empty()) return atom(name);
  Node* node = make(NodeKind::compound, name);
  node->value_.arguments = arena_->copy_array(arguments).data();
  node->arity_ = static_cast<std::uint32_t>(arguments.size());
  return node;
}

const Node* NodeBuilder::compound(std::string_view name,
                                  std::initializer_list<const Node*> arguments) const {
  return compound(name, Nodes(arguments.begin(), arguments.size()));
}

const Node* NodeBuilder::list(Nodes elements, const Node* tail) const {
  const Node* result = tail != nullptr ? tail : atom("[]");
  for (std::size_t index = elements.size(); index-- > 0;) {
    const NodeBuilder cell = index == 0 ? *this : at(elements[index]);
    result = cell.compound(".", {elements[index], result});
  }
  return result;
}

const Node* NodeBuilder::extend(const Node* callable,
                                std::initializer_list<const Node*> extra) const {
  const Nodes given = callable->arguments();
  std::vector<const Node*> arguments(given.begin(), given.end());
  arguments.insert(arguments.end(), extra);
  return compound(callable->name(), arguments);
}

const Node* NodeBuilder::leaf(const Node* original) const {
  Node* node = make(original->kind(), original->name());
  node->value_ = original->value_;
  return node;
}

const Node* NodeBuilder::conjunction(Nodes goals) const {
  if (goals.empty()) return atom("true");
  const Node* result = goals.back();
  for (std::size_t index = goals.size() - 1; index-- > 0;) {
    result = compound(",", {goals[index], result});
  }
  return result;
}

ListParts split_list(const Node* list) {
  ListParts parts;
  for (; list->is_cons(); list = list->argument(1)) parts.elements.push_back(list->argument(0));
  parts.tail = list;
  return parts;
}

std::vector<const Node*> flatten(const Node* term, std::string_view name) {
  std::vector<const Node*> operands;
  std::vector<const Node*> pending{term};
  while (!pending.empty()) {
    const Node* next = pending.back();
    pending.pop_back();
    if (next->is(name, 2)) {
      pending.push_back(next->argument(1));
      pending.push_back(next->argument(0));
    } else {
      operands.push_back(next);
    }
  }
  return operands;
}

void for_each_subterm(const Node* term, const std::function<void(const Node*)>& visit) {
  std::vector<const Node*> pending{term};
  while (!pending.empty()) {
    const Node* next = pending.back();
    pending.pop_back();
    visit(next);
    const Nodes arguments = next->arguments();
    pending.insert(pending.end(), arguments.rbegin(), arguments.rend());
  }
}

const Node* substitute(Arena& arena, const Node* term,
                       const std::function<const Node*(const Node*)>& replacement) {
  struct Open {
    const Node* compound;
    std::size_t first_result;
  };
  std::vector<Open> open;
  std::vector<const Node*> results;
  const auto enter = [&](const Node* node) {
    if (const Node* replaced = replacement(node)) {
      results.push_back(replaced);
    } else if (node->is_compound()) {
      open.push_back({node, results.size()});
    } else {
      results.push_back(node);
    }
  };

  enter(term);
  while (!open.empty()) {
    const auto [compound, first] = open.back();
    const Nodes done = Nodes(results).subspan(first);
    if (done.size() < compound->arity()) {
      enter(compound->argument(done.size()));
      continue;
    }
    const Node* rebuilt =
        std::ranges::equal(done, compound->arguments())
            ? compound
            : NodeBuilder(arena, compound->position()).compound(compound->name(), done);
    results.resize(first);
    results.push_back(rebuilt);
    open.pop_back();
  }
  return results.back();
}

const Node* copy_node(Arena& arena, const Node* term) {
  // A compound is rebuilt as soon as one of its leaves is new.
  return substitute(arena, term, [&](const Node* node) {
    return node->is_compound() ? nullptr : NodeBuilder(arena, node->position()).leaf(node);
  });
}

const Node* variable_names(Arena& arena, const Node* term) {
  const NodeBuilder build(arena, term->position());
  std::vector<const Node*> names;
  std::set<std::string_view> seen{"_"};
  for_each_subterm(term, [&](const Node* node) {
    if (node->is_variable() && seen.insert(node->name()).second)
      names.push_back(build.compound("=", {build.atom(node->name()), node}));
  });
  return build.list(names);
}

std::uint32_t count_variables(const Node* term) {
  std::uint32_t count = 0;
  for_each_subterm(term, [&](const Node* node) {
    if (node->is_variable()) count = std::max(count, node->variable_index() + 1);
  });
  return count;
}

namespace {

bool same_root(const Node* left, const Node* right) {
  if (left->kind() != right->kind()) return false;
  switch (left->kind()) {
    case NodeKind::variable: return left->variable_index() == right->variable_index();
    case NodeKind::integer: return left->integer() == right->integer();
    case NodeKind::floating:
      return std::bit_cast<std::uint64_t>(left->floating()) ==
             std::bit_cast<std::uint64_t>(right->floating());
    default: return left->arity() == right->arity() && left->name() == right->name();
  }
}

}  // namespace

bool identical(const Node* left, const Node* right) {
  std::vector<std::pair<const Node*, const Node*>> pending{{left, right}};
  while (!pending.empty()) {
    const auto [first, second] = pending.back();
    pending.pop_back();
    if (first == second) continue;
    if (!same_root(first, second)) return false;
    for (std::size_t index = first->arity(); index-- > 0;) {
      pending.emplace_back(first->argument(index), second->argument(index));
    }
  }
  return true;
}

}  // namespace hornc::detail::frontend
