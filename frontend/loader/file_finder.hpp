// Finds and reads the files that a program names.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/loader/load.hpp"

namespace hornc::detail::frontend {

struct FoundFile {
  std::string path;      ///< as messages show it
  std::string identity;  ///< equal for all names of one file; absolute, for a file on disk
  const LibraryFile* library = nullptr;

  [[nodiscard]] std::string directory() const;
};

FoundFile file_on_disk(const std::string& path);
FoundFile file_in_library(const LibraryFile& file);

/// The text of an atom, a string, a list of codes, or such parts joined by `/`.
std::optional<std::string> path_text(const Node* spec);

class FileFinder {
 public:
  FileFinder(const LoadOptions& options, Program& program)
      : options_(&options), program_(&program) {}

  /// A file from the command line. Its name may leave out `.pl`.
  std::optional<FoundFile> find_argument(const std::string& path);

  /// Looks for `library(Name)` in the library and then in the -I directories, and for any other
  /// name beside `from`, in the -I directories and in the working directory.
  std::optional<FoundFile> find(const Node* spec, const FoundFile& from);

  /// Gives the bytes of the file, or reports at `position` why it cannot.
  std::optional<std::string> read(const FoundFile& file, Position position);

 private:
  std::optional<FoundFile> find_in(const std::vector<std::string>& directories,
                                   const std::string& name);
  bool exists(const std::string& path);

  const LoadOptions* options_;
  Program* program_;
};

}  // namespace hornc::detail::frontend
