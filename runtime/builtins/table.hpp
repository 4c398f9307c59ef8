// The table of built-ins written in C++, shared by the analysis, the code generator and the
// runtime.
//
// A built-in is a function in `hornc::detail::builtin`, with external linkage, and a row in the
// table of its family:
//
//   bool atom_length(Machine& m, Term atom, Term length);
//   HORNC_BUILTIN("atom_length", atom_length, "+atom, -integer", det, plain),
//
// Its arguments are not dereferenced. It returns false to fail and throws `PrologError` to raise an
// error. One that makes choice points or calls goals in its own place is a `Code` instead, with its
// arguments in `Machine::arguments`; most of those are better written in library/system/.
//
// The signature has a mode and a type for each argument, and the optimiser believes it:
//
//   +  must be bound, and is not bound further    -  is unified with a result
//   @  may be anything, and is not bound          ?  may be anything, and may be bound
//   :  as ?, and is qualified with the caller's module
//
// The type is what the argument is on success: any, nonvar, ground, atom, atomic, string, integer,
// float, number, compound, callable, order (`<`, `=` or `>`), parts (a list that starts with an
// atomic term), or list(Type). `det` promises success, or an error, whenever the `-` arguments are
// distinct unbound variables. Two letters relate arguments, alone or as in `T:compound`:
//
//   T  in a result, a term of the same type as the input has at its `T`
//   G  ground if every other argument is, leaving aside the results
//
// A built-in that works in several directions lists them after its traits:
//
//   .modes = "+atom, -integer is det; -atom, +integer is det"
//
// A mode applies to a call whose `+` arguments are bound, and it has two more signs:
//
//   =  the mode applies only if the argument is of this type, and does not bind it
//   ~  as -, unless it is ground: then it may be any other spelling of the result
//
// Unless every mode has a `=`, a call to which none applies must raise an error. A predicate of the
// library that inference cannot follow has such modes too, each on a line `%   @mode ...` directly
// above its first clause. They may be `multi` or `nondet`, and may end in `with effects`.
#pragma once

#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

#include "hornc/detail/control.hpp"

namespace hornc::detail {

enum class BuiltinKind { det, semidet, control };

/// What else the compiler has to know of a built-in.
enum BuiltinTrait : unsigned {
  plain = 0,
  reads_rules = 1U << 0,        // reads the clauses of static predicates
  effects = 1U << 1,            // reads or changes something besides its arguments
  calls_goals = 1U << 2,        // runs Prolog goals that the compiler cannot see, now or later
  keeps_heap = 1U << 3,         // calls `keep_on_backtracking` or `assign_permanently`
  makes_atoms = 1U << 4,        // may make an atom that the program does not mention
  reads_terms = 1U << 5,        // may make any term from text
  mutates = 1U << 6,            // overwrites arguments of its caller's terms, as setarg/3 does
  attributes = 1U << 7,         // makes attributed variables
  adds_clauses = 1U << 8,       // its first argument is a clause whose body may be called later
  mutates_own = 1U << 9,        // overwrites arguments of terms that only the library holds
  asks_constraints = 1U << 10,  // binds nothing, but may leave its verdict to a woken goal

  // For the goals that run while a program is compiled: see driver/rehearsal.
  changes_state = 1U << 16,   // changes something lasting in the machine: clauses, flags, operators
  steers_loading = 1U << 17,  // may change how the text after it is read or stored
  loads_files = 1U << 18,
  reads_sources = 1U << 19,  // needs to know the files of the program, and the one being loaded
};

/// The parts that private built-ins play for the compiler, which knows none of them by its name.
enum class BuiltinRole {
  none,
  checks_if_bound,  // does nothing if its first argument is unbound
  opens_bag,        // (-Bag)
  adds_to_bag,      // (+Bag, @Term)
  collects_bag,     // (+Bag, @Tail, -Copies)
  captures,         // takes its continuation, which must be whole
  tests_calm,       // see `Machine::is_calm`
  calls_table,      // (Module:Head, Module:Worker, Modes) is the body of a tabled predicate
};

struct Builtin {
  std::string_view name;
  std::size_t arity;
  std::string_view signature;
  BuiltinKind kind;
  unsigned traits;
  std::string_view function_name;
  void (*function)();

  /// Calls a det or semidet built-in with its arguments in an array. Null for control built-ins.
  bool (*invoke)(Machine&, const Term*);

  std::string_view modes = {};
  BuiltinRole role = BuiltinRole::none;
  /// The name of a semidet built-in that gives the first answer of this one.
  std::string_view first_answer = {};

  [[nodiscard]] bool has(BuiltinTrait trait) const { return (traits & trait) != 0; }
  /// Whether it does nothing but bind its arguments, none of which is qualified.
  [[nodiscard]] bool is_pure() const {
    return kind != BuiltinKind::control && (traits & ~(makes_atoms | asks_constraints)) == 0 &&
           !signature.starts_with(':') && signature.find(" :") == std::string_view::npos;
  }
  [[nodiscard]] Code code() const { return reinterpret_cast<Code>(function); }
};

/// The number of arguments in a signature.
constexpr std::size_t signature_arity(std::string_view signature) {
  std::size_t arity = signature.empty() ? 0 : 1;
  for (const char c : signature) arity += c == ',' ? 1 : 0;
  return arity;
}

template <auto Function, std::size_t... Index>
bool invoke_builtin(Machine& m, [[maybe_unused]] const Term* arguments) {
  m.builtin = reinterpret_cast<void (*)()>(Function);
  return Function(m, arguments[Index]...);
}

template <auto Function, std::size_t Arity>
constexpr auto builtin_invoker() -> bool (*)(Machine&, const Term*) {
  if constexpr (std::is_same_v<decltype(Function), Code>) {
    return nullptr;
  } else {
    return []<std::size_t... Index>(std::index_sequence<Index...>) {
      return invoke_builtin<Function, Index...>;
    }(std::make_index_sequence<Arity>());
  }
}

// A macro, because the code generator needs the function's name as text.
#define HORNC_BUILTIN(NAME, FUNCTION, SIGNATURE, KIND, TRAITS, ...)                          \
  Builtin {                                                                                  \
    .name = (NAME), .arity = signature_arity(SIGNATURE), .signature = (SIGNATURE),           \
    .kind = BuiltinKind::KIND, .traits = (TRAITS), .function_name = #FUNCTION,               \
    .function = reinterpret_cast<void (*)()>(&builtin::FUNCTION),                            \
    .invoke = builtin_invoker<&builtin::FUNCTION, signature_arity(SIGNATURE)>(), __VA_ARGS__ \
  }

/// Every built-in. A family is a function `std::span<const Builtin> NAME_builtins()` anywhere in
/// the runtime, which returns its rows from a local static array; the build lists the families.
std::span<const Builtin* const> all_builtins();

const Builtin* find_builtin(Functor functor);
const Builtin* find_builtin(std::string_view name, std::size_t arity);
const Builtin* find_builtin(void (*function)());
const Builtin* find_builtin(BuiltinRole role);

using BuiltinFamily = std::span<const Builtin> (*)();
std::span<const BuiltinFamily> builtin_families();

}  // namespace hornc::detail
