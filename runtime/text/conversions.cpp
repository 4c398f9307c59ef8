// The built-ins that convert between atoms, numbers, strings and lists of characters.
#include <optional>

#include "runtime/arithmetic/number_text.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/text/text_argument.hpp"

namespace hornc::detail {
namespace {

bool is_unbound(Term term) { return is_variable(deref(term)); }
bool is_lenient(const Machine& m) { return m.state->options.swi_dialect; }

/// The text of a list of codes or of characters; nothing if the list or an item is unbound. Raises
/// ISO's errors for what can never become such a list. The swi dialect takes any list or string.
std::optional<std::string> spelling(Machine& m, Term list, TextType type) {
  list = deref(list);
  if (is_lenient(m) && is_string(list)) return std::string(string_text(list));
  const ListSpine spine = skip_list(list);
  if (spine.tail != nil && !is_variable(spine.tail)) type_error(m, "list"_atom, list);
  bool complete = spine.tail == nil;
  std::string text;
  text.reserve(spine.length);
  for (; is_cons(list); list = deref(tail_of(list))) {
    const Term item = deref(head_of(list));
    if (is_variable(item)) {
      complete = false;
    } else if (is_lenient(m) ? is_integer(item) : type == TextType::codes) {
      const bool is_ascii = is_small(item) && word(item) < word(small(0x80));
      append_utf8(text,
                  is_ascii ? static_cast<char32_t>(small_value(item)) : must_be_code(m, item));
    } else {
      append_utf8(text, must_be_character(m, item));
    }
  }
  if (!complete) return std::nullopt;
  return text;
}

std::string complete_spelling(Machine& m, Term list, TextType type) {
  std::optional<std::string> text = spelling(m, list, type);
  if (!text) instantiation_error(m);
  return std::move(*text);
}

bool spell_atom(Machine& m, Term atom, Term list, TextType type) {
  if (is_unbound(atom)) return unify(m, atom, intern(m, complete_spelling(m, list, type)));
  const TextArgument text(m, atom, Accept::atom);
  if (!is_unbound(list)) {
    if (const auto given = spelling(m, list, type)) return *given == text.view();
  }
  return unify(m, list, make_text(m, type, text.view()));
}

Term number_to_text(Machine& m, Term number, TextType type) {
  number = must_be_bound(m, number);
  if (!is_number(number)) type_error(m, "number"_atom, number);
  std::string text;
  append_number(m, text, number);
  return make_text(m, type, text);
}

bool spell_number(Machine& m, Term number, Term list, TextType type) {
  number = deref(number);
  if (!is_variable(number) && !is_number(number)) type_error(m, "number"_atom, number);
  Term value = Term::none;
  if (const std::optional<std::string> text = spelling(m, list, type)) {
    value = number_from_text(m, *text);
  } else {
    return unify(m, list, number_to_text(m, number, type));
  }
  if (value == Term::none) syntax_error(m, "illegal_number");
  return unify(m, number, value);
}

/// As `number_from_text`, with no layout or comment allowed.
Term bare_number(Machine& m, std::string_view text) {
  const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  if (text.size() <= first || text[first] < '0' || text[first] > '9') return Term::none;
  return number_from_text(m, text.substr(text.starts_with('+') ? 1 : 0));
}

/// Whichever side is bound gives its text to the other.
bool convert(Machine& m, Term left, TextType left_type, Term right, TextType right_type) {
  if (is_unbound(left)) return convert(m, must_be_bound(m, right), right_type, left, left_type);
  const Accept accept = left_type == TextType::atom ? Accept::atomic : Accept::any;
  return unify_text(m, right, right_type, TextArgument(m, left, accept).view());
}

bool unify_length(Machine& m, const TextArgument& text, Term length) {
  if (!is_unbound(length)) {
    if (is_lenient(m)) {
      must_be_integer(m, length);
    } else {
      natural_value(m, length);
    }
  }
  return unify(m, length, small(static_cast<std::int64_t>(text.length())));
}

}  // namespace

namespace builtin {

/// The number of characters in an atom.
bool atom_length(Machine& m, Term atom, Term length) {
  return unify_length(m, TextArgument(m, atom, Accept::atom), length);
}

/// The number of characters in any text.
bool string_length(Machine& m, Term text, Term length) {
  return unify_length(m, TextArgument(m, text, Accept::any), length);
}

/// Converts between an atom and the list of its character codes.
bool atom_codes(Machine& m, Term atom, Term codes) {
  return spell_atom(m, atom, codes, TextType::codes);
}

/// Converts between an atom and the list of its characters.
bool atom_chars(Machine& m, Term atom, Term chars) {
  return spell_atom(m, atom, chars, TextType::chars);
}

/// Converts between a number and a list of character codes.
bool number_codes(Machine& m, Term number, Term codes) {
  return spell_number(m, number, codes, TextType::codes);
}

/// Converts between a number and a list of characters.
bool number_chars(Machine& m, Term number, Term chars) {
  return spell_number(m, number, chars, TextType::chars);
}

/// Converts between a character and its code.
bool char_code(Machine& m, Term character, Term code) {
  if (is_unbound(character)) return unify(m, character, character_atom(m, must_be_code(m, code)));
  const char32_t actual = must_be_character(m, character);
  return is_unbound(code) ? unify(m, code, small(actual)) : must_be_code(m, code) == actual;
}

/// Converts between an atom and the number that it spells. Fails if it spells none.
bool atom_number(Machine& m, Term atom, Term number) {
  atom = deref(atom);
  if (is_variable(atom)) return unify(m, atom, number_to_text(m, number, TextType::atom));
  const Term value =
      bare_number(m, is_string(atom) ? string_text(atom) : text_of(m, must_be_atom(m, atom)));
  return value != Term::none && unify(m, number, value);
}

/// Converts between a number and a string. Fails if the string spells no number.
bool number_string(Machine& m, Term number, Term string) {
  if (is_unbound(string)) return unify(m, string, number_to_text(m, number, TextType::string));
  const TextArgument text(m, string, Accept::any);
  const Term value = number_from_text(m, text.view());
  return value != Term::none && unify(m, number, value);
}

/// Converts between an atom or number and its character codes, giving a number where it can.
bool name(Machine& m, Term atomic, Term codes) {
  if (is_unbound(atomic)) {
    const std::string text = complete_spelling(m, codes, TextType::codes);
    const Term number = bare_number(m, text);
    return unify(m, atomic, number != Term::none ? number : intern(m, text));
  }
  std::string text;
  if (!append_atomic(m, text, atomic)) type_error(m, "atomic"_atom, atomic);
  return unify_text(m, codes, TextType::codes, text);
}

/// Converts between an atom and a string.
bool atom_string(Machine& m, Term atom, Term string) {
  return convert(m, atom, TextType::atom, string, TextType::string);
}

/// Converts between a string and an atom.
bool string_to_atom(Machine& m, Term string, Term atom) {
  return convert(m, string, TextType::string, atom, TextType::atom);
}

/// Converts between a string and the list of its character codes.
bool string_codes(Machine& m, Term string, Term codes) {
  return convert(m, string, TextType::string, codes, TextType::codes);
}

/// Converts between a string and the list of its characters.
bool string_chars(Machine& m, Term string, Term chars) {
  return convert(m, string, TextType::string, chars, TextType::chars);
}

/// The string with the same characters as any text.
bool text_to_string(Machine& m, Term text, Term string) {
  return unify(m, string, make_string(m, TextArgument(m, text, Accept::any).view()));
}

}  // namespace builtin

std::span<const Builtin> text_conversion_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("atom_length", atom_length, "+ground, -integer", det, plain),
      HORNC_BUILTIN("string_length", string_length, "+ground, -integer", det, plain),
      HORNC_BUILTIN("atom_codes", atom_codes, "?ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~list(integer) is det; "
                             "~atom, +ground is det"),
      HORNC_BUILTIN("atom_chars", atom_chars, "?ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~list(atom) is det; "
                             "~atom, +ground is det"),
      HORNC_BUILTIN("number_codes", number_codes, "?number, ?ground", semidet, plain,
                    .modes = "+number, ~list(integer) is det; "
                             "-number, +ground is det"),
      HORNC_BUILTIN("number_chars", number_chars, "?number, ?ground", semidet, makes_atoms,
                    .modes = "+number, ~list(atom) is det; "
                             "-number, +ground is det"),
      HORNC_BUILTIN("char_code", char_code, "?atom, ?integer", semidet, makes_atoms,
                    .modes = "+atom, -integer is det; "
                             "-atom, +integer is det"),
      HORNC_BUILTIN("atom_number", atom_number, "?atomic, ?number", semidet, makes_atoms,
                    .modes = "+atomic, -number is semidet; "
                             "~atom, +number is det"),
      HORNC_BUILTIN("number_string", number_string, "?number, ?ground", semidet, plain,
                    .modes = "+number, ~string is det; "
                             "-number, +ground is semidet"),
      HORNC_BUILTIN("name", name, "?atomic, ?ground", semidet, makes_atoms,
                    .modes = "+atomic, ~list(integer) is det; "
                             "~atomic, +ground is det"),
      HORNC_BUILTIN("atom_string", atom_string, "?ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~string is det; "
                             "~atom, +ground is det"),
      HORNC_BUILTIN("string_to_atom", string_to_atom, "?ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~atom is det; "
                             "~string, +ground is det"),
      HORNC_BUILTIN("string_codes", string_codes, "?ground, ?ground", semidet, plain,
                    .modes = "+ground, ~list(integer) is det; "
                             "~string, +ground is det"),
      HORNC_BUILTIN("string_chars", string_chars, "?ground, ?ground", semidet, makes_atoms,
                    .modes = "+ground, ~list(atom) is det; "
                             "~string, +ground is det"),
      HORNC_BUILTIN("text_to_string", text_to_string, "+ground, -atomic", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
