#include "hornc/detail/unify.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "hornc/detail/evaluate.hpp"
#include "runtime/core/list_name.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/walk.hpp"

namespace hornc::detail {
namespace {

/// Pairs of cells that are still to be walked in step.
struct Pairs {
  const Term* left;
  const Term* right;
  std::size_t count;
};

/// A result of a walk that is neither an order nor zero.
constexpr int given_up = std::numeric_limits<int>::min();

/// Walks pairs of terms in step, from left to right. `differ` is given each pair of dereferenced
/// subterms that are neither one word nor compound terms with one functor; the first result that is
/// not zero ends the walk. `enters` decides on the other compound terms, or gives up with nothing.
template <class Differ, class Enters>
int walk_pairs(Pairs start, Differ differ, Enters enters) {
  WorkStack<Pairs> pending;
  for (Pairs pairs = start;;) {
    if (pairs.count == 0) {
      if (pending.empty()) return 0;
      pairs = pending.top();
      pending.pop();
    }
    const Term a = deref(*pairs.left++);
    const Term b = deref(*pairs.right++);
    --pairs.count;
    if (a == b) continue;
    if (!is_compound(a) || !is_compound(b) || !same_functor(a, b)) {
      if (const int result = differ(a, b); result != 0) return result;
      continue;
    }
    const std::optional<bool> entered = enters(a, b);
    if (!entered) return given_up;
    if (!*entered) continue;
    if (pairs.count != 0) pending.push(pairs);
    pairs = {arguments_of(a), arguments_of(b), arity_of(a)};
  }
}

/// Walks terms of any depth: as trees, or if that repeats itself, again as graphs.
template <class Differ>
[[gnu::noinline]] int walk_deep(const Machine& m, Pairs pairs, Differ differ) {
  Repetition repetition(m);
  const int result = walk_pairs(pairs, differ, [&](Term a, Term /*b*/) {
    return repetition.is_excessive(a) ? std::nullopt : std::optional(true);
  });
  if (result != given_up) return result;
  Equivalence equal;
  return walk_pairs(pairs, differ, [&](Term a, Term b) { return std::optional(equal.join(a, b)); });
}

/// Small terms are walked by recursion, which is quicker. It may enter this many compound terms,
/// and a quarter as many at each level below. A level that runs out gives up, and the outermost
/// leaves all that remains to one `walk_deep`.
constexpr int full_fuel = 128;

enum class Level : bool { inner, outermost };

template <Level Where, class Differ>
int walk_in_step(const Machine& m, Term a, Term b, Differ differ, int fuel = full_fuel) {
  for (a = deref(a), b = deref(b); a != b;) {
    Pairs pairs{cell_of(a), cell_of(b), 2};
    if (!is_cons(a) || !is_cons(b)) {
      if (!is_structure(a) || !is_structure(b) || *pairs.left != *pairs.right) return differ(a, b);
      pairs = {pairs.left + 1, pairs.right + 1, arity_of(as_functor(*pairs.left))};
    }
    if (fuel-- <= 0 || pairs.count == large_arity) {
      const Term whole[] = {a, b};
      return Where == Level::inner ? given_up : walk_deep(m, {whole, whole + 1, 1}, differ);
    }
    for (; pairs.count > 1; --pairs.count, ++pairs.left, ++pairs.right) {
      const Term x = deref(*pairs.left);
      const Term y = deref(*pairs.right);
      if (x == y) continue;
      const int result = is_compound(x) && is_compound(y)
                             ? walk_in_step<Level::inner>(m, x, y, differ, fuel-- / 4)
                             : differ(x, y);
      if (Where == Level::outermost && result == given_up) return walk_deep(m, pairs, differ);
      if (result != 0) return result;
    }
    a = deref(*pairs.left);
    b = deref(*pairs.right);
  }
  return 0;
}

[[gnu::noinline]] bool equal_contents(Term a, Term b) {
  return *cell_of(a) == *cell_of(b) &&
         std::equal(contents_of(a), contents_of(a) + size_of_box(a), contents_of(b));
}

inline bool equal_boxes(Term a, Term b) { return is_box(a) && is_box(b) && equal_contents(a, b); }

[[gnu::noinline]] void bind_attributed(Machine& m, Term variable, Term value) {
  if (is_attributed(value) && word(variable) < word(value)) std::swap(variable, value);
  const Term wakeup = structure(m, "wake"_atom, attributes_of(variable), value);
  assign(m, &pending_wakeups(m), cons(m, wakeup, pending_wakeups(m)));
  *cell_of(variable) = value;
  if (cell_of(variable) < m.old_heap) *m.trail++ = variable;
}

/// Binds one of two different terms, at least one of them a variable: a plain variable before an
/// attributed one, and otherwise the newer.
inline void bind_either(Machine& m, Term a, Term b) {
  if (has_tag(a, Tag::reference) && (!has_tag(b, Tag::reference) || word(b) < word(a))) {
    bind(m, a, b);
  } else if (has_tag(b, Tag::reference)) {
    bind(m, b, a);
  } else if (is_variable(a)) {
    bind_attributed(m, a, b);
  } else {
    bind_attributed(m, b, a);
  }
}

[[gnu::noinline]] int unify_deep(Machine& m, Pairs pairs) {
  return walk_deep(m, pairs, [&m](Term x, Term y) {
    if (!is_variable(x) && !is_variable(y)) return equal_boxes(x, y) ? 0 : 1;
    bind_either(m, x, y);
    return 0;
  });
}

/// Unifies `count` pairs of cells, and gives zero if they do. This is `walk_in_step` written out,
/// being the hottest code of many programs.
template <Level Where>
int unify_cells(Machine& m, const Term* left, const Term* right, std::size_t count, int fuel) {
  const auto give_up = [&] {
    return Where == Level::inner ? given_up : unify_deep(m, {left - 1, right - 1, count + 1});
  };
  while (count-- > 0) {
    const Term a = deref(*left++);
    const Term b = deref(*right++);
    if (a == b) continue;
    if (is_variable(a) || is_variable(b)) {
      bind_either(m, a, b);
      continue;
    }
    if (tag_of(a) != tag_of(b) || !is_pointer(a)) return 1;
    const Term* x = cell_of(a);
    const Term* y = cell_of(b);
    std::size_t arity = 2;
    if (!is_cons(a)) {
      if (*x != *y) return 1;
      if (is_box(a)) [[unlikely]] {
        if (!equal_boxes(a, b)) return 1;
        continue;
      }
      arity = arity_of(as_functor(*x));
      ++x;
      ++y;
    }
    if (arity == large_arity || --fuel <= 0) [[unlikely]]
      return give_up();
    if (count == 0) {
      left = x;
      right = y;
      count = arity;
    } else if (const int result = unify_cells<Level::inner>(m, x, y, arity, fuel / 4);
               result != 0) {
      return result == given_up ? give_up() : result;
    }
  }
  return 0;
}

/// The classes of the standard order.
int rank(Term term) {
  if (is_variable(term)) return 0;
  if (is_compound(term)) return 4;
  if (is_atom(term)) return 3;
  return is_string(term) ? 2 : 1;
}

template <class Value>
int three_way(Value a, Value b) {
  return a < b ? -1 : static_cast<int>(b < a);
}

inline int compare_names(Machine& m, Term a, Term b) {
  AtomTable& atoms = m.state->atoms;
  const Word x = atoms.rank(a);
  const Word y = atoms.rank(b);
  return x != y ? three_way(x, y)
                : three_way(atoms.entry(a).text().compare(atoms.entry(b).text()), 0);
}

/// Orders two different terms by their outsides.
int compare_outsides(Machine& m, Term a, Term b) {
  if (both_small(a, b)) return three_way(signed_word(a), signed_word(b));
  if (is_atom(a) && is_atom(b)) return compare_names(m, a, b);
  if (rank(a) != rank(b)) return three_way(rank(a), rank(b));
  if (is_variable(a)) return three_way(word(a), word(b));
  if (is_string(a)) return three_way(string_text(a).compare(string_text(b)), 0);
  if (!is_callable(a)) return compare_numbers(m, a, b);
  if (is_compound(a) && arity_of(a) != arity_of(b)) return three_way(arity_of(a), arity_of(b));
  return compare_names(m, shown_name(m, a), shown_name(m, b));
}

[[gnu::noinline]] int compare_in_step(Machine& m, Term a, Term b) {
  return walk_in_step<Level::outermost>(m, a, b,
                                        [&m](Term x, Term y) { return compare_outsides(m, x, y); });
}

}  // namespace

bool unify_terms(Machine& m, Term a, Term b) {
  if (m.occurs_check) [[unlikely]]
    return unify_with_occurs_check(m, a, b);
  // The result of a built-in.
  if (has_tag(a, Tag::reference) && *cell_of(a) == a && !is_variable(b)) {
    bind(m, a, b);
    return true;
  }
  // Most unifications that fail do so at once.
  if (is_structure(a) && is_structure(b)) {
    const Functor functor = functor_of(a);
    if (functor != functor_of(b)) return false;
    if (arity_of(functor) != large_arity) {
      return 0 == unify_cells<Level::outermost>(m, &argument(a, 1), &argument(b, 1),
                                                arity_of(functor), full_fuel);
    }
  }
  const Term cells[] = {a, b};
  return 0 == unify_cells<Level::outermost>(m, cells, cells + 1, 1, full_fuel);
}

bool unify_with_occurs_check(Machine& m, Term a, Term b) {
  return 0 == walk_in_step<Level::outermost>(m, a, b, [&m](Term x, Term y) {
           if (!is_variable(x)) std::swap(x, y);
           if (!is_variable(x)) return equal_boxes(x, y) ? 0 : 1;
           interruption_point(m);
           if (is_compound(y) && occurs_in(m, x, y)) return 1;
           bind_either(m, x, y);
           return 0;
         });
}

bool try_unify(Machine& m, Term a, Term b) {
  const Mark before = mark(m);
  if (unify(m, a, b)) {
    keep(m, before);
    return true;
  }
  undo(m, before);
  return false;
}

bool unifiable(Machine& m, Term a, Term b) {
  const Mark before = mark(m);
  const bool unified = unify(m, a, b);
  undo(m, before);
  return unified;
}

int compare_terms(Machine& m, Term a, Term b) {
  if (is_atom(a) && is_atom(b)) return compare_names(m, a, b);
  return compare_in_step(m, a, b);
}

bool identical_terms(Machine& m, Term a, Term b) {
  return 0 == walk_in_step<Level::outermost>(
                  m, a, b, [](Term x, Term y) { return equal_boxes(x, y) ? 0 : 1; });
}

}  // namespace hornc::detail
