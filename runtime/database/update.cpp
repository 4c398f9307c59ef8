// Adding and removing clauses for a program.
#include "runtime/database/update.hpp"

#include <algorithm>
#include <array>

#include "frontend/reader/standard_predicates.hpp"
#include "runtime/builtins/dicts.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/body.hpp"
#include "runtime/database/clause_list.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t standard_functor_count = [] {
  std::size_t count = 0;
  for (const auto& entry : frontend::standard_predicates)
    count += entry.greatest_arity - entry.least_arity + 1;
  return count;
}();

/// Sorted.
constexpr auto standard_functors = [] {
  std::array<Functor, standard_functor_count> functors{};
  std::size_t next = 0;
  for (const auto& entry : frontend::standard_predicates) {
    for (std::size_t arity = entry.least_arity; arity <= entry.greatest_arity; ++arity)
      functors[next++] = natural_atom(entry.name.data(), entry.name.size()) / arity;
  }
  std::ranges::sort(functors);
  return functors;
}();

Term unqualified(Term term, Term& module) {
  term = deref(term);
  return has_functor(term, ":"_atom / 2) ? strip_module(term, module) : term;
}

/// The term must have lost its qualifiers, so a `:` that remains has no atom on its left.
Term must_be_head(Machine& m, Term head) {
  if (!is_callable(head)) must_be_callable(m, head);
  if (is_nullary(head)) return argument_at(head, 1);
  if (has_functor(head, ":"_atom / 2)) {
    type_error(m, "module"_atom, must_be_bound(m, argument(head, 1)));
  }
  return head;
}

/// The dereferenced arguments of a head, apart from `Machine::arguments`, which a compiled caller
/// of a built-in may be using.
class HeadArguments {
 public:
  HeadArguments(Term head, std::size_t arity) {  // NOLINT: only `arity` terms are ever read
    for (std::size_t i = 0; i < arity; ++i) terms_[i] = deref(arguments_of(head)[i]);
  }
  [[nodiscard]] const Term* data() const { return terms_.data(); }

 private:
  std::array<Term, max_procedure_arity> terms_;
};

bool are_distinct_variables(const Term* arguments, std::size_t arity) {
  for (const Term* argument = arguments; argument != arguments + arity; ++argument) {
    if (!is_variable(*argument) || std::find(arguments, argument, *argument) != argument) {
      return false;
    }
  }
  return true;
}

}  // namespace

Functor procedure_functor(Machine& m, Term callable) {
  const Functor functor = principal_functor(callable);
  if (arity_of(functor) > max_procedure_arity) representation_error(m, "max_procedure_arity"_atom);
  return functor;
}

QualifiedFunctor must_be_indicator(Machine& m, Term indicator, Term module) {
  indicator = must_be_bound(m, strip_module(indicator, module));
  const bool is_nonterminal = has_functor(indicator, "//"_atom / 2);
  if (!is_nonterminal && !has_functor(indicator, "/"_atom / 2)) {
    type_error(m, "predicate_indicator"_atom, indicator);
  }
  const Term name = must_be_bound(m, strip_module(argument(indicator, 1), module));
  must_be_bound(m, argument(indicator, 2));
  must_be_atom(m, name);
  const std::size_t arity = natural_value(m, argument(indicator, 2)) + (is_nonterminal ? 2 : 0);
  if (arity > max_procedure_arity) representation_error(m, "max_arity"_atom);
  return {module, name / arity};
}

Term qualified_indicator(Machine& m, Term module, Functor functor) {
  const Module* const owner = database(m).find_module(module);
  const Term plain = indicator(m, functor);
  if (module == "user"_atom || (owner != nullptr && owner->is_library)) return plain;
  return structure(m, ":"_atom, module, plain);
}

bool is_protected(Functor functor) {
  return std::ranges::binary_search(standard_functors, functor);
}

void refuse_modification(Machine& m, Term module, Functor functor) {
  permission_error(m, "modify"_atom, "static_procedure"_atom,
                   qualified_indicator(m, is_protected(functor) ? "user"_atom : module, functor));
}

ClauseParts split_clause(Machine& m, Term clause, Term module) {
  clause = unqualified(clause, module);
  if (!has_functor(clause, ":-"_atom / 2)) return {module, must_be_head(m, clause), "true"_atom};
  Term head_module = module;
  const Term head = must_be_head(m, unqualified(argument(clause, 1), head_module));
  Term body = convert_body(m, argument(clause, 2));
  if (head_module != module && body != "true"_atom) body = structure(m, ":"_atom, module, body);
  return {head_module, head, body};
}

ClauseParts split_pattern(Machine& m, Term head, Term body, Term module) {
  head = must_be_head(m, unqualified(head, module));
  return {module, head, deref(body)};
}

ClauseParts split_pattern(Machine& m, Term clause, Term module) {
  clause = unqualified(clause, module);
  if (!has_functor(clause, ":-"_atom / 2)) return {module, must_be_head(m, clause), "true"_atom};
  return split_pattern(m, argument(clause, 1), argument(clause, 2), module);
}

Procedure& dynamic_procedure(Machine& m, Term module, Functor functor) {
  Database& db = database(m);
  Procedure* procedure = db.find(module, functor);
  if (procedure != nullptr && procedure->is_dynamic) [[likely]]
    return *procedure;
  procedure = db.find_local(module, functor);
  if (procedure != nullptr && procedure->is_dynamic) return *procedure;

  const bool is_library_import =
      procedure != nullptr && procedure->module->is_library && procedure->module->name != module;
  if ((procedure != nullptr && !is_library_import) || is_protected(functor)) {
    refuse_modification(m, procedure != nullptr ? procedure->module->name : module, functor);
  }
  return db.define_dynamic(module, functor);
}

Procedure* procedure_to_retract_from(Machine& m, Term module, Functor functor) {
  const Database& db = database(m);
  Procedure* procedure = db.find(module, functor);
  if (procedure != nullptr && procedure->is_dynamic) [[likely]]
    return procedure;
  procedure = db.find_visible(module, functor);
  if (procedure == nullptr ? is_protected(functor) : !procedure->is_dynamic) {
    refuse_modification(m, procedure != nullptr ? procedure->module->name : module, functor);
  }
  return procedure;
}

ClauseReferences::Target assert_clause(Machine& m, Term clause, End end, Term module) {
  const ClauseParts parts = split_clause(m, clause, module);
  const Procedure& procedure = dynamic_procedure(m, parts.module, procedure_functor(m, parts.head));
  ClauseList& list = *procedure.clauses;
  Term body = parts.body;
  if (body != "true"_atom && procedure.is_taken_for_facts) m.is_calm = false;
  if (list.module() != parts.module && body != "true"_atom) {
    body = structure(m, ":"_atom, parts.module, body);
  }
  list.store().check_room(m);
  Clause* const stored = list.store().make(m, head_arguments(parts.head), list.arity(), body);
  end == End::back ? list.add_last(stored) : list.add_first(m, stored);
  return {&list, stored};
}

bool retract_first(Machine& m, Term clause, Term module) {
  const ClauseParts parts = split_pattern(m, clause, module);
  const Procedure* const procedure =
      procedure_to_retract_from(m, parts.module, procedure_functor(m, parts.head));
  if (procedure == nullptr) return false;
  ClauseList& list = *procedure->clauses;
  const HeadArguments arguments(parts.head, list.arity());
  return list.search(arguments.data(), [&](auto cursor) {
    for (; Clause* const candidate = list.seek(cursor, arguments.data()); cursor.step()) {
      const Mark before = mark(m);
      if (match_clause(m, list, *candidate, arguments.data(), parts.body)) {
        keep(m, before);
        list.erase(*candidate);
        list.tidy(m);
        return true;
      }
      undo(m, before);
    }
    return false;
  });
}

void retract_all(Machine& m, Term head, Term module) {
  head = must_be_head(m, unqualified(head, module));
  const Functor functor = procedure_functor(m, head);
  const Procedure* procedure = database(m).find_visible(module, functor);
  if (procedure == nullptr || !procedure->is_dynamic) {
    procedure = &dynamic_procedure(m, module, functor);
  }
  ClauseList& list = *procedure->clauses;
  const HeadArguments arguments(head, list.arity());
  if (are_distinct_variables(arguments.data(), list.arity())) return list.erase_all(m);

  list.search(arguments.data(), [&](auto cursor) {
    for (; Clause* const candidate = list.seek(cursor, arguments.data()); cursor.step()) {
      const Mark before = mark(m);
      if (ClauseInstance(m, list.store(), *candidate).match_head(arguments.data(), list.arity())) {
        list.erase(*candidate);
      }
      undo(m, before);
    }
  });
  list.tidy(m);
}

}  // namespace hornc::detail
