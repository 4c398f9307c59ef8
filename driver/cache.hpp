// The cache of `hornc run` and `hornc build`.
//
// An executable is kept under a digest of the C++ that it was built from. A manifest, kept under a
// digest of the call, lists the files that the last compilation read or looked for, with their
// digests, and names the executable. While those files are unchanged, nothing need be compiled.
// An object file is kept under a digest of its one source and of the compiler.
// Every entry is one file that is replaced in one step, so several runs may share the cache.
#pragma once

#include "driver/files.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver {

struct Manifest {
  std::string executable;  ///< its key
  std::string warnings;    ///< shown again on each run
  std::vector<std::string> inputs;
};

class Cache {
 public:
  /// $HORNC_CACHE_DIR, or hornc/ in the user's cache folder. Nothing if that cannot be written.
  static std::optional<Cache> open();

  explicit Cache(Path folder) : folder_(std::move(folder)) {}

  /// The manifest of a call, if its inputs are as they were.
  [[nodiscard]] std::optional<Manifest> find_manifest(const std::string& key) const;
  void store_manifest(const std::string& key, const Manifest& manifest) const;

  [[nodiscard]] std::optional<Path> find_executable(const std::string& key) const;
  void store_executable(const std::string& key, std::string_view image) const;

  /// The bytes of an object file, if it is there and whole.
  [[nodiscard]] std::optional<std::string> find_object(const std::string& key) const;
  void store_object(const std::string& key, std::string_view object) const;
  /// Gives a source a path that is the same in every build, which ccache needs to know it again.
  [[nodiscard]] Path store_source(const std::string& key, std::string_view text) const;

  /// Removes the entries that were used longest ago, until the rest fit.
  void trim(std::uintmax_t capacity = std::uintmax_t{1} << 30U) const;

 private:
  Path folder_;
};

/// A cache that is full or has gone costs time, but is no reason not to go on.
void update_cache(const std::function<void()>& update);

/// Changes with the file's content, and when it appears or disappears.
std::string file_digest(const Path& path);

}  // namespace hornc::detail::driver
