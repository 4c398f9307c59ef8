// Text that is all ASCII is indexed directly. In other text, indexing starts from the place that
// was asked for last, so that a loop over the characters of an atom stays linear.
#include "runtime/text/text_argument.hpp"

#include <cstring>

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"

namespace hornc::detail {
namespace {

class TextCursor final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::text;
  explicit TextCursor(Machine& /*m*/) {}

  /// The cursor, moved to the start unless it was last used on this atom.
  static TextCursor& in(Machine& m, Term text) {
    auto& cursor = service<TextCursor>(m);
    if (!is_atom(text) || cursor.atom_ != text) cursor.index = cursor.offset = 0;
    cursor.atom_ = is_atom(text) ? text : nil;
    return cursor;
  }

  void mark_atoms(AtomTable& atoms) override { atoms.mark(atom_); }

  void step_back(std::string_view text) {
    --index;
    while (--offset > 0 && is_continuation_byte(text[offset])) continue;
  }

  std::size_t index = 0;
  std::size_t offset = 0;

 private:
  Term atom_ = nil;
};

/// `make_string` leaves the number of code points in the last word of the box.
std::size_t string_length(Term string) {
  return word(contents_of(string)[size_of_box(string) - 1]);
}

}  // namespace

TextArgument::TextArgument(Machine& m, Term term, Accept accept) : m_(m), term_(deref(term)) {
  if (is_atom(term_) && (term_ != nil || accept != Accept::any)) {
    const AtomEntry& entry = m.state->atoms.entry(term_);
    view_ = entry.text();
    length_ = entry.length;
    return;
  }
  if (accept == Accept::atom && !m.state->options.swi_dialect) must_be_atom(m, term_);
  if (!is_string(term_)) term_ = make_string(m, must_be_text(m, term_));
  view_ = string_text(term_);
  length_ = string_length(term_);
}

std::size_t TextArgument::offset_of(std::size_t index) const {
  if (length_ == view_.size() || index == 0) return index;
  if (index == length_) return view_.size();
  TextCursor& cursor = TextCursor::in(m_, term_);
  while (cursor.index > index) cursor.step_back(view_);
  // As many bytes as there are characters to go cannot overshoot, and are counted much faster.
  while (index - cursor.index > sizeof(Word)) {
    const std::size_t end = skip_code_points(view_, cursor.offset + (index - cursor.index) - 1, 1);
    cursor.index += count_code_points(view_.substr(cursor.offset, end - cursor.offset));
    cursor.offset = end;
  }
  cursor.offset = skip_code_points(view_, cursor.offset, index - cursor.index);
  cursor.index = index;
  return cursor.offset;
}

std::size_t TextArgument::index_of(std::size_t offset) const {
  if (length_ == view_.size()) return offset;
  TextCursor& cursor = TextCursor::in(m_, term_);
  while (cursor.offset > offset) cursor.step_back(view_);
  cursor.index += count_code_points(view_.substr(cursor.offset, offset - cursor.offset));
  cursor.offset = offset;
  return cursor.index;
}

std::string_view TextArgument::slice(std::size_t index, std::size_t count) const {
  const std::size_t start = offset_of(index);
  return view_.substr(start, offset_of(index + count) - start);
}

bool unify_text(Machine& m, Term term, TextType type, std::string_view text) {
  term = deref(term);
  if (!is_variable(term)) {
    if (is_atom(term) && text_of(m, term) == text) return true;
    if (std::string given; append_text(m, given, term)) return given == text;
  }
  return unify(m, term, make_text(m, type, text));
}

std::size_t find_text(std::string_view text, std::string_view part, std::size_t from) {
  if (part.size() <= 1 || from >= text.size()) return text.find(part, from);
  const void* const found =
      memmem(text.data() + from, text.size() - from, part.data(), part.size());
  if (found == nullptr) return std::string_view::npos;
  return static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

}  // namespace hornc::detail
