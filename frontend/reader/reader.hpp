// The one reader: it serves source files, read_term/2 and number_codes/2.
#pragma once

#include "frontend/reader/node.hpp"
#include "frontend/reader/operators.hpp"
#include "frontend/reader/syntax.hpp"

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

/// A stream of characters. The reader peeks only at characters that it must see, so it never
/// waits on a terminal for more than the one after the full stop, which it leaves unread.
/// Exceptions from a source pass through the reader.
class CharacterSource {
 public:
  static constexpr int end_of_input = -1;

  CharacterSource() = default;
  CharacterSource(const CharacterSource&) = delete;
  CharacterSource(CharacterSource&&) = delete;
  CharacterSource& operator=(const CharacterSource&) = delete;
  CharacterSource& operator=(CharacterSource&&) = delete;
  virtual ~CharacterSource() = default;

  /// The next code point, or `end_of_input`.
  virtual int peek() = 0;
  /// Consumes the character that `peek` has just given.
  virtual void advance() = 0;
};

struct SyntaxError {
  enum class Kind : std::uint8_t {
    syntax,       ///< syntax_error(Message)
    max_arity,    ///< representation_error(max_arity)
    other_limit,  ///< resource_error(_)
  };

  Position position;
  std::string message;
  Kind kind = Kind::syntax;
  std::string_view written = {};  ///< an operator of another language, as constant text
  std::string_view meant = {};    ///< and that of Prolog
};

struct VariableUse {
  const Node* first = nullptr;  ///< its first occurrence, with its name and index
  std::uint32_t occurrences = 0;

  [[nodiscard]] bool is_anonymous() const { return first->name() == "_"; }
  /// As read_term/2 means it: `_Name` counts, `_` does not.
  [[nodiscard]] bool is_singleton() const { return occurrences == 1 && !is_anonymous(); }
};

struct Comment {
  std::string_view
      text;  ///< with its `%` or its `/* */`; a `%` comment is one line, without newline
  Position position;
};

struct ReadResult {
  const Node* term = nullptr;  ///< null after an error and at the end of the input
  std::optional<SyntaxError> error;
  Position start;                      ///< of the first token
  std::vector<VariableUse> variables;  ///< by index, which is the order of first occurrence
  std::vector<Comment> comments;       ///< before and inside the term, if the flags ask for them
  const Node* layout = nullptr;        ///< if it is asked for: see layout.hpp

  [[nodiscard]] bool at_end() const { return term == nullptr && !error; }
};

/// Reads one term after another. After an error the input is left behind the next full stop.
/// Nodes never point into the text. A result is valid until the next call of `read`.
class Reader {
 public:
  /// Reads UTF-8 text, which must outlive the reader.
  explicit Reader(std::string_view text, FileId file = 0, std::uint32_t first_line = 1);
  /// Reads a stream whose next character is at `start`. Nothing is held back between terms, so
  /// it is fine to make a reader for each.
  explicit Reader(CharacterSource& source, Position start = {0, 1, 1});
  Reader(const Reader&) = delete;
  Reader(Reader&&) = delete;
  Reader& operator=(const Reader&) = delete;
  Reader& operator=(Reader&&) = delete;
  ~Reader();

  const ReadResult& read(Arena& arena, const OperatorTable& operators, const SyntaxFlags& flags);

  /// Asks for the layout of each term from now on. The next character has this offset.
  void keep_layout(std::int64_t offset);

  /// Reads the last term again, under other operators.
  const ReadResult& reread(Arena& arena, const OperatorTable& operators, const SyntaxFlags& flags);

  /// Do the tokens of the last term start with these names? It need not have been well formed.
  [[nodiscard]] bool starts_with(std::initializer_list<std::string_view> names) const;

  /// Goes on with another text, and keeps the memory that the last one needed.
  void restart(std::string_view text);

  /// How many bytes of the text have been read.
  [[nodiscard]] std::size_t offset() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Reads text that holds one term, with or without a full stop. Blank text gives `at_end()`.
ReadResult read_term_from_text(std::string_view text, Arena& arena, const OperatorTable& operators,
                               const SyntaxFlags& flags, FileId file = 0,
                               bool keeps_layout = false);

/// Reads a number as number_codes/2 does: layout, a sign, a number and nothing more.
/// Gives null if the text is anything else.
const Node* parse_number(std::string_view text, Arena& arena, const SyntaxFlags& flags = {});

}  // namespace hornc::detail::frontend
