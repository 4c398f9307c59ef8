// Syntax errors, worded after their most likely cause.
#include "frontend/reader/characters.hpp"
#include "frontend/reader/parser.hpp"

#include <utility>

namespace hornc::detail::frontend {
namespace {

constexpr std::size_t longest_quoted_token = 40;

bool is_typographic_dash(std::string_view text) {
  return text.find("\u2013") != std::string_view::npos ||
         text.find("\u2014") != std::string_view::npos ||
         text.find("\u2212") != std::string_view::npos;
}

/// The operator of Prolog for one that was brought from another language.
std::string_view usual_spelling(std::string_view name) {
  if (name == "<=") return "=<";
  if (name == "=>") return ">= (or --dialect=swi for a => rule)";
  if (name == "<>" || name == "/=") return "\\=";
  if (name == "&&") return "a comma";
  return {};
}

std::string place_of(const Token& token) {
  return std::to_string(token.position.line) + ":" + std::to_string(token.position.column);
}

}  // namespace

void Parser::fail(Position position, std::string message, SyntaxError::Kind kind) {
  if (!result_->error) result_->error = SyntaxError{position, std::move(message), kind};
}

std::string Parser::describe(const Token& token) const {
  if (token.kind == TokenKind::end) return "the full stop";
  if (token.kind == TokenKind::end_of_input) return "the end of the input";
  if (token.kind == TokenKind::double_quoted || token.kind == TokenKind::back_quoted ||
      token.kind == TokenKind::quotation_text) {
    return "the quoted text";
  }
  if (token.is_number()) return "the number";

  const std::string_view text = tokens_->text(token);
  if (text.size() > longest_quoted_token) return "the name";
  if (token.kind != TokenKind::name || !atom_needs_quotes(text)) {
    return std::string("`").append(text).append("`");
  }
  std::string quoted;
  append_quoted(quoted, text);
  return quoted;
}

void Parser::fail_for_operand(const Token& token) {
  const Frame& frame = frames_.back();
  if (token.kind == TokenKind::close && frame.construct == Construct::arguments &&
      operands_.size() == frame.first_operand) {
    fail(token.position, "a compound without arguments needs --dialect=swi; or leave out the `()`");
  } else {
    fail(token.position, "expected a term before " + describe(token));
  }
}

void Parser::fail_for_bare_operator() {
  fail(operand_->position(), "an operator that is an operand must be in parentheses");
}

void Parser::fail_after_operand(const Frame& frame) {
  const Token& token = *next_;
  const OperatorSet operators = operators_after_operand(token);
  const bool is_operator = operators.infix || operators.postfix;
  if (operand_priority_ == bare_operator_priority && is_operator) {
    fail_for_bare_operator();
  } else if (is_operator) {
    fail(token.position,
         "operator priority clash at " + describe(token) + ": parentheses are needed");
  } else if (token.can_start_term()) {
    fail(token.position, missing_operator_message());
  } else if (frame.construct != Construct::clause) {
    std::string closer = frame.brackets == Construct::list ? "`]`" : "`)`";
    if (frame.construct == Construct::curly || frame.construct == Construct::dict) closer = "`}`";
    const Token* opener = frame.construct == Construct::dict ? std::next(frame.token) : frame.token;
    while (frame.construct == Construct::arguments && opener->kind != TokenKind::open) ++opener;
    fail(token.position, "expected " + closer + " before " + describe(token) + ", to close the " +
                             describe(*opener) + " at " + place_of(*opener));
  } else if (token.kind == TokenKind::end_of_input) {
    fail(std::prev(next_)->position, "the full stop is missing after this");
  } else {
    fail(token.position, "unexpected " + describe(token));
  }
}

std::string Parser::missing_operator_message() const {
  const Token& token = *next_;
  const Token& before = *std::prev(next_);
  const std::string_view name = token.kind == TokenKind::name ? tokens_->text(token) : "";

  if (token.kind == TokenKind::open && before.kind == TokenKind::name) {
    return "no space is allowed between a name and the `(` of its arguments";
  }
  if (token.kind == TokenKind::open && before.kind == TokenKind::variable) {
    return "a variable cannot have arguments; use call/N, or start the name with a small letter";
  }
  if (token.kind == TokenKind::open_curly && !token.follows_layout && !reads_swi() &&
      (before.kind == TokenKind::name || before.kind == TokenKind::variable)) {
    return "a dict needs --dialect=swi";
  }
  if (name == ".") return "a full stop must be followed by a space or a new line";
  if (is_typographic_dash(name)) return "typographic dash in " + describe(token) + ": write -";

  const std::string message = "expected an operator before " + describe(token);
  if (const std::string_view meant = usual_spelling(name); !meant.empty()) {
    return (describe(token) + " is not an operator; did you mean ").append(meant) + "?";
  }
  if (token.position.line == before.position.line) return message;
  return message + "; is a " + (token.position.column == 1 ? "full stop" : "comma") +
         " missing at the end of line " + std::to_string(before.position.line) + "?";
}

}  // namespace hornc::detail::frontend
