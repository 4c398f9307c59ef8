// Finds and reads the files that a program names.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/reader/library_index.hpp"
#include "frontend/reader/node.hpp"

namespace hornc::detail::frontend {

struct FoundFile {
  std::string path;      ///< as messages show it
  std::string location;  ///< that path from the root, since a program may change its directory
  std::string identity;  ///< equal for all names of one file
  const LibraryFile* library = nullptr;

  /// Of `path`.
  [[nodiscard]] std::string directory() const;
};

FoundFile file_on_disk(const std::string& path);
FoundFile file_in_library(const LibraryFile& file);

/// The text of an atom, a string, a list of codes, or such parts joined by `/`.
std::optional<std::string> path_text(const Node* spec);

class FileFinder {
 public:
  /// A file from the command line.
  std::optional<FoundFile> find_argument(const std::string& path);

  /// Looks beside `from`, which may be null, in the include paths and in the working directory.
  std::optional<FoundFile> find(const std::string& name, const FoundFile* from);
  std::optional<FoundFile> find_in_include_paths(const std::string& name);

  /// Gives the bytes of the file, or reports at `position` why it cannot.
  std::optional<std::string> read(const FoundFile& file, Position position,
                                  Diagnostics& diagnostics);

  std::vector<std::string> include_paths;  ///< -I
  /// Texts that an editor holds, by the identity of the file that each stands in for.
  std::map<std::string, std::string> unsaved;

  // For build systems and caches, as absolute paths.
  std::vector<std::string> files_read;
  std::vector<std::string> absent_files;  ///< where a file was looked for in vain

 private:
  std::optional<FoundFile> with_extension(const std::string& stem);
  bool exists(const std::string& path);
};

}  // namespace hornc::detail::frontend
