// What a machine can find by name.
//
// The table of built-ins and the library's text lead to all of the runtime, and the linker drops
// whatever nothing leads to. So the code that every program has does not mention them: it goes
// through a `Linkage`, which at first knows only the program's own procedures and built-ins.
// Whatever can name any goal calls `link_everything`: a unit that calls unknown goals, an `Engine`,
// `goal_frame` and `find_procedure`.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "hornc/detail/unit.hpp"

namespace hornc::detail {

struct Builtin;
struct Procedure;

struct BuiltinName {
  std::string_view name;
  std::size_t arity;
};

struct Linkage {
  std::span<const LinkedBuiltin> builtins;  // of the unit that was loaded last
  std::vector<std::string_view> places;     // of each unit
  const BuiltinName* borrowed = nullptr;    // see `act_for`

  // Null until `link_everything`.
  Procedure* (*resolve)(Machine& m, Term module, Functor functor) = nullptr;
  const Builtin* (*find_builtin)(Functor functor) = nullptr;
  std::optional<BuiltinName> (*name_in_table)(void (*function)()) = nullptr;
};

/// Makes errors name another built-in than the one that is running. The name must be a constant.
void act_for(Machine& m, const BuiltinName& name);

/// The built-in that an error is to name, if any.
std::optional<BuiltinName> running_builtin(const Machine& m);

}  // namespace hornc::detail
