// The table of directives. One that is not in it is a goal for the host.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend::loading {

Loader::Handler Loader::handler_of(const Goal& directive) {
  struct Row {
    std::string_view name;
    std::size_t lowest_arity;
    std::size_t highest_arity;
    Handler handler;
  };
  static constexpr auto rows = std::to_array<Row>({
      {"module", 2, 3, &Loader::module},
      {"$set_source_module", 1, 1, &Loader::set_source_module},
      {"export", 1, 1, &Loader::export_items},
      {"import", 1, 1, &Loader::import_items},
      {"include", 1, 1, &Loader::include},
      {"initialization", 1, 2, &Loader::initialization},
      {"op", 3, 3, &Loader::op},
      {"set_prolog_flag", 2, 2, &Loader::set_prolog_flag},
      {"char_conversion", 2, 2, &Loader::char_conversion},
      {"expects_dialect", 1, 1, &Loader::expects_dialect},
      {"style_check", 1, 1, &Loader::style_check},
      {"dynamic", 1, 2, &Loader::declare_property},
      {"thread_local", 1, 1, &Loader::declare_property},
      {"discontiguous", 1, 1, &Loader::declare_property},
      {"multifile", 1, 1, &Loader::declare_property},
      {"public", 1, 1, &Loader::declare_property},
      {"$clausable", 1, 1, &Loader::declare_property},
      {"det", 1, 1, &Loader::declare_property},
      {"module_transparent", 1, 1, &Loader::declare_property},
      {"meta_predicate", 1, 1, &Loader::meta_predicate},
      {"table", 1, 1, &Loader::table},
      {"abolish", 1, 2, &Loader::abolish},
      {"begin_tests", 1, 2, &Loader::begin_tests},
      {"end_tests", 1, 1, &Loader::end_tests},
      {"mode", 1, limits::max_arity, &Loader::annotate},
      {"type", 1, 1, &Loader::annotate},
      {"use_cpp_header", 2, 2, &Loader::annotate},

      // These say nothing about what a program computes.
      {"$hide", 1, 1, &Loader::ignore},
      {"built_in", 0, 1, &Loader::ignore},
      {"encoding", 1, 1, &Loader::ignore},
      {"ensure_linked", 1, 1, &Loader::ignore},
      {"license", 1, 2, &Loader::ignore},
      {"module", 1, 1, &Loader::ignore},
      {"non_terminal", 1, 1, &Loader::ignore},
      {"noprofile", 1, 1, &Loader::ignore},
      {"predicate_options", 3, 3, &Loader::ignore},
      {"require", 1, 1, &Loader::ignore},
      {"set_module", 1, 1, &Loader::ignore},
      {"volatile", 1, 1, &Loader::ignore},

      {"redefine_system_predicate", 1, 1, &Loader::warn_of_no_effect},
      {"thread_initialization", 1, 1, &Loader::warn_of_no_effect},
      {"block", 1, 1, &Loader::refuse},
      {"foreign", 1, 2, &Loader::refuse},
      {"load_foreign_library", 1, 2, &Loader::refuse},
      {"use_foreign_library", 1, 2, &Loader::refuse},
  });

  const Node* goal = directive.term;
  if (!goal->is_callable()) return nullptr;
  // SWI-Prolog adds this to its banner, also in a module that has a version/1 of its own.
  if (goal->is("version", 1) && reads_swi()) return &Loader::ignore;
  const Indicator indicator{goal->name(), goal->arity()};
  const auto* row = std::ranges::find_if(rows, [&](const Row& candidate) {
    return candidate.name == indicator.name && indicator.arity >= candidate.lowest_arity &&
           indicator.arity <= candidate.highest_arity;
  });
  if (row == rows.end() && !is_loading_goal(indicator)) return nullptr;

  // A program may have a predicate of its own by such a name, and mean to call it.
  const std::optional<PredicateName> own = definition_of({directive.module, indicator});
  const bool has_declaration_shape = goal->arity() == 1 && goal->argument(0)->is_compound();
  if (own && !has_declaration_shape && sink_.predicate(*own)->has_clauses &&
      !sink_.module(own->module).is_library) {
    return nullptr;
  }
  return row == rows.end() ? &Loader::load_files : row->handler;
}

/// The declarations at the start of a conjunction take effect one by one, and the rest is a goal.
void Loader::run_directive(Goal directive) {
  while (true) {
    directive.term = strip_modules(directive.term, directive.module);
    const bool has_rest = directive.term->is(",", 2);
    Goal first = directive;
    if (has_rest) first.term = strip_modules(directive.term->argument(0), first.module);
    const Handler handler = handler_of(first);
    if (handler != nullptr) {
      (this->*handler)(first);
    } else {
      run_goal(directive);
    }
    if (handler == nullptr || !has_rest) break;
    directive.term = directive.term->argument(1);
  }
  refresh_run();
}

void Loader::run_goal(const Goal& directive) {
  if (directive.term->is_variable()) {
    diagnostics_.error(directive.position, "a directive must not be a variable");
    return;
  }
  Goal goal = directive;
  if (!prepare_body(goal)) return;
  if (!load().is_library()) {
    advisor_.see_start(goal.term);
    advisor_.advise();
  }
  host_.show_diagnostics();
  if (!host_.run({TaskKind::directive, goal, context()}) || !is_loading()) return;
  Task deferred{TaskKind::deferred, {true_, keep(goal.module), 0, goal.position}, context()};
  (load().is_argument ? argument_initializations_ : load().initializations).push_back(deferred);
}

void Loader::ignore(const Goal& /*directive*/) {}

void Loader::refuse(const Goal& directive) {
  const Node* goal = directive.term;
  diagnostics_
      .error(goal->position(), fmt::format("the directive {} is not supported",
                                           indicator_to_text(goal->name(), goal->arity())))
      .note(goal->name() == "block" ? "when/2 and freeze/2 delay goals"
                                    : "use_cpp_header/2 makes predicates of C++ functions");
}

void Loader::warn_of_no_effect(const Goal& directive) {
  const Node* goal = directive.term;
  diagnostics_.warning(goal->position(),
                       fmt::format("the directive {} is not supported, and has no effect",
                                   indicator_to_text(goal->name(), goal->arity())));
}

void Loader::annotate(const Goal& directive) { sink_.take(Annotate{directive, context().file}); }

void Loader::style_check(const Goal& directive) {
  const std::vector<Specification> items = specifications(directive);
  const auto is_question = [](const Specification& item) { return item.term->is("?", 1); };
  if (std::ranges::any_of(items, is_question)) return run_goal(directive);
  for (const Specification& item : items) {
    if (!item.term->is("+", 1) && !item.term->is("-", 1)) continue;
    if (bool* value = style().find(item.term->argument(0)->name()))
      *value = item.term->name() == "+";
  }
}

}  // namespace hornc::detail::frontend::loading
