// Sharper signatures for the built-ins that work in several directions.
//
// A row of the table has to hold for every call. One of these holds for a call whose `+` arguments
// are bound and whose `-` arguments are distinct unbound variables.
#pragma once

#include "runtime/builtins/table.hpp"

namespace hornc::detail {

struct BuiltinMode {
  std::string_view name;
  std::string_view signature;
  BuiltinKind kind = BuiltinKind::det;
};

inline constexpr BuiltinMode builtin_modes[] = {
    {"functor", "+nonvar, -atomic, -integer"},
    {"functor", "-nonvar, +atomic, +integer"},
    {"=..", "+nonvar, -list(any)"},
    {"=..", "-nonvar, +list(any)"},
    {"compound_name_arity", "+compound, -atom, -integer"},
    {"compound_name_arity", "-compound, +atom, +integer"},
    {"compound_name_arguments", "+compound, -atom, -list(any)"},
    {"compound_name_arguments", "-compound, +atom, +list(any)"},
    {"succ", "+integer, -integer"},
    {"plus", "+number, +number, -number"},
    {"plus", "+number, -number, +number"},
    {"plus", "-number, +number, +number"},
    {"atom_codes", "+ground, -list(integer)"},
    {"atom_codes", "-atom, +ground"},
    {"atom_chars", "+ground, -list(atom)"},
    {"atom_chars", "-atom, +ground"},
    {"number_codes", "+number, -list(integer)"},
    {"number_codes", "-number, +ground"},
    {"number_chars", "+number, -list(atom)"},
    {"number_chars", "-number, +ground"},
    {"char_code", "+atom, -integer"},
    {"char_code", "-atom, +integer"},
    {"atom_number", "-atom, +number"},
    {"number_string", "+number, -atomic"},
    {"name", "+atomic, -list(integer)"},
    {"name", "-atomic, +ground"},
    {"atom_string", "+ground, -atomic"},
    {"atom_string", "-atom, +ground"},
    {"string_to_atom", "+ground, -atom"},
    {"string_to_atom", "-atomic, +ground"},
    {"string_codes", "+ground, -list(integer)"},
    {"string_codes", "-atomic, +ground"},
    {"string_chars", "+ground, -list(atom)"},
    {"string_chars", "-atomic, +ground"},
    {"atomic_list_concat", "+list(atomic), +ground, -atom"},
    {"atomic_list_concat", "-list(atom), +ground, +ground"},
};

}  // namespace hornc::detail
