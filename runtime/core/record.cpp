#include "runtime/core/record.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

#include "runtime/core/state.hpp"
#include "runtime/core/walk.hpp"

namespace hornc::detail {
namespace {

enum class Constants : bool { share, copy };

/// A cell of a copy that refers to a new compound term or box, and what that is a copy of.
struct CopiedPart {
  Term* cell;
  Term original;
};

/// Stands in for a vector of those where nobody asks for them.
struct Unobserved {
  static void clear() {}
  static void push_back(CopiedPart /*part*/) {}
};

/// Copies breadth first, with the copy as its own queue: a cell is first taken over as it is, and
/// replaced by a copy of what it refers to when the scan reaches it. Variables of the original are
/// bound to their copies for as long as the copier lives.
class Copier {
 public:
  Copier(Machine& m, Attributes attributes, Constants constants)
      : m_(m), start_(m.heap), trail_(m.trail), attributes_(attributes), constants_(constants) {}
  Copier(const Copier&) = delete;
  Copier& operator=(const Copier&) = delete;
  ~Copier() { undo_bindings(m_, trail_); }

  /// Returns the first of the new cells, which are the list `[Copy]` and all that it holds.
  template <class Observer = Unobserved>
  Term* copy(Term term, Observer&& observer = {}) {
    // Copying with sharing is many times slower for each cell.
    constexpr std::size_t patience = 1000;
    Repetition repetition(m_, patience);
    const bool finished = scan(term, observer, [&](Term original) {
      return repetition.is_excessive(original) ? Term::none : take_over(original);
    });
    if (!finished) copy_with_sharing(term, observer);
    return start_;
  }

  [[nodiscard]] bool met_variables() const { return m_.trail != trail_; }

 private:
  template <class Observer>
  [[gnu::noinline]] void copy_with_sharing(Term term, Observer& observer) {
    observer.clear();
    undo_bindings(m_, trail_);
    m_.heap = start_;
    std::unordered_map<Term, Term> copies;
    scan(term, observer, [&](Term original) {
      Term& copy = copies[original];
      if (copy == Term::none) copy = take_over(original);
      return copy;
    });
  }

  template <class Observer, class CopyOutside>
  bool scan(Term term, Observer& observer, CopyOutside copy_outside) {
    Term* cell = allocate_checked(m_, 2);
    cell[0] = term;
    cell[1] = nil;
    for (; cell < m_.heap; ++cell) {
      if (!is_pointer(*cell)) {
        if (is_box_header(*cell)) cell += words_after(*cell);
        continue;
      }
      const Term original = deref(*cell);
      if (is_variable(original)) {
        copy_variable(cell, original);
      } else if (!is_pointer(original) ||
                 (constants_ == Constants::share && !on_heap(m_, cell_of(original)))) {
        *cell = original;
      } else if (*cell = copy_outside(original); *cell == Term::none) {
        return false;
      } else {
        observer.push_back({cell, original});
      }
    }
    return true;
  }

  void copy_variable(Term* cell, Term variable) {
    if (cell_of(variable) >= start_) {
      *cell = variable;
      return;
    }
    if (is_attributed(variable) && attributes_ == Attributes::keep) {
      Term* const cells = allocate_checked(m_, 2);
      *cell = cells[0] = tagged(cells, Tag::attributed);
      cells[1] = attributes_of(variable);
    } else {
      unbound(cell);
    }
    *cell_of(variable) = *cell;
    *m_.trail++ = variable;
  }

  /// Copies the cells of a compound term or a box as they are.
  Term take_over(Term term) {
    const Term* from = cell_of(term);
    if (is_cons(term)) {
      Term* const to = allocate_checked(m_, 2);
      to[0] = from[0];
      to[1] = from[1];
      return tagged(to, Tag::list);
    }
    const std::size_t size = 1 + (is_box(term) ? size_of_box(term) : arity_of(term));
    const std::size_t prefix = is_structure(term) && size > large_arity ? 1 : 0;
    Term* const to = allocate_checked(m_, prefix + size);
    from -= prefix;
    for (std::size_t i = 0; i < prefix + size; ++i) to[i] = from[i];
    return tagged(to + prefix, tag_of(term));
  }

  Machine& m_;
  Term* start_;
  Term* trail_;
  Attributes attributes_;
  Constants constants_;
};

/// Copies cells, adding `offset` to every address.
void shift(const Term* from, const Term* end, Term* to, Word offset) {
  while (from < end) {
    const Term cell = *from++;
    *to++ = is_pointer(cell) ? static_cast<Term>(word(cell) + offset) : cell;
    if (is_box_header(cell)) [[unlikely]] {
      to = std::copy_n(from, words_after(cell), to);
      from += words_after(cell);
    }
  }
}

}  // namespace

Term copy_term(Machine& m, Term term, Attributes attributes) {
  term = deref(term);
  if (is_atomic(term)) return term;
  Copier copier(m, attributes, Constants::share);
  Term* const cells = copier.copy(term);
  if (copier.met_variables()) return *cells;
  m.heap = cells;
  return term;
}

Term copy_open_parts(Machine& m, Term term) {
  term = deref(term);
  if (is_atomic(term)) return term;
  std::vector<CopiedPart> parts;
  Term* cells = nullptr;
  {
    Copier copier(m, Attributes::drop, Constants::share);
    cells = copier.copy(term, parts);
    if (!copier.met_variables()) {
      m.heap = cells;
      return term;
    }
  }
  // Backwards, the arguments of a part have been put back before it is looked at.
  for (const auto [cell, original] : std::views::reverse(parts)) {
    const auto is_unchanged = [](Term copy, Term argument) { return copy == deref(argument); };
    if (is_box(original) ||
        std::equal(arguments_of(*cell), arguments_of(*cell) + arity_of(original),
                   arguments_of(original), is_unchanged)) {
      *cell = original;
    }
  }
  return *cells;
}

Term duplicate_term(Machine& m, Term term) {
  term = deref(term);
  if (!is_pointer(term)) return term;
  return *Copier(m, Attributes::keep, Constants::copy).copy(term);
}

void Record::add(Machine& m, Term term, Attributes attributes) {
  const std::size_t start = cells_.size();
  if (bytes() > m.state->areas.limit()) out_of_memory(m);
  term = deref(term);
  if (is_pointer(term)) {
    Term* const copy = Copier(m, attributes, Constants::copy).copy(term);
    cells_.resize(start + static_cast<std::size_t>(m.heap - copy));
    shift(copy, m.heap, &cells_[start], start * sizeof(Term) - reinterpret_cast<Word>(copy));
    m.heap = copy;
  } else {
    cells_.push_back(term);
    cells_.push_back(nil);
  }
  if (start != 0) {
    cells_[last_tail_] = static_cast<Term>(start * sizeof(Term) + static_cast<Word>(Tag::list));
  }
  last_tail_ = start + 1;
}

Term Record::list(Machine& m, Term tail) const {
  if (cells_.empty()) return tail;
  if (bytes() > large_page_size) m.state->areas.prefer_large_pages(m.heap);
  Term* const cells = allocate_checked(m, cells_.size());
  shift(cells_.data(), cells_.data() + cells_.size(), cells, reinterpret_cast<Word>(cells));
  cells[last_tail_] = tail;
  return tagged(cells, Tag::list);
}

Term Record::term(Machine& m) const { return head_of(list(m)); }

void Record::mark_atoms(AtomTable& atoms) const {
  atoms.mark(cells_.data(), cells_.data() + cells_.size());
}

}  // namespace hornc::detail
