// Finds library files by name and by the predicates that they export, from their headers alone.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hornc::detail::frontend {

struct LibraryFile {
  std::string_view path;  ///< below the library's root: "lists", "dcg/basics"; `.pl` is optional
  std::string_view text;

  /// Is it in system/, where built-in predicates are defined?
  [[nodiscard]] bool is_system() const { return path.starts_with("system/"); }
  /// May a program import it? The others are parts of these, of the system or of its tools.
  [[nodiscard]] bool is_public() const;
  /// As programs write it in `library(Name)`.
  [[nodiscard]] std::string_view public_name() const;
  /// Are its exports visible without an import?
  [[nodiscard]] bool autoloads() const {
    return is_system() || path.find('/') == std::string_view::npos;
  }
};

/// The file that `library(Name)` means, or null. "clpfd" also finds "clp/clpfd.pl".
const LibraryFile* find_library_file(std::span<const LibraryFile> files, std::string_view name);

/// Is it a library of other systems whose work is done here without it?
bool is_needless_library(std::string_view name);

/// A program may use the name of a library module. That one is then known by this name.
std::string library_alias(std::string_view module);

struct LibraryExport {
  std::string_view name;
  std::size_t arity = 0;
  const LibraryFile* file = nullptr;
};

class Arena;

/// The files and the arena, which holds the names, must outlive the index.
class LibraryIndex {
 public:
  LibraryIndex(std::span<const LibraryFile> files, Arena& arena);

  /// The file to autoload for a predicate, or null.
  [[nodiscard]] const LibraryFile* autoload(std::string_view name, std::size_t arity) const;
  /// A file that exports the predicate, whether or not it autoloads, or null.
  [[nodiscard]] const LibraryFile* exporter(std::string_view name, std::size_t arity) const;
  /// The file that declares a module, or null.
  [[nodiscard]] const LibraryFile* file_of_module(std::string_view name) const;
  [[nodiscard]] std::span<const LibraryFile> files() const { return files_; }
  /// Sorted by name and arity.
  [[nodiscard]] std::span<const LibraryExport> exports() const { return exports_; }

 private:
  std::span<const LibraryFile> files_;
  std::vector<LibraryExport> exports_;
  std::vector<std::pair<std::string_view, const LibraryFile*>> modules_;
};

}  // namespace hornc::detail::frontend
