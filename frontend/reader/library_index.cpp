// The index reads the first term of each library file, which is its module header.
#include "frontend/reader/library_index.hpp"

#include "frontend/reader/reader.hpp"

#include <algorithm>
#include <tuple>

namespace hornc::detail::frontend {
namespace {

std::string_view without_extension(std::string_view path) {
  constexpr std::string_view extension = ".pl";
  if (path.ends_with(extension)) path.remove_suffix(extension.size());
  return path;
}

/// Among the exporters of a predicate, one that autoloads comes first.
bool comes_before(const LibraryExport& left, const LibraryExport& right) {
  const auto key = [](const LibraryExport& entry) {
    return std::tuple(entry.name, entry.arity, !entry.file->autoloads(), entry.file->path);
  };
  return key(left) < key(right);
}

/// `module(Name, Exports)`, or null.
const Node* read_header(const LibraryFile& file, Arena& arena) {
  Reader reader(file.text);
  const Node* header = reader.read(arena, OperatorTable(), SyntaxFlags()).term;
  const bool is_module =
      header != nullptr && header->is(":-", 1) && header->argument(0)->is("module", 2);
  return is_module ? header->argument(0) : nullptr;
}

void add_exports(const LibraryFile& file, const Node* items, std::vector<LibraryExport>& exports) {
  for (const Node* item : split_list(items).elements) {
    const bool is_nonterminal = item->is("//", 2);
    if ((!is_nonterminal && !item->is("/", 2)) || !item->argument(1)->is_integer()) continue;
    const auto arity = static_cast<std::size_t>(item->argument(1)->integer());
    exports.push_back({item->argument(0)->name(), arity + (is_nonterminal ? 2 : 0), &file});
  }
}

/// The tools of the top level are no part of the library that programs see.
bool is_internal(const LibraryFile& file) { return file.path.starts_with("tools/"); }

}  // namespace

bool LibraryFile::is_public() const {
  return !is_system() && !is_internal(*this) && std::ranges::count(path, '/') <= 1;
}

std::string_view LibraryFile::public_name() const {
  const std::string_view stem = without_extension(path);
  const bool is_filed_away = stem.starts_with("clp/") || stem.starts_with("scripts/");
  return is_filed_away ? stem.substr(stem.find('/') + 1) : stem;
}

const LibraryFile* find_library_file(std::span<const LibraryFile> files, std::string_view name) {
  name = without_extension(name);
  const LibraryFile* found = nullptr;
  for (const LibraryFile& file : files) {
    const std::string_view stem = without_extension(file.path);
    if (stem == name) return &file;
    if (is_internal(file)) continue;
    if (found == nullptr && stem.substr(stem.rfind('/') + 1) == name) found = &file;
  }
  return found;
}

bool is_needless_library(std::string_view name) {
  constexpr std::string_view names[] = {
      "apply_macros",    "dcgs", "iso_ext", "pldoc",  "predicate_options",
      "prolog_versions", "sort", "system",  "tabling"};
  return std::ranges::count(names, name) != 0;
}

std::string library_alias(std::string_view module) {
  return std::string("$library_").append(module);
}

LibraryIndex::LibraryIndex(std::span<const LibraryFile> files, Arena& arena) : files_(files) {
  for (const LibraryFile& file : files) {
    const Node* header = read_header(file, arena);
    if (header == nullptr) continue;
    modules_.emplace_back(header->argument(0)->name(), &file);
    if (!is_internal(file)) add_exports(file, header->argument(1), exports_);
  }
  std::ranges::sort(exports_, comes_before);
}

const LibraryFile* LibraryIndex::file_of_module(std::string_view name) const {
  for (const auto& [module, file] : modules_) {
    if (module == name) return file;
  }
  return nullptr;
}

const LibraryFile* LibraryIndex::autoload(std::string_view name, std::size_t arity) const {
  const LibraryFile* file = exporter(name, arity);
  return file != nullptr && file->autoloads() ? file : nullptr;
}

const LibraryFile* LibraryIndex::exporter(std::string_view name, std::size_t arity) const {
  const auto found = std::ranges::partition_point(exports_, [&](const LibraryExport& entry) {
    return std::tie(entry.name, entry.arity) < std::tie(name, arity);
  });
  const bool matches = found != exports_.end() && found->name == name && found->arity == arity;
  return matches ? found->file : nullptr;
}

}  // namespace hornc::detail::frontend
