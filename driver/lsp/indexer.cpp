#include "driver/lsp/indexer.hpp"

#include "driver/lsp/names.hpp"
#include "frontend/loader/request.hpp"
#include "frontend/reader/printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace hornc::detail::driver::lsp {
namespace {

using frontend::Node;
using frontend::Predicate;

std::string_view trimmed(std::string_view text, std::string_view marks = "") {
  const std::string blanks = fmt::format(" \t{}", marks);
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// The `%` lines or the block comment directly above a line, as prose.
std::string comment_above(const Text& text, std::uint32_t line) {
  const bool is_block = line > 0 && trimmed(text.line(line - 1)).ends_with("*/");
  std::string prose;
  while (line-- > 0) {
    const std::string_view each = trimmed(text.line(line));
    if (!is_block && (!each.starts_with('%') || (line == 0 && each.starts_with("% /")))) break;
    const std::size_t opener = is_block ? each.find("/*") : std::string_view::npos;
    if (opener != 0 && opener != std::string_view::npos) return {};  // It belongs to that code.
    prose.insert(0, std::string(trimmed(each, is_block ? "/*" : "%")) + "\n");
    if (opener == 0) break;
  }
  return std::string(trimmed(prose, "\n"));
}

bool is_grammar_rule(const Predicate& predicate) {
  const Node* source = predicate.clauses.empty() ? nullptr : predicate.clauses.front().source;
  return source != nullptr && source->is("-->", 2) && predicate.arity >= 2;
}

class Indexer {
 public:
  Indexer(frontend::Program& program, Sources& sources)
      : program_(program), sources_(sources), names_(program) {}

  Index run(std::span<const SourceTerm> terms) {
    index_.is_swi = program_.dialect == frontend::Dialect::swi;
    for (const std::string& file : program_.files)
      index_.files[frontend::file_on_disk(file).identity];
    for (const Predicate& predicate : program_.predicates) {
      if (!predicate.is_library && predicate.is_defined()) add_symbol(predicate);
    }
    std::map<const Sources::File*, const frontend::Module*> modules;
    for (const auto& [term, module_name, position] : terms) {
      const Sources::File* const file = sources_.find(position.file);
      if (file == nullptr) continue;
      const frontend::Module& module = *(modules[file] = &program_.module_named(module_name));
      if (term == nullptr) {
        add_unread(*file, position, module);
        continue;
      }
      for (const Name& name : names_.names_in(term, module)) add_name(*file, name);
      if (term->is(":-", 1)) add_links(*file, term->argument(0));
    }
    for (const auto& [file, module] : modules) add_visible(index_.files[file->path], *module);
    for (const auto& [predicate, symbol] : own_) {
      if (heads_[symbol] < written_clauses(*predicate))
        index_.symbols[symbol].obstacle = "an expansion makes some of its clauses";
    }
    return std::move(index_);
  }

 private:
  static std::size_t written_clauses(const Predicate& predicate) {
    const auto is_written = [](const frontend::Clause& each) { return each.source != nullptr; };
    return static_cast<std::size_t>(std::ranges::count_if(predicate.clauses, is_written));
  }

  void add_symbol(const Predicate& predicate) {
    const Sources::File* const file = sources_.find(predicate.position.file);
    const Token* const start = file == nullptr ? nullptr : file->tokens.at(predicate.position);
    if (start == nullptr || predicate.name.starts_with('$')) return;
    const Token* const name = file->tokens.next(*start, predicate.name);
    own_[&predicate] = index_.symbols.size();
    Symbol& symbol = index_.symbols.emplace_back();
    symbol.key = key_of(predicate, sources_);
    symbol.name = predicate.name;
    symbol.arity = predicate.arity;
    symbol.label =
        is_grammar_rule(predicate)
            ? fmt::format("{}//{}", frontend::atom_to_text(symbol.name), symbol.arity - 2)
            : frontend::indicator_to_text(symbol.name, symbol.arity);
    symbol.module = predicate.module->name;
    symbol.definition = file->location_of(name != nullptr ? *name : *start);
    symbol.extent =
        file->tokens.text().range_of(start->begin, end_of_run(predicate, *file, *start));
    if (predicate.is_foreign) symbol.obstacle = "it is a C++ function";
    if (predicate.is_hook) symbol.obstacle = "it is a hook that the system calls";
    describe(predicate, *file, symbol);
  }

  /// Where the clauses end that follow the first one without a break.
  static std::size_t end_of_run(const Predicate& predicate, const Sources::File& file,
                                const Token& start) {
    const Token* last = &start;
    for (const frontend::Clause& clause : predicate.clauses) {
      const Token* const next = file.tokens.at(clause.position);
      if (clause.position.file != predicate.position.file || next == nullptr ||
          next->term > last->term + 1) {
        break;
      }
      if (next > last) last = next;
    }
    return file.tokens.term_of(*last).back().end;
  }

  void describe(const Predicate& predicate, const Sources::File& file, Symbol& symbol) {
    for (const frontend::DocComment& comment : predicate.documentation) {
      const std::string_view header = program_.sources().line(comment.position);
      symbol.declarations.emplace_back(trimmed(header));
      symbol.documentation = comment.text;
      add_comment(comment, symbol.name, own_.at(&predicate));
    }
    if (predicate.documentation.empty()) {
      std::uint32_t line = symbol.extent.start.line;
      const Text& text = file.tokens.text();
      while (line > 0 && text.line(line - 1).starts_with(":- mode ")) --line;
      symbol.documentation = comment_above(text, line);
    }
    for (const frontend::ModeDeclaration& mode : predicate.modes) {
      const Sources::File* const holder = sources_.find(mode.position.file);
      const Token* const first = holder == nullptr ? nullptr : holder->tokens.at(mode.position);
      if (first == nullptr) continue;
      const std::span<const Token> term = holder->tokens.term_of(*first);
      std::string written =
          holder->tokens.text().content().substr(term[0].begin, term.back().end - term[0].begin);
      if (std::ranges::count(symbol.declarations, written) == 0)
        symbol.declarations.push_back(std::move(written));
    }
    if (predicate.is_dynamic) symbol.declarations.push_back(":- dynamic " + symbol.label + ".");
    if (predicate.table != nullptr)
      symbol.declarations.push_back(":- table " + frontend::to_text(predicate.table) + ".");
  }

  void add_comment(const frontend::DocComment& comment, const std::string& name,
                   std::size_t symbol) {
    const Sources::File* const file = sources_.find(comment.position.file);
    if (file == nullptr) return;
    const Text& text = file->tokens.text();
    const std::size_t begin = text.offset_of(comment.position);
    const std::string written = frontend::atom_to_text(name);
    if (text.content().compare(begin, written.size(), written) != 0) return;
    index_.files[file->path].occurrences.push_back(
        {symbol, text.range_of(begin, begin + written.size()), Role::comment});
  }

  /// A symbol that the program does not define is made when it is first named.
  std::optional<std::size_t> symbol_of(const frontend::Module& module, std::string_view name,
                                       std::size_t arity, bool only_own) {
    const frontend::Resolution resolution = program_.resolve(module, name, arity);
    if (const auto own = own_.find(resolution.predicate); own != own_.end()) return own->second;
    if (only_own) return std::nullopt;
    const std::string label = frontend::indicator_to_text(name, arity);
    const bool is_undefined = resolution.is_undefined();
    const std::string key = is_undefined ? program_.files.front() + " lacks " + label : label;
    const auto [entry, is_new] = others_.try_emplace(key, index_.symbols.size());
    if (is_new) {
      Symbol& symbol = index_.symbols.emplace_back();
      symbol.key = key;
      symbol.name = name;
      symbol.arity = arity;
      symbol.label = label;
      symbol.origin = is_undefined ? Origin::undefined : Origin::predefined;
      if (resolution.predicate != nullptr) symbol.module = resolution.predicate->module->name;
    }
    return entry->second;
  }

  void add_name(const Sources::File& file, const Name& name) {
    const Node* const term = name.term;
    const Token* token = file.tokens.at(term->position());
    const auto found = symbol_of(*name.module, term->name(), name.arity, name.role == Role::head);
    if (token == nullptr || !found) return;
    Symbol& symbol = index_.symbols[*found];

    // A term with an infix or a postfix operator starts where its first argument does.
    const bool follows_operand =
        term->is_compound() && term->argument(0)->position() == term->position();
    if (follows_operand && term->arity() == 2) {
      const Token* const right = file.tokens.at(term->argument(1)->position());
      token = right == nullptr ? nullptr : file.tokens.previous(*right, term->name());
    } else if (follows_operand) {
      token = file.tokens.next(*token, term->name());
    }
    if (token == nullptr || token->text != term->name()) return;
    if (term->is_compound() && (follows_operand || file.tokens.text().content()[token->end] != '('))
      symbol.obstacle = "it is written as an operator";
    if (name.role == Role::head) ++heads_[*found];
    index_.files[file.path].occurrences.push_back(
        {*found, file.tokens.range_of(*token),
         symbol.name == term->name() ? name.role : Role::alias});
  }

  void add_unread(const Sources::File& file, frontend::Position position,
                  const frontend::Module& module) {
    const Token* const start = file.tokens.at(position);
    if (start == nullptr) return;
    if (arities_.empty()) {
      for (const Symbol& symbol : index_.symbols) arities_[symbol.name].insert(symbol.arity);
    }
    for (const Token& token : file.tokens.term_of(*start)) {
      if (!token.is_name()) continue;
      for (const std::size_t arity : arities_[token.text]) {
        if (const auto symbol = symbol_of(module, token.text, arity, true)) {
          index_.files[file.path].occurrences.push_back(
              {*symbol, file.tokens.range_of(token), Role::unread});
        }
      }
    }
  }

  void add_links(const Sources::File& file, const Node* directive) {
    if (!directive->is_callable() ||
        !frontend::loading::is_loading_goal({directive->name(), directive->arity()})) {
      return;
    }
    for (const Node* spec : frontend::loading::request_of(directive).files) {
      const frontend::SourceFile* const target = file_named(program_, spec, spec->position().file);
      const Node* last = spec;
      while (last->is_compound() && !last->is_cons()) last = last->arguments().back();
      const std::optional<Location> from = sources_.location_of(spec->position());
      const std::optional<Location> to = sources_.location_of(last->position());
      if (target == nullptr || !from || !to) continue;
      index_.files[file.path].links.push_back(
          {{from->range.start, to->range.end}, target->file->identity});
    }
  }

  void add_visible(FileIndex& file, const frontend::Module& module) {
    std::set<frontend::Indicator> indicators;
    for (const frontend::Module* scope : {&module, &std::as_const(program_).user()}) {
      for (const auto& [indicator, predicate] : scope->predicates) {
        if (own_.contains(predicate)) indicators.insert(indicator);
      }
      for (const auto& entry : scope->imports) indicators.insert(entry.first);
    }
    for (const auto& [name, arity] : indicators)
      file.visible.push_back(symbol_of(module, name, arity, false).value());
  }

  frontend::Program& program_;
  Sources& sources_;
  NameFinder names_;
  Index index_;
  std::map<const Predicate*, std::size_t> own_;
  std::map<std::string, std::size_t> others_;             // by key
  std::map<std::size_t, std::size_t> heads_;              // how many each symbol has in the text
  std::map<std::string, std::set<std::size_t>> arities_;  // by name; filled when first needed
};

}  // namespace

/// The files that give clauses to a multifile predicate differ from one program to the next.
std::string key_of(const Predicate& predicate, Sources& sources) {
  const Sources::File* const file = sources.find(predicate.position.file);
  return fmt::format("{} {}:{}", predicate.is_multifile || file == nullptr ? "" : file->path,
                     predicate.module->name,
                     frontend::indicator_to_text(predicate.name, predicate.arity));
}

Index make_index(frontend::Program& program, std::span<const SourceTerm> terms, Sources& sources) {
  return Indexer(program, sources).run(terms);
}

}  // namespace hornc::detail::driver::lsp
