// What the analysis is asked to do.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "runtime/builtins/table.hpp"

namespace hornc::detail::analysis {

/// A predicate written in C++ by the user, behind a wrapper that is shaped like a built-in.
struct ForeignPredicate {
  std::string module;
  std::string name;
  std::size_t arity = 0;
  std::string signature;  // in the language of runtime/builtins/table.hpp
  BuiltinKind kind = BuiltinKind::semidet;
  unsigned traits = 0;
  std::string function;  // the wrapper's qualified name
};

/// What is being made, which decides where the analysis starts.
enum class Target {
  executable,  // from directives, initialization goals and goals of the command line
  library,     // also from the exports, and from every predicate by name
  report,      // as an executable, and also from declared modes and from exports
};

/// What can be switched off. The table in codegen/pipeline.cpp names and describes each.
enum class Optimisation {
  inlining,
  duplication,
  modes,
  types,
  closures,
  reuse,
  indexing,
  plain_functions,
  first_answers,
  unboxing,
  renewal,
};

/// A module, a name and an arity.
using PredicateName = std::tuple<std::string, std::string, std::size_t>;

struct Options {
  Target target = Target::executable;
  bool occurs_check = false;
  bool debug = false;      // calls are marked, for backtraces
  bool has_budget = true;  // otherwise a large program is compiled as a small one is
  std::set<Optimisation> disabled;
  std::vector<ForeignPredicate> foreign;
  std::optional<std::set<PredicateName>> hot_predicates;  // by a profile
};

}  // namespace hornc::detail::analysis
