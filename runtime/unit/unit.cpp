// Loading a compiled unit into an engine, and the life of an executable.
#include "hornc/detail/unit.hpp"

#include <algorithm>
#include <cstdio>
#include <stdexcept>
#include <string>

#include "runtime/core/environment.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/backtrace.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/unit/installer.hpp"
#include "runtime/unit/start_up.hpp"

namespace hornc::detail {
namespace {

/// Reports it as the interpreter would, and returns the exit status that it calls for.
int report_mishap(Machine& m, const Mishap& mishap) {
  const std::string place(text_of(m, mishap.place));
  if (mishap.ball != Term::none) {
    report_uncaught(m, mishap.ball, place);
    return 2;
  }
  if (mishap.kind != ""_atom) {
    report(m, place + "warning: " + std::string(text_of(m, mishap.kind)) +
                  " failed: " + std::string(text_of(m, mishap.goal)));
    report_furthest_goal(m);
  }
  return 1;
}

int run_program(Machine& m, const Unit& unit) {
  int status = 0;
  const auto note = [&](const Mishap& mishap) {
    const int outcome = report_mishap(m, mishap);
    if (status == 0) status = outcome;
  };
  try {
    start_unit(m, unit, Caller::holds_roots, note);
  } catch (const PrologError& error) {
    note({""_atom, ""_atom, ""_atom, error.ball});
  }
  return status;
}

/// A machine speaks the dialect of its first unit.
void adopt_dialect(Machine& m, const Unit& unit) {
  MachineOptions& options = m.state->options;
  if (options.swi_dialect == unit.swi_dialect && options.strict == unit.strict) return;
  if (!service<Units>(m).loaded.empty()) {
    if (options.swi_dialect == unit.swi_dialect) return;
    permission_error(m, "load"_atom, "library"_atom, intern(m, unit.name),
                     "another library in this engine has a different dialect");
  }
  options.swi_dialect = unit.swi_dialect;
  options.strict = unit.strict;
  const auto dialect = unit.swi_dialect ? frontend::Dialect::swi : frontend::Dialect::iso;
  syntax(m).notation().restart(dialect, unit.strict);
}

}  // namespace

void load_unit(Machine& m, const Unit& unit) {
  std::vector<const Unit*>& loaded = service<Units>(m).loaded;
  if (std::ranges::find(loaded, &unit) != loaded.end()) return;
  forget_context(m);
  adopt_dialect(m, unit);
  loaded.push_back(&unit);
  Record first;
  const auto note = [&](const Mishap& mishap) {
    if (!first.empty()) return;
    const Term failure =
        structure(m, "error"_atom, structure(m, "goal_failed"_atom, mishap.goal), fresh);
    first.add(m, mishap.ball == Term::none ? failure : mishap.ball);
  };
  // The caller may be a built-in; and no atom of `first` is reclaimed while terms are pinned.
  try {
    on_machine_stack(m, [&] { start_unit(m, unit, Caller::holds_raw_terms, note); });
  } catch (const PrologError&) {
    std::erase(loaded, &unit);  // It was refused before any of it ran.
    throw;
  }
  if (!first.empty()) throw PrologError{first.term(m)};
}

int run_executable(const Unit& unit, int argc, char** argv) {
  MachineOptions options;
  if (unit.memory_limit != 0) options.limit_memory(unit.memory_limit);
  options.swi_dialect = unit.swi_dialect;
  options.strict = unit.strict;
  options.occurs_check = unit.occurs_check;
  options.owns_process = true;
  options.program_arguments.assign(argv, argv + argc);
  try {
    MachineState state(with_environment(std::move(options)));
    int status = 0;
    on_machine_stack(state.machine, [&] { status = run_program(state.machine, unit); });
    halt(state.machine, status);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 2;
  }
}

}  // namespace hornc::detail
