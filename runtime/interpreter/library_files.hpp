// The text of library/**.pl, which the build embeds (cmake/EmbedLibrary.cmake).
#pragma once

#include <span>
#include <string_view>

namespace hornc::detail {

struct LibraryFile {
  std::string_view name;  // "lists", "system/bags", "dcg/basics"
  std::string_view text;
  std::string_view path;  // the name, with ".pl"
};

// Sorted by name.
std::span<const LibraryFile> library_files();

}  // namespace hornc::detail
