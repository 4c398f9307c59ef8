// The deterministic primitives under atom_concat/3, sub_atom/5 and their string forms, whose
// enumerating modes are in library/system/text.pl.
#include <optional>

#include "runtime/builtins/table.hpp"
#include "runtime/core/linkage.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/text/text_argument.hpp"

namespace hornc::detail {
namespace {

Accept accepted_for(TextType type) {
  return type == TextType::atom ? Accept::atom : Accept::atomic;
}
Term count_term(std::size_t count) { return small(static_cast<std::int64_t>(count)); }

constexpr BuiltinName atom_concat{"atom_concat", 3};
constexpr BuiltinName string_concat{"string_concat", 3};
constexpr BuiltinName sub_atom{"sub_atom", 5};
constexpr BuiltinName sub_string{"sub_string", 5};

bool join(Machine& m, Term front, Term back, Term whole, TextType type) {
  const TextArgument first(m, front, accepted_for(type));
  const TextArgument second(m, back, accepted_for(type));
  std::string text;
  text.reserve(first.view().size() + second.view().size());
  return unify(m, whole, make_text(m, type, text.append(first.view()).append(second.view())));
}

/// The whole and at least one of its parts are bound.
bool split(Machine& m, Term front, Term back, Term whole, TextType type) {
  const Accept accept = accepted_for(type);
  const TextArgument all(m, whole, accept);
  const std::string_view text = all.view();
  if (is_variable(deref(front))) {
    const TextArgument suffix(m, back, accept);
    return text.ends_with(suffix.view()) &&
           unify(m, front, make_text(m, type, text.substr(0, text.size() - suffix.view().size())));
  }
  const TextArgument prefix(m, front, accept);
  if (is_variable(deref(back))) {
    return text.starts_with(prefix.view()) &&
           unify(m, back, make_text(m, type, text.substr(prefix.view().size())));
  }
  const TextArgument suffix(m, back, accept);
  return text.starts_with(prefix.view()) && text.substr(prefix.view().size()) == suffix.view();
}

/// The checked arguments of sub_atom/5.
class Selection {
 public:
  Selection(Machine& m, TextType type, Term text, Term before, Term length, Term after, Term part)
      : whole(m, text, accepted_for(type)), m_(m) {
    if (!is_variable(deref(part))) part_.emplace(m, part, accepted_for(type));
    before_ = count_of(before);
    length_ = count_of(length);
    after_ = count_of(after);
    if (part_ && length_ == unknown) length_ = static_cast<std::int64_t>(part_->length());
  }

  /// Works out the third of the counts from the other two. False if they do not fit the text.
  bool complete() {
    const auto size = static_cast<std::int64_t>(whole.length());
    if (before_ == unknown) before_ = size - length_ - after_;
    if (length_ == unknown) length_ = size - before_ - after_;
    if (after_ == unknown) after_ = size - before_ - length_;
    return before_ >= 0 && length_ >= 0 && after_ >= 0 && before_ + length_ + after_ == size;
  }

  bool answer(TextType type, Term before, Term length, Term after, Term part) {
    const std::string_view text =
        whole.slice(static_cast<std::size_t>(before_), static_cast<std::size_t>(length_));
    if (part_ && part_->view() != text) return false;
    return unify(m_, before, small(before_)) && unify(m_, length, small(length_)) &&
           unify(m_, after, small(after_)) && (part_ || unify(m_, part, make_text(m_, type, text)));
  }

  const TextArgument whole;

 private:
  static constexpr std::int64_t unknown = -1;

  std::int64_t count_of(Term count) {
    if (is_variable(deref(count))) return unknown;
    return static_cast<std::int64_t>(std::min(natural_value(m_, count), whole.length() + 1));
  }

  Machine& m_;
  std::optional<TextArgument> part_;
  std::int64_t before_;
  std::int64_t length_;
  std::int64_t after_;
};

bool select(Machine& m, TextType type, Term text, Term before, Term length, Term after, Term part) {
  Selection selection(m, type, text, before, length, after, part);
  return selection.complete() && selection.answer(type, before, length, after, part);
}

/// The code at an index counted from 1, or `Term::none`.
Term code_at(const TextArgument& text, std::size_t index) {
  if (index == 0 || index > text.length()) return Term::none;
  std::size_t offset = text.offset_of(index - 1);
  return small(next_utf8(text.view(), offset));
}

}  // namespace

namespace builtin {

bool join_atoms(Machine& m, Term front, Term back, Term whole) {
  return join(m, front, back, whole, TextType::atom);
}

bool join_strings(Machine& m, Term front, Term back, Term whole) {
  return join(m, front, back, whole, TextType::string);
}

bool split_atom_once(Machine& m, Term front, Term back, Term whole) {
  act_for(m, atom_concat);
  return split(m, front, back, whole, TextType::atom);
}

bool split_string_once(Machine& m, Term front, Term back, Term whole) {
  act_for(m, string_concat);
  return split(m, front, back, whole, TextType::string);
}

/// sub_atom/5 where two of the counts are known, or follow from the part.
bool select_atom(Machine& m, Term text, Term before, Term length, Term after, Term part) {
  return select(m, TextType::atom, text, before, length, after, part);
}

bool select_string(Machine& m, Term text, Term before, Term length, Term after, Term part) {
  return select(m, TextType::string, text, before, length, after, part);
}

/// Checks the arguments of sub_atom/5 or sub_string/5, and gives the length of the text.
bool check_selection(Machine& m, Term type, Term text, Term before, Term length, Term after,
                     Term part, Term size) {
  const bool is_atom_type = deref(type) == "atom"_atom;
  act_for(m, is_atom_type ? sub_atom : sub_string);
  const Selection selection(m, is_atom_type ? TextType::atom : TextType::string, text, before,
                            length, after, part);
  return unify(m, size, count_term(selection.whole.length()));
}

/// The index of the first occurrence of a part at or after an index.
bool search_text(Machine& m, Term text, Term part, Term from, Term index) {
  const TextArgument whole(m, text, Accept::atomic);
  const std::size_t start = natural_value(m, from);
  if (start > whole.length()) return false;
  const std::size_t offset =
      find_text(whole.view(), TextArgument(m, part, Accept::atomic).view(), whole.offset_of(start));
  return offset != std::string_view::npos && unify(m, index, count_term(whole.index_of(offset)));
}

/// The code of the character at an index counted from 1. Fails if there is none.
bool string_code(Machine& m, Term index, Term text, Term code) {
  const std::size_t position = natural_value(m, index);
  const Term found = code_at(TextArgument(m, text, Accept::any), position);
  return found != Term::none && unify(m, code, found);
}

/// As string_code/3, with a domain error for an index outside the text.
bool get_string_code(Machine& m, Term index, Term text, Term code) {
  const TextArgument whole(m, text, Accept::any);
  const Term found = code_at(whole, static_cast<std::size_t>(integer_value(m, index)));
  if (found == Term::none) {
    domain_error(m, structure(m, "range"_atom, small(1), count_term(whole.length())), index);
  }
  return unify(m, code, found);
}

}  // namespace builtin

std::span<const Builtin> text_part_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$atom_concat", join_atoms, "+ground, +ground, -atom", det, makes_atoms),
      HORNC_BUILTIN("$string_concat", join_strings, "+ground, +ground, -atomic", det, plain),
      HORNC_BUILTIN("$atom_split", split_atom_once, "?ground, ?ground, +ground", semidet,
                    makes_atoms),
      HORNC_BUILTIN("$string_split", split_string_once, "?ground, ?ground, +ground", semidet,
                    plain),
      HORNC_BUILTIN("$sub_atom", select_atom, "+ground, ?integer, ?integer, ?integer, ?ground",
                    semidet, makes_atoms),
      HORNC_BUILTIN("$sub_string", select_string, "+ground, ?integer, ?integer, ?integer, ?ground",
                    semidet, plain),
      HORNC_BUILTIN("$check_selection", check_selection,
                    "+atom, +ground, @any, @any, @any, @any, -integer", det, plain),
      HORNC_BUILTIN("$search_text", search_text, "+ground, +ground, +integer, -integer", semidet,
                    plain),
      HORNC_BUILTIN("$string_code", string_code, "+integer, +ground, -integer", semidet, plain),
      HORNC_BUILTIN("get_string_code", get_string_code, "+integer, +ground, -integer", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
