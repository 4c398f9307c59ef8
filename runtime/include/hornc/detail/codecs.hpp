// How C++ values cross to and from a machine's heap, for exports and imports alike.
//
// A codec is a type with a `Value` and the static functions `put`, which builds a term, and `get`,
// which checks and reads one. Those of generated types also have `wrap` and `unwrap`, which do the
// same with a `hornc::Term`. Types are never recursive, so neither are codecs.
#pragma once

#include <array>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "hornc/detail/machine.hpp"
#include "hornc/term.hpp"

namespace hornc::detail {

/// Thrown by `get`. It becomes a Prolog error in an import and a C++ one in an export.
struct Mismatch {
  Term formal;  // of error/2
  std::string message;
};

enum class TextForm { atom, string, codes, chars };

/// One crossing, within which a variable keeps its identity. Nothing in it is a safe point.
class Transfer {
 public:
  explicit Transfer(Machine& machine) : m(machine) {}

  Term put_term(const hornc::Term& term);
  Term put_ground_term(const hornc::Term& term);
  Term put_signed(std::int64_t value);
  Term put_unsigned(std::uint64_t value);
  Term put_text(TextForm form, std::string_view text);
  Term put_compound(std::string_view name, std::span<const Term> arguments);

  hornc::Term get_term(Term term);
  std::int64_t get_signed(Term term, std::int64_t least, std::int64_t most);
  std::uint64_t get_unsigned(Term term, std::uint64_t most);
  double get_floating(Term term, long double most);
  std::string_view get_atom(Term term);
  std::string get_text(Term term);
  std::size_t get_length(Term list);
  const Term* get_arguments(Term term, std::string_view name, std::size_t arity);

  /// Throws instantiation_error for a variable, and otherwise type_error(Type, Culprit).
  [[noreturn]] void mismatch(std::string_view type, Term culprit);

  Machine& m;

 private:
  struct Seen;
  struct Forget {
    void operator()(Seen* seen) const;
  };

  Seen& seen();

  std::unique_ptr<Seen, Forget> seen_;
};

/// These throw `ConversionError`.
[[noreturn]] void not_convertible(const hornc::Term& term, std::string_view expected);
[[noreturn]] void not_an_enumerator(std::string_view type, std::int64_t value);

hornc::Term wrap_text(TextForm form, std::string_view text);

namespace codec {

using detail::TextForm;

/// A type that `hornc::Term` converts by itself.
template <class T>
struct Basic {
  using Value = T;
  static hornc::Term wrap(const T& value) { return value; }
  static T unwrap(const hornc::Term& term) { return term.as<T>(); }
};

template <class T = std::int64_t>
struct Integer : Basic<T> {
  static Term put(Transfer& transfer, T value) {
    if (std::cmp_less_equal(smallest_small, value) && std::cmp_less_equal(value, largest_small))
        [[likely]]
      return small(static_cast<std::int64_t>(value));
    return std::is_signed_v<T> ? transfer.put_signed(static_cast<std::int64_t>(value))
                               : transfer.put_unsigned(static_cast<std::uint64_t>(value));
  }
  static T get(Transfer& transfer, Term term) {
    using Limits = std::numeric_limits<T>;
    term = deref(term);
    if (is_small(term) && std::in_range<T>(small_value(term))) [[likely]]
      return static_cast<T>(small_value(term));
    if constexpr (std::is_signed_v<T>) {
      return static_cast<T>(transfer.get_signed(term, Limits::min(), Limits::max()));
    } else {
      return static_cast<T>(transfer.get_unsigned(term, Limits::max()));
    }
  }
};

template <class T = double>
struct Floating : Basic<T> {
  static Term put(Transfer& transfer, T value) {
    return make_float(transfer.m, static_cast<double>(value));
  }
  static T get(Transfer& transfer, Term term) {
    if (is_immediate_float(term)) [[likely]]
      return static_cast<T>(immediate_float_value(term));
    return static_cast<T>(transfer.get_floating(term, std::numeric_limits<T>::max()));
  }
};

struct Boolean : Basic<bool> {
  static Term put(Transfer& /*transfer*/, bool value) { return value ? "true"_atom : "false"_atom; }
  static bool get(Transfer& transfer, Term term) {
    term = deref(term);
    if (term != "true"_atom && term != "false"_atom) transfer.mismatch("bool", term);
    return term == "true"_atom;
  }
};

struct Atom {
  using Value = std::string;
  static Term put(Transfer& transfer, std::string_view text) {
    return transfer.put_text(TextForm::atom, text);
  }
  static Value get(Transfer& transfer, Term term) { return Value(transfer.get_atom(term)); }
  static hornc::Term wrap(std::string_view text) { return text; }
  static Value unwrap(const hornc::Term& term) {
    if (!term.is_atom()) not_convertible(term, "an atom");
    return term.name();
  }
};

/// Builds text in one form, and reads it in any.
template <TextForm Form>
struct Text : Basic<std::string> {
  static Term put(Transfer& transfer, std::string_view text) {
    return transfer.put_text(Form, text);
  }
  static Value get(Transfer& transfer, Term term) { return transfer.get_text(term); }
  static hornc::Term wrap(std::string_view text) { return wrap_text(Form, text); }
};

struct Any : Basic<hornc::Term> {
  static Term put(Transfer& transfer, const Value& term) { return transfer.put_term(term); }
  static Value get(Transfer& transfer, Term term) { return transfer.get_term(term); }
};

/// Compiled code relies on its `+` arguments being ground.
struct Ground : Any {
  static Term put(Transfer& transfer, const Value& term) { return transfer.put_ground_term(term); }
};

/// A value, or an unbound variable.
template <class Codec>
struct Optional {
  using Value = std::optional<typename Codec::Value>;
  static Term put(Transfer& transfer, const Value& value) {
    return value ? Codec::put(transfer, *value) : new_variable(transfer.m);
  }
  static Value get(Transfer& transfer, Term term) {
    if (is_variable(deref(term))) return std::nullopt;
    return Codec::get(transfer, term);
  }
  static hornc::Term wrap(const Value& value) { return value ? Codec::wrap(*value) : hornc::Term(); }
};

template <class Item>
struct List {
  using Value = std::vector<typename Item::Value>;
  static Term put(Transfer& transfer, const Value& items) {
    if (items.empty()) return nil;
    Term* const first = allocate_checked(transfer.m, 2 * items.size());
    Term* cells = first;
    for (const auto& item : items) {
      cells[0] = Item::put(transfer, item);
      cells[1] = tagged(cells + 2, Tag::list);
      cells += 2;
    }
    cells[-1] = nil;
    return tagged(first, Tag::list);
  }
  static Value get(Transfer& transfer, Term list) {
    Value items;
    items.reserve(transfer.get_length(list));
    for (list = deref(list); list != nil; list = deref(tail_of(list))) {
      items.push_back(Item::get(transfer, head_of(list)));
    }
    return items;
  }
  static hornc::Term wrap(const Value& items) {
    std::vector<hornc::Term> terms;
    for (const auto& item : items) terms.push_back(Item::wrap(item));
    return hornc::Term::list(std::move(terms));
  }
  static Value unwrap(const hornc::Term& list) {
    Value items;
    for (const auto& item : list.as<std::vector<hornc::Term>>()) {
      items.push_back(Item::unwrap(item));
    }
    return items;
  }
};

/// `Key-Value`.
template <class First, class Second>
struct Pair {
  using Value = std::pair<typename First::Value, typename Second::Value>;
  static Term put(Transfer& transfer, const Value& pair) {
    return transfer.put_compound(
        "-", std::array{First::put(transfer, pair.first), Second::put(transfer, pair.second)});
  }
  static Value get(Transfer& transfer, Term term) {
    const Term* const parts = transfer.get_arguments(term, "-", 2);
    return {First::get(transfer, parts[0]), Second::get(transfer, parts[1])};
  }
};

template <class T>
struct Enumerator {
  constexpr Enumerator(T enumerator, std::string_view name)
      : value(enumerator), text(name), atom(natural_atom(name.data(), name.size())) {}

  T value;
  std::string_view text;
  Term atom;
};

/// `Self` derives from this, and has a `name` and an array of `enumerators`.
template <class Self, class T>
struct Enumeration {
  using Value = T;
  static std::string_view text_of(T value) {
    for (const Enumerator<T>& enumerator : Self::enumerators) {
      if (enumerator.value == value) return enumerator.text;
    }
    not_an_enumerator(Self::name, static_cast<std::int64_t>(value));
  }
  static Term put(Transfer& transfer, T value) { return Atom::put(transfer, text_of(value)); }
  static T get(Transfer& transfer, Term term) {
    term = deref(term);
    for (const Enumerator<T>& enumerator : Self::enumerators) {
      if (enumerator.atom == term) return enumerator.value;
    }
    transfer.mismatch(Self::name, term);
  }
  static hornc::Term wrap(T value) { return text_of(value); }
  static T unwrap(const hornc::Term& term) {
    for (const Enumerator<T>& enumerator : Self::enumerators) {
      if (term.is(enumerator.text)) return enumerator.value;
    }
    not_convertible(term, Self::name);
  }
};

template <auto Member, class Codec>
struct Field : Codec {
  static constexpr auto member = Member;
};

/// `Self` derives from this, and has the `name` of the functor.
template <class Self, class T, class... Fields>
struct Structure {
  using Value = T;
  static constexpr std::size_t arity = sizeof...(Fields);

  static Term put(Transfer& transfer, [[maybe_unused]] const T& value) {
    return transfer.put_compound(
        Self::name, std::array<Term, arity>{Fields::put(transfer, value.*Fields::member)...});
  }
  static T get(Transfer& transfer, Term term) {
    [[maybe_unused]] const Term* next = transfer.get_arguments(term, Self::name, arity);
    return T{Fields::get(transfer, *next++)...};
  }
  static hornc::Term wrap(const T& value) {
    return hornc::Term::compound(Self::name, {Fields::wrap(value.*Fields::member)...});
  }
  static T unwrap(const hornc::Term& term) {
    if (!term.is(Self::name, arity)) {
      not_convertible(term, std::string(Self::name) + '/' + std::to_string(arity));
    }
    const hornc::Term* next = term.arguments().data();
    return T{Fields::unwrap(*next++)...};
  }
};

}  // namespace codec
}  // namespace hornc::detail
