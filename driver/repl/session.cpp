// Starting and ending the machine of a session.
#include "driver/repl/session.hpp"

#include "driver/commands.hpp"
#include "driver/failure.hpp"
#include "runtime/core/environment.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/loading/loading.hpp"

namespace hornc::detail::driver {

int with_machine(const Options& options, const std::function<int(Machine&)>& job) {
  if (!options.compile.native_files.empty()) {
    throw Failure("the interpreter cannot load " + options.compile.native_files.front(),
                  status_wrong_call);
  }
  MachineOptions settings = with_environment(machine_options(options));
  settings.owns_process = false;
  MachineState state(std::move(settings));
  Machine& m = state.machine;
  try {
    on_machine_stack(m, [&] {
      int status = status_faulty_input;
      try {
        status = job(m);
      } catch (const PrologError& error) {
        report_exception(m, error.ball, "hornc: error");
      }
      halt(m, status);
    });
  } catch (const Halt& request) {
    return request.status;
  }
  return status_success;
}

bool load_files(Machine& m, const Options& options) {
  auto& loading = service<Loading>(m);
  frontend::FileFinder& finder = loading.loader().finder();
  finder.include_paths = options.compile.include_paths;
  for (const std::string& path : options.compile.files) {
    if (!finder.find_argument(path)) throw Failure("cannot read " + path + ": no such file");
    loading.loader().load_argument(path);
  }
  return loading.fault_count() == 0;
}

void load_tool(Machine& m, Term name) {
  const Term file = structure(m, "library"_atom, structure(m, "/"_atom, "tools"_atom, name));
  solve_once(m, structure(m, "use_module"_atom, file, nil));
}

}  // namespace hornc::detail::driver
