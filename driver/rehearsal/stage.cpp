// Running goals on the stage.
#include "driver/rehearsal/stage.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <tuple>
#include <utility>

#include "frontend/program/builder.hpp"
#include "runtime/core/alarm.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause_list.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/loading/loading.hpp"

namespace hornc::detail::driver {
namespace {

using frontend::Node;

/// A directive that runs so long without loading a file is the program's work, and not its loading.
constexpr std::chrono::seconds patience{10};

auto state_of_streams(Machine& m) {
  const Streams& table = streams(m);
  return std::tuple(table.all(), table.input, table.output);
}

}  // namespace

/// Breaks off a directive that reaches outside or takes too long.
class Stage::Warden final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::rehearsal;

  explicit Warden(Machine& m) : alarm_(m, [this] { is_late_ = true; }) {}

  void watch(bool is_directive) {
    is_directive_ = is_directive;
    alarm_.set(is_directive ? std::chrono::steady_clock::now() + patience : Alarm::Time::max());
    is_late_ = false;
  }

  void check_interruption(Machine& /*m*/) override {
    alarm_.keep_going();
    if (is_late_.exchange(false)) throw BreakOff{Outcome::timeout};
  }

  /// To a hook, the input is empty and there are no arguments.
  static void guard(Machine& m, Outside how) {
    if (how == Outside::change) throw BreakOff{Outcome::outside};
    if (service<Warden>(m).is_directive_) throw BreakOff{Outcome::input};
  }

 private:
  bool is_directive_ = false;
  std::atomic<bool> is_late_ = false;
  Alarm alarm_;
};

Stage::Stage(frontend::Program& program, MachineOptions options, std::function<void()> catch_up)
    : program_(program),
      catch_up_(std::move(catch_up)),
      state_(std::move(options)),
      m_(state_.machine) {
  for (char** entry = environ; *entry != nullptr; ++entry) environment_.emplace_back(*entry);
  syntax(m_).share_notation(program.builder().notation());
  service<Loading>(m_).loader().finder().include_paths =
      program.builder().loader().finder().include_paths;
  database(m_).guard = this;
  state_.guard_outside = Warden::guard;
  streams(m_).redirect(StandardStream::input, reading_device([this](std::span<char> /*buffer*/) {
                         reach_outside(m_, Outside::input);
                         return std::size_t{0};
                       }));
  streams(m_).redirect(StandardStream::output,
                       writing_device([this](std::string_view bytes) { print(bytes, false); }));
  streams(m_).redirect(StandardStream::error,
                       writing_device([this](std::string_view bytes) { print(bytes, true); }));
}

Stage::~Stage() {
  ::clearenv();
  for (const std::string& entry : environment_) {
    const std::size_t sign = entry.find('=');
    ::setenv(entry.substr(0, sign).c_str(), entry.substr(sign + 1).c_str(), 0);
  }
}

void Stage::print(std::string_view bytes, bool is_error) {
  if (attempt_ == nullptr) return;
  attempt_->has_effects = true;
  if (attempt_->runs_again) return;
  if (is_error) {
    fmt::print(stderr, "{}", bytes);
  } else {
    attempt_->output += bytes;
  }
}

void Stage::flush_output() {
  streams(m_).flush_standard();
  if (attempt_ == nullptr || attempt_->output.empty()) return;
  const frontend::NodeBuilder build(program_.arena);
  add_effect(build.compound("write", {build.string(std::exchange(attempt_->output, {}))}));
}

void Stage::keep_time() { service<Warden>(m_).watch(attempt_ != nullptr && attempt_->runs_again); }

void Stage::take(loading::Event event, frontend::Nodes more_facts) {
  on_machine_stack(m_, [&] {
    const auto* const begin = std::get_if<loading::BeginFile>(&event);
    if (begin != nullptr && begin->file->library != nullptr) {
      // The machine reads the library for itself.
      for (const frontend::LibraryFile& file : library_index().files()) {
        if (file.path == begin->file->library->path) load_library(m_, file);
      }
      return;
    }
    DatabaseSink& sink = service<Loading>(m_).sink();
    sink.take(event);
    for (const Node* head : more_facts) {
      std::get<loading::AddClause>(event).head = head;
      sink.take(event);
    }
  });
}

/// The job gives whether its goal succeeded.
template <class Job>
Stage::Outcome Stage::attempt(Attempt& current, std::string& exception, Job job) {
  Outcome outcome = Outcome::failure;
  on_machine_stack(m_, [&] {
    flush_output();
    Attempt* const outer = std::exchange(attempt_, &current);
    keep_time();
    const HeapScope scope(m_);
    try {
      if (job()) outcome = Outcome::success;
    } catch (const PrologError& error) {
      outcome = Outcome::exception;
      exception = describe_exception(m_, error.ball);
    } catch (const BreakOff& reason) {
      outcome = reason.outcome;
    } catch (const Halt&) {
      outcome = Outcome::outside;
    }
    flush_output();
    attempt_ = outer;
    keep_time();
  });
  return outcome;
}

/// A directive that fails or raises an error here is reported when the program runs.
void Stage::rehearse(const loading::Task& task, std::optional<std::size_t> step) {
  Attempt current{
      .context = task.context, .runs_again = true, .step = lacks_input_ ? std::nullopt : step};
  const auto before = state_of_streams(m_);
  std::string exception;
  const Outcome outcome = attempt(current, exception, [&] { return prove(m_, task); });
  lacks_input_ = lacks_input_ || outcome == Outcome::input;
  if (outcome == Outcome::timeout && step) {
    program_.diagnostics().note(
        task.goal.position,
        fmt::format("this goal was tried for {} seconds to see which files it loads; any that it "
                    "loads later are read when the program runs",
                    patience.count()));
  }
  if (outcome == Outcome::success && !current.marks.empty() && !current.has_effects &&
      before == state_of_streams(m_)) {
    drop_directive(current);
  }
}

/// A directive that did nothing but load leaves nothing to be done at the start.
void Stage::drop_directive(const Attempt& finished) {
  const auto erase = [&](std::size_t index) {
    program_.steps.erase(program_.steps.begin() + static_cast<std::ptrdiff_t>(index));
  };
  std::for_each(finished.marks.rbegin(), finished.marks.rend(), erase);
  erase(*finished.step);
}

const Node* Stage::answer(const loading::Question& question, frontend::Arena& arena) {
  Attempt current{.context = question.context};
  const Node* found = nullptr;
  std::string exception;
  const Outcome outcome = attempt(current, exception, [&] {
    found = MachineHooks(m_).answer(question, arena);
    return found != nullptr;
  });
  if (outcome == Outcome::exception) {
    report_unanswered(program_.diagnostics(), question, "raised an exception: " + exception);
  } else if (outcome == Outcome::outside) {
    report_unanswered(program_.diagnostics(), question,
                      "may not write a file, run a command, wait or halt while the program is "
                      "being compiled");
  }
  return found;
}

bool Stage::may_apply(loading::PredicateName hook, const Node* first) {
  return MachineHooks(m_).may_apply(hook, first);
}

/// A hook is dynamic in any machine, so it counts only once something has asserted it.
bool Stage::is_dynamic(loading::PredicateName name) {
  const auto facts = service<Loading>(m_).sink().predicate(name);
  return facts && facts->is_dynamic && (!facts->is_multifile || facts->has_clauses);
}

}  // namespace hornc::detail::driver
