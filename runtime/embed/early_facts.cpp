#include "runtime/embed/early_facts.hpp"

#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {
namespace {

constexpr Term user = "user"_atom;

Term general_head(Machine& m, Functor functor) {
  std::vector<Term> arguments(arity_of(functor));
  for (Term& argument : arguments) argument = new_variable(m);
  return make_compound(m, name_of(functor), arguments);
}

}  // namespace

EarlyFacts::EarlyFacts(Machine& m) : m_(m) {
  for (const Procedure& procedure : database(m).procedures()) {
    if (procedure.is_dynamic && procedure.module->name == user) {
      predicates_.push_back(procedure.functor);
    }
  }
}

void EarlyFacts::hand_over() const {
  for (const Functor functor : predicates_) {
    const Procedure* const imported = database(m_).find_import(user, functor);
    if (imported == nullptr || imported->functor != functor) continue;
    const Term module = imported->module->name;
    const Procedure* const target = database(m_).find_local(module, functor);
    if (target == nullptr || !target->is_dynamic) continue;
    const Term head = general_head(m_, functor);
    const Term add = structure(m_, "assertz"_atom, structure(m_, ":"_atom, module, head));
    solve_once(m_, structure(m_, "forall"_atom, head, add));
    database(m_).undefine(*database(m_).find(user, functor));
  }
}

}  // namespace hornc::detail
