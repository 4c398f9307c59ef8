// Keeping source texts and diagnostics.
#include "frontend/diagnostics/diagnostics.hpp"

#include <fmt/format.h>

#include <utility>

namespace hornc::detail::frontend {

FileId SourceFiles::add(std::string path, std::string text) {
  files_.push_back({std::move(path), std::move(text), {}});
  return static_cast<FileId>(files_.size());
}

void SourceFiles::forget_text(FileId file) {
  File& entry = files_[file - 1];
  std::string().swap(entry.text);
  std::vector<std::size_t>().swap(entry.line_starts);
}

const SourceFiles::File* SourceFiles::find(FileId file) const {
  return file == 0 || file > files_.size() ? nullptr : &files_[file - 1];
}

std::string_view SourceFiles::path(FileId file) const {
  const File* found = find(file);
  return found == nullptr ? std::string_view() : found->path;
}

std::string_view SourceFiles::text(FileId file) const {
  const File* found = find(file);
  return found == nullptr ? std::string_view() : found->text;
}

std::string_view SourceFiles::line(Position position) const {
  const File* file = find(position.file);
  if (file == nullptr || !position.is_known()) return {};
  const std::string_view whole = file->text;
  std::vector<std::size_t>& starts = file->line_starts;
  if (starts.empty()) {
    starts.push_back(0);
    for (std::size_t offset = 0; offset < whole.size(); ++offset) {
      if (whole[offset] == '\n') starts.push_back(offset + 1);
    }
  }
  if (position.line > starts.size()) return {};
  const std::size_t start = starts[position.line - 1];
  const std::size_t end = position.line < starts.size() ? starts[position.line] - 1 : whole.size();
  return whole.substr(start, end - start);
}

std::string SourceFiles::describe(Position position) const {
  if (!position.is_known()) return std::string(path(position.file));
  return fmt::format("{}:{}:{}", path(position.file), position.line, position.column);
}

Diagnostic& Diagnostic::note(Position where, std::string text) {
  notes.push_back({where, std::move(text)});
  return *this;
}

Diagnostic& Diagnostic::note(std::string text) { return note({}, std::move(text)); }

Diagnostic& Diagnostic::fix(Fix edit) {
  fixes.push_back(std::move(edit));
  return *this;
}

Diagnostic& Diagnostics::report(Severity severity, Position position, std::string message) {
  if (warnings_are_errors_ && severity == Severity::warning) severity = Severity::error;
  if (severity == Severity::error) ++error_count_;
  diagnostics_.push_back({severity, position, std::move(message), {}});
  return diagnostics_.back();
}

Diagnostic& Diagnostics::error(Position position, std::string message) {
  return report(Severity::error, position, std::move(message));
}

Diagnostic& Diagnostics::warning(Position position, std::string message) {
  return report(Severity::warning, position, std::move(message));
}

Diagnostic& Diagnostics::note(Position position, std::string message) {
  return report(Severity::note, position, std::move(message));
}

}  // namespace hornc::detail::frontend
