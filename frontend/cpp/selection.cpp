// Candidates are narrowed in steps: by name, by where they are declared, by whether they can be
// imported, and by the arity or modes that were asked for.
#include "frontend/cpp/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <iterator>

#include "frontend/cpp/signature.hpp"

namespace hornc::detail::frontend {
namespace {

using Candidates = std::vector<const CppFunction*>;

/// Keeps those for which `rank` is least.
template <class Rank>
void keep_best(Candidates& candidates, Rank rank) {
  if (candidates.empty()) return;
  const auto best = rank(std::ranges::min(candidates, {}, rank));
  std::erase_if(candidates, [&](const CppFunction* function) { return rank(function) != best; });
}

bool is_named(const std::string& qualified, const std::string& wanted) {
  return wanted.starts_with("::") ? qualified == wanted : qualified.ends_with("::" + wanted);
}

/// How many of its numbers have other types than Prolog's own.
std::ptrdiff_t narrow_numbers(const CppFunction* function) {
  return std::ranges::count_if(arguments_of(*function), [](const ImportedArgument& argument) {
    const CppType& type = *argument.type;
    return (type.kind == CppType::Kind::integer && type.spelling != "long") ||
           (type.kind == CppType::Kind::floating && type.spelling != "double");
  });
}

bool has_mode(const Node* actual, const Node* wanted) {
  return wanted->is(actual->name()) || identical(actual, wanted);
}

class Selector {
 public:
  Selector(const ImportSpecification& wanted, HeaderPositions& positions, Diagnostics& diagnostics)
      : wanted_(wanted), positions_(positions), diagnostics_(diagnostics) {}

  Candidates select(const HeaderAnswer& header) {
    Candidates named = by_name(header);
    if (named.empty()) return report_unknown(header);
    Candidates usable = named;
    std::erase_if(usable, [](const CppFunction* f) { return find_obstacle(*f).has_value(); });
    if (usable.empty()) return report_obstacles(named);
    Candidates chosen = usable;
    std::erase_if(chosen, [&](const CppFunction* function) { return !is_wanted(*function); });
    if (chosen.empty()) return report_mismatch(named);
    if (wanted_.modes != nullptr) keep_best(chosen, narrow_numbers);
    for (const CppFunction* const function : chosen) {
      Candidates rivals = chosen;
      std::erase_if(rivals, [&](const CppFunction* f) { return arity(*f) != arity(*function); });
      if (rivals.size() > 1) return report_ambiguity(rivals);
    }
    return chosen;
  }

 private:
  static std::size_t arity(const CppFunction& function) { return arguments_of(function).size(); }

  const Node* head(const CppFunction& function) {
    return mode_head(NodeBuilder(arena_), wanted_.cpp_name, function);
  }

  [[nodiscard]] Candidates by_name(const HeaderAnswer& header) const {
    Candidates named;
    for (const CppFunction& function : header.functions) {
      if (is_named(snake_case(function.qualified_name), snake_case(wanted_.cpp_name))) {
        named.push_back(&function);
      }
    }
    keep_best(named, [&](const CppFunction* function) {
      return std::pair(function->origin, !is_named(function->qualified_name, wanted_.cpp_name));
    });
    return named;
  }

  bool is_wanted(const CppFunction& function) {
    if (wanted_.arity && arity(function) != *wanted_.arity) return false;
    return wanted_.modes == nullptr ||
           std::ranges::equal(head(function)->arguments(), wanted_.modes->arguments(), has_mode);
  }

  Candidates report_unknown(const HeaderAnswer& header) {
    Diagnostic& error = diagnostics_.error(
        wanted_.position, fmt::format("the header declares no function {}", wanted_.cpp_name));
    const std::vector<std::string_view> names(header.all_names.begin(), header.all_names.end());
    if (const auto likely = closest_spelling(wanted_.simple_name(), names)) {
      error.note(fmt::format("did you mean {}?", *likely));
    }
    return {};
  }

  Candidates report_obstacles(const Candidates& functions) {
    for (const CppFunction* const function : functions) {
      const HeaderError obstacle = *find_obstacle(*function);
      diagnostics_
          .error(positions_.of(obstacle.place),
                 fmt::format("cannot import {}: {}", name_of(*function), obstacle.message))
          .note(wanted_.position, "it is asked for here");
    }
    return {};
  }

  Candidates report_mismatch(const Candidates& functions) {
    Diagnostic& error = diagnostics_.error(
        wanted_.position, fmt::format("no function {} has such arguments", wanted_.cpp_name));
    for (const CppFunction* const function : functions) add_candidate(error, *function);
    return {};
  }

  Candidates report_ambiguity(const Candidates& functions) {
    const CppFunction& first = *functions.front();
    Diagnostic& error = diagnostics_.error(
        positions_.of(first.place),
        fmt::format("ambiguous overload: {} functions would be {}/{}; this one is {}",
                    functions.size(), wanted_.predicate, arity(first), mode_text(head(first))));
    for (std::size_t i = 1; i < functions.size(); ++i) add_candidate(error, *functions[i]);
    const bool share_name = functions.back()->qualified_name == first.qualified_name;
    error.note(wanted_.position,
               share_name
                   ? "choose one by its modes, as in " + mode_text(head(first))
                   : fmt::format("choose one by its full name, as in '{}'", first.qualified_name));
    return {};
  }

  void add_candidate(Diagnostic& error, const CppFunction& function) {
    if (const auto obstacle = find_obstacle(function)) {
      error.note(positions_.of(obstacle->place),
                 "this one cannot be imported: " + obstacle->message);
    } else {
      error.note(positions_.of(function.place), "this one is " + mode_text(head(function)));
    }
  }

  static std::string name_of(const CppFunction& function) {
    return function.qualified_name.substr(2);
  }

  const ImportSpecification& wanted_;
  HeaderPositions& positions_;
  Diagnostics& diagnostics_;
  Arena arena_;
};

}  // namespace

std::string ImportSpecification::simple_name() const {
  return cpp_name.substr(cpp_name.rfind(':') + 1);
}

std::optional<ImportSpecification> read_specification(const Node* term, Diagnostics& diagnostics) {
  ImportSpecification wanted;
  wanted.position = term->position();
  const Node* name = term;
  const Node* predicate = nullptr;
  if (name->is("as", 2) && name->argument(1)->is_atom()) {
    predicate = name->argument(1);
    name = name->argument(0);
  }
  if (name->is("/", 2) && name->argument(1)->is_integer() && name->argument(1)->integer() >= 0) {
    wanted.arity = name->argument(1)->integer();
    name = name->argument(0);
  } else if (name->is_compound() && std::ranges::all_of(name->arguments(), [](const Node* mode) {
               return mode->is_callable() && mode->arity() <= 1 && mode->name().size() == 1;
             })) {
    wanted.modes = name;
  }
  if (!name->is_atom() && wanted.modes == nullptr) {
    diagnostics.error(term->position(),
                      "expected a function such as `area`, `'geo::area'/3` or "
                      "`area(+int, +int, -int) as size`");
    return std::nullopt;
  }
  wanted.cpp_name = name->name();
  wanted.predicate = predicate != nullptr ? std::string(predicate->name()) : wanted.simple_name();
  return wanted;
}

Position HeaderPositions::of(const HeaderPlace& place) {
  if (place.line == 0) return {};
  const auto [file, is_new] = files_.try_emplace(place.file);
  if (is_new) {
    std::ifstream stream(place.file, std::ios::binary);
    file->second = sources_.add(place.file, {std::istreambuf_iterator<char>(stream), {}});
  }
  Position position{file->second, place.line, 1};
  for (const char byte : sources_.line(position).substr(0, place.column - 1)) {
    if ((byte & 0xC0) != 0x80) ++position.column;
  }
  return position;
}

std::vector<const CppFunction*> select_functions(const ImportSpecification& wanted,
                                                 const HeaderAnswer& header,
                                                 HeaderPositions& positions,
                                                 Diagnostics& diagnostics) {
  return Selector(wanted, positions, diagnostics).select(header);
}

}  // namespace hornc::detail::frontend
