// `hornc repl`: reads queries from user_input and shows their answers one at a time.
//
// On a terminal, user_input is a line editor. Otherwise there is no banner and no prompt, and a `;`
// at the start of the following input asks for the next answer.
#include "driver/commands.hpp"
#include "driver/installation.hpp"
#include "driver/repl/line_editor.hpp"
#include "driver/repl/session.hpp"
#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/reader/arena.hpp"
#include "frontend/reader/library_index.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/flags.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/database.hpp"
#include "runtime/interpreter/library_files.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/read.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/io/terminal.hpp"
#include "runtime/loading/loading.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

namespace hornc::detail::driver {
namespace {

/// Turns SIGINT into abort/0 at the next safe point or interruption point.
class Interruption final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::toplevel;

  explicit Interruption(Machine& m) : m_(m) {
    receiver = this;
    struct sigaction action{};
    action.sa_handler = handle;
    ::sigaction(SIGINT, &action, &previous_);
  }
  ~Interruption() override { ::sigaction(SIGINT, &previous_, nullptr); }

  void check_interruption(Machine& /*m*/) override {
    if (take()) throw PrologError{abort_ball};
  }
  /// Whether one has come, which is then forgotten.
  bool take() { return pending_.exchange(false); }

 private:
  static void handle(int /*signal*/) {
    Interruption& self = *receiver;
    self.pending_ = true;
    request_interruption(self.m_);
  }

  static inline std::atomic<Interruption*> receiver;  // a signal handler has no argument for it

  Machine& m_;
  struct sigaction previous_{};
  std::atomic<bool> pending_ = false;
};

/// The names of all the predicates that a query can call.
std::vector<std::string> predicate_names(Machine& m) {
  std::vector<std::string> names;
  for (const Procedure& procedure : database(m).procedures()) {
    if (database(m).find_local("user"_atom, procedure.functor) == &procedure) {
      names.emplace_back(text_of(m, name_of(procedure.functor)));
    }
  }
  for (const Builtin* const builtin : all_builtins()) names.emplace_back(builtin->name);
  std::vector<frontend::LibraryFile> files;
  for (const LibraryFile& file : library_files()) files.push_back({file.path, file.text});
  frontend::Arena arena;
  const frontend::LibraryIndex index(files, arena);
  for (const frontend::LibraryExport& entry : index.exports()) {
    if (entry.file->autoloads()) names.emplace_back(entry.name);
  }
  std::erase_if(names, [](const std::string& name) { return name.starts_with('$'); });
  return names;
}

class TopLevel {
 public:
  explicit TopLevel(Machine& m) : m_(m), interruption_(service<Interruption>(m)) {
    if (::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0) start_editor();
    flags(m).stored.push_back(
        {"$interactive"_atom, Record(m, make_boolean(editor_ != nullptr)), "boolean"_atom, true});
  }

  void run() {
    for (bool more = true; more;) {
      try {
        more = serve_query();
      } catch (const PrologError& error) {
        if (is_fatal(error.ball)) throw;
        complain(error.ball);
      }
    }
    if (editor_ != nullptr) out().write("\n");
  }

  void complain(Term ball) {
    if (editor_ != nullptr && (ball == abort_ball || out().position().column > 0))
      out().write("\n");
    if (ball == abort_ball) {
      if (editor_ != nullptr) in().discard_buffer();
      report(m_, "% aborted");
      return;
    }
    report(m_, "error: " + describe_exception(m_, ball));
    suggest_spelling(ball);
  }

 private:
  Stream& in() { return streams(m_).user_input(); }
  Stream& out() { return streams(m_).user_output(); }

  void start_editor() {
    auto editor = std::make_unique<LineEditor>([&m = m_] { return predicate_names(m); },
                                               [this] { return interruption_.take(); });
    editor_ = editor.get();
    streams(m_).redirect(StandardStream::input, std::move(editor));
    out().write(fmt::format("hornc {}. End a query with a full stop; Ctrl-D or `halt.` leaves.\n\n",
                            version()));
  }

  /// The top level cannot go on without its own input and output.
  bool is_fatal(Term ball) {
    if (!has_functor(ball, "error"_atom / 2)) return false;
    const Term formal = argument_at(ball, 1);
    if (!has_functor(formal, "io_error"_atom / 2)) return false;
    const Stream* const stream = find_stream(m_, argument_at(formal, 2));
    return stream == &in() || stream == &out();
  }

  bool tracing() { return solve_once(m_, "tracing"_atom, "$toplevel"_atom); }

  /// False at the end of the input.
  bool serve_query() {
    interruption_.take();
    const NamedTerm query = read_query();
    if (query.term == "end_of_file"_atom) return false;
    interruption_.take();
    show_answers(query);
    return true;
  }

  NamedTerm read_query() {
    forget_context(m_);
    out().flush();
    if (editor_ == nullptr) return read_and_finish_line();
    in().forget_end();
    editor_->begin_query(tracing() ? "[trace] ?- " : "?- ");
    try {
      const NamedTerm query = read_and_finish_line();
      editor_->end_query();
      return query;
    } catch (const PrologError& error) {
      editor_->end_query();
      in().discard_buffer();
      if (!has_functor(error.ball, "error"_atom / 2)) throw;
      // A line number would count from the start of the session, which is no help on a screen.
      throw PrologError{structure(m_, "error"_atom, argument(error.ball, 1), fresh)};
    }
  }

  /// What the query itself reads starts on the next line.
  NamedTerm read_and_finish_line() {
    const NamedTerm query = read_from_stream(m_, in());
    skip_blank_line();
    return query;
  }

  void skip_blank_line() {
    const auto next_is = [this](std::string_view any) {
      return any.find(static_cast<char>(in().peek_byte())) != std::string_view::npos;
    };
    while (next_is(" \t\r")) in().get_byte();
    if (next_is("%")) {
      while (in().peek_byte() != Stream::end_of_file && !next_is("\n")) in().get_byte();
    }
    if (next_is("\n")) in().get_byte();
  }

  void show_answers(const NamedTerm& query) {
    load_tool(m_, "query"_atom);
    Query answers(m_, goal_frame(m_, structure(m_, "run_query"_atom, query.term), "$query"_atom));
    const Term show = structure(m_, "$write_answer"_atom, "user_output"_atom, query.variable_names);
    bool wanted = true;
    while (wanted && answers.next()) {
      solve_once(m_, show, "$query"_atom);
      wanted = answers.has_alternatives() && wants_more();
      out().write(wanted ? ";\n" : ".\n\n");
    }
    if (wanted) out().write(out().position().column > 0 ? "\nfalse.\n\n" : "false.\n\n");
    answers.abandon();
  }

  bool wants_more() {
    if (editor_ != nullptr && in().device().is_terminal()) return more_from_key();
    while (in().peek_byte() == ' ') in().get_byte();
    const int reply = in().peek_byte();
    if (reply == ';' || reply == '.') in().get_byte();
    if (reply == ';') out().write(" ");
    if (reply != Stream::end_of_file) skip_blank_line();
    return reply == ';';
  }

  bool more_from_key() {
    out().write(" ");
    while (true) {
      const int key = read_key(in());
      if (key == Stream::end_of_file) return false;
      if (std::string_view("; \tnr").find(static_cast<char>(key)) != std::string_view::npos) {
        return true;
      }
      if (std::string_view("\n\r.ac").find(static_cast<char>(key)) != std::string_view::npos) {
        return false;
      }
      out().write("\nType ; or space for another answer, Enter or . to stop: ");
    }
  }

  void suggest_spelling(Term ball) {
    if (!has_functor(ball, "error"_atom / 2)) return;
    const Term formal = argument_at(ball, 1);
    if (!has_functor(formal, "existence_error"_atom / 2)) return;
    const Term culprit = argument_at(formal, 2);
    if (argument_at(formal, 1) != "procedure"_atom || !has_functor(culprit, "/"_atom / 2) ||
        !is_atom(argument_at(culprit, 1))) {
      return;
    }
    const std::string_view name = text_of(m_, argument_at(culprit, 1));
    const std::vector<std::string> names = predicate_names(m_);
    const std::vector<std::string_view> candidates(names.begin(), names.end());
    if (std::ranges::find(names, name) != names.end()) {
      report(m_, fmt::format("  {} is defined with another number of arguments", name));
    } else if (const auto closest = frontend::closest_spelling(name, candidates)) {
      report(m_, fmt::format("  did you mean {}?", *closest));
    }
  }

  Machine& m_;
  Interruption& interruption_;
  LineEditor* editor_ = nullptr;  // owned by the original user_input
};

}  // namespace

int repl_command(const Options& options) {
  return with_machine(options, [&](Machine& m) {
    TopLevel top_level(m);
    try {
      load_files(m, options);
      auto& loading = service<Loading>(m);
      for (const loading::Task& task : loading.loader().finish({}, {})) loading.run(task);
    } catch (const PrologError& error) {
      if (error.ball != abort_ball) throw;
      top_level.complain(error.ball);
    }
    top_level.run();
    return status_success;
  });
}

}  // namespace hornc::detail::driver
