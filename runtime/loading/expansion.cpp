// expand_term/2 and expand_goal/2: the loader's expansion, for a program's own terms.
#include "frontend/loader/expander.hpp"
#include "frontend/loader/functions.hpp"
#include "frontend/reader/translate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/grammar.hpp"
#include "runtime/loading/loading.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {
namespace {

using frontend::Node;

/// The expansion of one term, in the context of the goal that asks for it.
class Expansion {
 public:
  Expansion(Machine& m, Term term) : m_(m), pinned_(m), hooks_(m) {
    const LoadContext& outer = sources(m).context;
    context_.module = text_of(m, outer.module);
    context_.source = context_.file = service<Loading>(m).current_file();
    context_.position.line = outer.line;
    root_ = node_from_term(m, term, arena_, variables_);
    count_ = static_cast<std::uint32_t>(variables_.size());
  }

  Term goal() { return term_from_node(m_, expand_body(root_), variables_); }

  Term term() {
    const auto terms = expander().expand_term({root_, context_.module, count_, {}});
    std::vector<Term> clauses;
    for (const Node* each : terms.value_or(std::vector{root_})) {
      count_ = std::max(count_, frontend::count_variables(each));
      clauses.push_back(term_from_node(m_, expand_clause(each), variables_));
    }
    return clauses.size() == 1 ? clauses.front() : make_list(m_, clauses);
  }

 private:
  loading::Expander expander() { return {hooks_, context_, arena_}; }

  [[nodiscard]] bool is_swi() const { return m_.state->options.swi_dialect; }

  const Node* expand_body(const Node* body) {
    loading::Goal goal{body, context_.module, count_, {}};
    if (is_swi() && !loading::FunctionExpander(hooks_, arena_).expand_body(goal))
      resource_error(m_, "goal_expansion"_atom);
    loading::Expander goals = expander();
    if (goals.may_expand_goals() && !goals.expand_goals(goal))
      resource_error(m_, "goal_expansion"_atom);
    count_ = goal.variable_count;
    return goal.term;
  }

  const Node* expand_clause(const Node* clause) {
    if (is_swi() && !clause->is(":-", 1)) {
      loading::Goal rule{clause, context_.module, count_, {}};
      loading::FunctionExpander(hooks_, arena_).expand_head(rule);
      clause = rule.term;
      count_ = rule.variable_count;
    }
    if (clause->is("-->", 2)) {
      const auto translation = frontend::translate_grammar_rule(
          arena_, clause, count_, is_swi() ? frontend::Dialect::swi : frontend::Dialect::iso);
      if (translation.term == nullptr) term_from_translation(m_, translation, variables_);
      clause = translation.term;
    }
    const bool has_body = clause->is(":-", 1) || clause->is(":-", 2) || clause->is("?-", 1) ||
                          (is_swi() && clause->is("=>", 2));
    if (!has_body) return clause;
    std::vector<const Node*> parts(clause->arguments().begin(), clause->arguments().end());
    parts.back() = expand_body(parts.back());
    return frontend::NodeBuilder(arena_).compound(clause->name(), parts);
  }

  Machine& m_;
  KeepTermsInPlace pinned_;
  MachineHooks hooks_;
  frontend::Arena arena_;
  loading::Context context_;
  std::vector<Term> variables_;
  const Node* root_ = nullptr;
  std::uint32_t count_ = 0;
};

}  // namespace

namespace builtin {

/// The term after term_expansion/2, the translation of grammar rules and goal_expansion/2.
bool expand_term(Machine& m, Term term, Term expanded) {
  return unify(m, expanded, is_variable(deref(term)) ? term : Expansion(m, term).term());
}

/// The goal after goal_expansion/2 has been applied to it and to the goals inside it.
bool expand_goal(Machine& m, Term goal, Term expanded) {
  return unify(m, expanded, Expansion(m, goal).goal());
}

}  // namespace builtin

std::span<const Builtin> expansion_builtins() {
  constexpr unsigned expands = effects | calls_goals | makes_atoms;
  static const Builtin rows[] = {
      HORNC_BUILTIN("expand_term", expand_term, "@any, -any", det, expands),
      HORNC_BUILTIN("expand_goal", expand_goal, "@any, -any", det, expands),
  };
  return rows;
}

}  // namespace hornc::detail
