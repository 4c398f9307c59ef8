// Collects errors and warnings, and shows them to people and to editors.
#pragma once

#include "frontend/reader/position.hpp"

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hornc::detail::frontend {

/// The texts that positions refer to. Their addresses are stable.
class SourceFiles {
 public:
  FileId add(std::string path, std::string text);

  /// Frees the text of a file that no more will be said about.
  void forget_text(FileId file);

  /// These give empty text for a file or line that is not known.
  [[nodiscard]] std::string_view path(FileId file) const;
  [[nodiscard]] std::string_view text(FileId file) const;
  [[nodiscard]] std::string_view line(Position position) const;

  /// `file:line:column`
  [[nodiscard]] std::string describe(Position position) const;

 private:
  struct File {
    std::string path;
    std::string text;
    mutable std::vector<std::size_t> line_starts;  ///< filled when a line is first asked for
  };

  [[nodiscard]] const File* find(FileId file) const;

  std::deque<File> files_;
};

enum class Severity : std::uint8_t { note, warning, error };

struct Note {
  Position position;  ///< may be unknown
  std::string message;
};

/// An edit that the message suggests, for an editor to make.
struct Fix {
  Position position;
  std::string old_text;  ///< of the first such token from there on; empty to add a directive
  std::string new_text;

  /// For the top of the file, below its header.
  static Fix directive(FileId file, std::string text) {
    return {{file, 0, 0}, {}, std::move(text)};
  }
  static Fix replacement(Position position, std::string_view from, std::string_view to) {
    return {position, std::string(from), std::string(to)};
  }
};

struct Diagnostic {
  Severity severity = Severity::error;
  Position position;  ///< may be unknown
  std::string message;
  std::vector<Note> notes;
  std::vector<Fix> fixes = {};

  Diagnostic& note(Position where, std::string text);
  Diagnostic& note(std::string text);
  Diagnostic& fix(Fix edit);
};

class Diagnostics {
 public:
  /// The reference stays valid, so notes can be added: `error(...).note(...)`.
  Diagnostic& report(Severity severity, Position position, std::string message);
  Diagnostic& error(Position position, std::string message);
  Diagnostic& warning(Position position, std::string message);
  /// Advice, which --Werror ignores.
  Diagnostic& note(Position position, std::string message);

  /// --Werror: later warnings are recorded as errors.
  void treat_warnings_as_errors(bool enabled) { warnings_are_errors_ = enabled; }

  [[nodiscard]] bool has_errors() const { return error_count_ != 0; }
  [[nodiscard]] std::size_t error_count() const { return error_count_; }
  [[nodiscard]] const std::deque<Diagnostic>& all() const { return diagnostics_; }

  [[nodiscard]] SourceFiles& sources() { return sources_; }
  [[nodiscard]] const SourceFiles& sources() const { return sources_; }

  /// `file:line:col: error: message`, the source line, a caret, and then the notes likewise.
  [[nodiscard]] std::string render(const Diagnostic& diagnostic, bool colour = false) const;
  /// All diagnostics, in the order of their report. A flood of one kind is summed up.
  [[nodiscard]] std::string render(bool colour = false) const;
  /// Hands over the diagnostics so far, which still count as errors.
  std::deque<Diagnostic> take() { return std::exchange(diagnostics_, {}); }
  /// An array of objects with `severity`, `file`, `line`, `column`, `message` and `notes`.
  [[nodiscard]] std::string render_json() const;

 private:
  SourceFiles sources_;
  std::deque<Diagnostic> diagnostics_;
  std::size_t error_count_ = 0;
  bool warnings_are_errors_ = false;
};

/// The candidate that `word` is most likely a slip for, if any is close enough.
std::optional<std::string_view> closest_spelling(std::string_view word,
                                                 std::span<const std::string_view> candidates);

}  // namespace hornc::detail::frontend
