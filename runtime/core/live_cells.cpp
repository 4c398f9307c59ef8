#include "runtime/core/live_cells.hpp"

#include <bit>

namespace hornc::detail {

LiveCells::LiveCells(Term* from, const Term* to)
    : from_(from),
      bytes_(static_cast<Word>(to - from) * sizeof(Term)),
      marks_(static_cast<std::size_t>(to - from) / bits + 1) {}

void LiveCells::scan_structure(Term structure) {
  const Term* const cells = cell_of(structure);
  if (!claim(cells)) return;
  const std::size_t arity = arity_of(structure);
  if (arity >= large_arity) claim(cells - 1);
  for (std::size_t i = arity; i > 0; --i) enqueue(cells + i);
}

void LiveCells::trace(Term term) {
  for (;;) {
    const Term* const cell = cell_of(term);
    if (is_structure(term)) {
      scan_structure(term);
    } else if (is_box(term)) {
      if (claim(cell)) {
        for (std::size_t i = words_after(*cell); i > 0; --i) claim(cell + i);
      }
    } else {
      // A list cell or an attributed variable has a second cell; a reference has none.
      if (!has_tag(term, Tag::reference)) enqueue(cell + 1);
      if (claim(cell) && covers(*cell)) {
        term = *cell;
        continue;
      }
    }
    if (pending_.empty()) return;
    term = pending_.back();
    pending_.pop_back();
  }
}

void LiveCells::plan() {
  pending_ = {};
  before_.resize(marks_.size());
  std::size_t live = 0;
  for (std::size_t i = 0; i < marks_.size(); ++i) {
    before_[i] = live;
    if (marks_[i] != 0) live += count_bits(marks_[i]);
  }
}

Term* LiveCells::slide() {
  Term* to = from_;
  std::size_t raw_words = 0;
  for (std::size_t i = 0; i < marks_.size(); ++i) {
    const Term* const block = from_ + i * bits;
    for (Word marks = marks_[i]; marks != 0; marks &= marks - 1) {
      const Term cell = block[std::countr_zero(marks)];
      if (raw_words > 0) [[unlikely]] {
        --raw_words;
        *to++ = cell;
        continue;
      }
      if (is_box_header(cell)) raw_words = words_after(cell);
      *to++ = moved(cell);
    }
  }
  return to;
}

}  // namespace hornc::detail
