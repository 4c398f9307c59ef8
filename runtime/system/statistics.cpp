// Time and memory.
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <map>

#include "hornc/detail/evaluate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/files.hpp"

namespace hornc::detail {
namespace {

double seconds_on(clockid_t clock) {
  timespec now{};
  ::clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

double seconds_in(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
}

rusage process_usage() {
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  return usage;
}

class Statistics final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::statistics;

  explicit Statistics(Machine& /*m*/) {}

  /// [Total, SinceLast], where the last is the last time that this key was asked for.
  Term lap(Machine& m, Term key, double total) {
    const auto now = static_cast<std::int64_t>(total);
    const std::int64_t last = std::exchange(last_[key], now);
    return cons(m, small(now), cons(m, small(now - last), nil));
  }

  /// The wall clock starts with the first question, set back by the processor time used until then.
  double epoch = seconds_on(CLOCK_REALTIME) - seconds_on(CLOCK_THREAD_CPUTIME_ID);

  std::int64_t inferences = 0;

 private:
  std::map<Term, std::int64_t> last_;
};

Term count(std::size_t value) { return small(static_cast<std::int64_t>(value)); }

Term time_statistic(Machine& m, Term key) {
  Statistics& statistics = service<Statistics>(m);
  if (key == "cputime"_atom) return make_float(m, seconds_on(CLOCK_THREAD_CPUTIME_ID));
  if (key == "process_cputime"_atom) return make_float(m, seconds_on(CLOCK_PROCESS_CPUTIME_ID));
  if (key == "epoch"_atom) return make_float(m, statistics.epoch);
  if (key == "runtime"_atom || key == "cpu_time"_atom || key == "user_time"_atom) {
    return statistics.lap(m, key, 1000 * seconds_on(CLOCK_THREAD_CPUTIME_ID));
  }
  if (key == "system_time"_atom) {
    return statistics.lap(m, key, 1000 * seconds_in(process_usage().ru_stime));
  }
  if (key == "walltime"_atom) {
    return statistics.lap(m, key, 1000 * (seconds_on(CLOCK_REALTIME) - statistics.epoch));
  }
  if (key == "real_time"_atom) return statistics.lap(m, key, seconds_on(CLOCK_REALTIME));
  return Term::none;
}

Term memory_statistic(Machine& m, Term key) {
  const MemoryUse use = memory_use(m);
  const CollectorStatistics& collector = m.state->collector.statistics();
  const std::size_t limit = m.state->areas.limit();
  const Term free = count(limit - std::min(limit, use.total()));
  const auto with_free = [&](std::size_t used) { return cons(m, count(used), cons(m, free, nil)); };
  if (key == "globalused"_atom) return count(use.heap);
  if (key == "localused"_atom) return count(use.stack + use.choices);
  if (key == "trailused"_atom || key == "trail"_atom) return count(use.trail);
  if (key == "stack"_atom) return count(use.total());
  if (key == "stack_limit"_atom) return count(limit);
  if (key == "global_stack"_atom) return with_free(use.heap);
  if (key == "local_stack"_atom) return with_free(use.stack + use.choices);
  if (key == "memory"_atom) return with_free(use.total());
  if (key == "atoms"_atom) return count(m.state->atoms.count());
  if (key == "collections"_atom) return count(collector.collections);
  if (key == "collected"_atom) return count(collector.bytes_freed);
  if (key == "garbage_collection"_atom) {
    const Term items[] = {count(collector.collections), count(collector.bytes_freed),
                          small(static_cast<std::int64_t>(1000 * collector.seconds)), free};
    return make_list(m, items);
  }
  return Term::none;
}

}  // namespace

namespace builtin {

/// The value of a key. Seconds: `cputime`, `process_cputime`, `epoch`. `[Total, SinceLast]`:
/// `runtime`, `system_time` and `walltime` in milliseconds, `real_time` in seconds. Bytes:
/// `globalused`, `localused`, `trailused`, `stack`, `stack_limit`, `collected`. Counts: `atoms`,
/// `collections`. `inferences` counts only the calls made under a depth or an inference limit.
bool statistics(Machine& m, Term key, Term result) {
  key = must_be_atom(m, key);
  Term value =
      key == "inferences"_atom ? small(service<Statistics>(m).inferences) : time_statistic(m, key);
  if (value == Term::none) value = memory_statistic(m, key);
  if (value == Term::none) domain_error(m, "statistics_key"_atom, key);
  return unify(m, result, value);
}

/// Counts a call, and gives the total.
bool count_inference(Machine& m, Term total) {
  return unify(m, total, small(++service<Statistics>(m).inferences));
}

/// Only a control built-in can be a safe point, and so collect before it returns.
Next garbage_collect(Machine& m, Term k) {
  m.state->collector.request_major(m, false);
  safe_point(m, k);
  return proceed(m, k);
}

/// As garbage_collect/0, and also reclaims the atoms and the erased bytecode that are not in use.
Next garbage_collect_atoms(Machine& m, Term k) {
  m.state->collector.request_major(m);
  return garbage_collect(m, k);
}

/// The seconds since 1970, as a float.
bool get_time(Machine& m, Term time) {
  return unify(m, time, make_float(m, seconds_on(CLOCK_REALTIME)));
}

/// The local time zone at a time of get_time/1: its seconds west of Greenwich, its name, and
/// whether it is summer time.
bool local_zone(Machine& m, Term stamp, Term offset, Term name, Term is_summer) {
  const std::time_t seconds = integer_value(m, stamp);
  std::tm parts{};
  ::tzset();
  if (::localtime_r(&seconds, &parts) == nullptr) representation_error(m, "time"_atom);
  return unify(m, offset, small(-parts.tm_gmtoff)) &&
         unify(m, name, system_atom(m, parts.tm_zone)) &&
         unify(m, is_summer, make_boolean(parts.tm_isdst > 0));
}

/// Sleeps towards a time of get_time/1, and fails if it has not come. Each nap is short, so that
/// a loop around it can be interrupted.
bool doze(Machine& m, Term until) {
  constexpr double longest_nap = 0.02;
  const double left = evaluate_float(m, until) - seconds_on(CLOCK_REALTIME);
  if (!(left > 0)) return true;
  reach_outside(m);
  const timespec nap{0, static_cast<long>(std::min(left, longest_nap) * 1e9)};
  ::nanosleep(&nap, nullptr);
  return false;
}

}  // namespace builtin

std::span<const Builtin> statistics_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("statistics", statistics, "+atom, -ground", det, effects),
      HORNC_BUILTIN("$count_inference", count_inference, "-integer", det, effects),
      HORNC_BUILTIN("garbage_collect", garbage_collect, "", control, effects),
      HORNC_BUILTIN("garbage_collect_atoms", garbage_collect_atoms, "", control, effects),
      HORNC_BUILTIN("get_time", get_time, "-float", det, effects),
      HORNC_BUILTIN("$local_zone", local_zone, "+integer, -integer, -atom, -atom", det,
                    effects | makes_atoms),
      HORNC_BUILTIN("$doze", doze, "+number", semidet, effects),
  };
  return rows;
}

}  // namespace hornc::detail
