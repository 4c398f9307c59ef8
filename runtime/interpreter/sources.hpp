// Finding and reading the files that a program names at run time.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "frontend/reader/library_index.hpp"
#include "frontend/reader/node.hpp"

namespace hornc::detail {

struct Source {
  std::string path;      // as it is shown in messages
  std::string identity;  // the same for all paths of one file
  const frontend::LibraryFile* library = nullptr;
};

Source library_source(const frontend::LibraryFile& file);

/// The text of a name such as `'a/b'`, `"a/b"` or `a/b`.
std::optional<std::string> path_text(const frontend::Node* name);

/// With its closing slash, or empty for a file in the working directory.
std::string directory_of(std::string_view path);

/// Looks in `directory` and then in `search_path`, for the name with `.pl` and as it is.
std::optional<Source> find_file(const std::string& name, const std::string& directory,
                                std::span<const std::string> search_path);

/// As `find_file` for a name, and also knows `library(Name)`.
std::optional<Source> find_source(const frontend::Node* specification, const std::string& directory,
                                  std::span<const std::string> search_path);

/// The bytes of a file. On failure `errno` says why.
std::optional<std::string> read_source(const Source& source);

}  // namespace hornc::detail
