// How C++ values cross to and from a machine's heap, for exports and imports alike.
//
// A codec is a type with a `Value` and the static functions `put`, which builds a term, and `get`,
// which checks and reads one. Those of generated types also have `wrap` and `unwrap`, which do the
// same with a `hornc::Term`. Types are never recursive, so neither are codecs.
#pragma once

#include <array>
#include <limits>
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

// What needs no more than the machine. The `get` functions throw `Mismatch`.

Term put_signed(Machine& m, std::int64_t value);
Term put_unsigned(Machine& m, std::uint64_t value);
Term put_text(Machine& m, TextForm form, std::string_view text);
Term put_compound(Machine& m, std::string_view name, std::span<const Term> arguments);

std::int64_t get_signed(Machine& m, Term term, std::int64_t least, std::int64_t most);
std::uint64_t get_unsigned(Machine& m, Term term, std::uint64_t most);
double get_floating(Machine& m, Term term, long double most);
std::string_view get_atom(Machine& m, Term term);
std::string get_text(Machine& m, Term term);
std::size_t get_length(Machine& m, Term list);
const Term* get_arguments(Machine& m, Term term, std::string_view name, std::size_t arity);

/// Throws instantiation_error for a variable, and otherwise type_error(Type, Culprit).
[[noreturn]] void refuse_term(Machine& m, std::string_view type, Term culprit);

/// One crossing, within which a variable keeps its identity. Nothing in it is a safe point.
class Transfer {
 public:
  explicit Transfer(Machine& machine) : m(machine) {}
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() {
    if (seen_ != nullptr) forget(seen_);
  }

  Term put_term(const hornc::Term& term);
  Term put_ground_term(const hornc::Term& term);
  hornc::Term get_term(Term term);

  Machine& m;

 private:
  struct Seen;

  Seen& seen();
  static void forget(Seen* seen);

  Seen* seen_ = nullptr;  // A smart pointer's deleter would keep this object out of registers.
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
    return std::is_signed_v<T> ? put_signed(transfer.m, static_cast<std::int64_t>(value))
                               : put_unsigned(transfer.m, static_cast<std::uint64_t>(value));
  }
  static T get(Transfer& transfer, Term term) {
    using Limits = std::numeric_limits<T>;
    if (!is_small(term)) [[unlikely]]
      term = deref(term);
    if (is_small(term) && std::in_range<T>(small_value(term))) [[likely]]
      return static_cast<T>(small_value(term));
    if constexpr (std::is_signed_v<T>) {
      return static_cast<T>(get_signed(transfer.m, term, Limits::min(), Limits::max()));
    } else {
      return static_cast<T>(get_unsigned(transfer.m, term, Limits::max()));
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
    return static_cast<T>(get_floating(transfer.m, term, std::numeric_limits<T>::max()));
  }
};

struct Boolean : Basic<bool> {
  static Term put(Transfer& /*transfer*/, bool value) { return value ? "true"_atom : "false"_atom; }
  static bool get(Transfer& transfer, Term term) {
    term = deref(term);
    if (term != "true"_atom && term != "false"_atom) refuse_term(transfer.m, "bool", term);
    return term == "true"_atom;
  }
};

struct Atom {
  using Value = std::string;
  static Term put(Transfer& transfer, std::string_view text) {
    return put_text(transfer.m, TextForm::atom, text);
  }
  static Value get(Transfer& transfer, Term term) { return Value(get_atom(transfer.m, term)); }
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
    return put_text(transfer.m, Form, text);
  }
  static Value get(Transfer& transfer, Term term) { return get_text(transfer.m, term); }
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
  static hornc::Term wrap(const Value& value) {
    return value ? Codec::wrap(*value) : hornc::Term();
  }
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
    items.reserve(get_length(transfer.m, list));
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
    return put_compound(
        transfer.m, "-",
        std::array{First::put(transfer, pair.first), Second::put(transfer, pair.second)});
  }
  static Value get(Transfer& transfer, Term term) {
    const Term* const parts = get_arguments(transfer.m, term, "-", 2);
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
    refuse_term(transfer.m, Self::name, term);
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
    return put_compound(transfer.m, Self::name,
                        std::array<Term, arity>{Fields::put(transfer, value.*Fields::member)...});
  }
  static T get(Transfer& transfer, Term term) {
    [[maybe_unused]] const Term* next = get_arguments(transfer.m, term, Self::name, arity);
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
