// Numbers to and from text.
#pragma once

#include <string>
#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// Appends a dereferenced number as write/1 shows it: `-12`, `1r3`, `0.1`.
void append_number(Machine& m, std::string& out, Term number);

/// Appends a dereferenced integer in a base from 2 to 36, with small letters for digits.
void append_integer(Machine& m, std::string& out, Term integer, int base = 10);

/// Appends the shortest text that reads back as `value`: `1.0`, `1.0e+22`, `1.0Inf`, `1.5NaN`.
void append_float(std::string& out, double value);

/// The integer for decimal digits with an optional `-`.
Term integer_from_decimal(Machine& m, std::string_view digits);

/// The rational, in lowest terms, for text such as `-2/6`. The denominator is above zero.
Term rational_from_fraction(Machine& m, std::string_view fraction);

/// The number that number_codes/2 reads from the text, or `Term::none` if it is not one.
Term number_from_text(Machine& m, std::string_view text);

}  // namespace hornc::detail
