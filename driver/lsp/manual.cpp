// The page is read as tests/library/reference_test.py writes it. Predicates that share a meaning
// share a row, with `<br>` between their indicators and between their modes.
#include "driver/lsp/manual.hpp"

#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <vector>

namespace hornc::detail::driver::lsp {
namespace {

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != text.npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + separator.size());
  }
  parts.push_back(text);
  return parts;
}

std::string unescaped(std::string_view cell) {
  return fmt::format("{}", fmt::join(split(cell, "\\|"), "|"));
}

std::string code_in(std::string_view cell) {
  return cell.size() < 2 ? "" : unescaped(cell.substr(1, cell.size() - 2));
}

/// A mode is `Arguments is Determinism`, or either alone.
std::string with_name(const std::string& name, bool is_grammar, bool has_arguments,
                      std::string_view modes) {
  std::vector<std::string> lines;
  for (const std::string_view mode : split(modes, "; ")) {
    const std::size_t is = has_arguments ? std::min(mode.rfind(" is "), mode.size()) : 0;
    std::string line = frontend::atom_to_text(name);
    if (has_arguments && !mode.empty()) line += fmt::format("({})", mode.substr(0, is));
    if (is_grammar) line += "//";
    if (!has_arguments && !mode.empty()) line += " is ";
    lines.push_back(line.append(mode.substr(is)));
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
}

void add_row(std::string_view row, const ManualEntry& section, std::vector<ManualEntry>& entries) {
  const std::vector<std::string_view> cells = split(row.substr(2, row.size() - 4), " | ");
  const std::vector<std::string_view> indicators = split(cells.at(0), "<br>");
  const std::vector<std::string_view> modes = split(cells.at(1), "<br>");
  for (std::size_t i = 0; i < indicators.size(); ++i) {
    ManualEntry& entry = entries.emplace_back(section);
    entry.label = code_in(indicators[i]);
    const std::size_t slash = entry.label.rfind('/');
    const bool is_grammar = slash > 1 && entry.label[slash - 1] == '/' &&
                            std::isalnum(static_cast<unsigned char>(entry.label[slash - 2])) != 0;
    const std::size_t count = std::stoul(entry.label.substr(slash + 1));
    entry.name = entry.label.substr(0, is_grammar ? slash - 1 : slash);
    entry.arity = is_grammar ? count + 2 : count;
    entry.modes = with_name(entry.name, is_grammar, count != 0, code_in(modes.at(i)));
    entry.meaning = unescaped(cells.at(2));
  }
}

std::vector<ManualEntry> read_manual() {
  std::vector<ManualEntry> entries;
  ManualEntry section;
  for (const std::string_view line : split(reference_page(), "\n")) {
    if (line.starts_with('#')) {
      const std::size_t start = line.find("library(");
      section.library = start == line.npos ? "" : line.substr(start, line.find(')') + 1 - start);
      section.needs_import = line.ends_with("by import");
    } else if (line.starts_with("| `") && line.find('/') < line.find(" | ")) {
      add_row(line, section, entries);
    }
  }
  return entries;
}

}  // namespace

std::span<const ManualEntry> manual() {
  static const std::vector<ManualEntry> entries = read_manual();
  return entries;
}

}  // namespace hornc::detail::driver::lsp
