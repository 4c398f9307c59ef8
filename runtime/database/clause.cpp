// Turning terms into the image of a clause, and matching and building from the image.
#include "runtime/database/clause.hpp"

#include <algorithm>

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// A clause of more cells than this is checked for cycles before it is stored.
constexpr std::size_t unchecked_size = std::size_t{1} << 14;

/// Deeper parts of a head are built and unified, which takes no C++ stack.
constexpr unsigned deepest_match = 64;

/// While a clause is stored, each of its variables is bound to a word that is no term.
constexpr Term variable_mark(std::size_t number) { return box_header(BoxKind::floating, number); }

bool is_immediate(Term term) { return !is_pointer(term); }

bool same_box(Term a, Term b) {
  const Term* const cells = cell_of(a);
  return *cells == *cell_of(b) && std::equal(cells, cells + 1 + size_of_box(a), cell_of(b));
}

/// Whether two terms with the same pointer tag agree, leaving their arguments aside.
inline bool same_top(Term a, Term b) {
  if (is_cons(a)) return true;
  if (is_box(a)) return same_box(a, b);
  return functor_of(a) == functor_of(b) && arity_of(a) == arity_of(b);
}

inline bool top_may_match(const Term* cells, Term cell, Term term) {
  if (is_variable(cell)) return true;
  term = deref(term);
  if (is_variable(term)) return true;
  if (is_immediate(cell)) return cell == term;
  return tag_of(cell) == tag_of(term) && same_top(image::located(cell, cells), term);
}

}  // namespace

Clause* ClauseStore::allocate(std::size_t size, std::size_t variable_count, bool is_rule) {
  auto* const clause =
      new (pool_.allocate(Clause::header_words + size + (is_rule ? Clause::words_after_rule : 0)))
          Clause{};
  made_bytes_ += bytes_for(size);
  clause->erased_at = Clause::never;
  clause->size = static_cast<std::uint32_t>(size);
  clause->variable_count = static_cast<std::uint32_t>(variable_count);
  clause->is_rule = is_rule;
  if (is_rule) {
    clause->routine() = nullptr;
    clause->set_places(nullptr);
  }
  return clause;
}

Clause* ClauseStore::make(Machine& m, const Term* arguments, std::size_t arity, Term body) {
  if (body != "true"_atom) return make_general(m, arguments, arity, body);
  for (std::size_t i = 0; i < arity; ++i) {
    if (!is_immediate(deref(arguments[i]))) return make_general(m, arguments, arity, body);
  }
  Clause* const clause = allocate(arity, 0, false);
  for (std::size_t i = 0; i < arity; ++i) clause->cells()[i] = deref(arguments[i]);
  return clause;
}

Clause* ClauseStore::copy(const Clause& original) {
  make_room_for_variables(original.variable_count);
  Clause* const clause = allocate(original.size, original.variable_count, original.is_rule);
  std::copy_n(original.cells(), original.size, clause->cells());
  if (original.is_rule && original.places() != nullptr) give_places(*clause, *original.places());
  return clause;
}

void ClauseStore::give_places(Clause& rule, RulePlaces places) {
  rule.set_places(&(places_[&rule] = std::move(places)));
}

void ClauseStore::forget_places(const Clause& rule) { places_.erase(&rule); }

Clause* ClauseStore::make_general(Machine& m, const Term* arguments, std::size_t arity, Term body) {
  if (!flatten(m, arguments, arity, body, unchecked_size)) {
    const auto cyclic = [&](Term term) { return is_cyclic(m, term); };
    if (cyclic(body) || std::any_of(arguments, arguments + arity, cyclic)) {
      representation_error(m, "acyclic_term"_atom);
    }
    const std::size_t limit = std::min(image::largest_size, m.state->areas.limit() / sizeof(Term));
    if (!flatten(m, arguments, arity, body, limit)) {
      cells_ = std::vector<Term>();
      resource_error(m, "memory"_atom);
    }
  }
  make_room_for_variables(variables_.size());
  Clause* const clause = allocate(cells_.size(), variables_.size(), body != "true"_atom);
  std::ranges::copy(cells_, clause->cells());
  if (cells_.size() > unchecked_size) {
    cells_ = std::vector<Term>();
    pending_ = std::vector<Pending>();
  }
  return clause;
}

/// Leaves the image in `cells_`, unless it takes more than `limit` cells.
bool ClauseStore::flatten(Machine& m, const Term* arguments, std::size_t arity, Term body,
                          std::size_t limit) {
  cells_.clear();
  variables_.clear();
  pending_.clear();
  try {
    for (std::size_t i = 0; i < arity; ++i) add_cell(arguments[i]);
    if (body != "true"_atom) add_cell(body);
    while (!pending_.empty() && cells_.size() <= limit) {
      if (cells_.size() > unchecked_size) interruption_point(m);
      const Pending next = pending_.back();
      pending_.pop_back();
      if (next.term != Term::none) {
        add_block(next);
      } else {
        Term& pointer = cells_[next.cell];
        pointer = image::with_extent(pointer, cells_.size() - image::offset_of(pointer));
      }
    }
  } catch (...) {
    unmark_variables();
    throw;
  }
  unmark_variables();
  return pending_.empty();
}

void ClauseStore::add_cell(Term term) {
  term = deref(term);
  if (is_variable(term)) {
    variables_.push_back(term);
    term = *cell_of(term) = variable_mark(variables_.size() - 1);
  }
  if (is_box_header(term)) {
    term = image::variable(words_after(term));
  } else if (is_pointer(term)) {
    pending_.push_back({cells_.size(), term});
  }
  cells_.push_back(term);
}

void ClauseStore::add_block(Pending subterm) {
  const Term term = subterm.term;
  pending_.push_back({subterm.cell, Term::none});
  if (is_structure(term) && arity_of(term) >= large_arity) cells_.push_back(cell_of(term)[-1]);
  cells_[subterm.cell] = image::pointer(tag_of(term), cells_.size());
  if (is_box(term)) {
    cells_.insert(cells_.end(), cell_of(term), contents_of(term) + size_of_box(term));
    return;
  }
  if (is_structure(term)) cells_.push_back(as_cell(functor_of(term)));
  for (const Term argument : std::span(arguments_of(term), arity_of(term))) add_cell(argument);
}

void ClauseStore::unmark_variables() {
  for (const Term variable : variables_) *cell_of(variable) = variable;
}

bool ClauseInstance::match_pointer(Term cell, Term term, unsigned depth) {
  if (has_tag(term, Tag::reference) && !m_.occurs_check) {
    bind(m_, term, build(cell));
    return true;
  }
  if (is_variable(term) || depth == deepest_match) {
    return unify_terms(m_, build(cell), term);
  }
  const Term stored = image::located(cell, cells_);
  if (tag_of(stored) != tag_of(term)) return false;
  if (is_cons(term)) {
    return match(head_of(stored), head_of(term), depth + 1) &&
           match(tail_of(stored), tail_of(term), depth + 1);
  }
  if (!same_top(stored, term)) return false;
  if (is_box(term)) return true;
  const Term* const cells = arguments_of(stored);
  const Term* const arguments = arguments_of(term);
  for (std::size_t i = 0, arity = arity_of(term); i < arity; ++i) {
    // Most arguments of a wide pattern are variables that are met for the first time.
    if (is_variable(cells[i])) {
      Term& binding = bindings_[image::variable_number(cells[i])];
      if (binding == Term::none) {
        binding = arguments[i];
        continue;
      }
    }
    if (!match(cells[i], arguments[i], depth + 1)) return false;
  }
  return true;
}

Term ClauseInstance::build(Term cell) {
  std::size_t start = image::offset_of(cell);
  const std::size_t end = start + image::extent_of(cell);
  if (is_structure(cell) && arity_of(as_functor(cells_[start])) == large_arity) --start;

  Term* target = allocate_checked(m_, end - start);
  const Word origin = reinterpret_cast<Word>(target) - start * sizeof(Term);
  for (const Term *source = cells_ + start, *stop = cells_ + end; source != stop;
       ++source, ++target) {
    const Term stored = *source;
    if (is_variable(stored)) {
      place_variable(stored, target);
    } else if (is_pointer(stored)) {
      *target = image::located(stored, origin);
    } else if (is_box_header(stored)) [[unlikely]] {
      std::copy_n(source, 1 + words_after(stored), target);
      source += words_after(stored);
      target += words_after(stored);
    } else {
      *target = stored;
    }
  }
  return image::located(cell, origin);
}

bool pointer_may_match(const Term* cells, Term pointer, Term term) {
  const Term stored = image::located(pointer, cells);
  if (is_cons(term)) {
    return top_may_match(cells, head_of(stored), head_of(term)) &&
           top_may_match(cells, tail_of(stored), tail_of(term));
  }
  if (!same_top(stored, term)) return false;
  if (is_box(term)) return true;
  for (std::size_t i = 1, arity = arity_of(term); i <= arity; ++i) {
    if (!top_may_match(cells, argument(stored, i), argument(term, i))) return false;
  }
  return true;
}

}  // namespace hornc::detail
