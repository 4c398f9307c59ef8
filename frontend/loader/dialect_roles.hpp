// What predefined predicates do with their arguments, as far as the dialects are concerned.
#pragma once

#include <string>
#include <string_view>

#include "frontend/reader/node.hpp"

namespace hornc::detail::frontend::loading {

/// A letter for each argument, or empty text for a goal that has no row.
///
///   x  a value, the same at each x        X  a list of such values
///   n  a number                           N  a list of numbers
///   s  a string that is made              S  a list of such strings
///   t  text in any form                   c  a list of codes
///   T  t if the next argument is a result, and otherwise s
///   a  an atom, or in SWI-Prolog any text or number
///   w  a term that is written, or is otherwise seen for what it is
///   r  a number that is written as a float
///   ?  a term whose type is tested
///   g  a goal, or a clause                _  anything else
std::string_view roles_of(std::string_view name, std::size_t arity);

/// The roles of the arguments that a text of format/2 takes.
std::string roles_in_format(const Node* format);

/// Whether the evaluable gives a float whatever its operands, or an integer.
bool gives_float(const Node* expression);
bool gives_integer(const Node* expression);

}  // namespace hornc::detail::frontend::loading
