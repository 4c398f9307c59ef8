#include "driver/lsp/sources.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hornc::detail::driver::lsp {
namespace {

Severity severity_of(frontend::Severity severity) {
  if (severity == frontend::Severity::note) return Severity::information;
  return severity == frontend::Severity::error ? Severity::error : Severity::warning;
}

/// Behind the full stop of the directives that must come first, if there are any.
std::optional<std::size_t> end_of_header(const Tokens& tokens) {
  std::optional<std::size_t> end;
  for (std::span<const Token> rest = tokens.all(); !rest.empty();) {
    const std::span<const Token> term = tokens.term_of(rest.front());
    if (term.size() < 2 || term[0].text != ":-" ||
        (term[1].text != "module" && term[1].text != "encoding")) {
      break;
    }
    end = term.back().end;
    rest = rest.subspan(term.size());
  }
  return end;
}

Edit insertion_of(const Sources::File& file, const std::string& directive) {
  const Text& text = file.tokens.text();
  if (const std::optional<std::size_t> end = end_of_header(file.tokens))
    return {{file.path, text.range_of(*end, *end)}, "\n" + directive};
  // The decoder has made a comment of a `#!` line.
  const std::string_view first = text.line(0);
  const bool is_script = first.starts_with("% /") || first.starts_with("%  /");
  const Place top{is_script ? 1U : 0U, 0};
  return {{file.path, {top, top}}, directive + "\n"};
}

}  // namespace

const Sources::File* Sources::find(frontend::FileId id) {
  const auto [entry, is_new] = files_.try_emplace(id);
  const std::string path(is_new ? program_.sources().path(id) : "");
  if (!path.empty()) {
    frontend::FoundFile file = frontend::file_on_disk(path);
    if (std::ranges::count(program_.files, file.location) != 0) {
      entry->second = {std::move(file.identity), Tokens(std::string(program_.sources().text(id)),
                                                        encoding_, program_.dialect)};
    }
  }
  return entry->second ? &*entry->second : nullptr;
}

std::optional<Location> Sources::location_of(frontend::Position position) {
  const File* const file = find(position.file);
  if (file == nullptr) return std::nullopt;
  if (!position.is_known()) return Location{file->path, {}};
  const Text& text = file->tokens.text();
  const std::size_t offset = text.offset_of(position);
  const Token* const token = file->tokens.at(offset);
  return Location{file->path, text.range_of(offset, token != nullptr ? token->end : offset)};
}

std::optional<QuickFix> Sources::quick_fix_of(const frontend::Fix& fix) {
  const File* const file = find(fix.position.file);
  if (file == nullptr) return std::nullopt;
  if (fix.old_text.empty())
    return QuickFix{fmt::format("Add `{}`", fix.new_text), insertion_of(*file, fix.new_text)};
  const Token* const start = file->tokens.at(fix.position);
  const Token* const token = start == nullptr ? nullptr : file->tokens.next(*start, fix.old_text);
  if (token == nullptr) return std::nullopt;
  return QuickFix{fmt::format("Change `{}` to `{}`", fix.old_text, fix.new_text),
                  {file->location_of(*token), fix.new_text}};
}

Finding Sources::finding_of(const frontend::Diagnostic& diagnostic, const std::string& fallback) {
  const std::optional<Location> location = location_of(diagnostic.position);
  Finding finding{location.value_or(Location{fallback, {}}), severity_of(diagnostic.severity),
                  diagnostic.message};
  if (!location && diagnostic.position.is_known())
    finding.message.insert(0, program_.sources().describe(diagnostic.position) + ": ");
  for (const frontend::Note& note : diagnostic.notes) {
    if (const std::optional<Location> other = location_of(note.position)) {
      finding.related.push_back({*other, note.message});
    } else {
      finding.message += "\n" + note.message;
    }
  }
  for (const frontend::Fix& fix : diagnostic.fixes) {
    if (std::optional<QuickFix> made = quick_fix_of(fix)) finding.fixes.push_back(std::move(*made));
  }
  return finding;
}

}  // namespace hornc::detail::driver::lsp
