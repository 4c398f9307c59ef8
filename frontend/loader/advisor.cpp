#include "frontend/loader/advisor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "frontend/loader/dialect_signs.hpp"

namespace hornc::detail::frontend::loading {
namespace {

constexpr std::string_view how_to_choose_swi =
    "--dialect=swi, or `:- expects_dialect(swi).` at the top of the first file";

/// Directives of these names prepare for a program, and are not one.
constexpr auto preparations = std::to_array<std::string_view>({
    "assert",
    "asserta",
    "assertz",
    "char_conversion",
    "nb_setval",
    "retractall",
    "set_prolog_flag",
    "set_stream",
    "style_check",
});

bool is_preparation(const Node* goal) {
  return goal->is_compound() && std::ranges::count(preparations, goal->name()) != 0;
}

}  // namespace

Advisor::Advisor(Diagnostics& diagnostics, std::function<bool(Indicator)> is_predefined)
    : diagnostics_(diagnostics), is_predefined_(std::move(is_predefined)) {}

Advisor::~Advisor() = default;

void Advisor::ask_for(Advice advice) {
  start_ = advice.start;
  dialect_is_open_ = advice.on_dialect;
  if (advice.on_dialect) signs_ = std::make_unique<DialectSigns>(is_predefined_);
}

void Advisor::see_file(FileId file) {
  if (first_file_ == 0) first_file_ = file;
}

void Advisor::see_term(const Node* term) {
  if (signs_) signs_->add_term(term, diagnostics_.sources());
  const Node* head = term->is(":-", 2) ? term->argument(0) : term;
  if (head->is("main") || head->is("main", 1)) file_of_main_ = term->position().file;
}

void Advisor::see_command(const Node* goal) {
  if (signs_) signs_->add_goal(goal, diagnostics_.sources());
  start_ = Advice::Start::optional;
}

void Advisor::see_start(const Node* goal) {
  if (start_ != Advice::Start::optional && !std::ranges::all_of(flatten(goal, ","), is_preparation))
    start_ = Advice::Start::optional;
}

/// The command has honoured one at the top of the first file before the loading began.
void Advisor::see_expectation(const Node* name, Dialect dialect) {
  signs_.reset();
  if (!dialect_is_open_ || dialect == Dialect::swi || !name->is("swi") ||
      std::exchange(has_named_dialect_, true)) {
    return;
  }
  diagnostics_
      .note(name->position(),
            fmt::format("this comes too late to choose the program's dialect; use {}",
                        how_to_choose_swi))
      .fix(choice_of_swi());
}

void Advisor::see_foreign_syntax(Diagnostic& error, Dialect other) {
  if (std::exchange(has_named_dialect_, true)) return;
  signs_.reset();
  if (other == Dialect::iso) {
    error.note("this is accepted with --dialect=iso");
  } else if (dialect_is_open_) {
    error.note(fmt::format("this is SWI-Prolog's syntax; use {}", how_to_choose_swi))
        .fix(choice_of_swi());
  } else {
    error.note("this is accepted with --dialect=swi");
  }
}

void Advisor::advise() {
  const std::optional<DialectSigns::Sign> sign = signs_ ? signs_->first() : std::nullopt;
  if (!sign) return;
  signs_.reset();
  has_named_dialect_ = true;
  diagnostics_
      .note(sign->position, fmt::format("this looks written for SWI-Prolog, where {}. Use {}; "
                                        "--dialect=iso keeps the standard's meaning",
                                        sign->difference, how_to_choose_swi))
      .fix(choice_of_swi());
}

void Advisor::finish(std::optional<Position> main, bool takes_arguments) {
  if (signs_) signs_->complete();
  advise();
  signs_.reset();
  const Advice::Start start = std::exchange(start_, Advice::Start::optional);
  if (start == Advice::Start::optional || diagnostics_.has_errors()) return;
  if (main) {
    const std::string directive =
        takes_arguments ? ":- initialization(main, main)." : ":- initialization(main).";
    diagnostics_
        .note(*main, fmt::format("nothing starts main/{}; add `{}`, or give -g main",
                                 takes_arguments ? 1 : 0, directive))
        .fix(Fix::directive(main->file, directive));
  } else if (start == Advice::Start::expected) {
    diagnostics_.note({first_file_, 0, 0},
                      "this program starts nothing; add `:- initialization(Goal).`, or give "
                      "-g GOAL or --query GOAL");
  }
}

bool Advisor::may_quote(FileId file) const {
  return (signs_ && signs_->may_point_into(file)) ||
         (start_ != Advice::Start::optional && file == file_of_main_);
}

Fix Advisor::choice_of_swi() const {
  return Fix::directive(first_file_, ":- expects_dialect(swi).");
}

}  // namespace hornc::detail::frontend::loading
