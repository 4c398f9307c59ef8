#include "frontend/loader/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "frontend/reader/characters.hpp"
#include "frontend/reader/syntax.hpp"

namespace hornc::detail::frontend {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 4> extensions{".pl", "", ".prolog", ".pro"};
constexpr std::size_t read_size = std::size_t{1} << 16U;

std::string absolute_path(const std::string& path) {
  std::error_code ignored;
  const fs::path absolute = fs::absolute(path, ignored);
  // Only the system knows where `..` leads after a symbolic link.
  const bool climbs = std::ranges::find(absolute, fs::path("..")) != absolute.end();
  return (climbs ? absolute : absolute.lexically_normal()).string();
}

void remember(std::vector<std::string>& paths, const std::string& path) {
  std::string absolute = absolute_path(path);
  if (std::ranges::find(paths, absolute) == paths.end()) paths.push_back(std::move(absolute));
}

std::optional<std::string> text_of_codes(const Node* list) {
  const ListParts parts = split_list(list);
  std::string text;
  for (const Node* element : parts.elements) {
    if (element->is_integer() && element->integer() > 0 && element->integer() <= max_code_point) {
      append_utf8(text, static_cast<char32_t>(element->integer()));
    } else {
      return std::nullopt;
    }
  }
  return parts.tail->is_nil() ? std::optional(text) : std::nullopt;
}

}  // namespace

std::string FoundFile::directory() const { return fs::path(path).parent_path().string(); }

FoundFile file_on_disk(const std::string& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  const std::string location = absolute_path(path);
  return {path, location, error ? location : canonical.string(), nullptr};
}

FoundFile file_in_library(const LibraryFile& file) {
  const std::string path =
      fmt::format("library/{}{}", file.path, file.path.ends_with(".pl") ? "" : ".pl");
  return {path, path, path, &file};
}

std::optional<std::string> path_text(const Node* spec) {
  if (spec->is_cons()) return text_of_codes(spec);
  std::vector<std::string_view> parts;
  for (const Node* part : flatten(spec, "/")) {
    if (!part->is_atom() && !part->is_string()) return std::nullopt;
    if (part->name().find('\0') != std::string_view::npos) return std::nullopt;
    parts.push_back(part->name());
  }
  return fmt::format("{}", fmt::join(parts, "/"));
}

std::optional<FoundFile> FileFinder::find_argument(const std::string& path) {
  if (exists(path)) return file_on_disk(path);
  return with_extension(path);
}

std::optional<FoundFile> FileFinder::find(const std::string& name, const FoundFile* from) {
  if (fs::path(name).is_absolute()) return with_extension(name);
  if (from != nullptr) {
    const std::string beside = fs::path(from->location).parent_path() / name;
    if (std::optional<FoundFile> file = with_extension(beside)) {
      file->path = (fs::path(from->directory()) / name).string() + file->path.substr(beside.size());
      return file;
    }
  }
  if (std::optional<FoundFile> file = find_in_include_paths(name)) return file;
  return with_extension(name);
}

std::optional<FoundFile> FileFinder::find_in_include_paths(const std::string& name) {
  for (const std::string& directory : include_paths) {
    if (std::optional<FoundFile> file = with_extension(fs::path(directory) / name)) return file;
  }
  return std::nullopt;
}

std::optional<FoundFile> FileFinder::with_extension(const std::string& stem) {
  for (const std::string_view extension : extensions) {
    if (stem.ends_with(".pl") && !extension.empty()) continue;
    const std::string path = std::string(stem).append(extension);
    if (exists(path)) return file_on_disk(path);
  }
  return std::nullopt;
}

bool FileFinder::exists(const std::string& path) {
  if (!unsaved.empty() && unsaved.contains(file_on_disk(path).identity)) return true;
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (!fs::exists(status)) remember(absent_files, path);
  return fs::exists(status) && !fs::is_directory(status);
}

std::optional<std::string> FileFinder::read(const FoundFile& file, Position position,
                                            Diagnostics& diagnostics) {
  if (const auto text = unsaved.find(file.identity); text != unsaved.end()) {
    remember(files_read, file.location);
    return text->second;
  }
  const auto refuse = [&](std::string_view reason) {
    diagnostics.error(position, fmt::format("cannot read {}: {}", file.path, reason));
    return std::nullopt;
  };
  constexpr std::string_view too_large = "it is larger than the limit of 1 GiB";

  std::error_code unsized;
  const std::uintmax_t size = fs::file_size(file.location, unsized);
  if (!unsized && size > limits::max_text_bytes) return refuse(too_large);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(
      std::fopen(file.location.c_str(), "rbe"), std::fclose);
  if (!stream) return refuse(std::generic_category().message(errno));
  remember(files_read, file.location);

  std::string bytes;
  if (!unsized) bytes.reserve(size);
  std::string chunk(read_size, '\0');
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream.get())) {
    bytes.append(chunk, 0, count);
    if (bytes.size() > limits::max_text_bytes) return refuse(too_large);
  }
  if (std::ferror(stream.get()) != 0) return refuse(std::generic_category().message(errno));
  return bytes;
}

}  // namespace hornc::detail::frontend
