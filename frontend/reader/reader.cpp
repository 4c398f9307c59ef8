// Joins the lexer and the parser.
#include "frontend/reader/reader.hpp"

#include "frontend/reader/lexer.hpp"
#include "frontend/reader/literals.hpp"
#include "frontend/reader/parser.hpp"

namespace hornc::detail::frontend {

struct Reader::State {
  Lexer lexer;
  Parser parser{};
  ReadResult result{};
  bool has_tokens = false;  ///< of a term, and without an error among them
};

Reader::Reader(std::string_view text, FileId file, std::uint32_t first_line)
    : state_(std::make_unique<State>(State{Lexer(text, {file, first_line, 1})})) {}

Reader::Reader(CharacterSource& source, Position start)
    : state_(std::make_unique<State>(State{Lexer(source, start)})) {}

Reader::~Reader() = default;

const ReadResult& Reader::read(Arena& arena, const OperatorTable& operators,
                               const SyntaxFlags& flags) {
  ReadResult& result = state_->result;
  result.term = nullptr;
  result.error.reset();
  result.variables.clear();
  result.comments.clear();
  state_->lexer.scan(flags, arena, result);

  const Token& first = state_->lexer.tokens().tokens.front();
  result.start = first.position;
  state_->has_tokens = !result.error && first.kind != TokenKind::end_of_input;
  return reread(arena, operators, flags);
}

const ReadResult& Reader::reread(Arena& arena, const OperatorTable& operators,
                                 const SyntaxFlags& flags) {
  ReadResult& result = state_->result;
  if (state_->has_tokens) {
    result.term = nullptr;
    result.error.reset();
    result.variables.clear();
    state_->parser.parse(state_->lexer.tokens(), operators, flags, arena, result);
  }
  return result;
}

bool Reader::starts_with(std::initializer_list<std::string_view> names) const {
  const TokenList& list = state_->lexer.tokens();
  std::size_t index = 0;
  for (const std::string_view name : names) {
    const Token& token = list.tokens[index++];
    if (token.kind != TokenKind::name || list.text(token) != name) return false;
  }
  return true;
}

void Reader::restart(std::string_view text) { state_->lexer.restart(text); }

std::size_t Reader::offset() const { return state_->lexer.offset(); }

ReadResult read_term_from_text(std::string_view text, Arena& arena, const OperatorTable& operators,
                               const SyntaxFlags& flags, FileId file) {
  SyntaxFlags text_flags = flags;
  text_flags.end_optional = true;
  Reader reader(text, file);
  ReadResult result = reader.read(arena, operators, text_flags);
  if (result.term == nullptr || reader.offset() == text.size() || flags.ignores_rest) return result;

  if (const ReadResult& rest = reader.read(arena, operators, text_flags); !rest.at_end()) {
    result.term = nullptr;
    result.error = SyntaxError{rest.start, "unexpected text after the full stop"};
  }
  return result;
}

const Node* parse_number(std::string_view text, Arena& arena, const SyntaxFlags& flags) {
  SyntaxFlags number_flags = flags;
  number_flags.char_conversion = nullptr;
  number_flags.keep_comments = false;
  Lexer lexer(text, {0, 1, 1});
  ReadResult result;
  lexer.scan(number_flags, arena, result);
  if (result.error) return nullptr;

  const TokenList& list = lexer.tokens();
  const Token* token = list.tokens.data();
  const std::string_view sign = token->kind == TokenKind::name ? list.text(*token++) : "";
  const bool has_sign = token != list.tokens.data();
  if (!token->is_number()) return nullptr;
  const bool is_plus = sign == "+" && !flags.strict && !token->follows_layout;
  if (has_sign && sign != "-" && !is_plus) return nullptr;

  const Token& last = *std::next(token);
  if (last.kind != TokenKind::end_of_input || last.follows_layout) return nullptr;
  return make_number(NodeBuilder(arena), token->kind, list.text(*token), sign == "-");
}

}  // namespace hornc::detail::frontend
