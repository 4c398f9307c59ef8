// Renaming. Where it might change what the program means, it is refused with the reason.
#include "driver/lsp/cursor.hpp"
#include "driver/lsp/requests.hpp"
#include "frontend/reader/characters.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/reader.hpp"
#include "frontend/reader/standard_predicates.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hornc::detail::driver::lsp {
namespace {

[[noreturn]] void refuse(const std::string& what, const std::string& reason) {
  throw Refusal(ErrorCode::request_failed, fmt::format("cannot rename {}: {}", what, reason));
}

void require_own(const Cursor& cursor) {
  const Symbol& symbol = *cursor.symbol;
  if (symbol.origin != Origin::program) refuse(symbol.label, "the program does not define it");
  if (!symbol.obstacle.empty()) refuse(symbol.label, symbol.obstacle);
  if (cursor.occurrence.role == Role::alias)
    refuse(symbol.label, "it has another name here; go to its definition");
}

/// The variable or the atom that the text is, all of it; or null.
const frontend::Node* read_name(const std::string& text, frontend::Arena& arena) {
  const Tokens tokens(text, Encoding::utf8, frontend::Dialect::iso);
  if (tokens.all().size() != 1 || tokens.all()[0].begin != 0 || tokens.all()[0].end != text.size())
    return nullptr;
  return frontend::read_term_from_text(text, arena, frontend::OperatorTable(), {}).term;
}

std::vector<Edit> rename_variable(const Cursor& cursor, const std::string& name) {
  const std::string& old_name = cursor.variable->text;
  frontend::Arena arena;
  const frontend::Node* const read = read_name(name, arena);
  if (read == nullptr || !read->is_variable())
    refuse(old_name, fmt::format("`{}` is not the name of a variable", name));
  const std::vector<Location> uses = cursor.uses_of_variable();
  const auto has_name = [&](const Token& token) {
    return token.is_variable() && token.text == name;
  };
  if (name == "_" && uses.size() > 1) refuse(old_name, "it occurs more than once");
  if (name != "_" && name != old_name &&
      std::ranges::any_of(cursor.tokens.term_of(*cursor.variable), has_name)) {
    refuse(old_name, fmt::format("the clause has a variable {} already", name));
  }
  std::vector<Edit> edits;
  for (const Location& use : uses) edits.push_back({use, name});
  return edits;
}

/// A file that names the predicate must not see or call another by the new name.
void require_free_name(const Symbol& symbol, std::string_view name, const Index& index) {
  const auto is_it = [&](std::size_t number) { return index.symbols[number].key == symbol.key; };
  const auto is_rival = [&](std::size_t number) {
    const Symbol& other = index.symbols[number];
    return other.name == name && other.arity == symbol.arity && other.origin != Origin::undefined &&
           !is_it(number);
  };
  for (const auto& [file, indexed] : index.files) {
    const auto has = [&](const auto& test) {
      return std::ranges::any_of(indexed.visible, test) ||
             std::ranges::any_of(indexed.occurrences, test, &Occurrence::symbol);
    };
    if (has(is_it) && has(is_rival)) {
      refuse(symbol.label, fmt::format("{} means another predicate in {}",
                                       frontend::indicator_to_text(name, symbol.arity), file));
    }
  }
}

std::vector<Edit> rename_predicate(const Cursor& cursor, const std::string& text,
                                   Workspace& workspace) {
  require_own(cursor);
  const Symbol& symbol = *cursor.symbol;
  frontend::Arena arena;
  const frontend::Node* const name = read_name(text, arena);
  if (name == nullptr || !name->is_atom())
    refuse(symbol.label, fmt::format("`{}` is not an atom; does it need quotes?", text));
  if (frontend::is_standard_predicate(name->name(), symbol.arity))
    refuse(symbol.label, fmt::format("{}/{} is built in by the standard", text, symbol.arity));
  // A symbol would run into the `/` of an indicator, and an operator would be read as one.
  const std::string_view plain = name->name();
  std::size_t offset = 0;
  if (frontend::OperatorTable(frontend::Dialect::swi).is_operator(plain) ||
      (!text.starts_with('\'') && !frontend::is_alphanumeric(frontend::next_utf8(text, offset)))) {
    refuse(symbol.label, fmt::format("`{}` is an operator, or is made of symbols", text));
  }

  const std::set<std::string> roots = roots_that_name(cursor, workspace);
  if (!workspace.files.is_listed_whole())
    refuse(symbol.label, "the workspace has too many files to search; open a smaller folder");
  for (const std::string& root : roots) {
    const Index& index = workspace.programs.loaded(root).index;
    if (index.files.empty()) refuse(symbol.label, fmt::format("{} could not be loaded", root));
    const auto own = std::ranges::find(index.symbols, symbol.key, &Symbol::key);
    if (own != index.symbols.end() && !own->obstacle.empty()) refuse(symbol.label, own->obstacle);
    require_free_name(symbol, plain, index);
  }
  std::vector<Edit> edits;
  for (const auto& [location, role] : uses_of(symbol, roots, workspace)) {
    if (role == Role::unread) {
      refuse(symbol.label, fmt::format("the clause at {}:{} names it and has a syntax error",
                                       location.file, location.range.start.line + 1));
    }
    const bool is_new = edits.empty() || edits.back().location != location;
    if (role != Role::alias && is_new) edits.push_back({location, text});
  }
  return edits;
}

}  // namespace

Json prepare_rename(const Json& params, Workspace& workspace) {
  const Cursor cursor(params, workspace);
  if (cursor.variable != nullptr) return to_json(cursor.tokens.range_of(*cursor.variable));
  if (!cursor.symbol) return nullptr;
  require_own(cursor);
  return to_json(cursor.occurrence.range);
}

Json rename(const Json& params, Workspace& workspace) {
  const auto name = params.at("newName").get<std::string>();
  const Cursor cursor(params, workspace);
  if (cursor.variable != nullptr) return to_json(rename_variable(cursor, name), workspace.files);
  if (!cursor.symbol) refuse("this", "it is neither a predicate nor a variable");
  return to_json(rename_predicate(cursor, name, workspace), workspace.files);
}

}  // namespace hornc::detail::driver::lsp
