#include "driver/lsp/workspace.hpp"

#include "driver/files.hpp"

#include <algorithm>
#include <tuple>

namespace hornc::detail::driver::lsp {
namespace {

/// To find the root of one file.
constexpr int most_surveys = 12;

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whether the name stands as that of a file does: last in a path, and no functor.
bool names_file(std::string_view text, std::string_view stem) {
  constexpr std::string_view before = "([,'\"/ \t\n";
  constexpr std::string_view after = ")],'\".";
  for (std::size_t at = text.find(stem, 1); at != std::string_view::npos;
       at = text.find(stem, at + 1)) {
    const std::size_t next = text.find_first_not_of(" \t\n", at + stem.size());
    if (contains(before, text.substr(at - 1, 1)) && next != std::string_view::npos &&
        contains(after, text.substr(next, 1))) {
      return true;
    }
  }
  return false;
}

/// A test loads such a file too, but it is a program by itself.
bool starts_program(std::string_view text) {
  return contains(text, "initialization(main") || contains(text, "initialization main");
}

}  // namespace

bool Workspace::loads(const std::string& root, const std::string& file) {
  return programs.loaded(root).index.files.contains(file);
}

/// The nearest come first, and tests last.
std::vector<std::string> Workspace::possible_loaders(const std::string& file) const {
  const std::string stem = Path(file).stem();
  std::vector<std::string> found =
      files.select([&](std::string_view text) { return names_file(text, stem); });
  const std::string folder = Path(file).parent_path() / "";
  const auto rank = [&](const std::string& other) {
    const auto [rest, other_rest] = std::ranges::mismatch(folder, other);
    return std::tuple(
        contains({other_rest, other.end()}, "test") || other.ends_with(".plt"),
        std::count(rest, folder.end(), '/') + std::count(other_rest, other.end(), '/'), other);
  };
  std::ranges::sort(found, {}, rank);
  return found;
}

std::string Workspace::find_root(const std::string& file) {
  if (std::string given = programs.given_root(); !given.empty() && loads(given, file)) return given;
  std::string root = file;
  std::set<std::string> tried{file};
  int budget = most_surveys;
  while (!starts_program(files.text_of(root))) {
    const std::vector<std::string> others = possible_loaders(root);
    const auto loader = std::ranges::find_if(others, [&](const std::string& other) {
      // Of files that load each other, none is above the others.
      return tried.insert(other).second && budget-- > 0 && loads(other, root) &&
             loads(other, file) && !loads(root, other);
    });
    if (loader == others.end()) break;
    root = *loader;
  }
  return root;
}

std::string Workspace::root_of(const std::string& file) {
  if (const auto known = roots_.find(file); known != roots_.end()) return known->second;
  if (roots_.empty()) files.list();
  return roots_[file] = find_root(file);
}

void Workspace::forget_lost_roots() {
  const auto is_lost = [&](const auto& entry) {
    const auto root = roots_.find(entry.first);
    if (root == roots_.end() || root->second == entry.first) return false;
    const Survey* const survey = programs.settled(root->second);
    return survey != nullptr && !survey->index.files.contains(entry.first);
  };
  if (std::ranges::any_of(files.open, is_lost)) forget_roots();
}

std::set<std::string> Workspace::open_roots() {
  std::set<std::string> roots;
  for (const auto& [file, document] : files.open) roots.insert(root_of(file));
  return roots;
}

std::set<std::string> Workspace::roots_covering(
    const std::function<bool(std::string_view text)>& is_wanted) {
  forget_roots();
  std::set<std::string> roots;
  std::set<std::string> covered;
  const auto cover = [&](const std::string& root) {
    roots.insert(root);
    for (const auto& [file, index] : programs.loaded(root).index.files) covered.insert(file);
  };
  if (files.open.empty()) files.list();
  std::ranges::for_each(open_roots(), cover);
  for (const std::string& file : files.select(is_wanted)) {
    if (!covered.contains(file)) cover(root_of(file));
  }
  return roots;
}

}  // namespace hornc::detail::driver::lsp
