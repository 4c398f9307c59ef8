#include "codegen/atom_clashes.hpp"

#include <fmt/format.h>

#include <set>
#include <unordered_map>

#include "frontend/reader/printer.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/literal_atoms.hpp"

namespace hornc::detail::codegen {
namespace {

class Clashes {
 public:
  explicit Clashes(frontend::Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void add(std::string_view name, frontend::Position position = {}) {
    const Term atom = natural_atom(name.data(), name.size());
    const Use& first = uses_.try_emplace(atom, Use{name, position}).first->second;
    if (first.name == name || !reported_.insert(name).second) return;
    frontend::Diagnostic& error = diagnostics_.error(
        position, fmt::format("the atoms {} and {} have the same hash, so compiled code cannot "
                              "have both",
                              frontend::atom_to_text(name), frontend::atom_to_text(first.name)));
    if (first.position.is_known()) error.note(first.position, "the other is in this clause");
    error.note("rename one, or keep it in the facts of a dynamic predicate");
  }

  void add(const frontend::Node* term, frontend::Position position) {
    frontend::for_each_subterm(term, [&](const frontend::Node* node) {
      if (node->is_callable()) add(node->name(), position);
    });
  }

 private:
  struct Use {
    std::string_view name;
    frontend::Position position;
  };

  frontend::Diagnostics& diagnostics_;
  std::unordered_map<Term, Use> uses_;
  std::set<std::string_view> reported_;
};

}  // namespace

void report_atom_clashes(const analysis::Compilation& compilation,
                         frontend::Diagnostics& diagnostics) {
  Clashes clashes(diagnostics);
  for (const std::string_view name : literal_atoms()) clashes.add(name);
  for (const Builtin* const builtin : all_builtins()) clashes.add(builtin->name);
  // The library comes first, so that the error is at a place of the user's.
  for (const bool is_library : {true, false}) {
    for (const analysis::Procedure& procedure : compilation.procedures) {
      if (procedure.is_library != is_library || !procedure.is_prepared ||
          procedure.storage != analysis::Storage::code)
        continue;
      for (const frontend::Clause& clause : procedure.clauses) {
        clashes.add(clause.head, clause.position);
        clashes.add(clause.body, clause.position);
      }
    }
  }
}

}  // namespace hornc::detail::codegen
