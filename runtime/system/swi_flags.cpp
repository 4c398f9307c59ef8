#include "runtime/system/swi_flags.hpp"

#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>
#include <limits>

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/files.hpp"
#include "runtime/platform/process.hpp"

namespace hornc::detail {
namespace {

// The release of SWI-Prolog that the dialect follows.
constexpr int major_version = 9;
constexpr int minor_version = 0;
constexpr int patch_version = 4;

#if defined(__aarch64__)
constexpr Term architecture = "aarch64-linux"_atom;
#else
constexpr Term architecture = "x86_64-linux"_atom;
#endif

template <Term Value>
constexpr SwiFlag fixed(Term name) {
  return {name, [](Machine& /*m*/) { return Value; }};
}

Term version_data(Machine& m) {
  return structure(m, "swi"_atom, small(major_version), small(minor_version), small(patch_version),
                   nil);
}

Term executable(Machine& m) {
  const std::optional<std::string> path = platform::executable_path();
  return path ? system_atom(m, *path) : Term::none;
}

Term temporary_directory(Machine& m) {
  const char* const directory = std::getenv("TMPDIR");
  return directory != nullptr && *directory != 0 ? system_atom(m, directory) : "/tmp"_atom;
}

using Floats = std::numeric_limits<double>;

constexpr SwiFlag table[] = {
    fixed<small(major_version * 10000 + minor_version * 100 + patch_version)>("version"_atom),
    {"version_data"_atom, version_data},
    fixed<architecture>("arch"_atom),
    {"executable"_atom, executable},
    {"tmp_dir"_atom, temporary_directory},
    fixed<"/bin/sh"_atom>("posix_shell"_atom),
    fixed<small(1)>("cpu_count"_atom),
    {"float_max"_atom, [](Machine& m) { return make_float(m, Floats::max()); }},
    {"float_min"_atom, [](Machine& m) { return make_float(m, Floats::min()); }},
    fixed<"to_nearest"_atom>("float_rounding"_atom),
    fixed<"ignore"_atom>("float_underflow"_atom),
    fixed<"compatibility"_atom>("rational_syntax"_atom),
    fixed<"swi"_atom>("emulated_dialect"_atom),
    fixed<"user"_atom>("access_level"_atom),
    fixed<"print"_atom>("on_error"_atom),
    fixed<"print"_atom>("on_warning"_atom),
    fixed<"true"_atom>("autoload"_atom),
    fixed<"true"_atom>("character_escapes"_atom),
    fixed<"true"_atom>("large_files"_atom),
    fixed<"true"_atom>("signals"_atom),
    fixed<"true"_atom>("quasi_quotations"_atom),
    fixed<"false"_atom>("allow_variable_name_as_functor"_atom),
    fixed<"false"_atom>("color_term"_atom),
    fixed<"false"_atom>("debug_on_error"_atom),
    fixed<"false"_atom>("file_name_variables"_atom),
    fixed<"false"_atom>("iso"_atom),
    fixed<"false"_atom>("protect_static_code"_atom),
    fixed<"false"_atom>("sandboxed_load"_atom),
    fixed<"false"_atom>("traditional"_atom),
    fixed<"false"_atom>("tty_control"_atom),
    fixed<"false"_atom>("var_prefix"_atom),
    fixed<"false"_atom>("verbose_autoload"_atom),
    fixed<"false"_atom>("xref"_atom),
};

}  // namespace

std::span<const SwiFlag> swi_flags(Machine& m) {
  if (!m.state->options.swi_dialect) return {};
  return table;
}

}  // namespace hornc::detail
