// The subcommands. Each gives the exit status, or throws `Failure`.
#pragma once

#include "driver/options.hpp"

namespace hornc::detail {
struct MachineOptions;
}

namespace hornc::detail::driver {

int build_command(const Options& options);
int run_command(const Options& options);
int test_command(const Options& options);
int emit_command(const Options& options);
int check_command(const Options& options);
int repl_command(const Options& options);
int explain_command(const Options& options);

/// For the subcommands that run Prolog inside hornc.
MachineOptions machine_options(const Options& options);

/// Parses the command line, runs the subcommand and reports what went wrong.
int run_command_line(int argc, char** argv);

}  // namespace hornc::detail::driver
