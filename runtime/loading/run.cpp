// The life of an interpreted program.
#include "runtime/loading/run.hpp"

#include "runtime/core/environment.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/loading/loading.hpp"

namespace hornc::detail {
namespace {

int run_program(Machine& m, const InterpretedProgram& program) {
  auto& loading = service<Loading>(m);
  loading::Loader& loader = loading.loader();
  loader.finder().include_paths = program.include_paths;
  if (program.runs_tests) loader.prepare_tests(program.measures_coverage);
  for (const std::string& path : program.files) loader.load_argument(path);
  const std::vector<loading::Task> tasks = loader.finish(program.goals, program.queries);
  if (loading.fault_count() > 0) return 1;

  for (const loading::Task& task : tasks) loading.run(task);
  if (const std::optional<loading::Task> task = loader.take_main_goal()) loading.run(*task);
  return loading.status();
}

}  // namespace

int run_interpreted(const InterpretedProgram& program, MachineOptions options) {
  MachineState state(with_environment(std::move(options)));
  Machine& m = state.machine;
  try {
    int status = 0;
    on_machine_stack(m, [&] {
      try {
        status = run_program(m, program);
      } catch (const PrologError& raised) {
        report_exception(m, raised.ball);
        status = 2;
      }
    });
    halt(m, status);
  } catch (const Halt& ending) {
    return ending.status;
  }
}

}  // namespace hornc::detail
