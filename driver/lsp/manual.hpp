// What the reference, docs/builtins.md, says of each predefined predicate.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace hornc::detail::driver::lsp {

struct ManualEntry {
  std::string name;
  std::size_t arity = 0;
  std::string label;    ///< `name/2`, or `name//0`
  std::string modes;    ///< a line such as `name(+A, -B) is det` for each
  std::string meaning;  ///< in Markdown
  std::string library;  ///< empty for a built-in
  bool needs_import = false;
};

std::span<const ManualEntry> manual();

/// The text of the page. The build makes this function.
std::string_view reference_page();

}  // namespace hornc::detail::driver::lsp
