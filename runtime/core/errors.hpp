// The errors of ISO Prolog, thrown as C++ exceptions that the nearest driver loop turns into balls.
#pragma once

#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// A Prolog exception on its way through C++. The ball is on the heap, so it is valid only until
/// the machine backtracks or runs again.
struct PrologError {
  Term ball;
  bool is_passing = false;  // it comes out of a query, and has a backtrace already
};

/// Throws a `PrologError`, or jumps to the driver loop if that comes to the same.
[[noreturn]] void raise_ball(Machine& m, Term ball);

/// The one ball that no catch/3 catches. Cleanup goals still run.
inline constexpr Term abort_ball = "$aborted"_atom;

/// Makes the next error have an unbound context, where it would name the built-in called last.
inline void forget_context(Machine& m) { m.builtin = nullptr; }

/// Throws error(Formal, context(Name/Arity, Message)), naming the running built-in.
[[noreturn]] void raise(Machine& m, Term formal, std::string_view message = {});

[[noreturn]] void instantiation_error(Machine& m);
[[noreturn]] void uninstantiation_error(Machine& m, Term culprit);
[[noreturn]] void type_error(Machine& m, Term type, Term culprit);
[[noreturn]] void domain_error(Machine& m, Term domain, Term culprit);
[[noreturn]] void existence_error(Machine& m, Term kind, Term culprit);
[[noreturn]] void permission_error(Machine& m, Term action, Term type, Term culprit,
                                   std::string_view message = {});
[[noreturn]] void representation_error(Machine& m, Term flag);
[[noreturn]] void evaluation_error(Machine& m, Term error);
[[noreturn]] void resource_error(Machine& m, Term resource);
[[noreturn]] void syntax_error(Machine& m, std::string_view message);
[[noreturn]] void system_error(Machine& m, std::string_view message);

/// Name/Arity.
Term indicator(Machine& m, Term name, std::size_t arity);
Term indicator(Machine& m, Functor functor);

}  // namespace hornc::detail
