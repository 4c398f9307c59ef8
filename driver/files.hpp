// Reading files, and writing them so that nobody ever sees half of one.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver {

using Path = std::filesystem::path;

/// Nothing, unless the path names a regular file that can be read.
std::optional<std::string> read_file(const Path& path);

enum class FileMode : bool { data, executable };

/// A file that is written beside its destination and takes its place on `commit`.
class StagedFile {
 public:
  StagedFile(Path destination, std::string_view content, FileMode mode = FileMode::data);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void commit();

 private:
  Path destination_;
  Path staged_;  ///< empty when there is nothing left to move
};

/// Replaces the file in one step.
void write_file(const Path& path, std::string_view content, FileMode mode = FileMode::data);

void refuse_to_overwrite(const std::vector<std::string>& inputs, const Path& output);

/// Finds the usual faults of an output's place before the time is spent on making it.
void require_place_for(const Path& output);

/// A new folder in $TMPDIR, which is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const Path& path() const { return path_; }

 private:
  Path path_;
};

/// The value of an environment variable, unless it is unset or empty.
std::optional<std::string> environment(const char* name);

}  // namespace hornc::detail::driver
