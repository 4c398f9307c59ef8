// The directives that declare something about predicates.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/loader/loader.hpp"

namespace hornc::detail::frontend {
namespace {

constexpr std::int64_t most_closure_arguments = 9;

bool is_meta_argument(const Node* kind) {
  if (kind->is_integer()) return kind->integer() >= 0 && kind->integer() <= most_closure_arguments;
  return std::ranges::any_of(std::initializer_list<std::string_view>{":", "^", "//", "?", "+", "-",
                                                                     "*", "@", "++", "--", "!"},
                             [&](std::string_view name) { return kind->is(name); });
}

bool asks_for_incremental_tabling(const Node* options) {
  bool found = false;
  if (options == nullptr) return found;
  for_each_subterm(options, [&](const Node* option) {
    found = found || option->is("incremental") || option->is("monotonic");
  });
  return found;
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

void Loader::declare_property(Load& load, const Goal& directive) {
  const std::string_view property = directive.term->name();
  for (const Specification& item :
       split_specifications(program_, *directive.module, directive.term->argument(0))) {
    const std::optional<Indicator> indicator = expect_indicator(item.term);
    if (!indicator) continue;
    Predicate* predicate = definable(load, *item.module, *indicator, item.term->position());
    if (predicate == nullptr) continue;

    expander_.notice_predicate(*predicate);
    if (property == "dynamic" || property == "thread_local") make_dynamic(load, *predicate);
    if (property == "discontiguous") predicate->is_discontiguous = true;
    if (property == "multifile") predicate->is_multifile = true;
    if (property == "public" || property == "$clausable") predicate->is_public = true;
    if (property == "det") predicate->is_det = true;
  }
}

void Loader::make_dynamic(Load& load, Predicate& predicate) {
  if (std::exchange(predicate.is_dynamic, true) || predicate.clauses.empty()) return;
  steps_of(load).emplace_back(DynamicClauses{&predicate, 0, predicate.clauses.size()});
}

void Loader::meta_predicate(Load& /*load*/, const Goal& directive) {
  for (const Specification& item :
       split_specifications(program_, *directive.module, directive.term->argument(0))) {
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
      Predicate& predicate =
          program_.declare(*item.module, head->name(), head->arity(), head->position());
      predicate.meta_predicate = head;
      expander_.notice_predicate(predicate);
    }
  }
}

void Loader::table(Load& load, const Goal& directive) {
  for (const Specification& item :
       split_specifications(program_, *directive.module, directive.term->argument(0))) {
    const Node* term = item.term;
    const bool is_head = term->is_callable() && !term->is("/", 2) && !term->is("//", 2);
    const auto indicator =
        is_head ? Indicator{term->name(), term->arity()} : expect_indicator(term);
    if (!indicator) continue;
    if (asks_for_incremental_tabling(item.options)) {
      diagnostics_.error(item.options->position(), "incremental tabling is not supported")
          .note("call abolish_all_tables/0 after changing the facts that a table depends on");
    } else if (Predicate* predicate = definable(load, *item.module, *indicator, term->position())) {
      expander_.notice_predicate(*predicate);
      predicate->table = term;
      predicate->table_options = item.options;
    }
  }
}

void Loader::mode(Load& /*load*/, const Goal& directive) {
  for (const Node* argument : directive.term->arguments()) {
    ListParts listed = split_list(argument);
    for (const Node* mode : listed.tail->is_nil() ? listed.elements : flatten(argument, ",")) {
      declare_mode(program_, *directive.module, mode);
    }
  }
}

void Loader::type(Load& /*load*/, const Goal& directive) {
  declare_type(program_, *directive.module, directive.term->argument(0));
}

}  // namespace hornc::detail::frontend
