// The goals that wait for the end of a file, or for the end of the whole program's load.
#include <fmt/format.h>

#include "frontend/loader/loader.hpp"

namespace hornc::detail::frontend::loading {

/// The files on the command line are one program: all their directives run before any of their
/// initialization goals.
void Loader::initialization(const Goal& directive) {
  Goal goal = directive;
  goal.term = directive.term->argument(0);
  const Node* when = directive.term->arity() == 2 ? directive.term->argument(1) : nullptr;
  const bool waits = when == nullptr || when->is("after_load") || when->is("program");
  if (goal.term->is_variable()) {
    diagnostics_.error(goal.term->position(), "an initialization goal must not be a variable");
  } else if (waits ? !is_loading() : when->is("now")) {
    run_goal(goal);
  } else if (!prepare_body(goal)) {
    return;
  } else if (waits &&
             (load().is_argument || (when != nullptr && when->is("program") && group_ == 0))) {
    argument_initializations_.push_back({TaskKind::initialization, keep(goal, own_nodes_), {}});
  } else if (waits) {
    load().initializations.push_back({TaskKind::initialization, keep(goal, load().own_nodes), {}});
  } else if (when->is("main")) {
    main_goal_ = {TaskKind::main, keep(goal, own_nodes_), {}};
  } else if (!when->is("restore") && !when->is("restore_state") && !when->is("prepare_state")) {
    diagnostics_.error(
        when->position(),
        fmt::format("expected `main`, `now`, `after_load` or `program` in place of {}",
                    quote(when)));
  }
}

std::vector<Task> Loader::finish(const std::vector<std::string>& goals,
                                 const std::vector<std::string>& queries) {
  const TermScope scope(*this);
  std::vector<Task> tasks = std::exchange(argument_initializations_, {});
  read_command_goals(goals, TaskKind::goal, tasks);
  read_command_goals(queries, TaskKind::query, tasks);
  for (const Task& task : tasks) {
    if (task.kind == TaskKind::goal) supply_main(task.goal);
  }
  if (runs_tests_) tasks.push_back(test_command_task(NodeBuilder(own_nodes_).atom("run")));
  host_.show_diagnostics();
  return tasks;
}

std::optional<Task> Loader::take_main_goal() {
  if (runs_tests_) return std::nullopt;
  if (main_goal_) supply_main(main_goal_->goal);
  return std::exchange(main_goal_, std::nullopt);
}

void Loader::read_command_goals(const std::vector<std::string>& texts, TaskKind kind,
                                std::vector<Task>& tasks) {
  const std::string_view option = kind == TaskKind::goal ? "-g" : "--query";
  for (const std::string& text : texts) {
    const FileId file = diagnostics_.sources().add(fmt::format("<{}>", option), text);
    const auto read = [&] {
      return read_term_from_text(text, arena(), notation_.operators(), notation_.flags, file);
    };
    ReadResult result = read();
    if (result.error && host_.catch_up(Host::Need::syntax_error)) result = read();
    if (result.error) {
      diagnostics_.error(result.error->position, "syntax error: " + result.error->message);
    } else if (result.at_end()) {
      diagnostics_.error({}, fmt::format("the goal of {} is empty", option));
    } else {
      const Node* term = result.term->is("?-", 1) ? result.term->argument(0) : result.term;
      Goal goal{term, "user", static_cast<std::uint32_t>(result.variables.size()), result.start};
      if (prepare_body(goal)) tasks.push_back({kind, keep(goal, own_nodes_), {}});
    }
  }
}

/// A script that defines only main/1 gets the main/0 that calls it with its arguments.
void Loader::supply_main(const Goal& goal) {
  const Indicator main{"main", 0};
  if (!goal.term->is(main.name) || !definition_of({"user", {main.name, 1}}) ||
      definition_of({goal.module, main}) || definition_of({"user", main})) {
    return;
  }
  if (const LibraryFile* file = library_.exporter(main.name, main.arity)) {
    import_predicate({{goal.module, main}, {load_library(*file), main}, goal.position},
                     ImportKind::use);
  }
}

}  // namespace hornc::detail::frontend::loading
