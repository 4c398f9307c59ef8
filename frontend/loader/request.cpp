#include "frontend/loader/request.hpp"

#include <algorithm>
#include <array>

#include "frontend/reader/decode.hpp"

namespace hornc::detail::frontend::loading {
namespace {

using Condition = Request::Condition;

struct LoadingGoal {
  std::string_view name;
  std::size_t highest_arity;
  Condition condition;
  ImportKind kind = ImportKind::use;
};

constexpr auto loading_goals = std::to_array<LoadingGoal>({
    {"use_module", 2, Condition::not_loaded},
    {"ensure_loaded", 1, Condition::not_loaded},
    {"autoload", 2, Condition::not_loaded, ImportKind::autoload},
    {"reexport", 2, Condition::not_loaded, ImportKind::reexport},
    {"consult", 1, Condition::always},
    {"load_files", 2, Condition::always},
    {".", 2, Condition::always},
});

/// They steer messages and tools that hornc does not have, so every value is honoured.
constexpr auto options_without_effect = std::to_array<std::string_view>({
    "autoload",
    "check_script",
    "derived_from",
    "dialect",
    "format",
    "modified",
    "optimise",
    "qcompile",
    "redefine_module",
    "register",
    "scope_settings",
    "silent",
});

const LoadingGoal* find_loading_goal(Indicator indicator) {
  const auto* row = std::ranges::find(loading_goals, indicator.name, &LoadingGoal::name);
  const bool fits = row != loading_goals.end() && indicator.arity <= row->highest_arity &&
                    indicator.arity >= (indicator.name == "." ? 2U : 1U);
  return fits ? row : nullptr;
}

bool set_condition(Request& request, const Node* value) {
  request.may_be_absent = value->is("exists");
  if (value->is("true")) {
    request.condition = Condition::always;
  } else if (value->is("changed") || value->is("exists")) {
    request.condition = Condition::changed;
  } else if (value->is("not_loaded")) {
    request.condition = Condition::not_loaded;
  } else {
    return false;
  }
  return true;
}

/// False for an option that is not known, or has a wrong value.
bool apply(Request& request, std::string_view name, const Node* value) {
  const bool is_boolean = value->is("true") || value->is("false");
  if (name == "if") return set_condition(request, value);
  if (name == "imports") {
    request.imports = value->is("all") ? nullptr : value;
    return !value->is_variable();
  }
  if (name == "reexport") {
    request.kind = value->is("true") ? ImportKind::reexport : ImportKind::use;
    return is_boolean;
  }
  if (name == "must_be_module") {
    request.must_be_module = value->is("true");
    return is_boolean;
  }
  if (name == "module") {
    request.module = value->name();
    return value->is_atom();
  }
  if (name == "encoding") {
    if (!value->is("default")) request.encoding = value->name();
    return value->is("default") || (value->is_atom() && is_source_encoding(value->name()));
  }
  if (name == "stream") {
    request.stream = value;
    return true;
  }
  if (name == "expand" || name == "sandboxed") return value->is("false");
  return std::ranges::count(options_without_effect, name) != 0;
}

void apply_options(Request& request, const Node* options) {
  const ListParts parts = split_list(options);
  if (!parts.tail->is_nil()) request.wrong_option = parts.tail;
  // Of two options of one name the first counts.
  for (auto entry = parts.elements.rbegin(); entry != parts.elements.rend(); ++entry) {
    const Node* option = *entry;
    const bool is_equation = option->is("=", 2) && option->argument(0)->is_atom();
    const bool is_known = (is_equation || option->arity() == 1) &&
                          apply(request, (is_equation ? option->argument(0) : option)->name(),
                                option->arguments().back());
    if (!is_known) request.wrong_option = option;
  }
}

}  // namespace

bool is_loading_goal(Indicator indicator) { return find_loading_goal(indicator) != nullptr; }

std::string load_key(const Node* spec) {
  while (spec->is(":", 2) || spec->arity() == 1) spec = spec->arguments().back();
  const std::string path = path_text(spec).value_or("");
  const std::string name = path.substr(path.rfind('/') + 1);
  return name.substr(0, name.rfind('.'));
}

Request request_of(const Node* goal) {
  const LoadingGoal& row = *find_loading_goal({goal->name(), goal->arity()});
  Request request;
  request.condition = row.condition;
  request.kind = row.kind;
  const Node* files = goal->is_cons() ? goal : goal->argument(0);
  const ListParts parts = split_list(files);
  const bool is_list = parts.tail->is_nil() && (files->is_nil() || !path_text(files));
  request.files = is_list ? parts.elements : std::vector{files};
  if (goal->is("load_files", 2)) {
    apply_options(request, goal->argument(1));
  } else if (goal->arity() == 2 && !goal->is_cons()) {
    request.imports = goal->argument(1);
  }
  return request;
}

}  // namespace hornc::detail::frontend::loading
