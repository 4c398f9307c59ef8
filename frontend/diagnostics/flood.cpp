#include "frontend/diagnostics/flood.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace hornc::detail::frontend {
namespace {

/// The plain words of the message, up to its advice.
std::string kind_of(const Diagnostic& diagnostic) {
  std::string kind(1, static_cast<char>(diagnostic.severity));
  std::string word;
  bool is_quoted = false;
  for (const char character : diagnostic.message + ";") {
    if (character == '`') is_quoted = !is_quoted;
    if (is_quoted || (character != ' ' && character != ';')) {
      word += character;
      continue;
    }
    if (std::ranges::all_of(word, [](char letter) { return letter >= 'a' && letter <= 'z'; }))
      kind += word;
    if (character == ';') break;
    word.clear();
  }
  return kind;
}

}  // namespace

bool Flood::admits(const Diagnostic& diagnostic) {
  Kind& kind = kinds_[kind_of(diagnostic)];
  if (kind.count == most_of_a_kind) kind.first_held_back = diagnostic;
  return ++kind.count <= most_of_a_kind;
}

std::vector<Diagnostic> Flood::summaries() {
  std::vector<Diagnostic> notes;
  for (const auto& [name, kind] : std::exchange(kinds_, {})) {
    if (kind.count <= most_of_a_kind) continue;
    const Diagnostic& first = kind.first_held_back;
    notes.push_back({Severity::note,
                     first.position,
                     fmt::format("{} more of this kind, from here on, not shown: {}",
                                 kind.count - most_of_a_kind, first.message),
                     {}});
  }
  return notes;
}

}  // namespace hornc::detail::frontend
