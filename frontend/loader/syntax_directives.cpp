// The directives that change how the text after them is read.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/characters.hpp"
#include "frontend/reader/decode.hpp"

namespace hornc::detail::frontend::loading {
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

void Loader::op(const Goal& directive) {
  std::string_view module = directive.module;
  const Node* goal = directive.term;
  const Node* names = strip_modules(goal->argument(2), module);
  ListParts parts = split_list(names);
  if (!parts.tail->is_nil()) parts.elements.push_back(parts.tail);
  for (const Node* name : parts.elements) {
    std::string_view owner = module;
    const Node* plain =
        NodeBuilder(arena(), goal->position())
            .compound("op", {goal->argument(0), goal->argument(1), strip_modules(name, owner)});
    const std::vector<NamedOperator> definitions = operators_in(plain, owner);
    if (definitions.empty()) return;
    for (const NamedOperator& definition : definitions) define_operator(owner, definition, false);
  }
}

/// The definitions that `op(Priority, Type, Names)` makes. Wrong ones are reported and left out.
std::vector<NamedOperator> Loader::operators_in(const Node* op, std::string_view module) {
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
                   notation_.operators_of(module).check(priority->integer(), *type, name->name());
               refusal != OperatorRefusal::none) {
      diagnostics_.error(name->position(), refusal_message(refusal, name));
    } else {
      definitions.push_back(
          {std::string(name->name()), static_cast<int>(priority->integer()), *type});
    }
  }
  return definitions;
}

void Loader::define_operator(std::string_view module, const NamedOperator& definition,
                             bool is_exported) {
  notation_.define(module, definition);
  if (is_exported) notation_.add_export(module, definition);
  sink_.take(DefineOperator{module, definition, is_exported});
}

void Loader::set_prolog_flag(const Goal& directive) {
  const Node* flag = directive.term->argument(0);
  const Node* value = directive.term->argument(1);
  if (flag->is_atom() && std::ranges::count(ignored_flags, flag->name()) != 0) return;

  if (flag->is("double_quotes") || flag->is("back_quotes")) {
    SyntaxFlags flags = notation_.flags;
    const std::optional<QuotedAs> form = quoted_as(value, flags.strict);
    if (!form) {
      diagnostics_.error(value->position(), fmt::format("{} is not a value of the flag {}",
                                                        quote(value), flag->name()));
      return;
    }
    (flag->is("double_quotes") ? flags.double_quotes : flags.back_quotes) = *form;
    return set_quotes(flags, load().module);
  }
  notation_.flags.follow(flag->name(), value->name());
  if (flag->is("char_conversion")) {
    notation_.flags.char_conversion =
        value->is("on") || value->is("true") ? &notation_.conversion : nullptr;
  } else if (flag->is("encoding") && value->is_atom() && is_source_encoding(value->name())) {
    load().encoding = keep(value->name());
  }
  run_goal(directive);
}

void Loader::set_quotes(const SyntaxFlags& flags, std::string_view module) {
  SyntaxFlags& current = notation_.flags;
  if (current.double_quotes == flags.double_quotes && current.back_quotes == flags.back_quotes)
    return;
  current.double_quotes = flags.double_quotes;
  current.back_quotes = flags.back_quotes;
  sink_.take(SetQuotes{module, flags.double_quotes, flags.back_quotes});
}

void Loader::char_conversion(const Goal& directive) {
  const std::optional<char32_t> from = character_of(directive.term->argument(0));
  const std::optional<char32_t> to = character_of(directive.term->argument(1));
  if (!from || !to) {
    diagnostics_.error(directive.term->position(), "char_conversion/2 takes two characters");
    return;
  }
  notation_.conversion[*from] = *to;
  run_goal(directive);
}

void Loader::expects_dialect(const Goal& directive) {
  advisor_.see_expectation(directive.term->argument(0), notation_.dialect());
}

}  // namespace hornc::detail::frontend::loading
