// Dicts and quasi quotations. Keys are taken straight from the tokens, so that a value may be any
// argument: in `_{k: a = b}` the colon is no operator.
#include "frontend/reader/literals.hpp"
#include "frontend/reader/parser.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/swi_terms.hpp"

#include <algorithm>
#include <tuple>

namespace hornc::detail::frontend {
namespace {

struct Entry {
  const Node* key;
  const Node* value;
};

/// The standard order: integers by value, and then atoms by their text.
auto rank(const Entry& entry) {
  const bool is_atom = entry.key->is_atom();
  return std::tuple(is_atom, is_atom ? 0 : entry.key->integer(), entry.key->name());
}

}  // namespace

/// Takes the operand as a tag if a brace follows it directly.
bool Parser::open_dict(const Token& tag) {
  if (!reads_swi() || next_->kind != TokenKind::open_curly || next_->follows_layout) return false;
  ++next_;
  const Node* const operand = operand_;
  push_frame(Construct::dict, tag, max_priority);
  operands_.push_back(operand);
  if (layout_) layout_->add_primary(tag, tag);
  if (next_->kind == TokenKind::close_curly) {
    close_dict(frames_.back());
  } else {
    read_key();
  }
  return true;
}

void Parser::read_key() {
  const Token& first = *next_;
  const bool is_negative = first.kind == TokenKind::name && is_sign(next_);
  const Token& last = *(is_negative ? std::next(next_) : next_);
  const Node* key = nullptr;
  if (last.kind == TokenKind::integer) {
    key = make_number(build_at(first), last.kind, tokens_->text(last), is_negative);
  } else if (last.kind == TokenKind::name) {
    key = build_at(first).atom(tokens_->text(first));
  }
  if (key == nullptr || (!key->is_atom() && !key->is_integer())) {
    fail(first.position, "expected a key of the dict, which is an atom or a small integer");
    return;
  }
  const Token& colon = *std::next(&last);
  if (colon.kind != TokenKind::name || tokens_->text(colon) != ":") {
    fail(colon.position, "expected `:` after the key of a dict, in place of " + describe(colon));
    return;
  }
  next_ = std::next(&colon);
  operands_.push_back(key);
  if (layout_) layout_->add_key(key, first, last, colon);
}

void Parser::complete_entry(const Frame& frame) {
  if (next_->kind != TokenKind::comma && next_->kind != TokenKind::close_curly) {
    fail_after_operand(frame);
    return;
  }
  operands_.push_back(operand_);
  operand_ = nullptr;
  if (layout_) layout_->add_entry();
  if (next_->kind == TokenKind::close_curly) {
    close_dict(frame);
  } else {
    ++next_;
    read_key();
  }
}

void Parser::close_dict(const Frame& frame) {
  std::vector<Entry> entries;
  for (std::size_t index = frame.first_operand + 1; index < operands_.size(); index += 2)
    entries.push_back({operands_[index], operands_[index + 1]});
  std::ranges::stable_sort(entries, {}, rank);
  if (const auto twice = std::ranges::adjacent_find(entries, {}, rank); twice != entries.end()) {
    const Node* const key = std::next(twice)->key;
    fail(key->position(), "the dict has the key " + to_text(key) + " twice");
  }
  std::vector<const Node*> arguments{operands_[frame.first_operand]};
  for (const auto& [key, value] : entries) arguments.insert(arguments.end(), {value, key});
  if (layout_) layout_->add_dict(*next_, entries.size());
  ++next_;
  have_operand(build_at(*frame.token).compound(dict_name, arguments));
  operands_.resize(frame.first_operand);
  frames_.pop_back();
}

void Parser::complete_quotation(const Frame& frame) {
  if (next_->kind != TokenKind::quotation_text) {
    fail(next_->position, "expected `||` after the syntax of a quasi quotation");
    return;
  }
  if (!operand_->is_callable())
    fail(operand_->position(), "the syntax of a quasi quotation must be an atom or a compound");
  const Node* const text = build_at(*next_).string(tokens_->text(*next_));
  if (layout_) layout_->add_brackets(*frame.token, *next_);
  ++next_;
  have_operand(build_at(*frame.token).compound(quotation_name, {operand_, text}));
  frames_.pop_back();
}

}  // namespace hornc::detail::frontend
