// The live cells of a stretch of heap, as a bitmap, and where each goes when they slide together.
//
// Cells are marked one by one, because a reference may keep a single argument of a dead structure.
#pragma once

#include <cstddef>
#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail {

class LiveCells {
 public:
  LiveCells(Term* from, const Term* to);

  /// Whether a term points into the stretch.
  [[nodiscard]] bool covers(Term term) const {
    return word(term) - reinterpret_cast<Word>(from_) < bytes_ && is_pointer(term);
  }

  /// Whether a cell is marked, or lies below the stretch.
  [[nodiscard]] bool is_live(const Term* cell) const {
    if (cell < from_) return true;
    const auto index = static_cast<std::size_t>(cell - from_);
    return ((marks_[index / bits] >> (index % bits)) & 1) != 0;
  }

  /// Marks all that a term reaches.
  void mark(Term term) {
    if (covers(term)) trace(term);
  }

  /// Ends the marking, after which `moved` works.
  void plan();

  /// What a term becomes.
  [[nodiscard]] Term moved(Term term) const {
    if (!covers(term)) return term;
    const auto index = static_cast<std::size_t>(cell_of(term) - from_);
    const Word earlier = marks_[index / bits] & ((Word{1} << (index % bits)) - 1);
    return tagged(from_ + before_[index / bits] + count_bits(earlier), tag_of(term));
  }

  /// Moves and updates the live cells, and returns the new end of the stretch.
  Term* slide();

 private:
  static constexpr std::size_t bits = 64;

  /// Faster than std::popcount where the target is not known to have the instruction.
  static std::size_t count_bits(Word value) {
    value -= (value >> 1) & 0x5555555555555555;
    value = (value & 0x3333333333333333) + ((value >> 2) & 0x3333333333333333);
    return (((value + (value >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56;
  }

  /// Marks a cell, and tells whether it was unmarked.
  bool claim(const Term* cell) {
    const auto index = static_cast<std::size_t>(cell - from_);
    const Word bit = Word{1} << (index % bits);
    const Word old = marks_[index / bits];
    marks_[index / bits] = old | bit;
    return (old & bit) == 0;
  }
  void enqueue(const Term* cell) {
    if (claim(cell) && covers(*cell)) pending_.push_back(*cell);
  }
  void trace(Term term);
  void scan_structure(Term structure);

  Term* from_;
  Word bytes_;
  std::vector<Word> marks_;
  std::vector<std::size_t> before_;  // for each word of marks, the live cells that precede it
  std::vector<Term> pending_;
};

}  // namespace hornc::detail
