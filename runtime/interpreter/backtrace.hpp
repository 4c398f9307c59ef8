// Where an exception was raised, and by which calls the program had come there.
//
// Code that raises nothing pays next to nothing. Compiled code stores a number in `Machine::place`
// where it leaves its inline paths, and bytecode the address of its instruction. An exception takes
// only these sites along, and they are looked up when it is reported.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/bytecode/call_marks.hpp"

namespace hornc::detail {

struct Location {
  std::string predicate;  // with its arity
  std::string file;       // empty for a clause that was asserted
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string text;  // of the line, if that is known
  std::string goal;  // as the predicate was called, if that is known
};

/// The innermost of the user's goals that led to the last exception.
std::optional<Location> origin_of_exception(Machine& m);

/// To be called before a goal of the start-up, so that nothing of an earlier one is blamed.
void forget_sites(Machine& m);

/// Reports the last exception at its place. `start` is `file:line:column: ` of the goal that was
/// run, or empty.
void report_uncaught(Machine& m, Term ball, std::string_view start = {});

/// Under --debug, reports where the goal that was run has failed.
void report_furthest_goal(Machine& m);

}  // namespace hornc::detail
