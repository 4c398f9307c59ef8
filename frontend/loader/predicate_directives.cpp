// The directives that declare something about predicates.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend::loading {
namespace {

constexpr std::int64_t most_closure_arguments = 9;

constexpr auto properties = std::to_array<std::pair<std::string_view, Property>>({
    {"dynamic", Property::dynamic},
    {"thread_local", Property::dynamic},
    {"discontiguous", Property::discontiguous},
    {"multifile", Property::multifile},
    {"public", Property::public_clauses},
    {"$clausable", Property::public_clauses},
    {"det", Property::det},
    {"module_transparent", Property::transparent},
});

bool is_meta_argument(const Node* kind) {
  if (kind->is_integer()) return kind->integer() >= 0 && kind->integer() <= most_closure_arguments;
  return std::ranges::any_of(std::initializer_list<std::string_view>{":", "^", "//", "?", "+", "-",
                                                                     "*", "@", "++", "--", "!"},
                             [&](std::string_view name) { return kind->is(name); });
}

/// Whether a conjunction or a list, if there is one, has `option` or `option(true)`.
bool mentions(const Node* options, std::string_view option) {
  const auto is_it = [&](const Node* item) {
    return item->is(option) || (item->is(option, 1) && item->argument(0)->is("true"));
  };
  if (options == nullptr) return false;
  for (; options->is(",", 2) || options->is_cons(); options = options->argument(1)) {
    if (is_it(options->argument(0))) return true;
  }
  return is_it(options);
}

/// A monotonic table gives the answers that an incremental one does.
bool is_incremental(const Node* options) {
  return mentions(options, "incremental") || mentions(options, "monotonic");
}

/// Only the running program has to know, so it is told by a directive.
Goal incremental_directive(Arena& arena, PredicateName name, Position position) {
  const NodeBuilder build(arena, position);
  const Node* arity = build.integer(static_cast<std::int64_t>(name.indicator.arity));
  const Node* indicator = build.compound("/", {build.atom(name.indicator.name), arity});
  return {build.compound("$incremental", {indicator}), name.module, 0, position};
}

}  // namespace

std::optional<Indicator> Loader::expect_indicator(const Node* term) {
  const std::optional<Indicator> indicator = indicator_of(term);
  if (!indicator) {
    diagnostics_.error(
        term->position(),
        fmt::format("expected a predicate indicator such as `name/2` in place of {}", quote(term)));
  }
  return indicator;
}

std::vector<Specification> Loader::specifications(const Goal& directive) {
  std::vector<Specification> items =
      split_specifications(arena(), directive.module, directive.term->argument(0));
  for (const Specification& item : items) mention(item.module);
  return items;
}

void Loader::declare_property(const Goal& directive) {
  const Property property = std::ranges::find(properties, directive.term->name(),
                                              &decltype(properties)::value_type::first)
                                ->second;
  for (const Specification& item : specifications(directive)) {
    const std::optional<Indicator> indicator = expect_indicator(item.term);
    if (!indicator) continue;
    const PredicateName name{item.module, *indicator};
    const Position position = item.term->position();
    const std::optional<PredicateFacts> facts = sink_.predicate(name);
    if (facts && facts->is_compiled && property != Property::dynamic) continue;
    if (!may_define(name, position)) continue;
    if (property == Property::transparent && !transparent_.contains(name)) {
      if (facts && facts->has_clauses) {
        diagnostics_.warning(position,
                             fmt::format("this has no effect, as it follows the clauses of {}",
                                         indicator_to_text(indicator->name, indicator->arity)));
        continue;
      }
      transparent_.insert(keep(name));
    }
    if (property == Property::det && reads_swi() && !(facts && facts->has_clauses))
      checks_det_.try_emplace(keep(name), true);
    sink_.take(Declare{name, property, position});
    const Node* options = directive.term->arity() == 2 ? directive.term->argument(1) : item.options;
    if (mentions(options, "multifile")) sink_.take(Declare{name, Property::multifile, position});
    if (mentions(options, "discontiguous"))
      sink_.take(Declare{name, Property::discontiguous, position});
    if (is_incremental(options)) run_goal(incremental_directive(arena(), name, position));
  }
}

void Loader::meta_predicate(const Goal& directive) {
  for (const Specification& item : specifications(directive)) {
    const Node* head = item.term;
    const Nodes kinds = head->arguments();
    const auto wrong = std::ranges::find_if_not(kinds, is_meta_argument);
    if (!head->is_callable() || (wrong != kinds.end() && indicator_of(head))) {
      diagnostics_.error(
          head->position(),
          fmt::format("expected a head such as `maplist(1, ?)` in place of {}", quote(head)));
    } else if (wrong != kinds.end()) {
      diagnostics_.error(
          (*wrong)->position(),
          fmt::format("expected 0 to 9 or one of `: ^ // ? + - *` in place of {}", quote(*wrong)));
    } else {
      const PredicateName name{item.module, {head->name(), head->arity()}};
      sink_.take(Declare{name, Property::meta_predicate, head->position(), head});
    }
  }
}

/// Old programs make room for a definition so. At the start of a compiled program that definition
/// exists already, so the directive must not wait until then.
void Loader::abolish(const Goal& directive) {
  Goal named = directive;
  if (directive.term->arity() == 2) {
    const NodeBuilder build(arena(), directive.position);
    named.term = build.compound("abolish", {build.compound("/", directive.term->arguments())});
  }
  const std::vector<Specification> items = specifications(named);
  const auto indicator = items.size() == 1 ? indicator_of(items[0].term) : std::nullopt;
  if (!indicator) return run_goal(directive);
  const PredicateName name = keep({items[0].module, *indicator});
  const std::optional<PredicateFacts> facts = sink_.predicate(name);
  const auto definition = definitions_.find(name);
  if (facts && !facts->is_dynamic && !facts->is_compiled && is_swi() &&
      definition != definitions_.end()) {
    remove_clauses({name, {}, true});
  } else if (facts || is_predefined(*indicator) || host_.may_apply(name, nullptr)) {
    run_goal(directive);
  }
}

void Loader::table(const Goal& directive) {
  for (const Specification& item : specifications(directive)) {
    const Node* term = item.term;
    const bool is_head = term->is_callable() && !term->is("/", 2) && !term->is("//", 2);
    const auto indicator =
        is_head ? Indicator{term->name(), term->arity()} : expect_indicator(term);
    if (!indicator) continue;
    checks_det_[keep({item.module, *indicator})] = false;
    const PredicateName name{item.module, *indicator};
    const Position position = term->position();
    if (!may_define(name, position)) continue;
    if (mentions(item.options, "dynamic")) sink_.take(Declare{name, Property::dynamic, position});
    sink_.take(Declare{name, Property::table, position, term});
    if (is_incremental(item.options)) run_goal(incremental_directive(arena(), name, position));
  }
}

}  // namespace hornc::detail::frontend::loading
