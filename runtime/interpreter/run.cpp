// The life of an interpreted program.
#include "runtime/interpreter/run.hpp"

#include "runtime/core/environment.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/loader.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/read.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

enum class GoalOption : bool { prove, print_answers };

/// Reads the goals of one option. A fault in their text counts as one in the program.
void read_goals(Machine& m, const std::vector<std::string>& texts, GoalOption option,
                frontend::Arena& arena, std::vector<DeferredGoal>& goals) {
  for (const std::string& text : texts) {
    try {
      auto [goal, names] = read_from_text(m, text);
      if (has_functor(goal, "?-"_atom / 1)) goal = argument(goal, 1);
      if (option == GoalOption::print_answers) {
        goal = structure(m, "$print_answers"_atom, goal, names);
      }
      std::vector<Term> variables;
      goals.push_back({node_from_term(m, goal, arena, variables), "user"_atom, ""});
    } catch (const PrologError& raised) {
      service<Loader>(m).error("in the goal " + text + ": " + describe_exception(m, raised.ball));
    }
  }
}

int run_program(Machine& m, const InterpretedProgram& program) {
  Loader& loader = service<Loader>(m);
  loader.search_path = program.include_paths;
  for (const std::string& path : program.files) {
    if (const std::optional<Source> source = find_file(path, "", {})) {
      loader.load_argument(*source);
    } else {
      loader.error("cannot read " + path + ": no such file");
    }
  }
  frontend::Arena arena;
  std::vector<DeferredGoal> goals;
  read_goals(m, program.goals, GoalOption::prove, arena, goals);
  const std::size_t first_query = goals.size();
  read_goals(m, program.queries, GoalOption::print_answers, arena, goals);
  if (loader.fault_count() > 0) return 1;

  loader.start_program();
  for (std::size_t i = 0; i < goals.size(); ++i) {
    loader.run(goals[i], i < first_query ? "goal" : "");
  }
  loader.run_main_goal();
  return loader.status();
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
