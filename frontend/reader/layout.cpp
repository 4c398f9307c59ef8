// Every kind of layout has the start and the end of its term as its first two arguments.
#include "frontend/reader/layout.hpp"

#include <algorithm>

namespace hornc::detail::frontend {

const Node* LayoutStack::from(const Token& token) const {
  return build_.integer(
      tokens_->extents[static_cast<std::size_t>(&token - tokens_->tokens.data())].from);
}

const Node* LayoutStack::to(const Token& token) const {
  return build_.integer(
      tokens_->extents[static_cast<std::size_t>(&token - tokens_->tokens.data())].to);
}

const Node* LayoutStack::pop() {
  const Node* const layout = top();
  stack_.pop_back();
  return layout;
}

const Node* LayoutStack::pop_list(std::size_t count) {
  const Node* const list = build_.list(Nodes(stack_).last(count));
  stack_.resize(stack_.size() - count);
  return list;
}

void LayoutStack::add_primary(const Token& first, const Token& last) {
  const bool is_text =
      first.kind == TokenKind::double_quoted || first.kind == TokenKind::back_quoted;
  stack_.push_back(build_.compound(is_text ? "string_position" : "-", {from(first), to(last)}));
}

void LayoutStack::add_operator(const Token& name, std::size_t arity) {
  const Nodes operands = Nodes(stack_).last(arity);
  const Node* const start =
      std::ranges::min({from(name), operands.front()->argument(0)}, {}, &Node::integer);
  const Node* const end =
      std::ranges::max({to(name), operands.back()->argument(1)}, {}, &Node::integer);
  stack_.push_back(
      build_.compound("term_position", {start, end, from(name), to(name), pop_list(arity)}));
}

void LayoutStack::add_arguments(const Token& functor, const Token& closer, std::size_t arity) {
  stack_.push_back(build_.compound(
      "term_position", {from(functor), to(closer), from(functor), to(functor), pop_list(arity)}));
}

void LayoutStack::add_list(const Token& opener, const Token& closer, std::size_t length,
                           bool has_tail) {
  const Node* const tail = has_tail ? pop() : build_.atom("none");
  stack_.push_back(
      build_.compound("list_position", {from(opener), to(closer), pop_list(length), tail}));
}

void LayoutStack::add_brackets(const Token& opener, const Token& closer) {
  const bool is_curly = opener.kind == TokenKind::open_curly;
  stack_.push_back(build_.compound(is_curly ? "brace_term_position" : "parentheses_term_position",
                                   {from(opener), to(closer), pop()}));
}

void LayoutStack::add_key(const Node* key, const Token& first, const Token& last,
                          const Token& colon) {
  stack_.insert(stack_.end(),
                {from(colon), to(colon), key, build_.compound("-", {from(first), to(last)})});
}

void LayoutStack::add_entry() {
  const Node* const value = pop();
  const Node* const key_place = pop();
  const Node* const key = pop();
  const Node* const colon_end = pop();
  const Node* const colon_start = pop();
  stack_.push_back(build_.compound(
      "key_value_position",
      {key_place->argument(0), value->argument(1), colon_start, colon_end, key, key_place, value}));
}

void LayoutStack::add_dict(const Token& closer, std::size_t size) {
  const Node* const entries = pop_list(size);
  const Node* const tag = pop();
  stack_.push_back(build_.compound("dict_position", {tag->argument(0), to(closer), tag->argument(0),
                                                     tag->argument(1), entries}));
}

const Node* layout_of_end(const TokenList& tokens, Arena& arena) {
  LayoutStack layout(tokens, arena);
  layout.add_primary(tokens.tokens.back(), tokens.tokens.back());
  return layout.top();
}

}  // namespace hornc::detail::frontend
