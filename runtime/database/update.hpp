// Changing the database as a program does, with the checks and errors of ISO.
#pragma once

#include "runtime/database/database.hpp"

namespace hornc::detail {

enum class End : bool { front, back };

/// asserta/1 and assertz/1.
ClauseReferences::Target assert_clause(Machine& m, Term clause, End end = End::back,
                                       Term module = "user"_atom);

/// once(retract(Clause)), except that the goals which its bindings wake cannot make it try again.
bool retract_first(Machine& m, Term clause, Term module = "user"_atom);

/// retractall/1.
void retract_all(Machine& m, Term head, Term module = "user"_atom);

/// A clause taken apart. The body is converted, and qualified if it runs in another module.
struct ClauseParts {
  Term module;  // of the head
  Term head;
  Term body;
};

/// Raises the errors of assertz/1 for a term that is no clause.
ClauseParts split_clause(Machine& m, Term clause, Term module);

/// Takes apart the argument of retract/1, or with `body` those of clause/2. The body is as given.
ClauseParts split_pattern(Machine& m, Term clause, Term module);
ClauseParts split_pattern(Machine& m, Term head, Term body, Term module);

/// The dynamic procedure that assertz/1 would add to, made if there is none.
Procedure& dynamic_procedure(Machine& m, Term module, Functor functor);

/// The dynamic procedure that retract/1 would take from. Null if there is no procedure at all.
Procedure* procedure_to_retract_from(Machine& m, Term module, Functor functor);

/// The functor of a callable term. Raises representation_error(max_procedure_arity) for too many
/// arguments.
Functor procedure_functor(Machine& m, Term callable);

/// A predicate indicator, `Name/Arity` or `Name//Arity`, perhaps qualified.
struct QualifiedFunctor {
  Term module;
  Functor functor;
};
QualifiedFunctor must_be_indicator(Machine& m, Term indicator, Term module);

/// `Name/Arity`, qualified unless the module is `user` or of the library.
Term qualified_indicator(Machine& m, Term module, Functor functor);

/// Whether ISO defines the predicate, so that no program may.
bool is_protected(Functor functor);

/// Raises permission_error(modify, static_procedure, _).
[[noreturn]] void refuse_modification(Machine& m, Term module, Functor functor);

}  // namespace hornc::detail
