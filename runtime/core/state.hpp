// Everything in a machine beyond its registers: memory, atoms, and the services of other parts.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "hornc/detail/control.hpp"
#include "runtime/core/areas.hpp"
#include "runtime/core/atoms.hpp"
#include "runtime/core/collector.hpp"
#include "runtime/core/linkage.hpp"
#include "runtime/core/record.hpp"
#include "runtime/core/shortcut.hpp"
#include "runtime/platform/process.hpp"

namespace hornc::detail {

enum class ServiceId : std::size_t {
  streams,  // first, so that it is destroyed last
  flags,
  syntax,
  database,
  registers,
  built_goals,
  trace,
  furthest_goals,
  sources,
  loader,
  rehearsal,
  units,
  solutions,
  globals,
  residue,
  random,
  numbers,
  text,
  statistics,
  format_predicates,
  regular_expressions,
  tables,
  finite_domains,
  linear_solver,
  tracer,
  toplevel,
  handles,
  events,  // late, so that the goals of at_halt/1 run before the others shut down
  embedding,
  profiler,  // last, so that it reports before anything shuts down
  count,
};

/// The state of one part of the runtime, made on first use. A service type has a constructor from
/// `Machine&` and a `static constexpr ServiceId id`.
class Service {
 public:
  Service() = default;
  Service(const Service&) = delete;
  Service& operator=(const Service&) = delete;
  virtual ~Service() = default;

  /// Adds the places where the service holds heap terms, which the collector then updates.
  virtual void add_roots(std::vector<Term*>& /*roots*/) {}

  /// Marks the atoms that the service holds outside the heap, unless they are pinned.
  virtual void mark_atoms(AtomTable& /*atoms*/) {}

  /// What the service holds that counts as stored data.
  [[nodiscard]] virtual std::size_t stored_bytes() const { return 0; }

  /// Called at each safe point that was reached for a collection or by `request_attention`. Every
  /// live term is then reachable from the roots. It may throw.
  virtual void at_safe_point(Machine& m) { check_interruption(m); }

  /// Throws if the running goal is to stop. After `request_interruption` it is called also in the
  /// middle of a long built-in, where it must not run a goal.
  virtual void check_interruption(Machine& /*m*/) {}

  /// Called when an exception has unwound the choice points to a catch/3 or a query.
  virtual void after_exception(Machine& /*m*/) {}

  /// Called when a program ends, perhaps instead of the destructor.
  virtual void at_exit(Machine& /*m*/) {}
};

inline constexpr std::size_t default_memory_limit = std::size_t{2} << 30;

struct MachineOptions {
  std::size_t memory_limit = default_memory_limit;  // for heap, trail, choice points and stack
  bool counts_stored_data = false;  // clauses and atoms count towards that limit too
  bool swi_dialect = false;
  bool strict = false;
  bool occurs_check = false;
  bool debug = false;             // every call is marked, for backtraces
  bool stress_collector = false;  // collect at every safe point
  bool owns_process = false;      // halt/1 ends the process, where otherwise it throws `Halt`
  std::vector<std::string> program_arguments;  // argv, the program's name first

  /// A limit that the user has given, unlike the default, is for stored data too.
  void limit_memory(std::size_t bytes) {
    memory_limit = bytes;
    counts_stored_data = true;
  }
};

/// What the compiled code in a machine was prepared for. Interpreted code is prepared for all.
struct Capabilities {
  bool attributed_variables = true;
  bool destructive_assignment = true;
  bool occurs_check = true;

  // Some of it copes with these only by way of `Machine::is_calm`.
  bool attributes_disturb = false;
  bool occurs_check_disturbs = false;
  bool has_made_attributes = false;
};

struct Procedure;

/// Sees every call that the interpreter makes.
class Observer {
 public:
  /// Gives the continuation that the call is to have.
  virtual Term enter(Machine& m, Term k, const Procedure& procedure) = 0;
  /// A clause starts, or goes on after backtracking, with this continuation.
  virtual void locate(Term k) = 0;

 protected:
  ~Observer() = default;
};

/// How a built-in is about to go beyond the machine and the files that it can read.
enum class Outside : bool {
  input,   // takes what only the user of the running program can give
  change,  // writes a file, runs a command or waits
};

/// Owns a machine.
class MachineState {
 public:
  explicit MachineState(MachineOptions machine_options = {});
  MachineState(const MachineState&) = delete;
  MachineState& operator=(const MachineState&) = delete;
  ~MachineState();

  std::vector<platform::CodeHold> held_code;  // first, so that it is let go last
  MachineOptions options;
  Capabilities capabilities;
  Linkage linkage;
  Areas areas;
  AtomTable atoms;
  Collector collector;
  Record ball;  // the exception in flight, or caught last
  std::array<std::unique_ptr<Service>, static_cast<std::size_t>(ServiceId::count)> services;
  bool is_unwinding = false;                           // cleanup goals are running for `ball`
  bool lost_output = false;                            // a stream could not be flushed at exit
  void (*guard_outside)(Machine&, Outside) = nullptr;  // see `reach_outside`
  Observer* observer = nullptr;                        // must be set before any clause has run
  std::unique_ptr<Shortcuts> shortcuts;                // made by the first error
  bool has_job_on_stack = false;                       // see `on_machine_stack`
  std::atomic<bool> is_interruption_requested = false;
  Machine machine;
};

/// The service if it has been made, otherwise null.
template <class Type>
Type* existing_service(Machine& m) {
  return static_cast<Type*>(m.state->services[static_cast<std::size_t>(Type::id)].get());
}

template <class Type>
[[gnu::cold, gnu::noinline]] Type& make_service(Machine& m) {
  m.state->services[static_cast<std::size_t>(Type::id)] = std::make_unique<Type>(m);
  return *existing_service<Type>(m);
}

template <class Type>
inline Type& service(Machine& m) {
  Type* const existing = existing_service<Type>(m);
  return existing != nullptr ? *existing : make_service<Type>(m);
}

/// A built-in calls this before it goes outside. In a machine inside the compiler it may not
/// return.
inline void reach_outside(Machine& m, Outside how = Outside::change) {
  if (m.state->guard_outside != nullptr) m.state->guard_outside(m, how);
}

/// Makes the next safe point call the services. Any thread and any signal handler may call it.
inline void request_attention(Machine& m) {
  __atomic_store_n(&m.heap_limit, nullptr, __ATOMIC_SEQ_CST);
}

/// As `request_attention`, for something that cannot wait until a long built-in has ended.
inline void request_interruption(Machine& m) {
  m.state->is_interruption_requested = true;
  request_attention(m);
}

[[gnu::cold]] void serve_interruption(Machine& m);

/// For the loops of built-ins that may take far longer than a pass over their data. It may throw,
/// and moves no terms.
inline void interruption_point(Machine& m) {
  if (m.state->is_interruption_requested.load(std::memory_order_relaxed)) [[unlikely]]
    serve_interruption(m);
}

/// halt/1 in a machine that does not own the process. It passes every catch/3.
struct Halt {
  int status;
};

/// Calls `Service::at_exit`, then ends the process or throws `Halt`.
[[noreturn]] void halt(Machine& m, int status);

}  // namespace hornc::detail
