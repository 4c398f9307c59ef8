// Sorting in the standard order.
//
// Where all keys are alike (small integers, atoms, or compound terms with one functor and such
// first arguments), each gets a 64-bit rank that orders them as far as it goes. Ranks are sorted
// first, by radix if there are many, and terms are compared only within runs of equal rank. All of
// it is stable.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "runtime/builtins/dicts.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

struct Entry {
  Word rank;
  Term item;
};

struct SortOrder {
  std::size_t key = 0;  // the argument to sort on, or zero for the whole item
  bool descending = false;
  bool unique = false;
};

constexpr Word sign_bit = Word{1} << 63;
constexpr std::size_t few_entries = 8;
constexpr std::size_t many_entries = 96;
constexpr std::size_t longest_ranked_text = 128;
constexpr int deepest_leaf = 4;

Word float_rank(double value) {
  if (std::isnan(value)) return 0;
  const auto bits = std::bit_cast<Word>(value);
  return (bits & sign_bit) != 0 ? ~bits : bits | sign_bit;
}

template <class Before>
void insertion_sort(std::span<Entry> entries, Before before) {
  for (std::size_t i = 1; i < entries.size(); ++i) {
    const Entry entry = entries[i];
    std::size_t place = i;
    for (; place > 0 && before(entry, entries[place - 1]); --place)
      entries[place] = entries[place - 1];
    entries[place] = entry;
  }
}

/// It is linear on ordered input, and stays within bounds even if cyclic terms make `before`
/// inconsistent.
template <class Before>
void merge_sort(std::span<Entry> entries, LargeVector<Entry>& spare, Before before) {
  if (entries.size() <= few_entries) return insertion_sort(entries, before);
  const std::size_t half = entries.size() / 2;
  merge_sort(entries.first(half), spare, before);
  merge_sort(entries.subspan(half), spare, before);
  auto right = entries.begin() + static_cast<std::ptrdiff_t>(half);
  if (!before(*right, right[-1])) return;
  spare.assign(entries.begin(), right);
  auto out = entries.begin();
  for (const Entry& left : spare) {
    while (right != entries.end() && before(*right, left)) *out++ = *right++;
    *out++ = left;
  }
}

/// A pass for each byte in which the ranks differ, from the lowest.
void radix_sort(Machine& m, std::span<Entry> entries, LargeVector<Entry>& spare) {
  const Word least = std::ranges::min(entries, {}, &Entry::rank).rank;
  Word varying = 0;
  for (Entry& entry : entries) varying |= entry.rank -= least;
  if (spare.size() < entries.size()) spare.resize(entries.size());
  std::span<Entry> from = entries;
  for (std::span<Entry> to(spare.data(), from.size()); varying != 0; std::swap(from, to)) {
    interruption_point(m);
    const int shift = std::countr_zero(varying);
    varying &= ~(Word{0xFF} << shift);
    std::array<std::size_t, 256> places{};
    for (const Entry& entry : from) ++places[(entry.rank >> shift) & 0xFF];
    std::size_t total = 0;
    for (std::size_t& place : places) total += std::exchange(place, total);
    for (const Entry& entry : from) to[places[(entry.rank >> shift) & 0xFF]++] = entry;
  }
  if (from.data() != entries.data()) std::ranges::copy(from, entries.begin());
}

class Sorter {
 public:
  Sorter(Machine& m, Term list, SortOrder order) : m_(m), order_(order) {
    const ListSpine spine = skip_list(list);
    if (is_variable(spine.tail)) instantiation_error(m);
    if (spine.tail != nil) type_error(m, "list"_atom, list);
    entries_.reserve(spine.length);
    for (list = deref(list); list != nil; list = deref(tail_of(list))) {
      entries_.push_back({0, deref(head_of(list))});
    }
  }

  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }

  Term sorted_list() {
    sort(entries_, 0);
    ListBuilder list(m_);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      if (order_.unique) interruption_point(m_);
      const bool repeated =
          order_.unique && i > 0 && identical(m_, key(entries_[i - 1]), key(entries_[i]));
      if (!repeated) list.add(entries_[i].item);
    }
    return list.finish();
  }

 private:
  [[nodiscard]] Term key(const Entry& entry) const {
    return order_.key == 0 ? entry.item : deref(arguments_of(entry.item)[order_.key - 1]);
  }

  /// Sorts entries whose texts, if they are ranked by text, agree in their first `skipped` bytes.
  void sort(std::span<Entry> entries, std::size_t skipped) {
    if (entries.size() <= 1) return;
    interruption_point(m_);
    const Term model = key(entries.front());
    bool more_text = false;
    for (Entry& entry : entries) {
      const Term leaf = leaf_like(model, key(entry));
      if (leaf == Term::none) return sort_by_key(entries);
      entry.rank = rank_of(leaf, skipped, more_text) ^ (order_.descending ? ~Word{0} : 0);
    }
    sort_by_rank(entries);
    if (is_immediate_number(model)) return;
    for (auto first = entries.begin(), last = first; first != entries.end(); first = last) {
      while (last != entries.end() && last->rank == first->rank) ++last;
      if (more_text && skipped < longest_ranked_text) {
        sort({first, last}, skipped + sizeof(Word));
      } else {
        sort_by_key({first, last});
      }
    }
  }

  /// What a key is ranked by, if it is like `model`: with the same functors down its first
  /// arguments, and the same type where they end. Otherwise `Term::none`.
  static Term leaf_like(Term model, Term term) {
    for (int depth = 0; depth < deepest_leaf && is_compound(model); ++depth) {
      if (!is_compound(term) || !same_functor(model, term)) return Term::none;
      model = deref(*arguments_of(model));
      term = deref(*arguments_of(term));
    }
    const bool alike =
        is_pointer(term) ? is_string(model) && is_string(term) : tag_of(model) == tag_of(term);
    return alike ? term : Term::none;
  }

  /// Sets `more_text` if the rank leaves out the end of a text.
  Word rank_of(Term leaf, std::size_t skipped, bool& more_text) const {
    if (is_small(leaf)) return word(leaf) ^ sign_bit;
    if (is_immediate_float(leaf)) return float_rank(immediate_float_value(leaf));
    const std::string_view text = is_atom(leaf) ? text_of(m_, leaf) : string_text(leaf);
    more_text = more_text || text.size() > skipped + sizeof(Word);
    return text_rank(text.substr(std::min(skipped, text.size())));
  }

  void sort_by_rank(std::span<Entry> entries) {
    const auto before = [](const Entry& a, const Entry& b) { return a.rank < b.rank; };
    if (entries.size() <= many_entries) return merge_sort(entries, spare_, before);
    if (!std::ranges::is_sorted(entries, before)) radix_sort(m_, entries, spare_);
  }

  void sort_by_key(std::span<Entry> run) {
    const auto before = [this](const Entry& a, const Entry& b) {
      interruption_point(m_);
      const int order = standard_order(m_, key(a), key(b));
      return order_.descending ? order > 0 : order < 0;
    };
    merge_sort(run, spare_, before);
  }

  Machine& m_;
  SortOrder order_;
  LargeVector<Entry> entries_;
  LargeVector<Entry> spare_;
};

void must_be_pair(Machine& m, Term item) {
  if (!has_functor(item, "-"_atom / 2)) type_error(m, "pair"_atom, must_be_bound(m, item));
}

SortOrder parse_order(Machine& m, Term key, Term order) {
  const std::size_t index = natural_value(m, key);
  switch (word(must_be_atom(m, order))) {
    case word("@<"_atom):
    case word("<"_atom): return {index, false, true};
    case word("@=<"_atom):
    case word("=<"_atom): return {index, false, false};
    case word("@>"_atom):
    case word(">"_atom): return {index, true, true};
    case word("@>="_atom):
    case word(">="_atom): return {index, true, false};
    default: domain_error(m, "order"_atom, order);
  }
}

/// The argument with this number, or the value of this key in a dict.
Term part_of(Machine& m, Term item, Term key) {
  item = must_be_bound(m, item);
  if (is_dict(item) || is_atom(key)) return dict_field_value(m, item, key);
  if (!is_compound(item)) type_error(m, "compound"_atom, item);
  if (natural_value(m, key) - 1 >= arity_of(item))
    raise(m, structure(m, "existence_error"_atom, "argument"_atom, key, item));
  return argument_at(item, natural_value(m, key));
}

Term sorted_by_path(Machine& m, Term path, Term order, Term list) {
  std::vector<Term> keys = is_cons(path) ? list_items(m, path) : std::vector{path};
  for (Term& key : keys) {
    key = must_be_bound(m, key);
    if (!is_atom(key) && !is_integer(key)) type_error(m, "sort_key"_atom, key);
  }
  const SortOrder how = parse_order(m, small(1), order);
  ListBuilder pairs(m);
  for (const Term item : list_items(m, list)) {
    Term part = item;
    for (const Term key : keys) part = part_of(m, part, key);
    pairs.add(structure(m, "-"_atom, part, item));
  }
  const Term sorted = Sorter(m, pairs.finish(), how).sorted_list();
  for (Term rest = sorted; rest != nil; rest = tail_of(rest))
    head_of(rest) = argument_at(head_of(rest), 2);
  return sorted;
}

}  // namespace

namespace builtin {

/// Sorts a list in the standard order and removes duplicates.
bool sort(Machine& m, Term list, Term sorted) {
  Sorter sorter(m, list, {.unique = true});
  must_be_list_or_partial(m, sorted);
  return unify(m, sorted, sorter.sorted_list());
}

/// Sorts a list in the standard order and keeps duplicates.
bool msort(Machine& m, Term list, Term sorted) {
  return unify(m, sorted, Sorter(m, list, {}).sorted_list());
}

/// Sorts `Key-Value` pairs by key. Pairs with equal keys keep their order.
bool keysort(Machine& m, Term pairs, Term sorted) {
  Sorter sorter(m, pairs, {.key = 1});
  for (const Entry& entry : sorter.entries()) must_be_pair(m, entry.item);
  must_be_list_or_partial(m, sorted);
  for (Term rest = deref(sorted); is_cons(rest); rest = deref(tail_of(rest))) {
    if (const Term item = deref(head_of(rest)); !is_variable(item)) must_be_pair(m, item);
  }
  return unify(m, sorted, sorter.sorted_list());
}

/// Sorts stably on an argument, or on whole items for key 0. `@<` and `@>` remove items with equal
/// keys; `@=<` and `@>=` keep them. The key may also be that of a dict, or a list that leads
/// inwards.
bool sort_on_key(Machine& m, Term key, Term order, Term list, Term sorted) {
  key = must_be_bound(m, key);
  const bool has_dicts = is_cons(deref(list)) && is_dict(deref(head_of(deref(list))));
  if (is_callable(key) || (has_dicts && key != small(0)))
    return unify(m, sorted, sorted_by_path(m, key, order, list));
  const SortOrder how = parse_order(m, key, order);
  Sorter sorter(m, list, how);
  if (how.key > 0) {
    for (const auto& [rank, item] : sorter.entries()) {
      if (!is_compound(item)) type_error(m, "compound"_atom, must_be_bound(m, item));
      if (arity_of(item) < how.key)
        raise(m, structure(m, "existence_error"_atom, "argument"_atom, key, item));
    }
  }
  return unify(m, sorted, sorter.sorted_list());
}

}  // namespace builtin

std::span<const Builtin> sorting_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("sort", sort, "+list(T), -list(T)", det, plain),
      HORNC_BUILTIN("msort", msort, "+list(T), -list(T)", det, plain),
      HORNC_BUILTIN("keysort", keysort, "+list(T:compound), -list(T:compound)", det, plain),
      HORNC_BUILTIN("sort", sort_on_key, "+ground, +atom, +list(T), -list(T)", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
