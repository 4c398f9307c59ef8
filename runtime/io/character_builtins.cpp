// Input and output of characters, codes, bytes, lines and strings.
#include <bit>
#include <string>

#include "hornc/detail/evaluate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/capture.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {
namespace {

enum class Access : bool { peek, get };

constexpr int end_of_file = Stream::end_of_file;

int next_character(Stream& in, Access access) {
  if (access == Access::peek) return in.peek_character();
  const int character = in.get_character();
  if (character == end_of_file) in.past_end = true;
  return character;
}

void must_name_stream(Machine& m, Term stream) {
  if (stream != Term::none) must_be_bound(m, stream);
}

bool input_character(Machine& m, Term stream, Term result, Access access) {
  result = deref(result);
  if (!is_variable(result) && result != "end_of_file"_atom && character_code(m, result) < 0) {
    must_name_stream(m, stream);
    type_error(m, "in_character"_atom, result);
  }
  const int code = next_character(input_stream(m, stream), access);
  if (code == end_of_file) return unify(m, result, "end_of_file"_atom);
  return unify(m, result, character_atom(m, static_cast<char32_t>(code)));
}

bool input_code(Machine& m, Term stream, Term result, Access access) {
  result = deref(result);
  if (!is_variable(result)) {
    must_name_stream(m, stream);
    const std::int64_t code = integer_value(m, result);
    if (code != end_of_file && !is_character_code(code)) {
      representation_error(m, "in_character_code"_atom);
    }
  }
  return unify(m, result, small(next_character(input_stream(m, stream), access)));
}

bool is_between(Term term, std::int64_t low, std::int64_t high) {
  return is_small(term) && small_value(term) >= low && small_value(term) <= high;
}

bool input_byte(Machine& m, Term stream, Term result, Access access) {
  result = deref(result);
  if (!is_variable(result) && !is_between(result, end_of_file, 255)) {
    must_name_stream(m, stream);
    type_error(m, "in_byte"_atom, result);
  }
  Stream& in = input_stream(m, stream, StreamType::binary);
  const int byte = access == Access::get ? in.get_byte() : in.peek_byte();
  if (access == Access::get && byte == end_of_file) in.past_end = true;
  return unify(m, result, small(byte));
}

/// The Edinburgh predicates take a character as a code, an atom or an expression such as "a".
char32_t edinburgh_character(Machine& m, Term term) {
  const int code = character_code(m, term);
  return code >= 0 ? static_cast<char32_t>(code) : must_be_code(m, evaluate(m, term));
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  for (std::size_t offset = 0; offset < text.size();) codes += next_utf8(text, offset);
  return codes;
}

/// Reads at most `limit` characters, up to one of `separators`, which is consumed and returned.
int read_until(Machine& m, Stream& in, std::string& text, std::u32string_view separators,
               std::size_t limit = std::string::npos) {
  for (; limit > 0; --limit) {
    const int code = in.get_character();
    if (code == end_of_file) break;
    const auto character = static_cast<char32_t>(code);
    if (separators.find(character) != std::u32string_view::npos) return code;
    if (text.size() == text.capacity()) require_room_for_text(m, text.size());
    if (code < 0x80) {
      text += static_cast<char>(code);
    } else {
      append_utf8(text, character);
    }
  }
  return end_of_file;
}

/// Reads a line without its LF or CRLF. False at the end of the input.
bool read_line(Machine& m, Term stream, std::string& line) {
  Stream& in = input_stream(m, stream);
  const bool complete = read_until(m, in, line, U"\n") != end_of_file;
  if (!complete && line.empty()) {
    in.past_end = true;
    return false;
  }
  if (complete && line.ends_with('\r')) line.pop_back();
  return true;
}

std::string strip(std::string_view text, std::u32string_view padding) {
  const std::u32string codes = code_points(text);
  const std::size_t first = codes.find_first_not_of(padding);
  std::string stripped;
  if (first == std::u32string::npos) return stripped;
  const std::size_t last = codes.find_last_not_of(padding);
  for (std::size_t index = first; index <= last; ++index) append_utf8(stripped, codes[index]);
  return stripped;
}

}  // namespace

namespace builtin {

/// Reads the next character, or `end_of_file` at the end of the stream.
bool get_char_from(Machine& m, Term in, Term c) { return input_character(m, in, c, Access::get); }

/// Reads the next character code, or -1 at the end of the stream.
bool get_code_from(Machine& m, Term in, Term c) { return input_code(m, in, c, Access::get); }

/// Reads the next byte, or -1 at the end of the stream.
bool get_byte_from(Machine& m, Term in, Term b) { return input_byte(m, in, b, Access::get); }

/// As get_char/2, without consuming it.
bool peek_char_from(Machine& m, Term in, Term c) { return input_character(m, in, c, Access::peek); }

/// As get_code/2, without consuming it.
bool peek_code_from(Machine& m, Term in, Term c) { return input_code(m, in, c, Access::peek); }

/// As get_byte/2, without consuming it.
bool peek_byte_from(Machine& m, Term in, Term b) { return input_byte(m, in, b, Access::peek); }

/// As get_char/2, from the current input.
bool get_char(Machine& m, Term character) { return get_char_from(m, Term::none, character); }

/// As get_code/2, from the current input.
bool get_code(Machine& m, Term code) { return get_code_from(m, Term::none, code); }

/// As get_byte/2, from the current input.
bool get_byte(Machine& m, Term byte) { return get_byte_from(m, Term::none, byte); }

/// As peek_char/2, from the current input.
bool peek_char(Machine& m, Term character) { return peek_char_from(m, Term::none, character); }

/// As peek_code/2, from the current input.
bool peek_code(Machine& m, Term code) { return peek_code_from(m, Term::none, code); }

/// As peek_byte/2, from the current input.
bool peek_byte(Machine& m, Term byte) { return peek_byte_from(m, Term::none, byte); }

/// Writes a character on a stream.
bool put_char_on(Machine& m, Term stream, Term character) {
  must_name_stream(m, stream);
  const char32_t code = must_be_character(m, character);
  output_stream(m, stream).put_character(code);
  return true;
}

/// As put_char/2, on the current output.
bool put_char(Machine& m, Term character) { return put_char_on(m, Term::none, character); }

/// Writes a character code on a stream.
bool put_code_on(Machine& m, Term stream, Term code) {
  must_name_stream(m, stream);
  const char32_t character = must_be_code(m, code);
  output_stream(m, stream).put_character(character);
  return true;
}

/// As put_code/2, on the current output.
bool put_code(Machine& m, Term code) { return put_code_on(m, Term::none, code); }

/// Writes a byte on a stream.
bool put_byte_on(Machine& m, Term stream, Term byte) {
  must_name_stream(m, stream);
  byte = must_be_bound(m, byte);
  if (!is_between(byte, 0, 255)) type_error(m, "byte"_atom, byte);
  Stream& out = output_stream(m, stream, StreamType::binary);
  out.put_byte(static_cast<unsigned char>(small_value(byte)));
  return true;
}

/// As put_byte/2, on the current output.
bool put_byte(Machine& m, Term byte) { return put_byte_on(m, Term::none, byte); }

/// Writes a newline on a stream.
bool nl_on(Machine& m, Term stream) {
  output_stream(m, stream).write("\n");
  return true;
}

/// Writes a newline on the current output.
bool nl(Machine& m) { return nl_on(m, Term::none); }

/// Writes as many spaces as an expression says.
bool tab_on(Machine& m, Term stream, Term width) {
  Stream& out = output_stream(m, stream);
  for (auto count = integer_value(m, evaluate(m, width)); count > 0; --count) {
    interruption_point(m);
    out.write(" ");
  }
  return true;
}

/// As tab/2, on the current output.
bool tab(Machine& m, Term width) { return tab_on(m, Term::none, width); }

/// Writes a character, given as a code or an atom.
bool put_on(Machine& m, Term stream, Term character) {
  output_stream(m, stream).put_character(edinburgh_character(m, character));
  return true;
}

/// As put/2, on the current output.
bool put(Machine& m, Term character) { return put_on(m, Term::none, character); }

/// Reads the code of the next character that is not layout, or -1.
bool get_visible_from(Machine& m, Term stream, Term result) {
  Stream& in = input_stream(m, stream);
  int code = 0;
  while (code >= 0 && code <= ' ') code = next_character(in, Access::get);
  return unify(m, result, small(code));
}

/// As get/2, from the current input.
bool get_visible(Machine& m, Term code) { return get_visible_from(m, Term::none, code); }

/// Reads up to and including a character.
bool skip_from(Machine& m, Term stream, Term character) {
  const int wanted = static_cast<int>(edinburgh_character(m, character));
  Stream& in = input_stream(m, stream);
  int code = 0;
  do {
    code = in.get_character();
  } while (code != wanted && code != end_of_file);
  return true;
}

/// As skip/2, from the current input.
bool skip(Machine& m, Term character) { return skip_from(m, Term::none, character); }

/// Reads a line without its line end, as a string, or `end_of_file`.
bool read_line_to_string(Machine& m, Term stream, Term result) {
  std::string line;
  return unify(m, result, read_line(m, stream, line) ? make_string(m, line) : "end_of_file"_atom);
}

/// Reads a line without its line end, as codes, or `end_of_file`.
bool read_line_to_codes(Machine& m, Term stream, Term result) {
  std::string line;
  return unify(m, result, read_line(m, stream, line) ? make_codes(m, line) : "end_of_file"_atom);
}

/// Reads at most so many characters, or if the length is unbound all the rest, as a string.
bool read_string(Machine& m, Term stream, Term length, Term result) {
  const bool whole = is_variable(deref(length));
  const std::size_t limit = whole ? std::string::npos : natural_value(m, length);
  std::string text;
  read_until(m, input_stream(m, stream), text, {}, limit);
  if (whole && !unify(m, length, small(static_cast<std::int64_t>(count_code_points(text))))) {
    return false;
  }
  return unify(m, result, make_string(m, text));
}

/// Reads a string up to one of the separators, whose code it gives (-1 at the end), and strips the
/// padding characters from it.
bool read_string_until(Machine& m, Term stream, Term separators, Term padding, Term separator,
                       Term result) {
  const std::u32string stops = code_points(must_be_text(m, separators));
  const std::u32string pad = code_points(must_be_text(m, padding));
  std::string text;
  const int stop = read_until(m, input_stream(m, stream), text, stops);
  if (!pad.empty()) text = strip(text, pad);
  return unify(m, separator, small(stop)) && unify(m, result, make_string(m, text));
}

/// Reads the codes, or the bytes, that have arrived, into a list that ends in a tail. It waits only
/// if there are none. At the end of the input both the list and the tail are `[]`.
bool read_pending_codes(Machine& m, Term stream, Term codes, Term tail) {
  constexpr std::size_t most = 4096;
  Stream& in = input_stream(m, stream, StreamType::any);
  ListBuilder list(m);
  for (std::size_t count = 0; count == 0 || (count < most && !in.buffered().empty()); ++count) {
    const int code = in.binary ? in.get_byte() : in.get_character();
    if (code == end_of_file) return unify(m, tail, nil) && unify(m, codes, list.finish());
    list.add(small(code));
  }
  return unify(m, codes, list.finish(deref(tail)));
}

/// At most so many of the next characters, as a string. They are not consumed.
bool peek_string(Machine& m, Term stream, Term length, Term result) {
  Stream& in = input_stream(m, stream, StreamType::any);
  const std::size_t wanted = natural_value(m, length);
  const bool is_utf8 = in.encoding() == Encoding::utf8 && !in.binary;
  if (in.encoding() == Encoding::utf16be || in.encoding() == Encoding::utf16le) {
    permission_error(m, "peek"_atom, "utf16_stream"_atom, stream);
  }
  std::string text;
  for (std::size_t count = 0, next = 0; count < wanted && in.fill(next + 1); ++count) {
    const auto first = static_cast<unsigned char>(in.buffered()[next]);
    if (is_utf8) {
      in.fill(next + static_cast<std::size_t>(std::countl_one(first)));
      append_utf8(text, next_utf8(in.buffered(), next));
    } else {
      append_utf8(text, first);
      ++next;
    }
  }
  return unify(m, result, make_string(m, text));
}

}  // namespace builtin

std::span<const Builtin> character_io_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("get_char", get_char, "-atom", det, effects | makes_atoms),
      HORNC_BUILTIN("get_char", get_char_from, "+nonvar, -atom", det, effects | makes_atoms),
      HORNC_BUILTIN("peek_char", peek_char, "-atom", det, effects | makes_atoms),
      HORNC_BUILTIN("peek_char", peek_char_from, "+nonvar, -atom", det, effects | makes_atoms),
      HORNC_BUILTIN("get_code", get_code, "-integer", det, effects),
      HORNC_BUILTIN("get_code", get_code_from, "+nonvar, -integer", det, effects),
      HORNC_BUILTIN("peek_code", peek_code, "-integer", det, effects),
      HORNC_BUILTIN("peek_code", peek_code_from, "+nonvar, -integer", det, effects),
      HORNC_BUILTIN("get_byte", get_byte, "-integer", det, effects),
      HORNC_BUILTIN("get_byte", get_byte_from, "+nonvar, -integer", det, effects),
      HORNC_BUILTIN("peek_byte", peek_byte, "-integer", det, effects),
      HORNC_BUILTIN("peek_byte", peek_byte_from, "+nonvar, -integer", det, effects),
      HORNC_BUILTIN("put_char", put_char, "+atom", det, effects),
      HORNC_BUILTIN("put_char", put_char_on, "+nonvar, +atom", det, effects),
      HORNC_BUILTIN("put_code", put_code, "+integer", det, effects),
      HORNC_BUILTIN("put_code", put_code_on, "+nonvar, +integer", det, effects),
      HORNC_BUILTIN("put_byte", put_byte, "+integer", det, effects),
      HORNC_BUILTIN("put_byte", put_byte_on, "+nonvar, +integer", det, effects),
      HORNC_BUILTIN("nl", nl, "", det, effects),
      HORNC_BUILTIN("nl", nl_on, "+nonvar", det, effects),
      HORNC_BUILTIN("tab", tab, "+ground", det, effects),
      HORNC_BUILTIN("tab", tab_on, "+nonvar, +ground", det, effects),
      HORNC_BUILTIN("put", put, "+ground", det, effects),
      HORNC_BUILTIN("put", put_on, "+nonvar, +ground", det, effects),
      HORNC_BUILTIN("get", get_visible, "-integer", det, effects),
      HORNC_BUILTIN("get", get_visible_from, "+nonvar, -integer", det, effects),
      HORNC_BUILTIN("skip", skip, "+ground", det, effects),
      HORNC_BUILTIN("skip", skip_from, "+nonvar, +ground", det, effects),
      HORNC_BUILTIN("read_line_to_string", read_line_to_string, "+nonvar, -atomic", det,
                    effects | makes_atoms),
      HORNC_BUILTIN("read_line_to_codes", read_line_to_codes, "+nonvar, -ground", det,
                    effects | makes_atoms),
      HORNC_BUILTIN("read_string", read_string, "+nonvar, ?integer, -atomic", semidet, effects),
      HORNC_BUILTIN("read_string", read_string_until,
                    "+nonvar, +ground, +ground, -integer, -atomic", det, effects),
      HORNC_BUILTIN("read_pending_codes", read_pending_codes, "+nonvar, ?any, ?any", semidet,
                    effects),
      HORNC_BUILTIN("peek_string", peek_string, "+nonvar, +integer, -string", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
