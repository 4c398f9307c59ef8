// The text arguments of built-ins: read in place where possible, and indexed by character.
#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/text/text.hpp"

namespace hornc::detail {

/// Which terms a built-in takes as text.
enum class Accept {
  atom,    // in the iso dialect an atom only; in the swi dialect as `atomic`
  atomic,  // any text, where [] is an atom
  any,     // any text, where [] is the empty list
};

/// The text of a term, valid while the built-in runs. It has nothing to destroy, which keeps errors
/// quick: see runtime/core/shortcut.hpp.
class TextArgument {
 public:
  /// Raises instantiation_error or a type_error if the term is not acceptable.
  TextArgument(Machine& m, Term term, Accept accept);
  TextArgument(const TextArgument&) = delete;
  TextArgument& operator=(const TextArgument&) = delete;

  [[nodiscard]] std::string_view view() const { return view_; }

  /// In characters.
  [[nodiscard]] std::size_t length() const { return length_; }

  /// The byte offset of the character at an index from 0 to `length()`, and the reverse. Successive
  /// calls on one atom cost only the distance between their places.
  [[nodiscard]] std::size_t offset_of(std::size_t index) const;
  [[nodiscard]] std::size_t index_of(std::size_t offset) const;

  [[nodiscard]] std::string_view slice(std::size_t index, std::size_t count) const;

 private:
  Machine& m_;
  Term term_;
  std::string_view view_;
  std::size_t length_;
};

/// Unifies a term with text of the given type. A term that is text already need only spell the
/// same.
bool unify_text(Machine& m, Term term, TextType type, std::string_view text);

/// The byte offset of the first `part` at or after `from`, or npos. It takes linear time.
std::size_t find_text(std::string_view text, std::string_view part, std::size_t from);

}  // namespace hornc::detail
