// Grammar rules and grammar bodies at run time.
#include "runtime/interpreter/grammar.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/body.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;

/// Makes nodes for the control constructs of a grammar body, and lets variables stand for the
/// arguments of its nonterminals and for its terminals, which may be large or cyclic.
class Skeleton {
 public:
  Skeleton(Machine& m, frontend::Arena& arena) : m_(m), arena_(arena), builder_(arena) {}

  const Node* of_body(Term body, unsigned depth = 0) {
    constexpr unsigned deepest_recursion = 200;
    body = deref(body);
    if (is_variable(body)) return stand_in(body);
    if (is_cons(body) && skip_list(body).tail == nil) {
      std::vector<const Node*> terminals;
      for (const Term item : list_items(m_, body)) terminals.push_back(stand_in(item));
      return builder_.list(terminals);
    }
    if (!is_structure(body) || depth == deepest_recursion || has_functor(body, "{}"_atom / 1)) {
      return node_from_term(m_, body, arena_, terms);
    }
    const bool is_control = is_transparent_control(body) || has_functor(body, "\\+"_atom / 1);
    std::vector<const Node*> arguments;
    for (const Term each : std::span(arguments_of(body), arity_of(body))) {
      arguments.push_back(is_control ? of_body(each, depth + 1) : stand_in(each));
    }
    return builder_.compound(text_of(m_, name_of(body)), arguments);
  }

  const Node* stand_in(Term term) {
    terms.push_back(deref(term));
    return builder_.variable("_", static_cast<std::uint32_t>(terms.size() - 1));
  }

  std::vector<Term> terms;  // by the indices of the variables

 private:
  Machine& m_;
  frontend::Arena& arena_;
  frontend::NodeBuilder builder_;
};

frontend::Dialect dialect_of(Machine& m) {
  return m.state->options.swi_dialect ? frontend::Dialect::swi : frontend::Dialect::iso;
}

}  // namespace

Term term_from_translation(Machine& m, const frontend::Translation& translation,
                           std::vector<Term>& variables) {
  using Kind = frontend::TranslationError::Kind;
  if (translation.term != nullptr) return term_from_node(m, translation.term, variables);
  if (translation.error.kind == Kind::instantiation) instantiation_error(m);
  type_error(m, translation.error.kind == Kind::not_list ? "list"_atom : "callable"_atom,
             term_from_node(m, translation.error.culprit, variables));
}

namespace builtin {

/// The clause for a grammar rule. Fails for any other term.
bool dcg_translate_rule(Machine& m, Term rule, Term clause) {
  if (!has_functor(must_be_bound(m, rule), "-->"_atom / 2)) return false;
  frontend::Arena arena;
  std::vector<Term> variables;
  const Node* const node = node_from_term(m, rule, arena, variables);
  auto count = static_cast<std::uint32_t>(variables.size());
  const auto translation = frontend::translate_grammar_rule(arena, node, count, dialect_of(m));
  return unify(m, clause, term_from_translation(m, translation, variables));
}

/// The goal that parses a grammar body from one list and leaves another.
bool grammar_goal(Machine& m, Term body, Term before, Term after, Term goal) {
  frontend::Arena arena;
  Skeleton skeleton(m, arena);
  const Node* const node = skeleton.of_body(body);
  const Node* const from = skeleton.stand_in(before);
  const Node* const to = skeleton.stand_in(after);
  auto count = static_cast<std::uint32_t>(skeleton.terms.size());
  const auto translation =
      frontend::translate_grammar_body(arena, node, from, to, count, dialect_of(m));
  return unify(m, goal, term_from_translation(m, translation, skeleton.terms));
}

}  // namespace builtin

std::span<const Builtin> grammar_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("dcg_translate_rule", dcg_translate_rule, "+nonvar, -compound", semidet, plain),
      HORNC_BUILTIN("$phrase", grammar_goal, "+nonvar, @any, @any, -callable", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
