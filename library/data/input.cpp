#include "library/data/input.hpp"

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

DataInput::DataInput(Machine& m, Stream& stream)
    : m_(m),
      stream_(stream),
      is_bytewise_(stream.encoding() != Encoding::utf16be &&
                   stream.encoding() != Encoding::utf16le),
      most_token_bytes_(m.state->areas.limit() / 8) {}

int DataInput::peek_slowly() {
  int character = 0;
  try {
    character = stream_.peek_character();
  } catch (const PrologError& error) {
    if (!has_functor(argument_at(error.ball, 1), "representation_error"_atom / 1)) throw;
    refuse(
        syntax("the text is not in the stream's encoding: save it as UTF-8, or open it with an "
               "option such as encoding(iso_latin_1)"));
  }
  if (character == 0) {
    refuse(
        syntax("the text has a NUL character: if it is UTF-16, open it with encoding(utf16le) "
               "or encoding(utf16be)"));
  }
  return character;
}

void DataInput::skip_byte_order_mark() {
  constexpr int mark = 0xFEFF;
  if (peek() == mark) advance();
}

void DataInput::refuse(Term formal, const StreamPosition& place) const {
  const bool is_file = !stream_.file_name.empty();
  const Term context = structure(m_, is_file ? "file"_atom : "stream"_atom,
                                 is_file ? intern(m_, stream_.file_name) : stream_.term(),
                                 small(place.line), small(place.column), small(place.characters));
  throw PrologError{structure(m_, "error"_atom, formal, context)};
}

Term DataInput::syntax(std::string_view message) const {
  return structure(m_, "syntax_error"_atom, intern(m_, message));
}

void DataInput::refuse_size() const {
  refuse(structure(m_, "resource_error"_atom, "token_size"_atom));
}

}  // namespace hornc::detail
