#include "frontend/program/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "frontend/program/builder.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend {
namespace {

/// Predicates of SWI-Prolog that start so belong to a feature that hornc lacks.
struct MissingFeature {
  std::string_view prefix;
  std::string_view name;
};

constexpr auto missing_features = std::to_array<MissingFeature>({
    {"thread_", "threads"},
    {"mutex_", "threads"},
    {"message_queue_", "threads"},
    {"concurrent_", "threads"},
    {"engine_", "engines"},
    {"http_", "HTTP libraries"},
});

std::string join_indicators(const std::set<Indicator>& known, std::string_view name) {
  std::vector<std::string> texts;
  for (auto entry = known.lower_bound({name, 0}); entry != known.end() && entry->name == name;
       ++entry) {
    texts.push_back(indicator_to_text(name, entry->arity));
  }
  return fmt::format("{}", fmt::join(texts, " or "));
}

/// The same name with another arity is likelier than another name. Both may be wrong only among a
/// few candidates, since among thousands something is always alike.
Suggestion likely_spelling(const std::set<Indicator>& known, Indicator wanted, bool any_arity,
                           Position call) {
  const auto asking = [](const std::string& text) { return fmt::format("did you mean {}?", text); };
  if (const std::string others = join_indicators(known, wanted.name); !others.empty())
    return {asking(others)};
  std::vector<std::string_view> of_same_arity;
  std::vector<std::string_view> all;
  for (const auto& [name, arity] : known) {
    if (name.starts_with('$') || name.find(' ') != std::string_view::npos) continue;
    if (any_arity) all.push_back(name);
    if (arity == wanted.arity) of_same_arity.push_back(name);
  }
  if (const auto name = closest_spelling(wanted.name, of_same_arity)) {
    return {asking(indicator_to_text(*name, wanted.arity)),
            {Fix::replacement(call, wanted.name, atom_to_text(*name))}};
  }
  const std::optional<std::string_view> name = closest_spelling(wanted.name, all);
  return {name ? asking(join_indicators(known, *name)) : ""};
}

/// The library that a program would import to get the predicate, or null.
const LibraryFile* public_exporter(const LibraryIndex& library, Indicator indicator) {
  const LibraryFile* file = library.exporter(indicator.name, indicator.arity);
  if (file == nullptr || file->is_public()) return file;
  const std::string reexport =
      fmt::format("reexport(library({}))", file->path.substr(0, file->path.rfind('.')));
  const auto whole = std::ranges::find_if(library.files(), [&](const LibraryFile& other) {
    return other.is_public() && other.text.find(reexport) != std::string_view::npos;
  });
  return whole == library.files().end() ? nullptr : &*whole;
}

}  // namespace

std::vector<const MissingLibrary*> missing_exporters(const Program& program, const Module& module,
                                                     Indicator indicator) {
  std::vector<const MissingLibrary*> possible;
  for (const MissingLibrary& missing : program.missing_libraries) {
    if (missing.module != &module && missing.module != &program.user()) continue;
    if (!missing.imports) {
      possible.push_back(&missing);
    } else if (std::ranges::count(*missing.imports, indicator) != 0) {
      return {&missing};
    }
  }
  return possible;
}

Suggestion suggest(Program& program, const Module& module, Indicator indicator, Position call) {
  const LibraryIndex& library = program.builder().library();
  if (const LibraryFile* file = public_exporter(library, indicator)) {
    const std::string directive = fmt::format(":- use_module(library({})).", file->public_name());
    return {fmt::format("it needs `{}`", directive), {Fix::directive(call.file, directive)}};
  }
  for (const Module& other : program.modules) {
    const auto found = other.predicates.find(indicator);
    if (other.is_library || found == other.predicates.end() || !found->second->is_defined())
      continue;
    return {
        fmt::format("module {} has it, but {}", other.name,
                    found->second->is_exported ? "it is not imported here" : "does not export it")};
  }
  for (const auto& [prefix, feature] : missing_features) {
    if (indicator.name.starts_with(prefix) && program.dialect == Dialect::swi) {
      return {fmt::format("the {} of SWI-Prolog are not supported", feature)};
    }
  }

  std::set<Indicator> own;
  for (const Module* scope : {&module, &std::as_const(program).user()}) {
    for (const auto& [name, predicate] : scope->predicates) {
      if (predicate->is_defined()) own.insert(name);
    }
    for (const auto& entry : scope->imports) own.insert(entry.first);
  }
  own.erase(indicator);
  Suggestion likely = likely_spelling(own, indicator, true, call);
  if (likely.text.empty()) {
    std::set<Indicator> predefined = program.builder().builtins();
    for (const LibraryExport& entry : library.exports()) {
      if (entry.file->autoloads()) predefined.insert({entry.name, entry.arity});
    }
    likely = likely_spelling(predefined, indicator, false, call);
  }
  return likely;
}

}  // namespace hornc::detail::frontend
