// Terms as text and text as terms.
#include "runtime/text/text.hpp"

#include "runtime/arithmetic/number_text.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"

namespace hornc::detail {
namespace {

template <class ItemFor>
Term make_character_list(Machine& m, std::string_view text, Term tail, ItemFor item_for) {
  if (text.empty()) return tail;
  Term* const first = allocate_checked(m, 2 * count_code_points(text));
  Term* cell = first;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (is_continuation_byte(text[offset])) continue;
    const auto byte = static_cast<unsigned char>(text[offset]);
    std::size_t next = offset;
    cell[0] = item_for(byte < 0x80 ? char32_t{byte} : next_utf8(text, next));
    cell[1] = tagged(cell + 2, Tag::list);
    cell += 2;
  }
  if (cell == first) return tail;
  cell[-1] = tail;
  return tagged(first, Tag::list);
}

/// The code of a dereferenced item of a list of codes or of characters, or -1.
int code_of_item(Machine& m, Term item) {
  if (!is_small(item)) return character_code(m, item);
  return is_character_code(small_value(item)) ? static_cast<int>(small_value(item)) : -1;
}

bool append_list(Machine& m, std::string& out, Term list) {
  if (skip_list(list).tail != nil) return false;
  const std::size_t start = out.size();
  for (; list != nil; list = deref(tail_of(list))) {
    const int code = code_of_item(m, deref(head_of(list)));
    if (code < 0) {
      out.resize(start);
      return false;
    }
    append_utf8(out, static_cast<char32_t>(code));
  }
  return true;
}

}  // namespace

Term make_codes(Machine& m, std::string_view text, Term tail) {
  return make_character_list(m, text, tail, [](char32_t code) { return small(code); });
}

Term make_chars(Machine& m, std::string_view text, Term tail) {
  return make_character_list(m, text, tail, [&](char32_t code) { return character_atom(m, code); });
}

Term make_text(Machine& m, TextType type, std::string_view text) {
  switch (type) {
    case TextType::atom: return intern(m, text);
    case TextType::string: return make_string(m, text);
    case TextType::codes: return make_codes(m, text);
    default: return make_chars(m, text);
  }
}

bool append_atomic(Machine& m, std::string& out, Term term) {
  term = deref(term);
  if (!is_atomic(term)) return false;
  if (is_number(term)) {
    append_number(m, out, term);
  } else {
    out += is_atom(term) ? text_of(m, term) : string_text(term);
  }
  return true;
}

bool append_text(Machine& m, std::string& out, Term term) {
  term = deref(term);
  return term == nil || is_cons(term) ? append_list(m, out, term) : append_atomic(m, out, term);
}

std::string must_be_text(Machine& m, Term term) {
  if (std::string text; append_text(m, text, term)) return text;
  term = deref(term);
  if (is_variable(term) || (is_cons(term) && !is_ground(m, term))) instantiation_error(m);
  type_error(m, "text"_atom, term);
}

int character_code(Machine& m, Term term) {
  term = deref(term);
  return is_atom(term) ? only_code_point(text_of(m, term)) : -1;
}

char32_t must_be_character(Machine& m, Term term) {
  const int code = character_code(m, term);
  if (code < 0) type_error(m, "character"_atom, must_be_bound(m, term));
  return static_cast<char32_t>(code);
}

char32_t must_be_code(Machine& m, Term term) {
  const std::int64_t code = integer_value(m, term);
  if (!is_character_code(code)) representation_error(m, "character_code"_atom);
  return static_cast<char32_t>(code);
}

}  // namespace hornc::detail
