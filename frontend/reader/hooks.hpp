// The predicates by which a program steers the loader or the system. Any file may give them
// clauses, and a program may assert them, with no declaration.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <utility>

namespace hornc::detail::frontend {

/// Whether the loader itself calls a hook of this name.
constexpr bool is_loader_hook(std::string_view name) {
  return name == "term_expansion" || name == "goal_expansion" || name == "file_search_path" ||
         name == "library_directory" || name == "prolog_file_type";
}

constexpr bool is_hook(std::string_view module, std::string_view name, std::size_t arity) {
  constexpr std::pair<std::string_view, std::size_t> of_user[] = {
      {"exception", 3},        {"file_search_path", 2},    {"library_directory", 1},
      {"message_hook", 3},     {"message_property", 2},    {"portray", 1},
      {"prolog_file_type", 2}, {"thread_message_hook", 3},
  };
  if (module == "sandbox") return name.starts_with("safe_");
  if (module == "prolog") return arity == 3 && name.ends_with("message");
  if (name == "term_expansion" || name == "goal_expansion")
    return (module == "user" || module == "system") && (arity == 2 || arity == 4);
  return module == "user" && std::ranges::count(of_user, std::pair(name, arity)) != 0;
}

}  // namespace hornc::detail::frontend
