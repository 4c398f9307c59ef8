#include "runtime/unit/image.hpp"

#include <bit>
#include <charconv>

#include "runtime/arithmetic/number_text.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

std::int64_t ImageReader::number() {
  std::int64_t value = 0;
  const char* const comma = std::from_chars(rest_.begin(), rest_.end(), value).ptr;
  rest_ = {comma + 1, rest_.end()};
  return value;
}

std::string_view ImageReader::text() {
  const auto size = static_cast<std::size_t>(number());
  const std::string_view bytes = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return bytes;
}

Term ImageReader::atomic(char letter) {
  switch (letter) {
    case 'n': return atoms_.emplace_back(intern_pinned(m_, text()));
    case 'a': return atoms_[static_cast<std::size_t>(number())];
    case 'i': return make_integer(m_, number());
    case 'f': return make_float(m_, std::bit_cast<double>(number()));
    case 'b': return integer_from_decimal(m_, text());
    case 'r': return rational_from_fraction(m_, text());
    default: return make_string(m_, text());
  }
}

Term ImageReader::next() {
  const auto letter = [&] { return std::exchange(rest_, rest_.substr(1)).front(); };
  Term* const root = allocate_checked(m_, 1);
  variables_.clear();
  unfilled_.assign(1, root);
  while (!unfilled_.empty()) {
    Term* const cell = unfilled_.back();
    unfilled_.pop_back();
    const char kind = letter();
    if (kind == 'c') {
      const auto arity = static_cast<std::size_t>(number());
      *cell = allocate_compound(m_, atomic(letter()), arity);
      for (std::size_t i = arity; i-- > 0;) unfilled_.push_back(arguments_of(*cell) + i);
    } else if (kind == 'v') {
      const auto index = static_cast<std::size_t>(number());
      if (index == variables_.size()) variables_.push_back(reference(cell));
      *cell = variables_[index];
    } else {
      *cell = atomic(kind);
    }
  }
  return *root;
}

}  // namespace hornc::detail
