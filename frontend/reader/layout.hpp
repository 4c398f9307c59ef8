// Where the subterms of a term stand in its text, as the option subterm_positions/1 gives it.
//
// The parser reports each term as it completes it, so the layouts of its parts are on top of a
// stack.
#pragma once

#include "frontend/reader/node.hpp"
#include "frontend/reader/tokens.hpp"

#include <cstddef>
#include <vector>

namespace hornc::detail::frontend {

class LayoutStack {
 public:
  /// The tokens must have their extents.
  LayoutStack(const TokenList& tokens, Arena& arena) : tokens_(&tokens), build_(arena) {}

  void add_primary(const Token& first, const Token& last);
  /// For a prefix, infix or postfix operator.
  void add_operator(const Token& name, std::size_t arity);
  void add_arguments(const Token& functor, const Token& closer, std::size_t arity);
  void add_list(const Token& opener, const Token& closer, std::size_t length, bool has_tail);
  /// For one term in parentheses or braces.
  void add_brackets(const Token& opener, const Token& closer);
  /// A dict is its tag as a primary, then a key, a value and `add_entry` for each entry.
  void add_key(const Node* key, const Token& first, const Token& last, const Token& colon);
  void add_entry();
  void add_dict(const Token& closer, std::size_t size);

  [[nodiscard]] const Node* top() const { return stack_.back(); }

 private:
  [[nodiscard]] const Node* from(const Token& token) const;
  [[nodiscard]] const Node* to(const Token& token) const;
  const Node* pop();
  const Node* pop_list(std::size_t count);

  const TokenList* tokens_;
  NodeBuilder build_;
  std::vector<const Node*> stack_;
};

/// The layout of `end_of_file`: the place of the last token.
const Node* layout_of_end(const TokenList& tokens, Arena& arena);

}  // namespace hornc::detail::frontend
