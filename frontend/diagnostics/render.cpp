// Diagnostics as text and as JSON. No control character of the source reaches the terminal.
#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/diagnostics/excerpt.hpp"
#include "frontend/diagnostics/flood.hpp"
#include "frontend/reader/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hornc::detail::frontend {
namespace {

constexpr std::string_view bold = "\x1B[1m";
constexpr std::string_view red = "\x1B[1;31m";
constexpr std::string_view green = "\x1B[1;32m";
constexpr std::string_view magenta = "\x1B[1;35m";
constexpr std::string_view cyan = "\x1B[1;36m";

std::string_view name_of(Severity severity) {
  if (severity == Severity::note) return "note";
  return severity == Severity::error ? "error" : "warning";
}

std::string_view colour_of(Severity severity) {
  if (severity == Severity::note) return cyan;
  return severity == Severity::error ? red : magenta;
}

class TextRenderer {
 public:
  TextRenderer(const SourceFiles& sources, bool colour) : sources_(&sources), colour_(colour) {}

  [[nodiscard]] std::string heading(Position position, std::string_view label,
                                    std::string_view style, std::string_view message) const {
    const std::string place =
        sources_->path(position.file).empty() ? "hornc" : printable(sources_->describe(position));
    return fmt::format("{} {} {}\n", styled(bold, place + ":"),
                       styled(style, fmt::format("{}:", label)), printable(message));
  }

  [[nodiscard]] std::string excerpt(Position position) const {
    return frontend::excerpt(sources_->line(position), position.column, styled(green, "^"));
  }

 private:
  [[nodiscard]] std::string styled(std::string_view style, const std::string& text) const {
    return colour_ ? fmt::format("{}{}\x1B[0m", style, text) : text;
  }

  const SourceFiles* sources_;
  bool colour_;
};

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t character = next_utf8(text, offset);
    if (character < ' ') {
      quoted += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(character));
      continue;
    }
    if (character == '"' || character == '\\') quoted += '\\';
    append_utf8(quoted, character);
  }
  return quoted + '"';
}

std::string json_fields(const SourceFiles& sources, Position position, std::string_view message) {
  return fmt::format(R"("file": {}, "line": {}, "column": {}, "message": {})",
                     json_string(sources.path(position.file)), position.line, position.column,
                     json_string(message));
}

}  // namespace

std::string Diagnostics::render(const Diagnostic& diagnostic, bool colour) const {
  const TextRenderer renderer(sources_, colour);
  std::string text = renderer.heading(diagnostic.position, name_of(diagnostic.severity),
                                      colour_of(diagnostic.severity), diagnostic.message);
  text += renderer.excerpt(diagnostic.position);
  for (const Note& note : diagnostic.notes) {
    const Position position = note.position.is_known() ? note.position : diagnostic.position;
    text += renderer.heading(position, "note", cyan, note.message);
    text += renderer.excerpt(note.position);
  }
  return text;
}

std::string Diagnostics::render(bool colour) const {
  std::string text;
  Flood flood;
  for (const Diagnostic& diagnostic : diagnostics_) {
    if (flood.admits(diagnostic)) text += render(diagnostic, colour);
  }
  for (const Diagnostic& summary : flood.summaries()) text += render(summary, colour);
  return text;
}

std::string Diagnostics::render_json() const {
  std::vector<std::string> objects;
  objects.reserve(diagnostics_.size());
  for (const Diagnostic& diagnostic : diagnostics_) {
    std::vector<std::string> notes;
    notes.reserve(diagnostic.notes.size());
    for (const Note& note : diagnostic.notes) {
      notes.push_back(fmt::format("{{{}}}", json_fields(sources_, note.position, note.message)));
    }
    objects.push_back(fmt::format(
        R"(  {{"severity": "{}", {}, "notes": [{}]}})", name_of(diagnostic.severity),
        json_fields(sources_, diagnostic.position, diagnostic.message), fmt::join(notes, ", ")));
  }
  return objects.empty() ? "[]\n" : fmt::format("[\n{}\n]\n", fmt::join(objects, ",\n"));
}

}  // namespace hornc::detail::frontend
