// Starting and ending the machine of a session.
#include "driver/repl/session.hpp"

#include "driver/commands.hpp"
#include "driver/failure.hpp"
#include "runtime/core/environment.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/loader.hpp"
#include "runtime/io/messages.hpp"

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
  Loader& loader = service<Loader>(m);
  loader.search_path = options.compile.include_paths;
  for (const std::string& path : options.compile.files) {
    const std::optional<Source> source = find_file(path, "", {});
    if (!source) throw Failure("cannot read " + path + ": no such file");
    loader.load_argument(*source);
  }
  return loader.fault_count() == 0;
}

void load_tool(Machine& m, Term name) {
  const Term file = structure(m, "library"_atom, structure(m, "/"_atom, "tools"_atom, name));
  solve_once(m, structure(m, "use_module"_atom, file, nil));
}

}  // namespace hornc::detail::driver
