// Both conversions keep a list of the places that are still to be filled.
#include "runtime/text/nodes.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "runtime/arithmetic/number_text.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

using frontend::Node;
using frontend::NodeKind;

namespace {

Term term_from_leaf(Machine& m, const Node* node, std::vector<Term>& variables) {
  switch (node->kind()) {
    case NodeKind::variable: {
      const std::size_t index = node->variable_index();
      if (index >= variables.size()) variables.resize(index + 1, Term::none);
      if (variables[index] == Term::none) variables[index] = unbound(allocate_checked(m, 1));
      return variables[index];
    }
    case NodeKind::integer: return make_integer(m, node->integer());
    case NodeKind::big_integer: return integer_from_decimal(m, node->name());
    case NodeKind::rational: return rational_from_fraction(m, node->name());
    case NodeKind::floating: return make_float(m, node->floating());
    case NodeKind::string: return make_string(m, node->name());
    default: return intern(m, node->name());
  }
}

class NodeMaker {
 public:
  NodeMaker(Machine& m, frontend::NodeBuilder builder, std::vector<Term>& variables)
      : m_(m), builder_(builder), variables_(variables) {
    for (std::size_t i = 0; i < variables.size(); ++i) indices_.emplace(variables[i], i);
  }

  const Node* make(Term root) {
    struct Open {
      Term term;
      std::size_t done;
    };
    std::vector<Open> open{{deref(root), 0}};
    std::vector<const Node*> made;
    while (!open.empty()) {
      interruption_point(m_);
      const auto [term, done] = open.back();
      if (is_compound(term) && done < arity_of(term)) {
        ++open.back().done;
        open.push_back({argument_at(term, done + 1), 0});
        continue;
      }
      open.pop_back();
      const Node* const node =
          done == 0 ? leaf(term)
                    : builder_.compound(text_of(m_, name_of(term)), std::span(made).last(done));
      made.resize(made.size() - done);
      made.push_back(node);
    }
    return made.back();
  }

 private:
  const Node* leaf(Term term) {
    if (is_variable(term)) return variable(term);
    if (is_atom(term)) return builder_.atom(text_of(m_, term));
    if (is_string(term)) return builder_.string(string_text(term));
    if (is_float(term)) return builder_.floating(float_value(term));
    if (std::int64_t value = 0; get_int64(term, value)) return builder_.integer(value);
    std::string text;
    append_number(m_, text, term);
    if (is_integer(term)) return builder_.big_integer(text);
    std::ranges::replace(text, 'r', '/');
    return builder_.rational(text);
  }

  const Node* variable(Term term) {
    const auto [entry, is_new] = indices_.emplace(term, variables_.size());
    if (is_new) variables_.push_back(term);
    return builder_.variable("_G" + std::to_string(entry->second),
                             static_cast<std::uint32_t>(entry->second));
  }

  Machine& m_;
  frontend::NodeBuilder builder_;
  std::vector<Term>& variables_;
  std::unordered_map<Term, std::size_t> indices_;
};

}  // namespace

Term term_from_node(Machine& m, const Node* node, std::vector<Term>& variables) {
  if (!node->is_compound()) return term_from_leaf(m, node, variables);
  struct Pending {
    const Node* node;
    Term* place;
  };
  std::vector<Pending> pending;
  Term result = Term::none;
  for (Pending next{node, &result};; next = pending.back(), pending.pop_back()) {
    if (next.node->is_compound()) {
      *next.place = allocate_compound(m, intern(m, next.node->name()), next.node->arity());
      Term* const places = arguments_of(*next.place);
      // Variables are made from left to right, which is then their standard order.
      std::size_t leaves = 0;
      for (; leaves < next.node->arity() && !next.node->argument(leaves)->is_compound(); ++leaves) {
        places[leaves] = term_from_leaf(m, next.node->argument(leaves), variables);
      }
      for (std::size_t i = next.node->arity(); i-- > leaves;) {
        places[i] = nil;
        pending.push_back({next.node->argument(i), places + i});
      }
    } else {
      *next.place = term_from_leaf(m, next.node, variables);
    }
    if (pending.empty()) return result;
  }
}

Term term_from_node(Machine& m, const Node* node) {
  std::vector<Term> variables;
  return term_from_node(m, node, variables);
}

const Node* node_from_term(Machine& m, Term term, frontend::Arena& arena,
                           std::vector<Term>& variables, frontend::Position position) {
  if (is_cyclic(m, term)) representation_error(m, "acyclic_term"_atom);
  return NodeMaker(m, frontend::NodeBuilder(arena, position), variables).make(term);
}

}  // namespace hornc::detail
