// Source files on disk and in the embedded library.
#include "runtime/interpreter/sources.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>

#include "frontend/reader/characters.hpp"
#include "frontend/reader/syntax.hpp"
#include "runtime/interpreter/library.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;

std::optional<Source> file_at(const std::string& stem) {
  if (stem.find('\0') != std::string::npos) return std::nullopt;
  for (const char* extension : {".pl", "", ".pro", ".prolog"}) {
    const std::string path = stem + extension;
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0 || S_ISDIR(status.st_mode)) continue;
    const std::unique_ptr<char, void (*)(void*)> real(::realpath(path.c_str(), nullptr), std::free);
    return Source{path, real ? real.get() : path};
  }
  return std::nullopt;
}

std::optional<Source> search(const std::string& name, std::span<const std::string> directories) {
  for (const std::string& directory : directories) {
    if (auto found = file_at(directory + '/' + name)) return found;
  }
  return std::nullopt;
}

/// A name in double quotes may have been read as codes.
std::optional<std::string> text_of_codes(const Node* list) {
  std::string text;
  for (; list->is_cons(); list = list->argument(1)) {
    const Node* code = list->argument(0);
    if (!code->is_integer() || code->integer() < 1 || code->integer() > frontend::max_code_point) {
      return std::nullopt;
    }
    frontend::append_utf8(text, static_cast<char32_t>(code->integer()));
  }
  return list->is_nil() ? std::optional(text) : std::nullopt;
}

}  // namespace

Source library_source(const frontend::LibraryFile& file) {
  const std::string path = "<library>/" + std::string(file.path);
  return {path, path, &file};
}

std::optional<std::string> path_text(const Node* name) {
  if (name->is_cons()) return text_of_codes(name);
  std::string path;
  for (const Node* part : frontend::flatten(name, "/")) {
    if (!part->is_atom() && !part->is_string()) return std::nullopt;
    path.append(part->name()).push_back('/');
  }
  path.pop_back();
  return path;
}

std::string directory_of(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

std::optional<Source> find_file(const std::string& name, const std::string& directory,
                                std::span<const std::string> search_path) {
  if (name.starts_with('/')) return file_at(name);
  if (auto found = file_at(directory + name)) return found;
  if (auto found = search(name, search_path)) return found;
  return directory.empty() ? std::nullopt : file_at(name);
}

std::optional<Source> find_source(const Node* specification, const std::string& directory,
                                  std::span<const std::string> search_path) {
  const bool is_library = specification->is("library", 1);
  const auto name = path_text(is_library ? specification->argument(0) : specification);
  if (!name) return std::nullopt;
  if (!is_library) return find_file(*name, directory, search_path);
  if (const frontend::LibraryFile* const file = find_library(*name)) return library_source(*file);
  return search(*name, search_path);
}

std::optional<std::string> read_source(const Source& source) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(source.path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) return std::nullopt;
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    bytes.append(buffer.data(), count);
    if (bytes.size() > frontend::limits::max_text_bytes) {
      errno = EFBIG;
      return std::nullopt;
    }
  }
  if (std::ferror(file.get()) != 0) return std::nullopt;
  return bytes;
}

}  // namespace hornc::detail
