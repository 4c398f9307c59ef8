// What a name means in a module, and what may have been meant by one that means nothing.
#include <fmt/format.h>

#include <array>

#include "frontend/loader/loader.hpp"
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
    {"dict_", "dicts"},
    {"get_dict", "dicts"},
    {"put_dict", "dicts"},
    {"is_dict", "dicts"},
    {"http_", "HTTP libraries"},
    {"trie_", "tries"},
});

std::string join_indicators(const std::set<Indicator>& known, std::string_view name) {
  std::vector<std::string> texts;
  for (auto entry = known.lower_bound({name, 0}); entry != known.end() && entry->name == name;
       ++entry) {
    texts.push_back(indicator_to_text(name, entry->arity));
  }
  return fmt::format("{}", fmt::join(texts, " or "));
}

/// The same name with another arity is likelier than another name.
std::string likely_spelling(const std::set<Indicator>& known, Indicator wanted) {
  if (std::string others = join_indicators(known, wanted.name); !others.empty()) return others;
  std::vector<std::string_view> of_same_arity;
  std::vector<std::string_view> all;
  for (const auto& [name, arity] : known) {
    if (name.starts_with('$')) continue;
    all.push_back(name);
    if (arity == wanted.arity) of_same_arity.push_back(name);
  }
  if (const auto name = closest_spelling(wanted.name, of_same_arity))
    return indicator_to_text(*name, wanted.arity);
  const std::optional<std::string_view> name = closest_spelling(wanted.name, all);
  return name ? join_indicators(known, *name) : "";
}

}  // namespace

const LibraryIndex& Loader::library_index() {
  if (!library_index_) library_index_.emplace(options_.library, program_.arena);
  return *library_index_;
}

bool Loader::is_predefined(Indicator indicator) {
  return is_builtin(indicator) ||
         library_index().autoload(indicator.name, indicator.arity) != nullptr;
}

/// The module's own predicate, or the one at the end of its chain of imports.
Predicate* Loader::visible_in(const Module& module, Indicator indicator) const {
  const Module* holder = &module;
  for (std::size_t hops = 0; hops <= program_.modules.size(); ++hops) {
    const auto own = holder->predicates.find(indicator);
    if (own != holder->predicates.end() && own->second->is_defined()) return own->second;
    const auto import = holder->imports.find(indicator);
    if (import == holder->imports.end()) break;
    holder = import->second.from;
    indicator.name = import->second.name;
  }
  return nullptr;
}

Resolution Loader::resolve(const Module& module, Indicator indicator) {
  if (Predicate* predicate = visible_in(module, indicator)) return {predicate, false};
  if (Predicate* predicate = module.is_library ? nullptr : visible_in(program_.user(), indicator)) {
    return {predicate, false};
  }
  if (is_builtin(indicator)) return {nullptr, true};

  const LibraryFile* file = library_index().autoload(indicator.name, indicator.arity);
  const Module* exporter =
      file == nullptr ? nullptr : load_file(file_in_library(*file), program_.user(), {});
  return {exporter == nullptr ? nullptr : visible_in(*exporter, indicator), false};
}

Module* Loader::library_module_named(std::string_view name) {
  const LibraryFile* file = library_index().file_of_module(name);
  return file == nullptr ? nullptr : load_file(file_in_library(*file), program_.user(), {});
}

std::string Loader::suggest(const Module& module, Indicator indicator) {
  if (const auto missing = unavailable_.find(indicator); missing != unavailable_.end()) {
    return fmt::format("it is in {}, which is not available", to_text(missing->second));
  }
  if (const LibraryFile* file = library_index().exporter(indicator.name, indicator.arity)) {
    return fmt::format("it needs `:- use_module(library({})).`",
                       file->path.substr(0, file->path.rfind('.')));
  }
  for (const Module& other : program_.modules) {
    const auto found = other.predicates.find(indicator);
    if (other.is_library || found == other.predicates.end() || !found->second->is_defined())
      continue;
    return fmt::format(
        "module {} has it, but {}", other.name,
        found->second->is_exported ? "it is not imported here" : "does not export it");
  }
  for (const auto& [prefix, feature] : missing_features) {
    if (indicator.name.starts_with(prefix) && program_.dialect == Dialect::swi) {
      return fmt::format("the {} of SWI-Prolog are not supported", feature);
    }
  }

  std::set<Indicator> own;
  for (const Module* scope : {&module, &std::as_const(program_).user()}) {
    for (const auto& [name, predicate] : scope->predicates) {
      if (predicate->is_defined()) own.insert(name);
    }
    for (const auto& entry : scope->imports) own.insert(entry.first);
  }
  own.erase(indicator);
  std::string likely = likely_spelling(own, indicator);
  if (likely.empty()) {
    std::set<Indicator> predefined = builtins_;
    for (const LibraryExport& entry : library_index().exports()) {
      if (entry.file->autoloads()) predefined.insert({entry.name, entry.arity});
    }
    likely = likely_spelling(predefined, indicator);
  }
  return likely.empty() ? "" : fmt::format("did you mean {}?", likely);
}

}  // namespace hornc::detail::frontend
