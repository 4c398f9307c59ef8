// Hover, completion and quick fixes.
#include "driver/lsp/cursor.hpp"
#include "driver/lsp/manual.hpp"
#include "driver/lsp/requests.hpp"
#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hornc::detail::driver::lsp {
namespace {

constexpr int function_item = 3;
constexpr int variable_item = 6;

/// Several libraries may have a predicate of one name.
const ManualEntry* entry_of(const Symbol& symbol) {
  const ManualEntry* found = nullptr;
  for (const ManualEntry& entry : manual()) {
    if (entry.name != symbol.name || entry.arity != symbol.arity) continue;
    if (entry.library.ends_with(symbol.module + ")") && !symbol.module.empty()) return &entry;
    if (found == nullptr || found->needs_import) found = &entry;
  }
  return found;
}

Json markdown(const std::vector<std::string>& paragraphs) {
  std::string text;
  for (const std::string& paragraph : paragraphs) {
    if (!paragraph.empty()) text += (text.empty() ? "" : "\n\n") + paragraph;
  }
  return {{"kind", "markdown"}, {"value", text}};
}

std::string code_block(const std::string& code) { return "```prolog\n" + code + "\n```"; }

std::vector<std::string> description_of(const ManualEntry& entry) {
  return {code_block(entry.modes), entry.meaning,
          entry.library.empty() ? "Built in." : fmt::format("From `{}`.", entry.library)};
}

std::vector<std::string> description_of(const Symbol& symbol, const Verdict& verdict) {
  if (symbol.origin == Origin::predefined) {
    const ManualEntry* const entry = entry_of(symbol);
    return entry != nullptr ? description_of(*entry) : std::vector{code_block(symbol.label)};
  }
  std::string heading = (symbol.module == "user" ? "" : symbol.module + ":") + symbol.label;
  for (const std::string& declaration : symbol.declarations) heading += "\n" + declaration;
  std::vector<std::string> paragraphs{code_block(heading), symbol.documentation};
  if (const auto versions = verdict.versions.find(symbol.key); versions != verdict.versions.end())
    paragraphs.push_back(fmt::format("Inferred:\n- {}", fmt::join(versions->second, "\n- ")));
  return paragraphs;
}

Json predicate_item(const std::string& label, const std::string& name, bool is_own,
                    const std::vector<std::string>& description) {
  const std::string text = frontend::atom_to_text(name);
  return {{"label", label},     {"kind", function_item},
          {"insertText", text}, {"sortText", (is_own ? "0" : "1") + label},
          {"filterText", text}, {"documentation", markdown(description)}};
}

Json variables_from(const Token& typed, std::string_view prefix, const Tokens& tokens) {
  std::set<std::string> names;
  for (const Token& token : tokens.term_of(typed)) {
    if (&token != &typed && token.is_variable() && token.text.starts_with(prefix) &&
        token.text != "_")
      names.insert(token.text);
  }
  Json items = Json::array();
  for (const std::string& name : names) items.push_back({{"label", name}, {"kind", variable_item}});
  return items;
}

Json predicates_from(std::string_view prefix, const std::string& file, const Survey& survey) {
  Json items = Json::array();
  std::set<std::pair<std::string_view, std::size_t>> offered;
  const auto is_new = [&](const auto& each) {
    return each.name.starts_with(prefix) && offered.emplace(each.name, each.arity).second;
  };
  if (const auto indexed = survey.index.files.find(file); indexed != survey.index.files.end()) {
    for (const std::size_t number : indexed->second.visible) {
      const Symbol& symbol = survey.index.symbols[number];
      if (symbol.origin == Origin::undefined || !is_new(symbol)) continue;
      items.push_back(predicate_item(symbol.label, symbol.name, symbol.origin == Origin::program,
                                     description_of(symbol, survey.verdict)));
    }
  }
  for (const ManualEntry& entry : manual()) {
    if (!entry.needs_import && is_new(entry))
      items.push_back(predicate_item(entry.label, entry.name, false, description_of(entry)));
  }
  return items;
}

}  // namespace

Json hover(const Json& params, Workspace& workspace) {
  const Cursor cursor(params, workspace);
  if (!cursor.symbol || cursor.symbol->origin == Origin::undefined) return nullptr;
  const Survey& survey = cursor.symbol->origin == Origin::program
                             ? workspace.programs.examined(cursor.root)
                             : workspace.programs.loaded(cursor.root);
  return {{"contents", markdown(description_of(*cursor.symbol, survey.verdict))},
          {"range", to_json(cursor.occurrence.range)}};
}

Json completion(const Json& params, Workspace& workspace) {
  const Cursor cursor(params, workspace);
  const std::string& text = cursor.tokens.text().content();
  const std::size_t offset = cursor.tokens.text().offset_of(cursor.place);
  const Token* const typed = cursor.tokens.at(offset - 1);
  std::string_view prefix;
  if (typed != nullptr && (typed->is_variable() || typed->is_name())) {
    prefix = std::string_view(text).substr(typed->begin, offset - typed->begin);
    if (typed->is_variable()) return variables_from(*typed, prefix, cursor.tokens);
    if (prefix.starts_with('\'')) prefix.remove_prefix(1);
    if (prefix == ":-" || prefix == ":") prefix = {};
  }
  return predicates_from(prefix, cursor.file, workspace.programs.loaded(cursor.root));
}

/// Editors ask with the place of the cursor, which is seldom on the very token, so the line counts.
Json code_actions(const Json& params, Workspace& workspace) {
  const std::string file = file_in(params, workspace);
  const Range asked = range_in(params.at("range"));
  const Range lines{{asked.start.line, 0}, {asked.end.line, UINT32_MAX}};
  Json actions = Json::array();
  for (const Finding& finding :
       workspace.programs.examined(workspace.root_of(file)).verdict.findings) {
    if (finding.location.file != file || !finding.location.range.touches(lines)) continue;
    for (const auto& [title, edit] : finding.fixes) {
      actions.push_back({{"title", title},
                         {"kind", "quickfix"},
                         {"diagnostics", Json::array({to_json(finding, workspace.files)})},
                         {"edit", to_json(std::vector{edit}, workspace.files)}});
    }
  }
  return actions;
}

}  // namespace hornc::detail::driver::lsp
