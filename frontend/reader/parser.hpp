// An operator-precedence parser whose stack is its own, so that nesting costs no C++ stack.
//
// The parser alternates between two states. Wanting an operand, it reads a primary term, or pushes
// a frame for a prefix operator or an opening bracket. Having one, it takes an infix or postfix
// operator that fits the innermost frame, or else completes that frame with the operand.
#pragma once

#include "frontend/reader/layout.hpp"
#include "frontend/reader/reader.hpp"
#include "frontend/reader/tokens.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace hornc::detail::frontend {

class Parser {
 public:
  /// Sets the term and its variables in `result`, or else its error.
  void parse(const TokenList& tokens, const OperatorTable& operators, const SyntaxFlags& flags,
             Arena& arena, ReadResult& result);

 private:
  /// The standard gives this priority to an operator that stands as an atom: only brackets take it.
  static constexpr int bare_operator_priority = max_priority + 1;

  enum class Construct : std::uint8_t {
    clause,
    parentheses,
    curly,
    arguments,
    list,
    list_tail,
    dict,
    quotation,
    prefix,
    infix,
  };

  /// A construct that waits for an operand.
  struct Frame {
    Construct construct = Construct::clause;
    Construct brackets = Construct::clause;  ///< the innermost one that is not an operator
    int limit = max_priority;                ///< the highest priority that the operand may have
    int priority = 0;                        ///< of the term that it will make
    const Token* token = nullptr;            ///< its operator, functor or opening bracket
    std::size_t first_operand = 0;           ///< where its finished operands start in `operands_`

    [[nodiscard]] bool comma_separates() const {
      return brackets == Construct::arguments || brackets == Construct::list ||
             brackets == Construct::dict;
    }
  };

  // parser.cpp
  void read_operand();
  void read_name(const Token& token);
  void read_number(const Token& start, const Token& digits);
  void read_variable(const Token& token);
  void read_bracket(const Token& token, TokenKind closer, Construct construct);
  bool open_arguments(const Token& functor);
  [[nodiscard]] bool is_sign(const Token* name) const;
  [[nodiscard]] bool acts_as_prefix(Operator prefix) const;
  [[nodiscard]] bool starts_operand(const Token* token) const;
  bool read_operator();
  [[nodiscard]] OperatorSet operators_after_operand(const Token& token) const;
  void complete_frame();
  void complete_operator(const Frame& frame);
  void complete_sequence(Frame& frame);
  void close_brackets(const Frame& frame, TokenKind closer);
  void note_brackets(LayoutStack& layout, const Frame& frame, std::size_t count) const;
  void push_frame(Construct construct, const Token& token, int limit, int priority = 0);
  void have_operand(const Node* operand, int priority = 0);
  [[nodiscard]] std::string_view name_at(const Token& token) const;
  [[nodiscard]] NodeBuilder build_at(const Token& token) const {
    return NodeBuilder(*arena_, token.position);
  }

  [[nodiscard]] bool reads_swi() const { return flags_.dialect == Dialect::swi && !flags_.strict; }
  [[nodiscard]] bool is_dot(const Token& token) const;
  [[nodiscard]] bool follows_dot() const;

  // parser_dicts.cpp
  bool open_dict(const Token& tag);
  void read_key();
  void complete_entry(const Frame& frame);
  void close_dict(const Frame& frame);
  void complete_quotation(const Frame& frame);

  // parser_errors.cpp
  void fail(Position position, std::string message,
            SyntaxError::Kind kind = SyntaxError::Kind::syntax);
  void fail_for_operand(const Token& token);
  void fail_after_operand(const Frame& frame);
  void fail_for_bare_operator();
  [[nodiscard]] std::string missing_operator_message() const;
  [[nodiscard]] std::string describe(const Token& token) const;

  const TokenList* tokens_ = nullptr;
  const OperatorTable* operators_ = nullptr;
  SyntaxFlags flags_;
  Arena* arena_ = nullptr;
  ReadResult* result_ = nullptr;

  const Token* next_ = nullptr;
  std::vector<Frame> frames_;
  std::vector<const Node*> operands_;
  const Node* operand_ = nullptr;  ///< null while one is wanted
  int operand_priority_ = 0;
  std::unordered_map<std::string_view, std::uint32_t> later_variables_;
  std::optional<LayoutStack> layout_;  ///< if the tokens have extents
};

}  // namespace hornc::detail::frontend
