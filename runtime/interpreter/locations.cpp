#include "runtime/interpreter/locations.hpp"

#include <algorithm>
#include <charconv>

#include "frontend/reader/printer.hpp"
#include "runtime/bytecode/routine.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

std::string_view up_to_newline(std::string_view text) { return text.substr(0, text.find('\n')); }

/// Takes a number and the space after it from the front of a text.
std::uint32_t take_number(std::string_view& text) {
  std::uint32_t number = 0;
  const char* const end = std::from_chars(text.begin(), text.end(), number).ptr;
  text.remove_prefix(std::min(text.size(), static_cast<std::size_t>(end - text.begin()) + 1));
  return number;
}

/// The tables are as `Unit::places` describes them.
std::optional<Location> compiled_location(const Machine& m, Word place) {
  const std::string key = "\n#" + std::to_string(place) + " ";
  for (const std::string_view table : m.state->linkage.places) {
    const std::size_t found = table.find(key);
    if (found == std::string_view::npos) continue;
    const auto last = [&](std::string_view start) {
      return up_to_newline(table.substr(table.rfind(start, found) + start.size()));
    };
    std::string_view line = last("\nL");
    std::string_view column = table.substr(found + key.size());
    const std::uint32_t number = take_number(line);
    return Location{std::string(last("\nP")), std::string(last("\nF")), number,
                    take_number(column),      std::string(line),        {}};
  }
  return std::nullopt;
}

std::string_view line_in(std::string_view text, std::uint32_t line) {
  for (; line > 1; --line) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return up_to_newline(text);
}

}  // namespace

std::optional<Location> location_of(Machine& m, Site site) {
  if (site <= 1) return std::nullopt;
  if ((site & 1) != 0) return compiled_location(m, site >> 1);
  const auto* const routine =
      dynamic_cast<const bytecode::Routine*>(m.state->atoms.blocks.containing(site));
  if (routine == nullptr || !routine->is_users) return std::nullopt;

  const Word place = routine->place_at(site);
  if (routine->source == nullptr && place != 0) return compiled_location(m, place);
  Location location;
  if (routine->module != "user"_atom)
    location.predicate = frontend::atom_to_text(text_of(m, routine->module)) + ":";
  location.predicate += frontend::indicator_to_text(text_of(m, name_of(routine->functor)),
                                                    arity_of(routine->functor));
  if (place != 0) {
    location.file = routine->source->path;
    location.line = static_cast<std::uint32_t>(place >> 32);
    location.column = static_cast<std::uint32_t>(place);
    location.text = line_in(routine->source->text, location.line);
  }
  return location;
}

}  // namespace hornc::detail
