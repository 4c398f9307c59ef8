// The parser's two states. Outside strict mode it also takes operators as operands, arguments of
// any priority, and prefix operators whose priority is too high for their place.
#include "frontend/reader/parser.hpp"

#include "frontend/reader/literals.hpp"
#include "frontend/reader/swi_terms.hpp"

#include <algorithm>

namespace hornc::detail::frontend {
namespace {

constexpr Operator comma_operator{1000, OperatorType::xfy};
constexpr Operator dot_operator{dot_priority, OperatorType::yfx};
/// So many variables of a clause are found by searching, and the others by hashing.
constexpr std::size_t searched_variables = 16;

bool opens_arguments(const Token& token) {
  return token.kind == TokenKind::open && !token.follows_layout;
}

}  // namespace

void Parser::parse(const TokenList& tokens, const OperatorTable& operators,
                   const SyntaxFlags& flags, Arena& arena, ReadResult& result) {
  tokens_ = &tokens;
  operators_ = &operators;
  flags_ = flags;
  arena_ = &arena;
  result_ = &result;
  next_ = tokens.tokens.data();
  operands_.clear();
  operand_ = nullptr;
  if (!later_variables_.empty()) later_variables_ = decltype(later_variables_)();
  layout_.reset();
  if (!tokens.extents.empty()) layout_.emplace(tokens, arena);
  frames_.assign(1, Frame{.token = next_});

  while (!frames_.empty() && !result.error) {
    if (operand_ == nullptr) {
      read_operand();
    } else if (!read_operator()) {
      complete_frame();
    }
  }
  if (result.error) return;
  result.term = operand_;
  if (layout_) result.layout = layout_->top();
}

void Parser::read_operand() {
  const Token& token = *next_++;
  switch (token.kind) {
    case TokenKind::name: read_name(token); break;
    case TokenKind::variable:
      if (!flags_.variable_functors || !open_arguments(token)) read_variable(token);
      break;
    case TokenKind::integer:
    case TokenKind::floating:
    case TokenKind::rational: read_number(token, token); break;
    case TokenKind::double_quoted:
      have_operand(make_quoted(build_at(token), flags_.double_quotes, tokens_->text(token)));
      break;
    case TokenKind::back_quoted:
      if (flags_.strict) fail(token.position, "text in back quotes is not a standard term");
      have_operand(make_quoted(build_at(token), flags_.back_quotes, tokens_->text(token)));
      break;
    case TokenKind::open: push_frame(Construct::parentheses, token, max_priority); break;
    case TokenKind::open_list: read_bracket(token, TokenKind::close_list, Construct::list); break;
    case TokenKind::open_curly:
      read_bracket(token, TokenKind::close_curly, Construct::curly);
      break;
    case TokenKind::open_quotation: push_frame(Construct::quotation, token, max_priority); break;
    default: fail_for_operand(token);
  }
  if (operand_ == nullptr) return;
  const bool may_be_tag = token.kind == TokenKind::name || token.kind == TokenKind::variable;
  if (may_be_tag && next_ == std::next(&token) && open_dict(token)) return;
  if (layout_) layout_->add_primary(token, *std::prev(next_));
}

/// Whether a name is the minus sign of a number.
bool Parser::is_sign(const Token* name) const {
  const Token& next = *std::next(name);
  const bool signs_across_layout = flags_.dialect == Dialect::iso || flags_.strict;
  return next.is_number() && tokens_->text(*name) == "-" &&
         (signs_across_layout || !next.follows_layout);
}

void Parser::read_name(const Token& token) {
  if (open_arguments(token)) return;
  const std::string_view name = tokens_->text(token);
  if (is_sign(&token)) {
    read_number(token, *next_++);
    return;
  }
  if ((!flags_.strict && !next_->can_start_term()) || follows_dot()) {
    have_operand(build_at(token).atom(name));
    return;
  }

  const OperatorSet operators = operators_->find(name);
  if (const Operator prefix = operators.prefix; prefix && acts_as_prefix(prefix)) {
    const int limit = frames_.back().limit;
    if (flags_.strict && prefix.priority > limit) {
      fail(token.position, "operator priority clash: put the term that starts with " +
                               describe(token) + " in parentheses");
    }
    push_frame(Construct::prefix, token, std::min(prefix.right_priority(), limit),
               std::min(prefix.priority, limit));
    return;
  }
  const bool is_bare_operator = flags_.strict && operators.any() && name != "," && name != "|";
  have_operand(build_at(token).atom(name), is_bare_operator ? bare_operator_priority : 0);
}

/// A minus sign is what `start` is if it is not the number itself.
void Parser::read_number(const Token& start, const Token& digits) {
  const Node* number =
      make_number(build_at(start), digits.kind, tokens_->text(digits), &start != &digits);
  if (number == nullptr) fail(start.position, "this number is too large for a float");
  have_operand(number);
}

void Parser::read_variable(const Token& token) {
  const std::string_view name = tokens_->text(token);
  std::vector<VariableUse>& variables = result_->variables;
  auto index = static_cast<std::uint32_t>(variables.size());
  if (name != "_") {
    const auto searched =
        static_cast<std::uint32_t>(std::min(variables.size(), searched_variables));
    std::uint32_t found = 0;
    while (found < searched && variables[found].first->name() != name) ++found;
    index = found < searched_variables ? found
                                       : later_variables_.try_emplace(name, index).first->second;
  }
  have_operand(build_at(token).variable(name, index));
  if (index == variables.size()) variables.push_back({operand_, 0});
  ++variables[index].occurrences;
}

/// An empty pair of brackets is an atom.
void Parser::read_bracket(const Token& token, TokenKind closer, Construct construct) {
  if (next_->kind != closer) {
    const bool is_limited = flags_.strict && construct == Construct::list;
    push_frame(construct, token, is_limited ? argument_priority : max_priority);
    return;
  }
  ++next_;
  if (!open_arguments(token)) have_operand(build_at(token).atom(name_at(token)));
}

bool Parser::open_arguments(const Token& functor) {
  if (!opens_arguments(*next_)) return false;
  ++next_;
  if (next_->kind == TokenKind::close && reads_swi()) {
    ++next_;
    const NodeBuilder build = build_at(functor);
    have_operand(build.compound(nullary_name, {build.atom(name_at(functor))}));
    return true;
  }
  push_frame(Construct::arguments, functor, flags_.strict ? argument_priority : max_priority);
  return true;
}

/// Is the prefix operator just read applied to what follows, or is it an atom?
bool Parser::acts_as_prefix(Operator prefix) const {
  if (flags_.strict) return next_->can_start_term();
  if (!starts_operand(next_)) return false;

  // In `[table-3]` the standard, which has no operator `table`, reads a pair. A writer would have
  // put the other reading in parentheses.
  const Frame& frame = frames_.back();
  const int limit =
      frame.comma_separates() ? argument_priority : std::max(frame.limit, argument_priority);
  return prefix.priority <= limit || next_->kind != TokenKind::name ||
         !operators_->infix(tokens_->text(*next_));
}

/// A name that can only be an infix operator is an operand if no operand follows it.
bool Parser::starts_operand(const Token* token) const {
  bool answer_is_inverted = false;
  for (; token->kind == TokenKind::name && !opens_arguments(*std::next(token)); ++token) {
    const OperatorSet operators = operators_->find(tokens_->text(*token));
    if (!operators.infix || operators.prefix || is_sign(token)) break;
    answer_is_inverted = !answer_is_inverted;
  }
  return token->can_start_term() != answer_is_inverted;
}

bool Parser::read_operator() {
  const Token& token = *next_;
  const OperatorSet operators = operators_after_operand(token);
  const auto fits = [&](Operator candidate) {
    return candidate && candidate.priority <= frames_.back().limit &&
           operand_priority_ <= candidate.left_priority();
  };

  const bool postfix_fits = fits(operators.postfix);
  if (fits(operators.infix) && (!postfix_fits || starts_operand(std::next(next_)))) {
    const Node* left = operand_;
    push_frame(Construct::infix, token, operators.infix.right_priority(), operators.infix.priority);
    operands_.push_back(left);
  } else if (postfix_fits) {
    have_operand(NodeBuilder(*arena_, operand_->position()).compound(name_at(token), {operand_}),
                 operators.postfix.priority);
    if (layout_) layout_->add_operator(token, 1);
  } else {
    return false;
  }
  ++next_;
  return true;
}

OperatorSet Parser::operators_after_operand(const Token& token) const {
  const Frame& frame = frames_.back();
  OperatorSet operators;
  if (token.kind == TokenKind::name) {
    const std::string_view name = tokens_->text(token);
    if (name != "," && name != "|") operators = operators_->find(name);
    if (is_dot(token)) operators.infix = dot_operator;
  } else if (token.kind == TokenKind::comma && !frame.comma_separates()) {
    operators.infix = comma_operator;
  } else if (token.kind == TokenKind::bar && frame.brackets != Construct::list) {
    operators.infix = operators_->infix("|");
  }
  return operators;
}

void Parser::complete_frame() {
  Frame& frame = frames_.back();
  switch (frame.construct) {
    case Construct::prefix:
    case Construct::infix: complete_operator(frame); break;
    case Construct::arguments:
    case Construct::list: complete_sequence(frame); break;
    case Construct::list_tail: close_brackets(frame, TokenKind::close_list); break;
    case Construct::parentheses: close_brackets(frame, TokenKind::close); break;
    case Construct::dict: complete_entry(frame); break;
    case Construct::quotation: complete_quotation(frame); break;
    case Construct::curly: close_brackets(frame, TokenKind::close_curly); break;
    case Construct::clause:
      if (next_->kind == TokenKind::end || (next_->is_last() && flags_.end_optional)) {
        frames_.pop_back();
      } else {
        fail_after_operand(frame);
      }
  }
}

/// A term with an infix operator has the position of its first token.
void Parser::complete_operator(const Frame& frame) {
  if (operand_priority_ == bare_operator_priority) {
    fail_for_bare_operator();
    return;
  }
  const std::string_view name = follows_dot() ? dot_name : name_at(*frame.token);
  if (layout_) layout_->add_operator(*frame.token, frame.construct == Construct::prefix ? 1 : 2);
  if (frame.construct == Construct::prefix) {
    have_operand(build_at(*frame.token).compound(name, {operand_}), frame.priority);
  } else {
    const Node* left = operands_.back();
    operands_.pop_back();
    have_operand(NodeBuilder(*arena_, left->position()).compound(name, {left, operand_}),
                 frame.priority);
  }
  frames_.pop_back();
}

void Parser::complete_sequence(Frame& frame) {
  const bool is_list = frame.construct == Construct::list;
  if (is_list && next_->kind == TokenKind::bar) {
    frame.construct = Construct::list_tail;
  } else if (next_->kind != TokenKind::comma) {
    close_brackets(frame, is_list ? TokenKind::close_list : TokenKind::close);
    return;
  }
  ++next_;
  operands_.push_back(operand_);
  operand_ = nullptr;
  if (!is_list && operands_.size() - frame.first_operand >= limits::max_arity) {
    fail(frame.token->position, "a term may have at most 16,777,215 arguments",
         SyntaxError::Kind::max_arity);
  }
}

void Parser::close_brackets(const Frame& frame, TokenKind closer) {
  if (next_->kind != closer) {
    fail_after_operand(frame);
    return;
  }
  ++next_;
  if (frame.construct != Construct::list_tail) operands_.push_back(operand_);
  const Nodes operands = Nodes(operands_).subspan(frame.first_operand);
  const NodeBuilder build = build_at(*frame.token);
  if (layout_) note_brackets(*layout_, frame, operands.size());
  switch (frame.construct) {
    case Construct::parentheses: have_operand(operand_); break;
    case Construct::list: have_operand(build.list(operands)); break;
    case Construct::list_tail: have_operand(build.list(operands, operand_)); break;
    default: {
      const std::string_view name = name_at(*frame.token);
      const bool is_cell = operands.size() == 2 && name == "[|]" && reads_swi();
      have_operand(build.compound(is_cell ? "." : name, operands));
    }
  }
  operands_.resize(frame.first_operand);
  frames_.pop_back();
}

void Parser::note_brackets(LayoutStack& layout, const Frame& frame, std::size_t count) const {
  const Token& closer = *std::prev(next_);
  switch (frame.construct) {
    case Construct::arguments: layout.add_arguments(*frame.token, closer, count); break;
    case Construct::list: layout.add_list(*frame.token, closer, count, false); break;
    case Construct::list_tail: layout.add_list(*frame.token, closer, count, true); break;
    default: layout.add_brackets(*frame.token, closer);
  }
}

void Parser::push_frame(Construct construct, const Token& token, int limit, int priority) {
  if (frames_.size() > limits::max_nesting) {
    fail(token.position, "a term may be nested at most 10,000,000 deep",
         SyntaxError::Kind::other_limit);
  }
  const bool is_operator = construct == Construct::prefix || construct == Construct::infix;
  const Construct brackets = is_operator ? frames_.back().brackets : construct;
  frames_.push_back({construct, brackets, limit, priority, &token, operands_.size()});
  operand_ = nullptr;
}

void Parser::have_operand(const Node* operand, int priority) {
  operand_ = operand;
  operand_priority_ = priority;
}

/// A program that makes an operator of the dot means the list cell by it.
bool Parser::is_dot(const Token& token) const {
  return reads_swi() && tokens_->text(token) == "." && !operators_->infix(".");
}

bool Parser::follows_dot() const {
  return frames_.back().construct == Construct::infix && is_dot(*frames_.back().token);
}

std::string_view Parser::name_at(const Token& token) const {
  if (token.kind == TokenKind::open_list) return "[]";
  return token.kind == TokenKind::open_curly ? "{}" : tokens_->text(token);
}

}  // namespace hornc::detail::frontend
