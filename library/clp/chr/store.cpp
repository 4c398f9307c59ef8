#include "library/clp/chr/store.hpp"

#include <algorithm>
#include <bit>
#include <ranges>
#include <utility>
#include <vector>

#include "library/clp/chr/watches.hpp"
#include "runtime/core/walk.hpp"

namespace hornc::detail::chr {
namespace {

constexpr std::size_t first_slot_count = 8;
/// Only so much of an argument is hashed, in prefix order. That also ends a cycle.
constexpr std::size_t most_hashed_cells = 256;

/// The hash of some arguments, or the first variable in them.
class Hash {
 public:
  [[nodiscard]] Term variable() const { return variable_; }
  [[nodiscard]] bool is_ground() const { return variable_ == Term::none; }

  void add(Term term) {
    term = deref(term);
    if (is_pointer(term)) {
      add_parts(term);
    } else {
      mix(term);
    }
  }

  [[nodiscard]] Bucket slot_in(Term index) const {
    const Term slots = argument(index, 2);
    return Bucket(argument(slots, 1 + (value_ >> (64 - std::countr_zero(arity_of(slots))))));
  }

 private:
  void mix(Term cell) { value_ = (std::rotl(value_, 23) ^ word(cell)) * 0x9e3779b97f4a7c15; }

  [[gnu::noinline]] void add_parts(Term term) {
    WorkStack<Term> pending;
    pending.push(term);
    for (std::size_t count = 0; count < most_hashed_cells && is_ground() && !pending.empty();
         ++count) {
      const Term next = deref(pending.top());
      pending.pop();
      if (is_variable(next)) {
        variable_ = next;
      } else if (is_box(next)) {
        for (std::size_t i = 0; i <= size_of_box(next); ++i) mix(cell_of(next)[i]);
      } else {
        mix(key_of(next));
        for (std::size_t i = is_compound(next) ? arity_of(next) : 0; i-- > 0;)
          pending.push(arguments_of(next)[i]);
      }
    }
  }

  Word value_ = 0;
  Term variable_ = Term::none;
};

Term argument_in(Term suspension, Term position) {
  return argument(suspension, own_arguments + static_cast<std::size_t>(small_value(position)));
}

Hash hash_in(Term index, Term suspension) {
  Hash hash;
  for_each_item(argument(index, 1),
                [&](Term position) { hash.add(argument_in(suspension, position)); });
  return hash;
}

Bucket unhashed(Term index) { return Bucket(argument(index, 3)); }

Bucket bucket_in(Term index, Term suspension) {
  const Hash hash = hash_in(index, suspension);
  return hash.is_ground() ? hash.slot_in(index) : unhashed(index);
}

void add_living(std::vector<Term>& found, Bucket bucket) {
  for_each_item(bucket.list(), [&](Term suspension) {
    if (is_alive(suspension)) found.push_back(suspension);
  });
}

/// Slot by slot.
std::vector<Term> hashed_in(Term index) {
  std::vector<Term> found;
  const Term slots = argument(index, 2);
  for (Term& slot : std::span(arguments_of(slots), arity_of(slots)))
    add_living(found, Bucket(slot));
  return found;
}

Term make_slots(Machine& m, std::size_t count) {
  const Term slots = allocate_compound(m, "$slots"_atom, count);
  std::fill_n(arguments_of(slots), count, nil);
  return slots;
}

}  // namespace

Term make_store(Machine& m, Term attribute, Term module, Term layout) {
  std::vector<Term> parts{small(0), deref(attribute), deref(module)};
  for_each_item(layout, [&](Term kind) {
    std::vector<Term> shelf{argument_at(kind, 2), nil, argument_at(kind, 3), argument_at(kind, 1)};
    for_each_item(argument_at(kind, 4), [&](Term positions) {
      shelf.push_back(structure(m, "$index"_atom, positions, make_slots(m, first_slot_count), nil));
    });
    parts.push_back(make_compound(m, "$kind"_atom, shelf));
  });
  return make_compound(m, "$chr_store"_atom, parts);
}

Term constraints_in(Machine& m, Term stores, Term like) {
  like = deref(like);
  ListBuilder found(m);
  const auto is_wanted = [&](Term indicator) {
    if (is_variable(like)) return true;
    return is_callable(like) && name_of(like) == argument_at(indicator, 1) &&
           std::cmp_equal(is_atom(like) ? 0 : arity_of(like),
                          small_value(argument_at(indicator, 2)));
  };
  for_each_item(stores, [&](Term store) {
    for (std::size_t place = Shelf::first_kind; place <= arity_of(store); ++place) {
      if (!is_wanted(argument(argument(store, place), 4))) continue;
      const Term kind = small(static_cast<std::int64_t>(place - Shelf::first_kind + 1));
      for (const Term suspension : Shelf(m, store, kind).contents()) {
        const std::span<const Term> all(arguments_of(suspension), arity_of(suspension));
        const Term constraint = make_compound(m, name_of(suspension), all.subspan(own_arguments));
        found.add(structure(m, ":"_atom, argument(store, 3), constraint));
      }
    }
  });
  return found.finish();
}

std::vector<Term> Shelf::contents() const {
  std::vector<Term> found;
  if (is_listed()) {
    add_living(found, all());
  } else {
    found = hashed_in(argument(term_, first_index));
    add_living(found, unhashed(argument(term_, first_index)));
    std::ranges::sort(found, is_newer);
  }
  return found;
}

Term Shelf::lookup(std::size_t index_number, Term key) const {
  const Term index = argument(term_, first_index - 1 + index_number);
  Hash hash;
  for (std::size_t place = 1; place <= arity_of(functor_of(key)); ++place) {
    hash.add(argument(key, place));
    if (!hash.is_ground()) return lookup_variable(index, place, hash.variable());
  }
  if (unhashed(index).list() != nil) settle(index);
  return hash.slot_in(index).list();
}

/// An argument that is declared ground is not watched, even if that claim is false.
[[gnu::noinline]] Term Shelf::lookup_variable(Term index, std::size_t place, Term variable) const {
  Term positions = argument(index, 1);
  while (--place > 0) positions = deref(tail_of(positions));
  bool is_watched = false;
  for_each_item(argument(term_, 1),
                [&](Term each) { is_watched |= each == deref(head_of(positions)); });
  if (!is_watched) return unhashed(index).list();
  Term* const watch = find_watch(variable, argument(store_, 2), kind_);
  return watch == nullptr ? nil : Bucket(*watch).list();
}

/// Moves the suspensions whose keys have become ground into the table.
[[gnu::noinline]] void Shelf::settle(Term index) const {
  bool is_settled = true;
  for_each_item(unhashed(index).list(), [&](Term suspension) {
    is_settled = is_settled && !hash_in(index, suspension).is_ground();
  });
  if (is_settled) return;
  ListBuilder open(m_);
  std::int64_t size = 0;
  std::vector<Term> ground;
  for_each_item(unhashed(index).list(), [&](Term suspension) {
    if (!is_alive(suspension)) return;
    if (hash_in(index, suspension).is_ground()) return ground.push_back(suspension);
    open.add(suspension);
    ++size;
  });
  unhashed(index).set(m_, open.finish(), size);
  for (const Term suspension : std::views::reverse(ground)) {
    const Bucket slot = bucket_in(index, suspension);
    if (slot.list() == nil || is_newer(suspension, head_of(slot.list()))) {
      slot.add(m_, suspension);
    } else {
      slot.merge(m_, cons(m_, suspension, nil));
    }
  }
}

void Shelf::insert(Term suspension, bool is_watched) const {
  // Backtracking leaves the count as it is.
  const std::int64_t count = small_value(argument(store_, 1)) + 1;
  argument(store_, 1) = small(count);
  bind(m_, identity_of(suspension), small(2 * count + (is_watched ? 1 : 0)));
  is_listed() ? all().add(m_, suspension) : all().set(m_, nil, all().size() + 1);
  for (std::size_t place = first_index; place <= arity_of(term_); ++place) {
    const Term index = argument(term_, place);
    if (std::cmp_greater(2 * (all().size() - all().removed()), arity_of(argument(index, 2))))
      rebuild(index);
    bucket_in(index, suspension).add(m_, suspension);
  }
}

/// The high bits of a hash choose the slot, so a new slot takes from one old one, and keeps its
/// order.
void Shelf::rebuild(Term index) const {
  const std::vector<Term> suspensions = hashed_in(index);
  assign(m_, &argument(index, 2), make_slots(m_, 4 * arity_of(argument(index, 2))));
  for (const Term suspension : std::views::reverse(suspensions))
    bucket_in(index, suspension).add(m_, suspension);
}

bool Shelf::watch(Term suspension) const {
  bool has_variables = false;
  for_each_item(argument(term_, 1), [&](Term position) {
    for_each_variable(m_, argument_in(suspension, position), [&](Term variable) {
      Bucket(make_watch(m_, variable, argument(store_, 2), kind_)).add(m_, suspension);
      has_variables = true;
    });
  });
  return has_variables;
}

void Shelf::remove(Term suspension) const {
  bind(m_, removal_of(suspension), "removed"_atom);
  // The copy of a suspension, which copy_term/2 may have made, was never counted.
  is_listed() ? all().note_removal(m_)
              : all().set(m_, nil, std::max<std::int64_t>(all().size() - 1, 0));
  for (std::size_t place = first_index; place <= arity_of(term_); ++place) {
    const Term index = argument(term_, place);
    const Hash hash = hash_in(index, suspension);
    if (hash.is_ground()) hash.slot_in(index).note_removal(m_);
    if (!hash.is_ground() || is_watched(suspension)) unhashed(index).note_removal(m_);
  }
  if (!is_watched(suspension)) return;
  for_each_item(argument(term_, 1), [&](Term position) {
    const Term term = argument_in(suspension, position);
    for_each_variable(m_, term, [&](Term variable) {
      if (Term* const watch = find_watch(variable, argument(store_, 2), kind_))
        Bucket(*watch).note_removal(m_);
    });
    release_if_idle(m_, term, argument(store_, 2));
  });
}

}  // namespace hornc::detail::chr
