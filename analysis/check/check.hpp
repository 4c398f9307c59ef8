// The checker: proves mode declarations and warns of likely mistakes. It is built to explain, and
// shares only the facts about built-ins with the optimiser, so no declaration can change generated
// code.
#pragma once

#include "frontend/program/program.hpp"

#include <map>
#include <set>

namespace hornc::detail::analysis {

struct CheckOptions {
  /// For `build`, `run` and `emit`: a declaration that is not proved gets a warning, not an error.
  bool is_building = false;
  /// --Werror, which leaves alone the warnings about what may be DEC-10 declarations.
  bool warnings_are_errors = false;
  bool pldoc = false;  ///< --pldoc
  /// What its header says of each predicate that is imported from C++.
  std::map<const frontend::Predicate*, frontend::ModeDeclaration> imported = {};
};

struct Proofs {
  std::set<const frontend::ModeDeclaration*> proved;

  /// True if the declaration holds of every call whose `+` arguments have their types and whose
  /// `-` arguments are distinct variables. False also for one that is accepted but rests on the
  /// declaration of a dynamic predicate, whose clauses may change.
  [[nodiscard]] bool is_proved(const frontend::ModeDeclaration& mode) const {
    return proved.contains(&mode);
  }
};

/// Reports to `program.diagnostics()`. Call it after the C++ headers have been read.
Proofs check_program(frontend::Program& program, const CheckOptions& options);

}  // namespace hornc::detail::analysis
