// The environment of the process, and running commands.
#include <cstdlib>
#include <system_error>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/files.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/platform/process.hpp"

namespace hornc::detail {
namespace {

std::string environment_text(Machine& m, Term text) {
  return is_number(deref(text)) ? term_to_text(m, text) : system_text(m, text, "text"_atom);
}

}  // namespace

namespace builtin {

/// The value of an environment variable, as an atom. Fails if it is not set.
bool getenv(Machine& m, Term name, Term result) {
  const char* const value = std::getenv(environment_text(m, name).c_str());
  return value != nullptr && unify(m, result, system_atom(m, value));
}

/// Sets an environment variable of the process.
bool setenv(Machine& m, Term name, Term value) {
  if (::setenv(environment_text(m, name).c_str(), environment_text(m, value).c_str(), 1) != 0) {
    domain_error(m, "variable_name"_atom, name);
  }
  return true;
}

/// Removes an environment variable of the process.
bool unsetenv(Machine& m, Term name) {
  if (::unsetenv(environment_text(m, name).c_str()) != 0) {
    domain_error(m, "variable_name"_atom, name);
  }
  return true;
}

/// Runs a command with `/bin/sh`, and gives its exit status, or 128 and the signal that ended it.
bool shell_status(Machine& m, Term command, Term result) {
  const std::string text = system_text(m, command, "shell_command"_atom);
  reach_outside(m);
  for (Stream* const stream : streams(m).all()) stream->flush();
  try {
    return unify(m, result, small(platform::run_shell(text)));
  } catch (const std::system_error& error) {
    system_error(m, error.code().message());
  }
}

/// Runs a command with `/bin/sh`, and succeeds if its exit status is 0.
bool shell(Machine& m, Term command) { return shell_status(m, command, small(0)); }

}  // namespace builtin

std::span<const Builtin> process_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("getenv", getenv, "+ground, -atom", semidet, effects | makes_atoms),
      HORNC_BUILTIN("setenv", setenv, "+ground, +ground", det, effects | changes_state),
      HORNC_BUILTIN("unsetenv", unsetenv, "+ground", det, effects | changes_state),
      HORNC_BUILTIN("shell", shell, "+ground", semidet, effects),
      HORNC_BUILTIN("shell", shell_status, "+ground, -integer", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
