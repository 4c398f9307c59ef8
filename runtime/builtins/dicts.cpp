// The built-ins on dicts. Those that enumerate keys or call functions are in
// library/system/dicts.pl.
#include "runtime/builtins/dicts.hpp"

#include <algorithm>
#include <optional>
#include <ranges>
#include <vector>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// Comparing words is so much cheaper than comparing texts that so many keys are simply scanned.
constexpr std::size_t most_scanned_keys = 96;

struct Entry {
  Term key;
  Term value;
};
using Entries = std::vector<Entry>;

Term must_be_key(Machine& m, Term key) {
  key = must_be_bound(m, key);
  if (!is_atom(key) && !is_small(key)) type_error(m, "dict-key"_atom, key);
  return key;
}

Dict must_be_dict(Machine& m, Term term) {
  term = must_be_bound(m, term);
  if (!is_dict(term)) type_error(m, "dict"_atom, term);
  return Dict(term);
}

/// The number of the first entry whose key does not come before this one.
std::size_t place_for(Machine& m, Dict dict, Term key) {
  const auto indices = std::views::iota(std::size_t{0}, dict.size());
  const auto found = std::ranges::partition_point(
      indices, [&](std::size_t index) { return standard_order(m, dict.key(index), key) < 0; });
  return found == indices.end() ? dict.size() : *found;
}

std::optional<std::size_t> find_key(Machine& m, Dict dict, Term key) {
  if (dict.size() > most_scanned_keys) {
    const std::size_t index = place_for(m, dict, key);
    if (index < dict.size() && dict.key(index) == key) return index;
    return std::nullopt;
  }
  for (std::size_t index = 0; index < dict.size(); ++index) {
    if (dict.key(index) == key) return index;
  }
  return std::nullopt;
}

std::size_t must_have_key(Machine& m, Dict dict, Term key) {
  const std::optional<std::size_t> index = find_key(m, dict, key);
  if (!index) raise(m, structure(m, "existence_error"_atom, "key"_atom, key, dict.term()));
  return *index;
}

/// The entries must be in order.
Term make_dict(Machine& m, Term tag, const Entries& entries) {
  const Term dict = allocate_compound(m, "$dict"_atom, 2 * entries.size() + 1);
  Term* place = arguments_of(dict);
  *place++ = deref(tag);
  for (const auto& [key, value] : entries) {
    *place++ = deref(value);
    *place++ = key;
  }
  return dict;
}

Term make_sorted_dict(Machine& m, Term tag, Entries entries) {
  std::ranges::sort(
      entries, [&](Term a, Term b) { return standard_order(m, a, b) < 0; }, &Entry::key);
  const auto twice = std::ranges::adjacent_find(entries, {}, &Entry::key);
  if (twice != entries.end()) raise(m, structure(m, "duplicate_key"_atom, twice->key));
  return make_dict(m, tag, entries);
}

/// From `Key-Value`, `Key=Value`, `Key:Value` or `Key(Value)`.
Entry entry_of(Machine& m, Term item, Term type) {
  item = must_be_bound(m, item);
  if (is_structure(item) && arity_of(item) == 1) return {name_of(item), argument(item, 1)};
  if (!has_functor(item, "-"_atom / 2) && !has_functor(item, "="_atom / 2) &&
      !has_functor(item, ":"_atom / 2)) {
    type_error(m, type, item);
  }
  return {must_be_key(m, argument(item, 1)), argument(item, 2)};
}

Term dict_from_list(Machine& m, Term tag, Term list, Term item_type = "key-value"_atom) {
  Entries entries;
  for (const Term item : list_items(m, list)) entries.push_back(entry_of(m, item, item_type));
  return make_sorted_dict(m, tag, std::move(entries));
}

Term new_variable_term(Machine& m) { return unbound(allocate_checked(m, 1)); }

/// Where a dict is wanted, a list of its entries will mostly do.
Dict as_dict(Machine& m, Term term) {
  term = deref(term);
  if (is_dict(term)) [[likely]]
    return Dict(term);
  if (term == nil || is_cons(term)) return Dict(dict_from_list(m, new_variable_term(m), term));
  return must_be_dict(m, term);
}

/// A copy in which `removed` entries from `index` on have given way to `added`, if there is one.
Term splice(Machine& m, Dict dict, std::size_t index, std::size_t removed,
            std::optional<Entry> added) {
  const std::size_t size = dict.size() - removed + (added ? 1 : 0);
  const Term copy = allocate_compound(m, "$dict"_atom, 2 * size + 1);
  const Term* const old = arguments_of(dict.term());
  Term* place = std::transform(old, old + 2 * index + 1, arguments_of(copy), deref);
  if (added) {
    *place++ = deref(added->value);
    *place++ = added->key;
  }
  std::transform(old + 2 * (index + removed) + 1, old + 2 * dict.size() + 1, place, deref);
  return copy;
}

/// Calls `visit(key, left value, right value)` for each key of either dict in order, with
/// `Term::none` for a value that is missing, until it gives false.
template <class Visit>
bool for_each_key(Machine& m, Dict left, Dict right, Visit visit) {
  for (std::size_t i = 0, j = 0; i < left.size() || j < right.size();) {
    int order = i == left.size() ? 1 : -1;
    if (i < left.size() && j < right.size()) order = standard_order(m, left.key(i), right.key(j));
    const Term key = order <= 0 ? left.key(i) : right.key(j);
    const Term first = order <= 0 ? left.value(i++) : Term::none;
    const Term second = order >= 0 ? right.value(j++) : Term::none;
    if (!visit(key, first, second)) return false;
  }
  return true;
}

/// Unifies the tags and each value of `part` with that of `whole`, whose other entries go to
/// `rest`.
bool select(Machine& m, Dict part, Dict whole, Entries* rest) {
  return unify(m, part.tag(), whole.tag()) &&
         for_each_key(m, part, whole, [&](Term key, Term wanted, Term value) {
           if (wanted != Term::none) return value != Term::none && unify(m, wanted, value);
           if (rest != nullptr) rest->push_back({key, value});
           return true;
         });
}

}  // namespace

Term dict_field_value(Machine& m, Term dict, Term key) {
  const Dict parts = must_be_dict(m, dict);
  return deref(parts.value(must_have_key(m, parts, must_be_key(m, key))));
}

namespace builtin {

/// The term is a dict.
bool dict_test(Machine& /*m*/, Term term) { return is_dict(deref(term)); }

/// The term is a dict with this tag.
bool dict_tag(Machine& m, Term term, Term tag) {
  term = deref(term);
  return is_dict(term) && unify(m, tag, Dict(term).tag());
}

/// Makes a dict with a tag from a list of `Key-Value`, `Key=Value`, `Key:Value` or `Key(Value)`.
bool dict_create(Machine& m, Term dict, Term tag, Term list) {
  list = must_be_bound(m, list);
  if (list != nil && !is_cons(list)) type_error(m, "dict-data"_atom, list);
  return unify(m, dict, dict_from_list(m, tag, list));
}

/// Relates a dict to its tag and its `Key-Value` pairs, which it gives in the order of the keys.
bool dict_pairs(Machine& m, Term term, Term tag, Term pairs) {
  if (is_variable(deref(term))) return unify(m, term, dict_from_list(m, tag, pairs, "pair"_atom));
  const Dict dict = must_be_dict(m, term);
  ListBuilder list(m);
  for (std::size_t index = 0; index < dict.size(); ++index)
    list.add(structure(m, "-"_atom, dict.key(index), deref(dict.value(index))));
  return unify(m, tag, dict.tag()) && unify(m, pairs, list.finish());
}

/// get_dict/3 for a key that is bound.
bool dict_value(Machine& m, Term key, Term term, Term value) {
  const Dict dict = must_be_dict(m, term);
  const std::optional<std::size_t> index = find_key(m, dict, must_be_key(m, key));
  return index && unify(m, value, dict.value(*index));
}

/// `Dict.Key`, for which a missing key is an error.
bool dict_field(Machine& m, Term term, Term key, Term value) {
  forget_context(m);
  return unify(m, value, dict_field_value(m, as_dict(m, term).term(), key));
}

/// The number of the argument that holds the value of a key.
bool dict_place(Machine& m, Term key, Term term, Term place) {
  forget_context(m);
  const Dict dict = must_be_dict(m, term);
  const std::size_t index = must_have_key(m, dict, must_be_key(m, key));
  return unify(m, place, small(static_cast<std::int64_t>(Dict::value_place(index))));
}

/// The dict itself, or the one for a list of entries.
bool dict_of(Machine& m, Term term, Term dict) {
  forget_context(m);
  return unify(m, dict, as_dict(m, term).term());
}

/// A copy of a dict in which a key has this value.
bool put_dict_key(Machine& m, Term key, Term term, Term value, Term result) {
  key = must_be_key(m, key);
  const Dict dict = as_dict(m, term);
  const std::optional<std::size_t> index = find_key(m, dict, key);
  return unify(
      m, result,
      splice(m, dict, index ? *index : place_for(m, dict, key), index ? 1 : 0, Entry{key, value}));
}

/// A copy of the second dict that also has the entries of the first, which may be a list.
bool put_dict(Machine& m, Term additions, Term term, Term result) {
  const Dict dict = as_dict(m, term);
  Entries entries;
  for_each_key(m, as_dict(m, additions), dict, [&](Term key, Term added, Term old) {
    entries.push_back({key, added != Term::none ? added : old});
    return true;
  });
  return unify(m, result, make_dict(m, dict.tag(), entries));
}

/// del_dict/4 for a key that is bound.
bool delete_key(Machine& m, Term key, Term term, Term value, Term result) {
  const Dict dict = as_dict(m, term);
  const std::optional<std::size_t> index = find_key(m, dict, must_be_key(m, key));
  return index && unify(m, value, dict.value(*index)) &&
         unify(m, result, splice(m, dict, *index, 1, std::nullopt));
}

/// The tags unify, and each key of the first dict has a value in the second that unifies.
bool is_part_of_dict(Machine& m, Term part, Term whole) {
  return select(m, as_dict(m, part), as_dict(m, whole), nullptr);
}

/// As :</2, and gives a dict of the entries that only the second has.
bool select_dict(Machine& m, Term part, Term whole, Term rest) {
  Entries others;
  return select(m, as_dict(m, part), as_dict(m, whole), &others) &&
         unify(m, rest, make_dict(m, new_variable_term(m), others));
}

/// Unifies the tags, and the values of the keys that both dicts have.
bool unify_common_keys(Machine& m, Term a, Term b) {
  const Dict left = as_dict(m, a);
  const Dict right = as_dict(m, b);
  return unify(m, left.tag(), right.tag()) &&
         for_each_key(m, left, right, [&](Term /*key*/, Term first, Term second) {
           return first == Term::none || second == Term::none || unify(m, first, second);
         });
}

}  // namespace builtin

std::span<const Builtin> dict_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("is_dict", dict_test, "@compound", semidet, plain),
      HORNC_BUILTIN("is_dict", dict_tag, "?compound, ?any", semidet, plain),
      HORNC_BUILTIN("dict_create", dict_create, "-G:compound, @any, +list(any)", det, plain),
      HORNC_BUILTIN("dict_pairs", dict_pairs, "?compound, ?any, ?list(any)", semidet, plain,
                    .modes = "+compound, -G, -list(G) is det; "
                             "-G:compound, @any, +list(any) is det"),
      HORNC_BUILTIN("$dict_value", dict_value, "+atomic, +compound, -G", semidet, plain),
      HORNC_BUILTIN("$dict_field", dict_field, "+nonvar, +atomic, -G", det, plain),
      HORNC_BUILTIN("$dict_place", dict_place, "+atomic, +compound, -integer", det, plain),
      HORNC_BUILTIN("$dict_of", dict_of, "+nonvar, -compound", det, plain),
      HORNC_BUILTIN("put_dict", put_dict_key, "+atomic, +nonvar, @any, -compound", det, plain),
      HORNC_BUILTIN("put_dict", put_dict, "+nonvar, +nonvar, -compound", det, plain),
      HORNC_BUILTIN("$del_dict", delete_key, "+atomic, ?nonvar, ?any, -compound", semidet, plain),
      HORNC_BUILTIN(":<", is_part_of_dict, "?nonvar, ?nonvar", semidet, plain),
      HORNC_BUILTIN("select_dict", select_dict, "?nonvar, ?nonvar, -compound", semidet, plain),
      HORNC_BUILTIN(">:<", unify_common_keys, "?nonvar, ?nonvar", semidet, plain),
  };
  return rows;
}

}  // namespace hornc::detail
