// PlDoc comments. A block of `%` lines has `%!` headers, each on one or more lines, and then prose.
#include <algorithm>
#include <string>

#include "frontend/program/annotations.hpp"

namespace hornc::detail::frontend {
namespace {

constexpr std::string_view header_mark = "%!";
constexpr std::size_t most_lines_of_a_header = 16;

using Lines = std::span<const Comment>;

OperatorTable header_operators() {
  OperatorTable operators;
  for (const std::string_view sign : {"+", "-", "?", "@", "!", ":", "++", "--"}) {
    operators.define(650, OperatorType::fx, sign);
  }
  operators.define(750, OperatorType::xf, "...");
  operators.define(200, OperatorType::xf, "//");
  return operators;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

bool is_header(const Comment& line) { return line.text.starts_with(header_mark); }

/// How many lines at the start follow one another, and are all headers or all prose.
std::size_t run_length(Lines lines, std::uint32_t first_line, bool of_headers) {
  std::size_t count = 0;
  while (count < lines.size() && lines[count].position.line == first_line + count &&
         lines[count].text.starts_with('%') && is_header(lines[count]) == of_headers) {
    ++count;
  }
  return count;
}

std::string prose_of(Lines lines) {
  std::string prose;
  for (const Comment& line : lines) {
    const std::string_view text = trimmed(line.text.substr(1));
    if (!prose.empty() || !text.empty()) prose.append(text).append("\n");
  }
  prose.erase(prose.find_last_not_of('\n') + 1);
  return prose;
}

/// Reads the lines as one term, whose positions are those in the file.
const Node* read_header(Lines lines, Arena& arena) {
  std::string text;
  for (const Comment& line : lines) {
    text.append(line.position.column - 1 + header_mark.size(), ' ');
    text.append(line.text.substr(header_mark.size())).append("\n");
  }
  // In `name//.` the full stop would be a part of the symbol.
  if (const std::size_t at = text.rfind("//."); at != std::string::npos) text[at + 2] = ' ';

  SyntaxFlags flags;
  flags.end_optional = true;
  const Position start = lines.front().position;
  const Node* header =
      Reader(text, start.file, start.line).read(arena, header_operators(), flags).term;
  return header != nullptr && header->is_callable() ? header : nullptr;
}

/// Reads a header from as few of the lines as will do, and steps over them.
const Node* take_header(Lines& lines, Arena& arena) {
  for (std::size_t count = 1; count <= std::min(lines.size(), most_lines_of_a_header); ++count) {
    const bool goes_on = count < lines.size() &&
                         trimmed(lines[count].text.substr(header_mark.size())).starts_with("is ");
    if (const Node* header = goes_on ? nullptr : read_header(lines.first(count), arena)) {
      lines = lines.subspan(count);
      return header;
    }
  }
  lines = lines.subspan(1);
  return nullptr;
}

}  // namespace

std::vector<DocComment> read_documentation(Lines comments, Arena& arena) {
  std::vector<DocComment> found;
  while (!comments.empty()) {
    Lines headers = comments.first(run_length(comments, comments.front().position.line, true));
    comments = comments.subspan(std::max<std::size_t>(headers.size(), 1));
    if (headers.empty()) continue;

    const Lines prose =
        comments.first(run_length(comments, headers.back().position.line + 1, false));
    const std::string_view text = arena.copy(prose_of(prose));
    while (!headers.empty()) {
      if (const Node* header = take_header(headers, arena)) {
        found.push_back({header, text, header->position()});
      }
    }
  }
  return found;
}

void attach_documentation(Program& program, Module& module, const DocComment& comment) {
  const Node* head = comment.header->is("is", 2) ? comment.header->argument(0) : comment.header;
  Module* owner = &module;
  std::size_t hidden_arguments = 0;
  while (head->is("//", 1) || (head->is(":", 2) && head->argument(0)->is_atom())) {
    if (head->arity() == 1) {
      hidden_arguments = 2;
    } else {
      owner = program.find_module(head->argument(0)->name());
    }
    head = head->arguments().back();
  }
  if (owner == nullptr || !head->is_callable()) return;
  const auto found = owner->predicates.find({head->name(), head->arity() + hidden_arguments});
  if (found != owner->predicates.end()) found->second->documentation.push_back(comment);
}

}  // namespace hornc::detail::frontend
