// Finding library files, in tables that all machines share, and preparing their clauses.
#include "runtime/interpreter/library.hpp"

#include "frontend/reader/arena.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/body.hpp"
#include "runtime/interpreter/library_files.hpp"
#include "runtime/interpreter/resolve.hpp"
#include "runtime/platform/sanitizers.hpp"

namespace hornc::detail {
namespace {

std::span<const frontend::LibraryFile> files() {
  static const auto table = platform::unwatched([] {
    std::vector<frontend::LibraryFile> list;
    for (const LibraryFile& file : library_files()) list.push_back({file.path, file.text});
    return list;
  });
  return table;
}

/// Writes `user:Goal` for the goals that a library clause holds in variables. The library's text
/// bounds the recursion.
class GoalMarker {
 public:
  GoalMarker(Machine& m, Term module) : m_(m), module_(module) {}

  /// `goal` is to be called with `extra` more arguments.
  Term mark(Term goal, std::size_t extra) {
    goal = deref(goal);
    if (is_variable(goal)) return structure(m_, ":"_atom, "user"_atom, goal);
    if (!is_structure(goal) || has_functor(goal, ":"_atom / 2)) return goal;
    const std::size_t arity = arity_of(goal);
    const Term copy = make_compound(m_, name_of(goal), {arguments_of(goal), arity});
    const auto mark_argument = [&](std::size_t index, std::size_t more) {
      argument(copy, index) = mark(argument(goal, index), more);
    };
    if (is_transparent_control(goal) || has_functor(goal, "\\+"_atom / 1)) {
      for (std::size_t index = 1; index <= arity; ++index) mark_argument(index, extra);
    } else if (name_of(goal) == "call"_atom) {
      mark_argument(1, arity - 1 + extra);
    } else if (name_of(goal) / (arity + extra) == "catch"_atom / 3) {
      mark_argument(1, 0);
      if (extra == 0) mark_argument(3, 0);
    } else if (const Procedure* callee =
                   find_procedure(m_, module_, name_of(goal) / (arity + extra))) {
      mark_meta_arguments(copy, *callee);
    }
    return copy;
  }

 private:
  void mark_meta_arguments(Term goal, const Procedure& callee) {
    for (std::size_t index = 1; index <= arity_of(goal) && index <= 64; ++index) {
      if (((callee.meta_arguments >> (index - 1)) & 1) == 0) continue;
      const Term specifier = specifier_of(callee, index);
      Term& place = argument(goal, index);
      if (is_small(specifier)) {
        place = mark(place, static_cast<std::size_t>(small_value(specifier)));
      } else if (specifier != ":"_atom || is_variable(deref(place))) {
        place = mark(place, specifier == "//"_atom ? 2 : 0);
      }
    }
  }

  Term specifier_of(const Procedure& callee, std::size_t index) {
    if (callee.builtin != nullptr) return callee.builtin->has(calls_goals) ? small(0) : ":"_atom;
    return argument_at(callee.meta_specification.term(m_), index);
  }

  Machine& m_;
  Term module_;
};

}  // namespace

const frontend::LibraryIndex& library_index() {
  struct Table {
    frontend::Arena arena;
    frontend::LibraryIndex index{files(), arena};
  };
  static const Table table = platform::unwatched([] { return Table(); });
  return table.index;
}

void load_library_module(Machine& m, Term module) {
  const Module* const known = database(m).find_module(module);
  // A module that a program has merely mentioned may still turn out to be the library's.
  const bool is_declared = known != nullptr && !known->is_library &&
                           (known->file != Term::none || !known->exports.empty());
  if (is_declared || (known != nullptr && known->text_loaded)) return;
  if (const auto* const file = library_index().file_of_module(text_of(m, module)))
    load_library(m, *file);
}

Procedure* autoload(Machine& m, Functor functor) {
  const frontend::LibraryFile* const file =
      library_index().autoload(text_of(m, name_of(functor)), arity_of(functor));
  if (file == nullptr) return nullptr;
  return database(m).find_local(load_library(m, *file).name, functor);
}

void prepare_library_procedure(Machine& m, Procedure& procedure) {
  GoalMarker marker(m, procedure.module->name);
  std::vector<Term> clauses = list_items(m, procedure.unprepared_clauses.list(m));
  std::vector<Term> bodies;
  for (const Term clause : clauses) bodies.push_back(marker.mark(argument(clause, 2), 0));
  // A directive of a file that was loaded meanwhile may have called the procedure.
  if (procedure.kind != ProcedureKind::unprepared) return;

  Database& db = database(m);
  db.set_kind(procedure, ProcedureKind::interpreted);
  procedure.unprepared_clauses = Record();
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    db.add_clause(procedure, argument(clauses[i], 1), bodies[i]);
  }
}

}  // namespace hornc::detail
