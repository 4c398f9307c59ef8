// A body is run straight from its image for as long as nothing can collect, start another clause or
// change the database: through cuts, pure built-ins and simple conditions, up to the arguments of
// its first other call. Only what is left then is built on the heap, for `solve`.
#include "runtime/interpreter/rules.hpp"

#include <optional>

#include "hornc/detail/arithmetic.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/interpreter/call.hpp"
#include "runtime/interpreter/search.hpp"
#include "runtime/interpreter/solve.hpp"

namespace hornc::detail {
namespace {

/// Deeper parts of an expression are built and evaluated as terms.
constexpr unsigned deepest_expression = 16;

/// The methods take cells of the image, or goals that have been located in it.
class StoredBody {
 public:
  StoredBody(Machine& m, const ClauseInstance& instance, Term module, Term cut_to)
      : m_(m), instance_(instance), module_(module), cut_to_(cut_to) {}

  [[gnu::always_inline]] Next run(Term k, Term body) {
    while (body != Term::none) {
      Term cell = body;
      Term rest = Term::none;
      if (const Term whole = instance_.located(body); has_functor(whole, ","_atom / 2)) {
        cell = argument(whole, 1);
        rest = argument(whole, 2);
      }
      const Term goal = instance_.located(cell);
      const Procedure* const procedure =
          database(m_).resolved.find(module_, principal_functor(goal));
      if (procedure == nullptr) break;
      if (procedure->is_pure) {
        if (!holds(*procedure, goal)) return backtrack(m_);
        if (pending_wakeups(m_) != nil) return wake(m_, followed_by(rest, k));
        body = rest;
      } else if (procedure->kind != ProcedureKind::control) {
        return call(*procedure, goal, rest, k);
      } else if (goal == "!"_atom && m_.cleanup <= choice_of(cut_to_)) {
        cut(m_, cut_to_);
        body = rest;
      } else if (const std::optional<Term> branch = branch_of(goal)) {
        k = followed_by(rest, k);
        body = *branch;
      } else {
        break;
      }
    }
    if (body == Term::none) return proceed(m_, k);
    return solve(m_, k, instance_.build(body), module_, cut_to_);
  }

 private:
  Term followed_by(Term rest, Term k) {
    return rest == Term::none ? k : body_frame(m_, k, instance_.build(rest), module_, cut_to_);
  }

  [[gnu::always_inline]] void load_arguments(const Procedure& procedure, Term goal) {
    const Term* const cells = head_arguments(goal);
    for (std::size_t i = 0, arity = procedure.arity(); i < arity; ++i)
      m_.arguments[i] = instance_.term(cells[i]);
  }

  [[gnu::always_inline]] Next call(const Procedure& procedure, Term goal, Term rest, Term k) {
    k = followed_by(rest, k);
    load_arguments(procedure, goal);
    if (procedure.kind == ProcedureKind::interpreted && !procedure.needs_caller_module())
      return call_clauses(m_, k, *procedure.clauses);
    return enter(m_, k, procedure, module_);
  }

  /// Calls a pure built-in.
  [[gnu::noinline]] bool holds(const Procedure& procedure, Term goal) {
    if (procedure.functor == "is"_atom / 2)
      return instance_.match(argument(goal, 1), value(argument(goal, 2), 0), 0);
    if (const std::optional<bool> outcome = compare(procedure.functor, goal)) return *outcome;
    load_arguments(procedure, goal);
    return procedure.builtin->invoke(m_, m_.arguments);
  }

  /// Nothing unless the goal compares numbers.
  std::optional<bool> compare(Functor functor, Term goal) {
    const auto by = [&](auto relation) {
      const Term left = value(argument(goal, 1), 0);
      return relation(m_, left, value(argument(goal, 2), 0));
    };
    switch (word(functor)) {
      case word("<"_atom / 2): return by(is_less);
      case word(">"_atom / 2): return by(is_greater);
      case word("=<"_atom / 2): return by(is_at_most);
      case word(">="_atom / 2): return by(is_at_least);
      case word("=:="_atom / 2): return by(is_equal);
      case word("=\\="_atom / 2): return !by(is_equal);
      default: return std::nullopt;
    }
  }

  [[gnu::always_inline]] Term value(Term cell, unsigned depth) {
    if (is_structure(cell) && depth < deepest_expression) return operation(cell, depth + 1);
    return value_of(m_, deref(instance_.term(cell)));
  }

  Term operation(Term cell, unsigned depth) {
    const Term expression = instance_.located(cell);
    const auto by = [&](auto function) {
      const Term left = value(argument(expression, 1), depth);
      return function(m_, left, value(argument(expression, 2), depth));
    };
    switch (word(functor_of(expression))) {
      case word("+"_atom / 2): return by(add);
      case word("-"_atom / 2): return by(subtract);
      case word("*"_atom / 2): return by(multiply);
      case word("//"_atom / 2): return by(divide);
      case word("mod"_atom / 2): return by(modulo);
      default: return evaluate(m_, instance_.build(cell));
    }
  }

  /// Decides an if-then-else whose condition binds nothing, and gives the branch to take.
  [[gnu::noinline]] std::optional<Term> branch_of(Term goal) {
    if (!has_functor(goal, ";"_atom / 2)) return std::nullopt;
    const Term arrow = instance_.located(argument(goal, 1));
    if (!has_functor(arrow, "->"_atom / 2)) return std::nullopt;
    const Term condition = instance_.located(argument(arrow, 1));
    const Functor functor = principal_functor(condition);
    std::optional<bool> outcome = compare(functor, condition);
    if (!outcome) {
      const Procedure* const procedure = database(m_).resolved.find(module_, functor);
      if (procedure == nullptr || !procedure->is_test) return std::nullopt;
      outcome = holds(*procedure, condition);
      if (pending_wakeups(m_) != nil) [[unlikely]] {
        assign(m_, &pending_wakeups(m_), nil);
        return std::nullopt;
      }
    }
    return *outcome ? argument(arrow, 2) : argument(goal, 2);
  }

  Machine& m_;
  ClauseInstance instance_;
  Term module_;
  Term cut_to_;
};

}  // namespace

Next run_clause(Machine& m, Term k, ClauseList& list, const Clause& clause, Term cut_to) {
  ClauseInstance instance(m, list.store(), clause);
  if (!instance.match_head(m.arguments, list.arity())) return backtrack(m);
  if (!clause.is_rule) return proceed_after_wakeups(m, k);
  const Term body = clause.cells()[list.arity()];
  const Term module = list.module();
  if (pending_wakeups(m) != nil) [[unlikely]]
    return wake(m, body_frame(m, k, instance.build(body), module, cut_to));
  if (must_pause(m)) [[unlikely]]
    return static_cast<Next>(body_frame(m, k, instance.build(body), module, cut_to));
  return StoredBody(m, instance, module, cut_to).run(k, body);
}

}  // namespace hornc::detail
