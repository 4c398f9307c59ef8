// Goals that run out of turn: when an alarm rings, a signal arrives or the program ends.
//
// The timer's thread and the signal handler only ask for the machine's attention. The goal runs at
// the next safe point, its bindings are undone, and its exception goes to the interrupted code.
#include <algorithm>
#include <atomic>
#include <bit>
#include <csignal>
#include <map>
#include <memory>
#include <vector>

#include "hornc/detail/evaluate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/alarm.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/options.hpp"
#include "runtime/io/writer.hpp"

namespace hornc::detail {
namespace {

using SignalAction = struct sigaction;

constexpr Named<int> signal_names[] = {
    {"hup"_atom, SIGHUP},       {"int"_atom, SIGINT},    {"quit"_atom, SIGQUIT},
    {"usr1"_atom, SIGUSR1},     {"usr2"_atom, SIGUSR2},  {"pipe"_atom, SIGPIPE},
    {"alrm"_atom, SIGALRM},     {"term"_atom, SIGTERM},  {"chld"_atom, SIGCHLD},
    {"cont"_atom, SIGCONT},     {"tstp"_atom, SIGTSTP},  {"xcpu"_atom, SIGXCPU},
    {"vtalrm"_atom, SIGVTALRM}, {"winch"_atom, SIGWINCH}};

// Signals belong to the process, so they go to the machine that set a handler last.
std::atomic<Machine*> signalled_machine = nullptr;  // NOLINT: all that a signal handler can reach
std::atomic<std::uint64_t> pending_signals = 0;     // NOLINT: likewise

void note_signal(int number) {
  pending_signals |= std::uint64_t{1} << number;
  if (Machine* const m = signalled_machine) request_attention(*m);
}

bool run_aside(Machine& m, Term goal) {
  const std::vector<Term> arguments(m.arguments, m.arguments + max_procedure_arity);
  Query query(m, goal_frame(m, goal));
  const bool succeeded = query.next();
  query.abandon();
  std::ranges::copy(arguments, m.arguments);
  return succeeded;
}

class Events final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::events;

  explicit Events(Machine& m) : m_(m) {}

  ~Events() override {
    for (const auto& [number, handler] : handlers_) ::sigaction(number, &handler.original, nullptr);
    Machine* self = &m_;
    signalled_machine.compare_exchange_strong(self, nullptr);
  }

  void mark_atoms(AtomTable& atoms) override {
    for (const auto& [time, alarm] : alarms_) alarm.goal.mark_atoms(atoms);
    for (const auto& [number, handler] : handlers_) handler.goal.mark_atoms(atoms);
    for (const Record& goal : halt_goals) goal.mark_atoms(atoms);
  }

  /// An alarm that only throws, as that of call_with_time_limit/2 does, needs no safe point.
  void check_interruption(Machine& /*m*/) override {
    if (timer_) timer_->keep_going();
    if (is_alarm_due() && alarms_.begin()->second.only_throws) {
      Term module = nil;
      throw PrologError{argument(strip_module(take_alarm(), module), 1)};
    }
  }

  void at_safe_point(Machine& m) override {
    check_interruption(m);
    while (is_alarm_due()) run_aside(m, take_alarm());
    while (signalled_machine == &m && pending_signals != 0) {
      const int number = std::countr_zero(pending_signals.load());
      if ((pending_signals &= ~(std::uint64_t{1} << number)) != 0) request_attention(m);
      const auto handler = handlers_.find(number);
      if (handler == handlers_.end() || handler->second.goal.empty()) continue;
      run_aside(m, handler->second.goal.term(m));
    }
  }

  /// Each goal is taken off first, so that one which halts goes on with the others.
  void at_exit(Machine& m) override {
    alarms_.clear();
    while (!halt_goals.empty()) {
      const Term goal = halt_goals.back().term(m);
      halt_goals.pop_back();
      try {
        if (!run_aside(m, goal))
          report(m, "warning: at_halt goal failed: " + term_to_text(m, goal));
      } catch (const PrologError& error) {
        report_exception(m, error.ball, "warning: at_halt goal");
      }
    }
  }

  void start_alarm(std::int64_t number, Alarm::Time time, Term goal) {
    Term module = nil;
    const bool only_throws = has_functor(strip_module(goal, module), "throw"_atom / 1);
    alarms_.emplace(time, Pending{number, Record(m_, goal), only_throws});
    set_timer();
  }

  void stop_alarm(std::int64_t number) {
    std::erase_if(alarms_, [&](const auto& entry) { return entry.second.number == number; });
    set_timer();
  }

  /// The action is `default`, `ignore` or a goal.
  void handle_signal(int number, Term action) {
    const auto [entry, is_first] = handlers_.try_emplace(number);
    Handler& handler = entry->second;
    if (is_first) ::sigaction(number, nullptr, &handler.original);
    handler.goal = is_atom(action) ? Record() : Record(m_, action);
    if (!is_atom(action)) signalled_machine = &m_;
    SignalAction own{};
    own.sa_handler = is_atom(action) ? SIG_IGN : note_signal;
    own.sa_flags = SA_RESTART;
    ::sigaction(number, action == "default"_atom ? &handler.original : &own, nullptr);
  }

  std::vector<Record> halt_goals;  // the last runs first

 private:
  struct Pending {
    std::int64_t number;
    Record goal;
    bool only_throws;
  };

  struct Handler {
    SignalAction original{};
    Record goal;
  };

  [[nodiscard]] bool is_alarm_due() const {
    return !alarms_.empty() && alarms_.begin()->first <= Alarm::Time::clock::now();
  }

  Term take_alarm() {
    const Term goal = alarms_.begin()->second.goal.term(m_);
    alarms_.erase(alarms_.begin());
    set_timer();
    return goal;
  }

  void set_timer() {
    if (!timer_) timer_ = std::make_unique<Alarm>(m_);
    timer_->set(alarms_.empty() ? Alarm::Time::max() : alarms_.begin()->first);
  }

  Machine& m_;
  std::multimap<Alarm::Time, Pending> alarms_;
  std::map<int, Handler> handlers_;
  std::unique_ptr<Alarm> timer_;
};

/// Alarms go by the steady clock, which nobody sets.
Alarm::Time steady_time(double stamp) {
  using Seconds = std::chrono::duration<double>;
  constexpr double never = 1e9;
  const double left = stamp - Seconds(std::chrono::system_clock::now().time_since_epoch()).count();
  if (!(left < never)) return Alarm::Time::max();
  return Alarm::Time::clock::now() +
         std::chrono::ceil<Alarm::Time::duration>(Seconds(std::max(left, 0.0)));
}

}  // namespace

namespace builtin {

/// Runs a goal when the program ends, with halt/1 or without. The goal given last runs first.
bool at_halt(Machine& m, Term goal) {
  Term module = "user"_atom;
  must_be_callable(m, strip_module(goal, module));
  service<Events>(m).halt_goals.emplace_back(m, goal);
  return true;
}

/// Runs a goal at a time of get_time/1, unless the alarm of this number is stopped before that.
bool start_alarm(Machine& m, Term number, Term time, Term goal) {
  service<Events>(m).start_alarm(integer_value(m, number), steady_time(evaluate_float(m, time)),
                                 goal);
  return true;
}

bool stop_alarm(Machine& m, Term number) {
  service<Events>(m).stop_alarm(integer_value(m, number));
  return true;
}

/// Lists Name-Number for the signals that can have a handler.
bool known_signals(Machine& m, Term result) {
  ListBuilder list(m);
  for (const auto& [name, number] : signal_names)
    list.add(structure(m, "-"_atom, name, small(number)));
  return unify(m, result, list.finish());
}

bool handle_signal(Machine& m, Term number, Term action) {
  reach_outside(m);
  const auto signal = static_cast<int>(integer_value(m, number));
  if (name_for(signal_names, signal) == nil) domain_error(m, "signal"_atom, number);
  service<Events>(m).handle_signal(signal, must_be_callable(m, action));
  return true;
}

}  // namespace builtin

std::span<const Builtin> event_builtins() {
  constexpr unsigned later = effects | calls_goals;
  static const Builtin rows[] = {
      HORNC_BUILTIN("at_halt", at_halt, ":callable", det, later | changes_state),
      HORNC_BUILTIN("$start_alarm", start_alarm, "+integer, +number, :callable", det, later),
      HORNC_BUILTIN("$stop_alarm", stop_alarm, "+integer", det, effects),
      HORNC_BUILTIN("$signals", known_signals, "-list(compound)", det, plain),
      HORNC_BUILTIN("$handle_signal", handle_signal, "+integer, ?callable", det, later),
  };
  return rows;
}

}  // namespace hornc::detail
