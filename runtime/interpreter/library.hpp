// The library written in Prolog, loaded from its embedded text as it is needed.
//
// In a library clause, a goal held in a variable belongs to `user` unless it is qualified. A body
// on the heap no longer shows which goals those were, so they are written as `user:Goal` before the
// clause is stored. That takes the meta-predicate declarations of its callees, and so perhaps more
// of the library; a procedure therefore stays unprepared until its first call.
#pragma once

#include <string_view>

#include "frontend/reader/library_index.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

/// The exports of all library files.
const frontend::LibraryIndex& library_index();

/// Loads a file unless it is loaded. Like all that follow, it moves no terms. runtime/loading
/// defines it.
Module& load_library(Machine& m, const frontend::LibraryFile& file);

/// Loads the library's module of this name, if there is one and the program has none of its own.
void load_library_module(Machine& m, Term module);

/// The library's procedure for a name that needs no import, or null.
Procedure* autoload(Machine& m, Functor functor);

void prepare_library_procedure(Machine& m, Procedure& procedure);

}  // namespace hornc::detail
