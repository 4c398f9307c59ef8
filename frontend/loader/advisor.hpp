// Notes on how a program is called: in which dialect, and whether it starts anything.
//
// They come from the loader, so that every command gives the same ones, and before the first goal
// runs, since that may halt.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "frontend/loader/sink.hpp"

namespace hornc::detail::frontend::loading {

/// Which notes a command wants. consult/1 and the top level want none.
struct Advice {
  enum class Start : std::uint8_t { optional, expected_of_main, expected };

  bool on_dialect = false;  ///< nobody has chosen one
  Start start = Start::optional;
};

class DialectSigns;

class Advisor {
 public:
  Advisor(Diagnostics& diagnostics, std::function<bool(Indicator)> is_predefined);
  Advisor(const Advisor&) = delete;
  Advisor& operator=(const Advisor&) = delete;
  ~Advisor();

  /// Call it before anything is loaded.
  void ask_for(Advice advice);

  /// A file outside the library.
  void see_file(FileId file);
  /// A clause or a directive of such a file, as it was read.
  void see_term(const Node* term);
  /// The goal of -g or --query.
  void see_command(const Node* goal);
  /// A goal that is about to run, or will when the loading ends.
  void see_start(const Node* goal);
  /// `:- expects_dialect(Name)`, in a program that is being read in `dialect`.
  void see_expectation(const Node* name, Dialect dialect);
  /// A syntax error that is none in the dialect `other`.
  void see_foreign_syntax(Diagnostic& error, Dialect other);

  /// Gives the note on the dialect, if what has been seen so far calls for one.
  void advise();
  /// Gives what is left to say. `main` is the place of main/0 or main/1, if there is one.
  void finish(std::optional<Position> main, bool takes_arguments);

  /// Whether a note may yet show a line of the file.
  [[nodiscard]] bool may_quote(FileId file) const;

 private:
  [[nodiscard]] Fix choice_of_swi() const;

  Diagnostics& diagnostics_;
  std::function<bool(Indicator)> is_predefined_;
  std::unique_ptr<DialectSigns> signs_;  ///< null once the dialect is no longer in question
  Advice::Start start_ = Advice::Start::optional;
  FileId first_file_ = 0;
  FileId file_of_main_ = 0;
  bool dialect_is_open_ = false;
  bool has_named_dialect_ = false;  ///< in a note
};

}  // namespace hornc::detail::frontend::loading
