// The stated modes of built-in and library predicates, in the checker's types.
#pragma once

#include "analysis/check/types.hpp"
#include "analysis/predefined/signature.hpp"

#include <map>
#include <span>
#include <vector>

namespace hornc::detail::analysis::check {

class BuiltinModes {
 public:
  BuiltinModes(Types& types, const frontend::Program& program)
      : types_(&types), program_(&program) {}

  /// The first that applies is to be used. `predicate` is null for a built-in. A predicate of the
  /// library to which none applies is left to inference.
  std::span<const Signature> find(Symbol name, const frontend::Predicate* predicate);

  Type innermost_type(const Parameter& parameter);
  Type wrap_in_lists(Type innermost, const Parameter& parameter);
  Type type_of(const Parameter& parameter) {
    return wrap_in_lists(innermost_type(parameter), parameter);
  }

 private:
  Types* types_;
  const frontend::Program* program_;
  std::map<std::pair<Symbol, const frontend::Predicate*>, std::vector<Signature>> modes_;
};

}  // namespace hornc::detail::analysis::check
