// The directives that change how the text after them is read.
//
// Each module has its own operators. Those of `user` also hold in the program's other modules, and
// they alone hold at run time.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/loader/loader.hpp"
#include "frontend/loader/reachability.hpp"
#include "frontend/reader/characters.hpp"

namespace hornc::detail::frontend {
namespace {

/// Flags by which other systems steer their compilers and their messages.
constexpr auto ignored_flags = std::to_array<std::string_view>({
    "autoload",
    "generate_debug_info",
    "last_call_optimisation",
    "optimise",
    "optimise_unify",
    "singleton_warning",
    "single_var_warnings",
    "discontiguous_warnings",
    "redefine_warnings",
    "suspicious_warning",
    "multifile_warning",
    "verbose",
    "verbose_load",
    "xref",
});

std::optional<QuotedAs> quoted_as(const Node* value, bool strict) {
  if (value->is("codes")) return QuotedAs::codes;
  if (value->is("chars")) return QuotedAs::chars;
  if (value->is("atom")) return QuotedAs::atom;
  if (value->is("string") && !strict) return QuotedAs::string;
  return std::nullopt;
}

std::optional<char32_t> character_of(const Node* term) {
  if (!term->is_atom() || term->name().empty()) return std::nullopt;
  std::size_t size = 0;
  const char32_t character = next_utf8(term->name(), size);
  return size == term->name().size() ? std::optional(character) : std::nullopt;
}

std::string refusal_message(OperatorRefusal refusal, const Node* name) {
  if (refusal == OperatorRefusal::modify) return "the comma operator cannot be changed";
  if (name->is("|")) return "`|` can only be an infix operator of priority 1001 or more";
  if (name->is("[]") || name->is("{}")) return fmt::format("{} cannot be an operator", quote(name));
  return fmt::format("{} cannot be both an infix and a postfix operator", quote(name));
}

}  // namespace

void Loader::op(Load& load, const Goal& directive) {
  Module* module = directive.module;
  const Node* goal = directive.term;
  const Node* names = strip_modules(goal->argument(2), module);
  if (module->name == "system") module = &program_.user();
  const Node* plain = NodeBuilder(program_.arena, goal->position())
                          .compound("op", {goal->argument(0), goal->argument(1), names});
  for (const NamedOperator& definition : operators_in(plain, *module)) {
    define_operator(load, *module, definition, directive.position);
  }
}

/// The definitions that `op(Priority, Type, Names)` makes. Wrong ones are reported and left out.
std::vector<NamedOperator> Loader::operators_in(const Node* op, const Module& module) {
  const Node* priority = op->argument(0);
  if (!priority->is_integer() || priority->integer() < 0 || priority->integer() > max_priority) {
    diagnostics_.error(
        priority->position(),
        fmt::format("the priority of an operator is an integer from 0 to 1200, but not {}",
                    quote(priority)));
    return {};
  }
  const Node* type_name = op->argument(1);
  const auto type = type_name->is_atom() ? operator_type_named(type_name->name()) : std::nullopt;
  if (!type) {
    diagnostics_.error(
        type_name->position(),
        fmt::format("the type of an operator is fx, fy, xfx, xfy, yfx, xf or yf, but not {}",
                    quote(type_name)));
    return {};
  }

  ListParts names = split_list(op->argument(2));
  if (!names.tail->is_nil()) names.elements.push_back(names.tail);
  std::vector<NamedOperator> definitions;
  for (const Node* name : names.elements) {
    if (!name->is_atom()) {
      diagnostics_.error(
          name->position(),
          fmt::format("the name of an operator is an atom, but not {}", quote(name)));
    } else if (const OperatorRefusal refusal =
                   module.operators.check(priority->integer(), *type, name->name());
               refusal != OperatorRefusal::none) {
      diagnostics_.error(name->position(), refusal_message(refusal, name));
    } else {
      definitions.push_back(
          {std::string(name->name()), static_cast<int>(priority->integer()), *type});
    }
  }
  return definitions;
}

void Loader::define_operator(Load& load, Module& module, const NamedOperator& definition,
                             Position position) {
  const auto& [name, priority, type] = definition;
  if (&module != &program_.user()) {
    module.operators.define(priority, type, name);
    return;
  }
  for (Module& heir : program_.modules) {
    if (!heir.is_library) heir.operators.define(priority, type, name);
  }
  const NodeBuilder build(program_.arena, position);
  const Node* goal =
      build.compound("op", {build.integer(priority), build.atom(name_of(type)), build.atom(name)});
  steps_of(load).emplace_back(Directive{{goal, &module, 0, position}});
}

/// A directive may compute operators, as `:- forall(member(X, L), op(700, xfx, X))` does. Such
/// directives are run now only when a term cannot be read without them.
void Loader::learn_computed_operators(Load& load, Position position) {
  bool may_define = false;
  for (std::size_t& index = steps_checked_for_operators_; index < program_.steps.size(); ++index) {
    const auto* directive = std::get_if<Directive>(&program_.steps[index]);
    if (directive == nullptr || directive->goal.term->is("op", 3)) continue;
    may_define = may_define || may_reach(program_, directive->goal,
                                         [](const Node* goal) { return goal->is("op", 3); });
  }
  if (!may_define || !options_.start_evaluator) return;

  const NodeBuilder build(program_.arena, position);
  const std::array parts{build.variable("P", 0), build.variable("T", 1), build.variable("N", 2)};
  const Node* all = build.variable("All", 3);
  const Node* goal = build.compound(
      "findall", {build.compound("op", parts), build.compound("current_op", parts), all});
  const Node* found = expander_.solve({goal, load.module, 4, position}, all, "current_op/3");
  if (found == nullptr) return;
  for (const Node* entry : split_list(found).elements) {
    const std::string_view name = entry->argument(2)->name();
    const auto priority = static_cast<int>(entry->argument(0)->integer());
    const OperatorType type = operator_type_named(entry->argument(1)->name()).value();
    load.module->operators.define(priority, type, name);
  }
}

void Loader::set_prolog_flag(Load& load, const Goal& directive) {
  const Node* flag = directive.term->argument(0);
  const Node* value = directive.term->argument(1);
  if (flag->is_atom() && std::ranges::count(ignored_flags, flag->name()) != 0) return;

  const bool is_quotes = flag->is("double_quotes") || flag->is("back_quotes");
  if (is_quotes) {
    const std::optional<QuotedAs> form = quoted_as(value, load.flags.strict);
    if (!form) {
      diagnostics_.error(value->position(), fmt::format("{} is not a value of the flag {}",
                                                        quote(value), flag->name()));
      return;
    }
    (flag->is("double_quotes") ? load.flags.double_quotes : load.flags.back_quotes) = *form;
  } else if (flag->is("char_conversion")) {
    load.flags.char_conversion = value->is("on") || value->is("true") ? &conversion_ : nullptr;
  }
  // How an imported module is read is its own affair.
  const bool is_imported = load.declared_module != nullptr && !load.is_argument;
  if (!is_quotes || !is_imported) defer(load, directive);
}

void Loader::char_conversion(Load& load, const Goal& directive) {
  const std::optional<char32_t> from = character_of(directive.term->argument(0));
  const std::optional<char32_t> to = character_of(directive.term->argument(1));
  if (!from || !to) {
    diagnostics_.error(directive.term->position(), "char_conversion/2 takes two characters");
    return;
  }
  conversion_[*from] = *to;
  defer(load, directive);
}

}  // namespace hornc::detail::frontend
