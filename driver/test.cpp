// `hornc test` is `hornc run` with a loader that has been asked for the tests. The name of the
// JUnit file is an argument of the program, so that it does not make another executable.
#include "driver/commands.hpp"

namespace hornc::detail::driver {

int test_command(const Options& options) {
  Options run = options;
  run.compile.runs_tests = true;
  if (!options.junit.empty())
    run.arguments.insert(run.arguments.begin(), {"--junit", options.junit});
  return run_command(run);
}

}  // namespace hornc::detail::driver
