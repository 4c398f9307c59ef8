// `hornc::Term` to and from text, by way of the reader's nodes, so that no engine is needed.
#include <ostream>
#include <unordered_map>

#include "frontend/reader/printer.hpp"
#include "frontend/reader/reader.hpp"
#include "hornc/errors.hpp"
#include "runtime/embed/fold.hpp"
#include "runtime/embed/term_node.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;
using frontend::NodeKind;
using Kind = TermAccess::Kind;

class NodesFromTerms {
 public:
  using Source = const hornc::Term*;
  using Result = const Node*;

  explicit NodesFromTerms(frontend::Arena& arena) : build_(arena) {}

  static std::size_t arity(Source term) { return term->arity(); }
  static Source child(Source term, std::size_t index) { return &(*term)[index]; }

  std::optional<Result> enter(Source term) {
    const TermNode* const node = TermAccess::node(*term);
    if (const auto known = known_.find(node); known != known_.end()) return known->second;
    switch (term->kind()) {
      case Kind::variable: return variable(node);
      case Kind::integer:
        return node != nullptr ? build_.big_integer(node->text)
                               : build_.integer(TermAccess::integer(*term));
      case Kind::rational: return build_.rational(node->text);
      case Kind::floating: return build_.floating(TermAccess::floating(*term));
      case Kind::atom: return build_.atom(node->text);
      case Kind::string: return build_.string(node->text);
      case Kind::compound: break;
    }
    return std::nullopt;
  }

  Result leave(Source term, std::vector<Result> arguments) {
    const Result result = build_.compound(term->name(), arguments);
    if (TermAccess::node(*term)->references > 1) known_[TermAccess::node(*term)] = result;
    return result;
  }

 private:
  Result variable(const TermNode* node) {
    const std::uint32_t index = variable_count_++;
    if (node == nullptr) return build_.variable("_", index);
    const std::string name = node->text == "_" ? "_G" + std::to_string(index) : node->text;
    return known_[node] = build_.variable(name, index);
  }

  frontend::NodeBuilder build_;
  std::unordered_map<const TermNode*, Result> known_;
  std::uint32_t variable_count_ = 0;
};

class TermsFromNodes {
 public:
  using Source = const Node*;
  using Result = hornc::Term;

  static std::size_t arity(Source node) { return node->arity(); }
  static Source child(Source node, std::size_t index) { return node->argument(index); }

  std::optional<Result> enter(Source node) {
    switch (node->kind()) {
      case NodeKind::variable:
        return variables_.try_emplace(node->variable_index(), Result::variable(node->name()))
            .first->second;
      case NodeKind::atom: return Result(node->name());
      case NodeKind::integer: return Result(node->integer());
      case NodeKind::big_integer: return TermAccess::make(Kind::integer, node->name());
      case NodeKind::rational: return TermAccess::make(Kind::rational, node->name());
      case NodeKind::floating: return Result(node->floating());
      case NodeKind::string: return Result::string(node->name());
      case NodeKind::compound: break;
    }
    return std::nullopt;
  }

  static Result leave(Source node, std::vector<Result> arguments) {
    return Result::compound(node->name(), std::move(arguments));
  }

 private:
  std::unordered_map<std::uint32_t, Result> variables_;
};

std::string text_of(const hornc::Term& term, std::size_t max_length) {
  frontend::Arena arena;
  return frontend::to_text(fold(NodesFromTerms(arena), &term), {.max_length = max_length});
}

}  // namespace

std::string abbreviated(const hornc::Term& term) { return text_of(term, 200); }

}  // namespace hornc::detail

namespace hornc {

Term Term::parse(std::string_view text) {
  namespace frontend = detail::frontend;
  detail::require_utf8(text);
  frontend::Arena arena;
  const auto read = frontend::read_term_from_text(text, arena, frontend::OperatorTable(), {});
  if (read.error) {
    const frontend::Position where = read.error->position;
    throw ConversionError(std::to_string(where.line) + ':' + std::to_string(where.column) +
                          ": syntax error: " + read.error->message);
  }
  if (read.at_end()) throw ConversionError("expected a term, found blank text");
  return detail::fold(detail::TermsFromNodes(), read.term);
}

std::string Term::to_string() const { return detail::text_of(*this, 0); }

std::ostream& operator<<(std::ostream& out, const Term& term) { return out << term.to_string(); }

}  // namespace hornc
