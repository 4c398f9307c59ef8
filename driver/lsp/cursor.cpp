#include "driver/lsp/cursor.hpp"

#include <algorithm>
#include <set>

namespace hornc::detail::driver::lsp {
namespace {

/// The lexer takes only LF for the end of a line, and a `#!` line for tokens.
std::string for_lexer(std::string text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  if (text.starts_with("#!")) text[0] = '%';
  return text;
}

Tokens tokens_of(const std::string& file, const std::string& root, Workspace& workspace) {
  const bool is_swi = workspace.programs.loaded(root).index.is_swi;
  return {for_lexer(workspace.files.text_of(file)), workspace.files.encoding,
          is_swi ? frontend::Dialect::swi : frontend::Dialect::iso};
}

}  // namespace

std::string file_in(const Json& params, const Workspace& workspace) {
  return workspace.files.file_of(params.at("textDocument").at("uri").get<std::string>());
}

Cursor::Cursor(const Json& params, Workspace& workspace)
    : file(file_in(params, workspace)),
      place(place_in(params.at("position"))),
      root(workspace.root_of(file)),
      tokens(tokens_of(file, root, workspace)),
      variable(tokens.variable_at(place)) {
  const Index& index = workspace.programs.loaded(root).index;
  const auto indexed = index.files.find(file);
  if (indexed == index.files.end()) return;
  // Between two names, as in `X=Y`, the cursor is on the one that starts there.
  const bool is_behind_variable = variable != nullptr && tokens.range_of(*variable).end == place;
  for (const Occurrence& each : indexed->second.occurrences) {
    if (!each.range.touches(place) || (symbol && each.range.start != place)) continue;
    if (variable != nullptr && !is_behind_variable) continue;
    symbol = index.symbols[each.symbol];
    occurrence = each;
  }
  if (symbol && is_behind_variable && symbol->origin == Origin::program) variable = nullptr;
  if (variable != nullptr) symbol.reset();
}

std::vector<Location> Cursor::uses_of_variable() const {
  std::vector<Location> uses;
  for (const Token& token : tokens.term_of(*variable)) {
    if (&token == variable ||
        (token.is_variable() && token.text == variable->text && token.text != "_"))
      uses.push_back({file, tokens.range_of(token)});
  }
  return uses;
}

std::vector<Use> uses_of(const Symbol& symbol, const std::set<std::string>& roots,
                         Workspace& workspace) {
  std::set<Use> uses;
  for (const std::string& root : roots) {
    const Index& index = workspace.programs.loaded(root).index;
    for (const auto& [file, indexed] : index.files) {
      for (const Occurrence& each : indexed.occurrences) {
        if (index.symbols[each.symbol].key == symbol.key)
          uses.insert({{file, each.range}, each.role});
      }
    }
  }
  return {uses.begin(), uses.end()};
}

std::set<std::string> roots_that_name(const Cursor& cursor, Workspace& workspace) {
  const std::string& name = cursor.symbol->name;
  std::set<std::string> roots = workspace.roots_covering(
      [&](std::string_view text) { return text.find(name) != std::string_view::npos; });
  roots.insert(cursor.root);
  return roots;
}

}  // namespace hornc::detail::driver::lsp
