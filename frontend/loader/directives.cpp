// The table of directives. One that is not in it is a goal, and runs when the program starts.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

bool has_clauses(const Module& module, const Node* goal) {
  const auto found = module.predicates.find({goal->name(), goal->arity()});
  return found != module.predicates.end() && !found->second->clauses.empty();
}

/// What prolog_load_context/2 gives for the key, if that is known.
std::optional<std::string> load_context(const Load& load, const Node* key) {
  if (key->is("module")) return std::string(load.module->name);
  if (key->is("file")) return load.file().identity;
  if (key->is("source")) return load.files.front().first.identity;
  if (key->is("directory"))
    return std::filesystem::path(load.file().identity).parent_path().string();
  return std::nullopt;
}

}  // namespace

Loader::Handler Loader::handler_of(const Goal& directive) const {
  struct Row {
    std::string_view name;
    std::size_t lowest_arity;
    std::size_t highest_arity;
    Handler handler;
  };
  static constexpr auto rows = std::to_array<Row>({
      {"module", 2, 3, &Loader::module},
      {"export", 1, 1, &Loader::export_items},
      {"include", 1, 1, &Loader::include},
      {"use_module", 1, 2, &Loader::load_files},
      {"autoload", 1, 2, &Loader::load_files},
      {"reexport", 1, 2, &Loader::load_files},
      {"ensure_loaded", 1, 1, &Loader::load_files},
      {"consult", 1, 1, &Loader::load_files},
      {"load_files", 1, 2, &Loader::load_files},
      {".", 2, 2, &Loader::load_files},
      {"initialization", 1, 2, &Loader::initialization},
      {"op", 3, 3, &Loader::op},
      {"set_prolog_flag", 2, 2, &Loader::set_prolog_flag},
      {"char_conversion", 2, 2, &Loader::char_conversion},
      {"style_check", 1, 1, &Loader::style_check},
      {"dynamic", 1, 2, &Loader::declare_property},
      {"thread_local", 1, 1, &Loader::declare_property},
      {"discontiguous", 1, 1, &Loader::declare_property},
      {"multifile", 1, 1, &Loader::declare_property},
      {"public", 1, 1, &Loader::declare_property},
      {"det", 1, 1, &Loader::declare_property},
      {"meta_predicate", 1, 1, &Loader::meta_predicate},
      {"table", 1, 1, &Loader::table},
      {"mode", 1, limits::max_arity, &Loader::mode},
      {"type", 1, 1, &Loader::type},
      {"use_cpp_header", 2, 2, &Loader::use_cpp_header},

      // These say nothing about what a program computes.
      {"$clausable", 1, 1, &Loader::declare_property},
      {"$hide", 1, 1, &Loader::ignore},
      {"built_in", 0, 1, &Loader::ignore},
      {"encoding", 1, 1, &Loader::ignore},
      {"ensure_linked", 1, 1, &Loader::ignore},
      {"expects_dialect", 1, 1, &Loader::ignore},
      {"license", 1, 2, &Loader::ignore},
      {"non_terminal", 1, 1, &Loader::ignore},
      {"noprofile", 1, 1, &Loader::ignore},
      {"predicate_options", 3, 3, &Loader::ignore},
      {"require", 1, 1, &Loader::ignore},
      {"set_module", 1, 1, &Loader::ignore},
      {"volatile", 1, 1, &Loader::ignore},

      {"module_transparent", 1, 1, &Loader::warn_of_no_effect},
      {"redefine_system_predicate", 1, 1, &Loader::warn_of_no_effect},
      {"thread_initialization", 1, 1, &Loader::warn_of_no_effect},
      {"block", 1, 1, &Loader::refuse},
      {"foreign", 1, 2, &Loader::refuse},
      {"load_foreign_library", 1, 2, &Loader::refuse},
      {"use_foreign_library", 1, 2, &Loader::refuse},
  });

  const Node* goal = directive.term;
  const auto* row = std::ranges::find_if(rows, [&](const Row& candidate) {
    return goal->is_callable() && candidate.name == goal->name() &&
           goal->arity() >= candidate.lowest_arity && goal->arity() <= candidate.highest_arity;
  });
  if (row == rows.end()) return nullptr;

  // A program may have a predicate of its own by such a name, and mean to call it.
  const bool is_declaration = goal->arity() == 1 && goal->argument(0)->is_compound();
  return has_clauses(*directive.module, goal) && !is_declaration ? nullptr : row->handler;
}

/// The declarations at the start of a conjunction take effect one by one, and the rest is a goal.
void Loader::run_directive(Load& load, Goal directive) {
  while (true) {
    directive.term = strip_modules(directive.term, directive.module);
    const bool has_rest = directive.term->is(",", 2);
    Goal first = directive;
    if (has_rest) first.term = strip_modules(directive.term->argument(0), first.module);
    const Handler handler = handler_of(first);
    if (handler == nullptr) {
      defer(load, directive);
      return;
    }
    (this->*handler)(load, first);
    if (!has_rest) return;
    directive.term = directive.term->argument(1);
  }
}

void Loader::defer(Load& load, const Goal& directive) {
  if (directive.term->is_variable()) {
    diagnostics_.error(directive.position, "a directive must not be a variable");
    return;
  }
  Goal goal = directive;
  goal.term = substitute(program_.arena, goal.term, [&](const Node* term) -> const Node* {
    if (term->is(":-", 2)) return term;
    const auto value =
        term->is("prolog_load_context", 2) ? load_context(load, term->argument(0)) : std::nullopt;
    if (!value) return nullptr;
    const NodeBuilder build(program_.arena, term->position());
    return build.compound("=", {term->argument(1), build.atom(*value)});
  });
  if (!prepare_body(goal)) return;
  expander_.notice_directive(goal.term);
  steps_of(load).emplace_back(Directive{goal});
}

void Loader::ignore(Load& /*load*/, const Goal& /*directive*/) {}

void Loader::refuse(Load& /*load*/, const Goal& directive) {
  const Node* goal = directive.term;
  diagnostics_
      .error(goal->position(), fmt::format("the directive {} is not supported",
                                           indicator_to_text(goal->name(), goal->arity())))
      .note(goal->name() == "block" ? "when/2 and freeze/2 delay goals"
                                    : "use_cpp_header/2 makes predicates of C++ functions");
}

void Loader::warn_of_no_effect(Load& /*load*/, const Goal& directive) {
  const Node* goal = directive.term;
  diagnostics_.warning(goal->position(),
                       fmt::format("the directive {} is not supported, and has no effect",
                                   indicator_to_text(goal->name(), goal->arity())));
}

void Loader::initialization(Load& load, const Goal& directive) {
  Goal goal = directive;
  goal.term = directive.term->argument(0);
  const Node* when = directive.term->arity() == 2 ? directive.term->argument(1) : nullptr;
  if (when != nullptr && when->is("now")) {
    defer(load, goal);
  } else if (goal.term->is_variable()) {
    diagnostics_.error(goal.term->position(), "an initialization goal must not be a variable");
  } else if (!prepare_body(goal)) {
    return;
  } else if (when == nullptr || when->is("after_load") || when->is("program")) {
    load.initializations.push_back(goal);
  } else if (when->is("main")) {
    program_.main_goal = goal;
  } else if (!when->is("restore") && !when->is("restore_state") && !when->is("prepare_state")) {
    diagnostics_.error(
        when->position(),
        fmt::format("expected `main`, `now`, `after_load` or `program` in place of {}",
                    quote(when)));
  }
}

void Loader::style_check(Load& load, const Goal& directive) {
  for (const Specification& item :
       split_specifications(program_, *directive.module, directive.term->argument(0))) {
    if (!item.term->is("+", 1) && !item.term->is("-", 1)) continue;
    const Node* style = item.term->argument(0);
    if (style->is("singleton")) load.checks_singletons = item.term->name() == "+";
    if (style->is("discontiguous")) load.checks_discontiguous = item.term->name() == "+";
  }
}

void Loader::use_cpp_header(Load& load, const Goal& directive) {
  const std::optional<std::string> header = path_text(directive.term->argument(0));
  ListParts names = split_list(directive.term->argument(1));
  if (!header || !names.tail->is_nil()) {
    diagnostics_.error(
        directive.term->position(),
        "expected a header and a list of names, as in `use_cpp_header('geo.hpp', [area])`");
    return;
  }
  const std::string directory = load.file().directory();
  program_.cpp_headers.push_back({directive.module, *header, directory.empty() ? "." : directory,
                                  std::move(names.elements), directive.term->position()});
}

}  // namespace hornc::detail::frontend
