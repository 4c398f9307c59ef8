// Natural numbers of up to 128 bits. Hashes and random generators live there, and need no GMP.
#pragma once

#include <optional>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

__extension__ using Wide = unsigned __int128;

inline constexpr unsigned limb_bits = 64;

/// Nothing for any other dereferenced term.
inline std::optional<Wide> wide_value(Term term) {
  if (is_small(term)) {
    return signed_word(term) < 0 ? std::nullopt
                                 : std::optional(static_cast<Wide>(small_value(term)));
  }
  if (!is_box(term, BoxKind::positive_integer) || size_of_box(term) > 2) return std::nullopt;
  const Term* const limbs = contents_of(term);
  return word(limbs[0]) | (size_of_box(term) == 2 ? Wide{word(limbs[1])} << limb_bits : 0);
}

inline Term wide_result(Machine& m, Wide value) {
  if (value <= static_cast<Wide>(largest_small)) return small(static_cast<std::int64_t>(value));
  const auto high = static_cast<Word>(value >> limb_bits);
  const std::size_t size = high == 0 ? 1 : 2;
  Term* const cells = allocate_checked(m, 1 + size);
  cells[0] = box_header(BoxKind::positive_integer, size);
  cells[1] = static_cast<Term>(static_cast<Word>(value));
  if (high != 0) cells[2] = static_cast<Term>(high);
  return tagged(cells, Tag::box);
}

/// `Term::none` unless both operands are wide, and the operation gives a result.
template <class Operation>
inline Term apply_to_wide(Machine& m, Term a, Term b, Operation operation) {
  const std::optional<Wide> x = wide_value(a);
  const std::optional<Wide> y = wide_value(b);
  const std::optional<Wide> result = x && y ? operation(*x, *y) : std::optional<Wide>();
  return result ? wide_result(m, *result) : Term::none;
}

}  // namespace hornc::detail
