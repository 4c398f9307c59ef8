// The classes and cases of characters, by Unicode's categories and whatever the locale.
#include <utf8proc.h>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/text/text_argument.hpp"

namespace hornc::detail {
namespace {

using frontend::CharacterClass;
using frontend::classify;

constexpr int end_of_file = -1;

bool in_categories(int code, utf8proc_category_t first, utf8proc_category_t last) {
  const utf8proc_category_t category = utf8proc_category(code);
  return first <= category && category <= last;
}

bool is_among(int code, std::string_view members) {
  return code < 0x80 && members.find(static_cast<char>(code)) != std::string_view::npos;
}

bool is_digit(int code) { return '0' <= code && code <= '9'; }
bool is_letter(int code) { return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO); }
bool is_upper(int code) { return utf8proc_category(code) == UTF8PROC_CATEGORY_LU; }
bool is_lower(int code) { return utf8proc_category(code) == UTF8PROC_CATEGORY_LL; }
bool is_graphic(int code) {
  return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_SO);
}
bool is_alphanumeric(int code) {
  return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_NL);
}
bool is_space(int code) {
  return is_among(code, "\t\n\v\f\r") ||
         in_categories(code, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

int lower_case(int code) {
  if (code < 0x80) return 'A' <= code && code <= 'Z' ? code - 'A' + 'a' : code;
  return utf8proc_tolower(code);
}

/// The capital sharp s is not the usual upper case of the small one.
int upper_case(int code) {
  if (code < 0x80) return 'a' <= code && code <= 'z' ? code - 'a' + 'A' : code;
  return code == U'ß' ? code : utf8proc_toupper(code);
}

bool has_class(Machine& m, int code, Term name) {
  const auto character = static_cast<char32_t>(code);
  switch (word(name)) {
    case word("alnum"_atom): return is_alphanumeric(code);
    case word("alpha"_atom): return is_letter(code);
    case word("csym"_atom): return is_alphanumeric(code) || code == '_';
    case word("csymf"_atom): return is_letter(code) || code == '_';
    case word("ascii"_atom): return code < 0x80;
    case word("white"_atom): return code == '\t' || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS;
    case word("cntrl"_atom): return utf8proc_category(code) == UTF8PROC_CATEGORY_CC;
    case word("digit"_atom): return is_digit(code);
    case word("space"_atom): return is_space(code);
    case word("lower"_atom): return is_lower(code);
    case word("upper"_atom): return is_upper(code);
    case word("punct"_atom): return is_graphic(code) && !is_alphanumeric(code);
    case word("graph"_atom): return is_graphic(code);
    case word("print"_atom): return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_ZS);
    case word("end_of_file"_atom): return false;
    case word("end_of_line"_atom): return is_among(code, "\n\v\f\r");
    case word("newline"_atom): return code == '\n';
    case word("period"_atom): return is_among(code, ".?!");
    case word("quote"_atom): return is_among(code, "'\"`");
    case word("paren"_atom): return is_among(code, "()[]{}");
    case word("prolog_var_start"_atom):
      return classify(character) == CharacterClass::capital_letter;
    case word("prolog_atom_start"_atom): return classify(character) == CharacterClass::small_letter;
    case word("prolog_identifier_continue"_atom): return frontend::is_alphanumeric(character);
    case word("prolog_symbol"_atom): return frontend::is_symbol(character);
    default: type_error(m, "char_type"_atom, name);
  }
}

/// A character given as an atom, a code or a string.
int any_character(Machine& m, Term term) {
  term = deref(term);
  if (term == small(end_of_file) || term == "end_of_file"_atom) return end_of_file;
  if (is_integer(term)) return static_cast<int>(must_be_code(m, term));
  if (is_string(term) && count_code_points(string_text(term)) == 1) {
    term = intern(m, string_text(term));
  }
  return static_cast<int>(must_be_character(m, term));
}

/// How the characters in an answer are given.
enum class Form { character, code };

bool unify_character(Machine& m, Form form, Term term, int code) {
  if (!is_variable(deref(term))) return any_character(m, term) == code;
  if (form == Form::code) return unify(m, term, small(code));
  return unify(m, term, character_atom(m, static_cast<char32_t>(code)));
}

int hexadecimal_weight(int code) {
  if (is_digit(code)) return code - '0';
  return is_among(code, "abcdefABCDEF") ? lower_case(code) - 'a' + 10 : -1;
}

bool has_type(Machine& m, Form form, Term character, Term type) {
  const int code = any_character(m, character);
  type = must_be_bound(m, type);
  if (code == end_of_file) return type == "end_of_file"_atom;
  if (!is_structure(type)) return has_class(m, code, type);
  const Term other = deref(argument(type, 1));
  switch (word(functor_of(type))) {
    case word("digit"_atom / 1): return is_digit(code) && unify(m, other, small(code - '0'));
    case word("xdigit"_atom / 1):
      return hexadecimal_weight(code) >= 0 && unify(m, other, small(hexadecimal_weight(code)));
    case word("code"_atom / 1): return unify(m, other, small(code));
    case word("upper"_atom / 1):
      return is_upper(code) && unify_character(m, form, other, lower_case(code));
    case word("lower"_atom / 1):
      return is_lower(code) && unify_character(m, form, other, upper_case(code));
    case word("to_lower"_atom / 1):
      if (!is_variable(other) && lower_case(any_character(m, other)) == code) return true;
      return unify_character(m, form, other, upper_case(code));
    case word("to_upper"_atom / 1):
      if (!is_variable(other) && upper_case(any_character(m, other)) == code) return true;
      return unify_character(m, form, other, lower_case(code));
    default: type_error(m, "char_type"_atom, type);
  }
}

bool change_case(Machine& m, Term text, Term result, TextType type, int (*change)(int)) {
  const TextArgument original(m, text, Accept::atomic);
  std::string changed;
  for (std::size_t offset = 0; offset < original.view().size();) {
    const auto code = static_cast<int>(next_utf8(original.view(), offset));
    append_utf8(changed, static_cast<char32_t>(change(code)));
  }
  return unify_text(m, result, type, changed);
}

}  // namespace

namespace builtin {

bool character_has_type(Machine& m, Term character, Term type) {
  return has_type(m, Form::character, character, type);
}

bool code_has_type(Machine& m, Term code, Term type) { return has_type(m, Form::code, code, type); }

/// The codes of the lower and upper case of a character.
bool character_cases(Machine& m, Term character, Term lower, Term upper) {
  const int code = any_character(m, character);
  return unify(m, lower, small(lower_case(code))) && unify(m, upper, small(upper_case(code)));
}

/// The atom for any text in upper case.
bool upcase_atom(Machine& m, Term text, Term upper) {
  return change_case(m, text, upper, TextType::atom, upper_case);
}

/// The atom for any text in lower case.
bool downcase_atom(Machine& m, Term text, Term lower) {
  return change_case(m, text, lower, TextType::atom, lower_case);
}

/// The string for any text in upper case.
bool string_upper(Machine& m, Term text, Term upper) {
  return change_case(m, text, upper, TextType::string, upper_case);
}

/// The string for any text in lower case.
bool string_lower(Machine& m, Term text, Term lower) {
  return change_case(m, text, lower, TextType::string, lower_case);
}

/// The string of a text's words, with one space between them.
bool normalize_space(Machine& m, Term text, Term string) {
  const TextArgument original(m, text, Accept::any);
  std::string words;
  bool after_space = false;
  for (std::size_t offset = 0; offset < original.view().size();) {
    const char32_t code = next_utf8(original.view(), offset);
    const bool space = is_space(static_cast<int>(code));
    if (!space && after_space && !words.empty()) words += ' ';
    if (!space) append_utf8(words, code);
    after_space = space;
  }
  return unify(m, string, make_string(m, words));
}

}  // namespace builtin

std::span<const Builtin> character_type_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$char_type", character_has_type, "+atomic, ?ground", semidet, makes_atoms),
      HORNC_BUILTIN("$code_type", code_has_type, "+atomic, ?ground", semidet, plain),
      HORNC_BUILTIN("$character_cases", character_cases, "+atomic, -integer, -integer", det, plain),
      HORNC_BUILTIN("upcase_atom", upcase_atom, "+ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~atom is det"),
      HORNC_BUILTIN("downcase_atom", downcase_atom, "+ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~atom is det"),
      HORNC_BUILTIN("string_upper", string_upper, "+ground, ?ground", semidet, plain,
                    .modes = "+ground, ~string is det"),
      HORNC_BUILTIN("string_lower", string_lower, "+ground, ?ground", semidet, plain,
                    .modes = "+ground, ~string is det"),
      HORNC_BUILTIN("$normalize_space", normalize_space, "+ground, -atomic", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
