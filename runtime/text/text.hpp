// Terms as text and text as terms. Text is UTF-8. No argument need be dereferenced.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// The forms that text takes as a term.
enum class TextType { atom, string, codes, chars };

Term make_text(Machine& m, TextType type, std::string_view text);
Term make_codes(Machine& m, std::string_view text, Term tail = nil);
Term make_chars(Machine& m, std::string_view text, Term tail = nil);

/// Appends the text of an atom, number or string, in which `[]` is an atom. False for other terms.
bool append_atomic(Machine& m, std::string& out, Term term);

/// Appends the text of an atom, number, string, code list or character list, in which `[]` is the
/// empty list. False for other terms, with `out` unchanged.
bool append_text(Machine& m, std::string& out, Term term);

/// The text that `append_text` gives. Raises instantiation_error or type_error(text, _) without.
std::string must_be_text(Machine& m, Term term);

/// The code of a one-character atom, or -1 for any other term.
int character_code(Machine& m, Term term);

/// The code of a one-character atom. Raises instantiation_error or type_error(character, _).
char32_t must_be_character(Machine& m, Term term);

/// A character code. Raises instantiation_error, type_error(integer, _) or
/// representation_error(character_code).
char32_t must_be_code(Machine& m, Term term);

}  // namespace hornc::detail
