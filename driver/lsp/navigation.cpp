// Definitions, references and symbols.
#include "driver/lsp/cursor.hpp"
#include "driver/lsp/requests.hpp"

#include <algorithm>
#include <cctype>

namespace hornc::detail::driver::lsp {
namespace {

constexpr int function_symbol = 12;

bool contains_in_any_case(std::string_view text, std::string_view part) {
  const auto lower = [](unsigned char c) { return std::tolower(c); };
  return part.empty() || !std::ranges::search(text, part, {}, lower, lower).empty();
}

Json array_of(const std::vector<Location>& locations, const Files& files) {
  Json array = Json::array();
  for (const Location& location : locations) array.push_back(to_json(location, files));
  return array;
}

}  // namespace

Json definition(const Json& params, Workspace& workspace) {
  const Cursor cursor(params, workspace);
  if (cursor.variable != nullptr)
    return array_of({cursor.uses_of_variable().front()}, workspace.files);
  if (cursor.symbol && cursor.symbol->origin == Origin::program)
    return array_of({cursor.symbol->definition}, workspace.files);
  const Index& index = workspace.programs.loaded(cursor.root).index;
  if (const auto indexed = index.files.find(cursor.file); indexed != index.files.end()) {
    for (const Link& link : indexed->second.links) {
      if (link.range.touches(cursor.place))
        return array_of({Location{link.file, {}}}, workspace.files);
    }
  }
  return nullptr;
}

Json references(const Json& params, Workspace& workspace) {
  const Cursor cursor(params, workspace);
  if (cursor.variable != nullptr) return array_of(cursor.uses_of_variable(), workspace.files);
  if (!cursor.symbol) return nullptr;
  const bool wants_heads = params.value("/context/includeDeclaration"_json_pointer, true);
  std::vector<Location> locations;
  for (const auto& [location, role] :
       uses_of(*cursor.symbol, roots_that_name(cursor, workspace), workspace)) {
    if (role != Role::comment && (wants_heads || role != Role::head)) locations.push_back(location);
  }
  return array_of(locations, workspace.files);
}

Json highlights(const Json& params, Workspace& workspace) {
  const Cursor cursor(params, workspace);
  Json found = Json::array();
  const auto add = [&](const Location& location) {
    if (location.file == cursor.file) found.push_back({{"range", to_json(location.range)}});
  };
  if (cursor.variable != nullptr) std::ranges::for_each(cursor.uses_of_variable(), add);
  if (cursor.symbol)
    std::ranges::for_each(uses_of(*cursor.symbol, {cursor.root}, workspace), add, &Use::location);
  return found;
}

/// A predicate that began in another file is listed at its first clause in this one.
Json document_symbols(const Json& params, Workspace& workspace) {
  const std::string file = file_in(params, workspace);
  const Index& index = workspace.programs.loaded(workspace.root_of(file)).index;
  std::multimap<Range, std::pair<const Symbol*, Range>> by_place;
  std::set<const Symbol*> listed;
  for (const Symbol& symbol : index.symbols) {
    if (symbol.definition.file == file && listed.insert(&symbol).second)
      by_place.insert({symbol.definition.range, {&symbol, symbol.extent}});
  }
  if (const auto indexed = index.files.find(file); indexed != index.files.end()) {
    for (const auto& [number, range, role] : indexed->second.occurrences) {
      if (role == Role::head && listed.insert(&index.symbols[number]).second)
        by_place.insert({range, {&index.symbols[number], range}});
    }
  }
  Json found = Json::array();
  for (const auto& [name, entry] : by_place) {
    found.push_back({{"name", entry.first->label},
                     {"kind", function_symbol},
                     {"range", to_json(entry.second)},
                     {"selectionRange", to_json(name)}});
  }
  return found;
}

Json workspace_symbols(const Json& params, Workspace& workspace) {
  const auto query = params.at("query").get<std::string>();
  const std::string name = query.substr(0, query.find('/'));
  const auto may_have = [&](std::string_view text) { return contains_in_any_case(text, name); };
  Json found = Json::array();
  std::set<std::pair<Location, std::string>> listed;
  for (const std::string& root : workspace.roots_covering(may_have)) {
    for (const Symbol& symbol : workspace.programs.loaded(root).index.symbols) {
      if (symbol.origin != Origin::program || !contains_in_any_case(symbol.label, query) ||
          !listed.emplace(symbol.definition, symbol.label).second) {
        continue;
      }
      found.push_back({{"name", symbol.label},
                       {"kind", function_symbol},
                       {"containerName", symbol.module},
                       {"location", to_json(symbol.definition, workspace.files)}});
    }
  }
  return found;
}

}  // namespace hornc::detail::driver::lsp
