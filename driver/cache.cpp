// A manifest is a sequence of fields, each ended by a zero byte: the executable's key, the
// warnings, a path and a digest for each input, and last a digest of all that went before. An
// object file too is followed by its digest.
#include "driver/cache.hpp"

#include "driver/digest.hpp"
#include "driver/failure.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <functional>
#include <ranges>
#include <system_error>

namespace hornc::detail::driver {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view manifest_extension = ".hornc-manifest";
constexpr std::string_view executable_extension = ".hornc-program";
constexpr std::string_view object_extension = ".hornc-object";
constexpr std::string_view source_extension = ".hornc.cpp";

std::optional<Path> cache_folder() {
  if (const auto folder = environment("HORNC_CACHE_DIR")) return *folder;
  if (const auto folder = environment("XDG_CACHE_HOME")) return Path(*folder) / "hornc";
  if (const auto folder = environment("HOME")) return Path(*folder) / ".cache/hornc";
  return std::nullopt;
}

void mark_used(const Path& entry) {
  std::error_code ignored;
  fs::last_write_time(entry, fs::file_time_type::clock::now(), ignored);
}

/// The fields before the closing digest, or none if the manifest is damaged.
std::vector<std::string> verified_fields(std::string_view text) {
  const std::size_t end = text.rfind('\0');
  if (end == std::string_view::npos || digest(text.substr(0, end + 1)) != text.substr(end + 1)) {
    return {};
  }
  std::vector<std::string> fields;
  for (const auto field : std::views::split(text.substr(0, end), '\0')) {
    fields.emplace_back(field.begin(), field.end());
  }
  return fields;
}

}  // namespace

std::string file_digest(const Path& path) {
  const std::optional<std::string> content = read_file(path);
  return content ? digest(*content) : "absent";
}

void update_cache(const std::function<void()>& update) {
  try {
    update();
  } catch (const Failure& failure) {
    fmt::print(stderr, "hornc: warning: {}\n", failure.what());
  }
}

std::optional<Cache> Cache::open() {
  const std::optional<Path> folder = cache_folder();
  if (!folder) return std::nullopt;
  std::error_code error;
  if (fs::create_directories(*folder, error)) fs::permissions(*folder, fs::perms::owner_all, error);
  if (error || ::access(folder->c_str(), W_OK | X_OK) != 0) return std::nullopt;
  return Cache(*folder);
}

std::optional<Manifest> Cache::find_manifest(const std::string& key) const {
  const Path path = (folder_ / key).concat(manifest_extension);
  const std::vector<std::string> fields = verified_fields(read_file(path).value_or(""));
  if (fields.size() < 2 || fields.size() % 2 != 0) return std::nullopt;
  Manifest manifest{fields[0], fields[1], {}};
  for (std::size_t i = 2; i < fields.size(); i += 2) {
    if (file_digest(fields[i]) != fields[i + 1]) return std::nullopt;
    manifest.inputs.push_back(fields[i]);
  }
  mark_used(path);
  return manifest;
}

void Cache::store_manifest(const std::string& key, const Manifest& manifest) const {
  if (manifest.warnings.find('\0') != std::string::npos) return;
  std::string text = manifest.executable + '\0' + manifest.warnings + '\0';
  for (const std::string& input : manifest.inputs) text += input + '\0' + file_digest(input) + '\0';
  write_file((folder_ / key).concat(manifest_extension), text + digest(text));
}

std::optional<Path> Cache::find_executable(const std::string& key) const {
  const Path path = (folder_ / key).concat(executable_extension);
  std::error_code error;
  if (::access(path.c_str(), X_OK) != 0 || fs::is_empty(path, error) || error) return std::nullopt;
  mark_used(path);
  return path;
}

void Cache::store_executable(const std::string& key, std::string_view image) const {
  write_file((folder_ / key).concat(executable_extension), image, FileMode::executable);
}

std::optional<std::string> Cache::find_object(const std::string& key) const {
  const Path path = (folder_ / key).concat(object_extension);
  std::string object = read_file(path).value_or("");
  const std::size_t size = object.size() - std::min(object.size(), digest("").size());
  if (digest(std::string_view(object).substr(0, size)) != object.substr(size)) return std::nullopt;
  mark_used(path);
  object.resize(size);
  return object;
}

void Cache::store_object(const std::string& key, std::string_view object) const {
  write_file((folder_ / key).concat(object_extension), std::string(object) + digest(object));
}

Path Cache::store_source(const std::string& key, std::string_view text) const {
  Path path = fs::absolute(folder_ / key).concat(source_extension);
  write_file(path, text);
  return path;
}

void Cache::trim(std::uintmax_t capacity) const {
  struct Entry {
    fs::file_time_type used;
    std::uintmax_t size;
    Path path;
  };
  std::vector<Entry> entries;
  std::error_code error;
  for (const fs::directory_entry& file : fs::directory_iterator(folder_, error)) {
    const auto has = [&](std::string_view ending) {
      return file.path().native().ends_with(ending);
    };
    if (!has(manifest_extension) && !has(executable_extension) && !has(object_extension) &&
        !has(source_extension))
      continue;
    const Entry entry{file.last_write_time(error), file.file_size(error), file.path()};
    if (!error) entries.push_back(entry);
  }
  std::ranges::sort(entries, std::greater{}, &Entry::used);
  std::uintmax_t total = 0;
  for (const Entry& entry : entries) {
    total += entry.size;
    if (total > capacity) fs::remove(entry.path, error);
  }
}

}  // namespace hornc::detail::driver
