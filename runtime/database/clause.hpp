// A stored clause: an image of its terms, laid out as they would be on the heap.
//
// The image starts with a cell for each argument of the head and, in a rule, one for the body. A
// variable is its number with the tag of a reference. A pointer holds an offset in place of an
// address, and the number of cells of the whole subterm, which are contiguous. So a head is matched
// in place, and whatever has to be built is one linear copy.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "hornc/detail/unify.hpp"
#include "runtime/core/blocks.hpp"
#include "runtime/core/collector.hpp"
#include "runtime/database/clause_pool.hpp"
#include "runtime/database/references.hpp"
#include "runtime/database/rule_places.hpp"

namespace hornc::detail {

/// Counts the erasures in one procedure. A call sees what was erased after its own generation.
using Generation = std::uint64_t;

struct Clause {
  static constexpr Generation never = std::numeric_limits<Generation>::max();
  static constexpr std::size_t header_words = 2;
  static constexpr std::size_t words_after_rule = 2;

  [[nodiscard]] bool is_erased() const { return erased_at != never; }
  [[nodiscard]] const Term* cells() const { return reinterpret_cast<const Term*>(this + 1); }
  [[nodiscard]] Term* cells() { return reinterpret_cast<Term*>(this + 1); }
  /// Only a rule has this word after its cells: its bytecode, which it holds, or null.
  [[nodiscard]] Block*& routine() { return *reinterpret_cast<Block**>(cells() + size); }
  void drop_routine() {
    if (is_rule && routine() != nullptr) std::exchange(routine(), nullptr)->let_go();
  }
  /// And then this one, which is null unless the user's program has the rule in a file.
  [[nodiscard]] const RulePlaces* places() const {
    return *reinterpret_cast<const RulePlaces* const*>(cells() + size + 1);
  }
  void set_places(const RulePlaces* places) {
    *reinterpret_cast<const RulePlaces**>(cells() + size + 1) = places;
  }

  Generation erased_at;
  std::uint32_t size;  // in cells
  std::uint32_t variable_count : 29;
  std::uint32_t is_rule : 1;
  std::uint32_t has_reference : 1;  // see ClauseReferences
  std::uint32_t is_shared : 1;      // belongs to a snapshot, so nothing may write to it
};
static_assert(sizeof(Clause) == Clause::header_words * sizeof(Word));

namespace image {

inline constexpr unsigned extent_shift = 34;
inline constexpr Word offset_mask = (Word{1} << extent_shift) - 1;
inline constexpr std::size_t largest_size = (std::size_t{1} << 29) - 1;

constexpr Term variable(std::size_t number) { return static_cast<Term>(number << 3); }
constexpr std::size_t variable_number(Term cell) { return word(cell) >> 3; }

constexpr Term pointer(Tag tag, std::size_t offset) {
  return static_cast<Term>((offset << 3) | static_cast<Word>(tag));
}
constexpr std::size_t offset_of(Term pointer) { return (word(pointer) & offset_mask) >> 3; }

/// The cells from a pointer's target to the end of its subterm.
constexpr std::size_t extent_of(Term pointer) { return word(pointer) >> extent_shift; }
constexpr Term with_extent(Term pointer, std::size_t cells) {
  return static_cast<Term>(word(pointer) | (cells << extent_shift));
}

/// The term for a pointer, if cell zero of its image is at the address `origin`. Its own cells can
/// be read, but those are image cells again.
inline Term located(Term pointer, Word origin) {
  return static_cast<Term>((word(pointer) & offset_mask) + origin);
}
inline Term located(Term pointer, const Term* cells) {
  return located(pointer, reinterpret_cast<Word>(cells));
}

/// The cells of the subterm that a pointer leads to, among them the raw words of any boxes.
inline std::span<const Term> cells_within(const Clause& clause, Term pointer) {
  return {clause.cells() + offset_of(pointer), extent_of(pointer)};
}

/// Visits a cell and, if it is a pointer, those of its subterm that are not part of a box.
template <class Visit>
void for_each_cell(const Clause& clause, const Term* cell, Visit visit) {
  visit(*cell);
  if (!is_compound(*cell)) return;
  const std::span<const Term> cells = cells_within(clause, *cell);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (is_box_header(cells[i])) {
      i += words_after(cells[i]);
    } else {
      visit(cells[i]);
    }
  }
}

}  // namespace image

/// Makes clauses, and holds the scratch space for making and using them.
class ClauseStore {
 public:
  /// `body` is `true` for a fact. Raises representation_error(acyclic_term) for a cyclic term.
  Clause* make(Machine& m, const Term* arguments, std::size_t arity, Term body);
  Clause* copy(const Clause& original);
  void give_places(Clause& rule, RulePlaces places);
  void release(Clause* clause) {
    if (clause->has_reference) [[unlikely]]
      references.forget(*clause);
    clause->drop_routine();
    if (clause->is_rule && clause->places() != nullptr) [[unlikely]]
      forget_places(*clause);
    released_bytes_ += bytes_for(clause->size);
    pool_.release(clause,
                  Clause::header_words + clause->size + clause->is_rule * Clause::words_after_rule);
  }

  [[nodiscard]] std::size_t bytes() const { return made_bytes_ - released_bytes_; }

  /// Raises a resource error if the program may add no more clauses.
  void check_room(Machine& m) {
    if (made_bytes_ < next_check_) [[likely]]
      return;
    check_storage(m);
    next_check_ = made_bytes_ + storage_step(m);
  }

  /// Clearing this many bindings takes less time than clearing just enough.
  static constexpr std::size_t usual_variables = 8;

  /// Room for the variables of any clause made so far.
  [[nodiscard]] Term* bindings() { return bindings_.data(); }

  void make_room_for_variables(std::size_t count) {
    if (bindings_.size() < count) bindings_.resize(count);
  }

  ClauseReferences references;

 private:
  /// A subterm still to be stored or, without a term, one whose extent is to be filled in.
  struct Pending {
    std::size_t cell;
    Term term;
  };

  /// With an allowance for its place in a list and in one index.
  static std::size_t bytes_for(std::size_t size) {
    return (Clause::header_words + size + 4) * sizeof(Word);
  }

  Clause* allocate(std::size_t size, std::size_t variable_count, bool is_rule);
  Clause* make_general(Machine& m, const Term* arguments, std::size_t arity, Term body);
  bool flatten(Machine& m, const Term* arguments, std::size_t arity, Term body, std::size_t limit);
  void add_cell(Term term);
  void add_block(Pending subterm);
  void unmark_variables();
  void forget_places(const Clause& rule);

  ClausePool pool_;
  std::size_t made_bytes_ = 0;
  std::size_t released_bytes_ = 0;
  std::size_t next_check_ = 0;
  std::vector<Term> bindings_ = std::vector<Term>(usual_variables);
  std::vector<Term> cells_;
  std::vector<Term> variables_;
  std::vector<Pending> pending_;
  std::unordered_map<const Clause*, RulePlaces> places_;
};

/// One use of a clause, with variables of its own. Only one instance is in use at a time.
class ClauseInstance {
 public:
  ClauseInstance(Machine& m, ClauseStore& store, const Clause& clause)
      : m_(m), cells_(clause.cells()), bindings_(store.bindings()) {
    std::fill_n(bindings_, ClauseStore::usual_variables, Term::none);
    if (clause.variable_count > ClauseStore::usual_variables) [[unlikely]]
      std::fill_n(bindings_, clause.variable_count, Term::none);
  }

  /// The caller has set the bindings of the variables that will be met.
  ClauseInstance(Machine& m, const Term* cells, Term* bindings)
      : m_(m), cells_(cells), bindings_(bindings) {}

  /// Unifies the head with the arguments. A failure may leave bindings.
  [[gnu::always_inline]] bool match_head(const Term* arguments, std::size_t arity) {
    for (std::size_t i = 0; i < arity; ++i) {
      const Term cell = cells_[i];
      if (!(is_open_cons(cell) ? match_open_cons(cell, arguments[i])
                               : match(cell, arguments[i], 0)))
        return false;
    }
    return true;
  }

  /// Unifies the term for a cell of the image with a term.
  [[gnu::always_inline]] bool match(Term cell, Term term, unsigned depth) {
    term = deref(term);
    if (is_variable(cell)) return match_variable(cell, term);
    if (is_pointer(cell)) return match_pointer(cell, term, depth);
    if (!has_tag(term, Tag::reference)) {
      return term == cell || (is_attributed(term) && unify_terms(m_, term, cell));
    }
    bind(m_, term, cell);
    return true;
  }

  /// Builds the term for a cell that is a pointer.
  Term build(Term cell);

 private:
  /// `[Head|Tail]`, the commonest pattern by far.
  [[nodiscard]] bool is_open_cons(Term cell) const {
    if (!is_cons(cell)) return false;
    const Term stored = image::located(cell, cells_);
    return is_variable(head_of(stored)) && is_variable(tail_of(stored));
  }

  [[gnu::always_inline]] bool match_open_cons(Term cell, Term term) {
    const Term stored = image::located(cell, cells_);
    if (is_cons(term))
      return match_variable(head_of(stored), deref(head_of(term))) &&
             match_variable(tail_of(stored), deref(tail_of(term)));
    term = deref(term);
    if (!has_tag(term, Tag::reference) || m_.occurs_check) return match_pointer(cell, term, 0);
    Term* const cells = allocate_checked(m_, 2);
    place_variable(head_of(stored), cells);
    place_variable(tail_of(stored), cells + 1);
    bind(m_, term, tagged(cells, Tag::list));
    return true;
  }

  [[gnu::always_inline]] bool match_variable(Term cell, Term term) {
    Term& binding = bindings_[image::variable_number(cell)];
    if (binding != Term::none) return unify(m_, binding, term);
    binding = term;
    return true;
  }

  [[gnu::always_inline]] void place_variable(Term cell, Term* target) {
    Term& binding = bindings_[image::variable_number(cell)];
    if (binding == Term::none) binding = reference(target);
    *target = binding;
  }

  bool match_pointer(Term cell, Term term, unsigned depth);

  Machine& m_;
  const Term* cells_;
  Term* bindings_;
};

/// Whether the first cell of an image and a dereferenced term clash in their outsides.
inline bool differ_at_top(const Term* cells, Term term) {
  const Term cell = *cells;
  if (cell == term || is_variable(cell) || is_variable(term)) return false;
  if (tag_of(cell) != tag_of(term) || !is_pointer(cell)) return true;
  return is_structure(cell) && functor_of(image::located(cell, cells)) != functor_of(term);
}

/// The pointer and the term have the same tag.
bool pointer_may_match(const Term* cells, Term pointer, Term term);

/// False if the head cannot unify with the dereferenced arguments, judging by the top two levels.
inline bool may_match(const Clause& clause, const Term* arguments, std::size_t arity) {
  const Term* const cells = clause.cells();
  for (std::size_t i = 0; i < arity; ++i) {
    const Term cell = cells[i];
    const Term term = arguments[i];
    if (cell == term || is_variable(cell) || is_variable(term)) continue;
    if (tag_of(cell) != tag_of(term) || !is_pointer(cell)) return false;
    if (!pointer_may_match(cells, cell, term)) return false;
  }
  return true;
}

}  // namespace hornc::detail
