// Every path that is read or tried in vain is recorded in the program, for build systems and
// caches.
#include "frontend/loader/file_finder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "frontend/reader/characters.hpp"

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
  return {path, error ? absolute_path(path) : canonical.string(), nullptr};
}

FoundFile file_in_library(const LibraryFile& file) {
  const std::string path =
      fmt::format("library/{}{}", file.path, file.path.ends_with(".pl") ? "" : ".pl");
  return {path, path, &file};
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
  for (const std::string& candidate : {path, path + ".pl"}) {
    if (exists(candidate)) return file_on_disk(candidate);
  }
  return std::nullopt;
}

std::optional<FoundFile> FileFinder::find(const Node* spec, const FoundFile& from) {
  const bool in_library = spec->is("library", 1);
  const std::optional<std::string> name = path_text(in_library ? spec->argument(0) : spec);
  if (!name) return std::nullopt;

  if (in_library || from.library != nullptr) {
    if (const LibraryFile* file = find_library_file(options_->library, *name)) {
      return file_in_library(*file);
    }
    return find_in(options_->include_paths, *name);
  }
  std::vector<std::string> directories{from.directory()};
  directories.insert(directories.end(), options_->include_paths.begin(),
                     options_->include_paths.end());
  directories.emplace_back();
  return find_in(directories, *name);
}

std::optional<FoundFile> FileFinder::find_in(const std::vector<std::string>& directories,
                                             const std::string& name) {
  for (const std::string& directory : directories) {
    for (const std::string_view extension : extensions) {
      if (name.ends_with(".pl") && !extension.empty()) continue;
      const std::string path = (fs::path(directory) / name).string().append(extension);
      if (exists(path)) return file_on_disk(path);
    }
  }
  return std::nullopt;
}

bool FileFinder::exists(const std::string& path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (!fs::exists(status)) remember(program_->absent_files, path);
  return fs::exists(status) && !fs::is_directory(status);
}

std::optional<std::string> FileFinder::read(const FoundFile& file, Position position) {
  const auto refuse = [&](std::string_view reason) {
    program_->diagnostics().error(position, fmt::format("cannot read {}: {}", file.path, reason));
    return std::nullopt;
  };
  constexpr std::string_view too_large = "it is larger than the limit of 1 GiB";

  std::error_code unsized;
  const std::uintmax_t size = fs::file_size(file.path, unsized);
  if (!unsized && size > limits::max_text_bytes) return refuse(too_large);
  std::ifstream stream(file.path, std::ios::binary);
  if (!stream) return refuse(std::generic_category().message(errno));
  remember(program_->files, file.path);

  std::string bytes;
  if (!unsized) bytes.reserve(size);
  for (std::string chunk(read_size, '\0'); stream;) {
    stream.read(chunk.data(), std::ssize(chunk));
    bytes.append(chunk, 0, static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > limits::max_text_bytes) return refuse(too_large);
  }
  if (stream.bad()) return refuse(std::generic_category().message(errno));
  return bytes;
}

}  // namespace hornc::detail::frontend
