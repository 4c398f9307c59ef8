#include "codegen/linear/places.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/reader/printer.hpp"
#include "hornc/detail/term.hpp"

namespace hornc::detail::codegen {
namespace {

/// Twice such a number fits into one instruction.
constexpr std::uint32_t number_mask = (1U << 30) - 1;

/// A longer line is no help, and a generated program may have megabytes in one.
constexpr std::size_t longest_line = 2000;

std::string text_for(const frontend::Predicate& predicate) {
  const std::string indicator = frontend::indicator_to_text(predicate.name, predicate.arity);
  if (predicate.module->name == "user") return indicator;
  return frontend::atom_to_text(predicate.module->name) + ":" + indicator;
}

}  // namespace

Places::Places(const analysis::Compilation& compilation) : sources_(compilation.program.sources()) {
  for (const frontend::Predicate& predicate : compilation.program.predicates) {
    for (std::size_t i = 0; i < predicate.clauses.size(); ++i) {
      const frontend::Clause& clause = predicate.clauses[i];
      if (clause.module->is_library) {
        library_files_.insert(clause.position.file);
      } else if (i == 0 || !clause.is_fact()) {
        rules_.try_emplace(clause.position, Rule{&predicate, i});
      }
    }
  }
  for (const auto& [goal, entry] : compilation.start_entries) rules_.try_emplace(goal->position);
}

std::uint32_t Places::number_of(frontend::Position position) {
  if (const auto known = numbered_.find(position); known != numbered_.end())
    return known->second.number;
  const auto after = rules_.upper_bound(position);
  if (after == rules_.begin()) return 0;
  const auto& [start, rule] = *std::prev(after);
  if (rule.predicate == nullptr || start.file != position.file) return 0;
  const std::string key = fmt::format("{} {} {} {}", text_for(*rule.predicate), rule.ordinal,
                                      position.line - start.line, position.column);
  auto number =
      static_cast<std::uint32_t>(hash_of_atom(natural_atom(key.data(), key.size())) & number_mask);
  while (!taken_.insert(number).second) number = (number + 1) & number_mask;
  numbered_.emplace(position, Numbered{number, rule.predicate});
  return number;
}

std::string Places::table() const {
  std::string text;
  frontend::Position last;
  const frontend::Predicate* predicate = nullptr;
  for (const auto& [position, place] : numbered_) {
    if (position.file != last.file) {
      std::string path(sources_.path(position.file));
      std::ranges::replace(path, '\n', ' ');
      text += "\nF" + path;
    }
    if (std::exchange(predicate, place.predicate) != place.predicate)
      text += "\nP" + text_for(*predicate);
    if (position.file != last.file || position.line != last.line) {
      const std::string_view line = sources_.line(position);
      text += fmt::format("\nL{} {}", position.line, line.size() > longest_line ? "" : line);
    }
    text += fmt::format("\n#{} {}", place.number, position.column);
    last = position;
  }
  return text;
}

}  // namespace hornc::detail::codegen
