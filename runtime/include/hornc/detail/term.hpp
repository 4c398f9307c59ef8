// Terms as tagged 64-bit words. All tag arithmetic lives in this header.
//
// The low three bits are the tag. An unbound variable is a heap cell that holds its own address.
// An atom is a hash of its text, so that separately compiled code agrees on atoms at compile time;
// a functor is an atom with an arity. Every value has exactly one representation, so two immediate
// terms are equal exactly when their words are.
#pragma once

#include <cstddef>
#include <cstdint>

namespace hornc::detail {

using Word = std::uint64_t;

/// `Term::none` is no term at all: it stands for failure or absence.
enum class Term : Word { none = 0 };

/// A name and an arity, which is also the first cell of a structure.
enum class Functor : Word {};

enum class Tag : unsigned {
  reference = 0,   // address of a cell
  integer = 1,     // 61 bits, signed
  box = 2,         // address of a header and raw words: big numbers, strings, unusual floats
  structure = 3,   // address of a functor and its arguments
  attributed = 4,  // address of a variable's cell, followed by its attributes
  floating = 5,    // a double whose exponent is in the common range, rotated
  atom = 6,
  list = 7,  // address of a head and a tail
};

constexpr Word word(Term term) { return static_cast<Word>(term); }
constexpr Word word(Functor functor) { return static_cast<Word>(functor); }
constexpr Tag tag_of(Term term) { return static_cast<Tag>(word(term) & 7); }
constexpr bool has_tag(Term term, Tag tag) {
  return ((word(term) - static_cast<Word>(tag)) & 7) == 0;
}

inline Term tagged(const Term* cell, Tag tag) {
  return static_cast<Term>(reinterpret_cast<Word>(cell) + static_cast<Word>(tag));
}
/// The address in a term whose tag is known.
inline Term* cell_of(Term term, Tag tag) {
  return reinterpret_cast<Term*>(word(term) - static_cast<Word>(tag));
}
inline Term* cell_of(Term term) { return reinterpret_cast<Term*>(word(term) & ~Word{7}); }

/// A cell at that address. As one sum, so that the tag folds into the offset of a load.
inline Term& cell_at(Term term, Tag tag, std::size_t index) {
  const auto offset = static_cast<std::ptrdiff_t>(index * sizeof(Term) - static_cast<Word>(tag));
  return *reinterpret_cast<Term*>(reinterpret_cast<char*>(word(term)) + offset);
}

/// Whether the word is an address: every tag but those of integers, atoms and floats.
constexpr bool is_pointer(Term term) { return ((0b10011101U >> (word(term) & 7)) & 1) != 0; }

// Variables. Every test below expects a dereferenced term.

constexpr bool is_variable(Term term) { return (word(term) & 3) == 0; }
constexpr bool is_attributed(Term term) { return has_tag(term, Tag::attributed); }
inline Term reference(const Term* cell) { return tagged(cell, Tag::reference); }
inline Term& attributes_of(Term variable) { return cell_of(variable)[1]; }

/// Makes `cell` an unbound variable and returns it.
inline Term unbound(Term* cell) { return *cell = reference(cell); }

inline Term deref(Term term) {
  while (is_variable(term)) {
    const Term next = *cell_of(term);
    if (next == term) break;
    term = next;
  }
  return term;
}

/// Dereferences a term that is known not to be an unbound variable.
inline Term deref_bound(Term term) {
  while (is_variable(term)) [[unlikely]]
    term = *cell_of(term);
  return term;
}

// Small integers.

inline constexpr std::int64_t largest_small = (std::int64_t{1} << 60) - 1;
inline constexpr std::int64_t smallest_small = -largest_small - 1;

constexpr bool fits_small(std::int64_t value) {
  return smallest_small <= value && value <= largest_small;
}
constexpr bool is_small(Term term) { return has_tag(term, Tag::integer); }
constexpr bool both_small(Term a, Term b) { return (((word(a) - 1) | (word(b) - 1)) & 7) == 0; }
constexpr Term small(std::int64_t value) {
  return static_cast<Term>((static_cast<Word>(value) << 3) | 1);
}
constexpr std::int64_t small_value(Term term) { return static_cast<std::int64_t>(word(term)) >> 3; }

/// A small integer times eight: sums of these overflow exactly when the small range is left.
constexpr std::int64_t scaled_value(Term term) { return static_cast<std::int64_t>(word(term) - 1); }
constexpr Term from_scaled(std::int64_t value) {
  return static_cast<Term>(static_cast<Word>(value) + 1);
}
/// Orders small integers as their values do.
constexpr std::int64_t signed_word(Term term) { return static_cast<std::int64_t>(word(term)); }

/// A C++ address dressed as an integer, which the collector leaves alone.
template <class Pointer>
Term opaque(Pointer pointer) {
  return small(reinterpret_cast<std::int64_t>(pointer));
}
template <class Pointer>
Pointer from_opaque(Term term) {
  return reinterpret_cast<Pointer>(small_value(term));
}

// Atoms and functors: [1][hash: 50][arity: 10][tag]. An atom is a functor of arity zero.

/// A structure with this many arguments or more keeps its arity in the cell before its functor.
inline constexpr std::size_t large_arity = 1023;
inline constexpr unsigned atom_hash_shift = 13;
inline constexpr Word atom_mark = Word{1} << 63;

constexpr Term atom_from_hash(Word hash) {
  return static_cast<Term>(atom_mark | (hash << atom_hash_shift) | static_cast<Word>(Tag::atom));
}
constexpr Word hash_of_atom(Term atom) { return word(atom) >> atom_hash_shift; }

/// The atom for a text, unless another text took it first: see AtomTable.
constexpr Term natural_atom(const char* text, std::size_t size) {
  Word hash = 0xcbf29ce484222325;
  for (std::size_t i = 0; i < size; ++i) {
    hash = (hash ^ static_cast<unsigned char>(text[i])) * 0x100000001b3;
  }
  hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15;
  return atom_from_hash(hash >> 14);
}

/// The build gathers these literals from the runtime's sources, so their text is always known.
consteval Term operator""_atom(const char* text, std::size_t size) {
  return natural_atom(text, size);
}

/// `"f"_atom / 2` is the functor f/2. The arity is below `large_arity`.
constexpr Functor operator/(Term name, std::size_t arity) {
  return static_cast<Functor>(word(name) | (arity << 3));
}
constexpr Term name_of(Functor functor) {
  return static_cast<Term>(word(functor) & ~(Word{large_arity} << 3));
}
constexpr std::size_t arity_of(Functor functor) { return (word(functor) >> 3) & large_arity; }
constexpr Term as_cell(Functor functor) { return static_cast<Term>(word(functor)); }
constexpr Functor as_functor(Term cell) { return static_cast<Functor>(word(cell)); }

constexpr bool is_atom(Term term) { return has_tag(term, Tag::atom); }

inline constexpr Term nil = "[]"_atom;
inline constexpr Functor list_functor = "."_atom / 2;

// Compound terms. A '.'/2 term is always a list cell, never a structure.

constexpr bool is_cons(Term term) { return has_tag(term, Tag::list); }
constexpr bool is_structure(Term term) { return has_tag(term, Tag::structure); }
constexpr bool is_compound(Term term) { return (word(term) & 3) == 3; }
constexpr bool is_atomic(Term term) { return ((word(term) + 1) & 2) != 0; }
constexpr bool is_callable(Term term) { return is_atom(term) || is_compound(term); }

inline Term& head_of(Term cons) { return cell_at(cons, Tag::list, 0); }
inline Term& tail_of(Term cons) { return cell_at(cons, Tag::list, 1); }

/// The functor of a structure.
inline Functor functor_of(Term structure) {
  return as_functor(*cell_of(structure, Tag::structure));
}
inline bool has_functor(Term term, Functor functor) {
  return is_structure(term) && functor_of(term) == functor;
}
/// An argument of a structure, counted from 1 and not dereferenced.
inline Term& argument(Term structure, std::size_t index) {
  return cell_at(structure, Tag::structure, index);
}

/// The arguments of any compound term, counted from 0.
inline Term* arguments_of(Term compound) { return cell_of(compound) + (is_cons(compound) ? 0 : 1); }
/// The arity of any compound term.
inline std::size_t arity_of(Term compound) {
  if (is_cons(compound)) return 2;
  const std::size_t arity = arity_of(functor_of(compound));
  if (arity != large_arity) [[likely]]
    return arity;
  return static_cast<std::size_t>(small_value(cell_of(compound)[-1]));
}
/// The functor of an atom or of any compound term. Its arity stops at `large_arity`.
inline Functor principal_functor(Term callable) {
  if (is_structure(callable)) return functor_of(callable);
  return is_cons(callable) ? list_functor : as_functor(callable);
}
/// The name of an atom or of any compound term.
inline Term name_of(Term callable) { return name_of(principal_functor(callable)); }

/// What clause selection looks at: the functor of a compound term, otherwise the word itself.
inline Term key_of(Term term) {
  return is_compound(term) ? as_cell(principal_functor(term)) : term;
}

// Boxes: a header [0][size in words][kind: 5][atom tag], then raw words with any padding zeroed.

enum class BoxKind : unsigned {
  floating,          // the bits of a double
  positive_integer,  // GMP limbs, least significant first, of a number outside the small range
  negative_integer,
  rational,  // the numerator's signed limb count, its limbs, then the denominator's
  string,    // the size in bytes, UTF-8, then the length in code points
};

constexpr Term box_header(BoxKind kind, std::size_t words) {
  return static_cast<Term>((words << 8) | (static_cast<Word>(kind) << 3) |
                           static_cast<Word>(Tag::atom));
}
constexpr bool is_box_header(Term cell) {
  return (word(cell) & (atom_mark | 7)) == static_cast<Word>(Tag::atom);
}
constexpr std::size_t words_after(Term header) { return word(header) >> 8; }

constexpr bool is_box(Term term) { return has_tag(term, Tag::box); }
inline BoxKind kind_of_box(Term box) {
  return static_cast<BoxKind>((word(*cell_of(box, Tag::box)) >> 3) & 31);
}
inline bool is_box(Term term, BoxKind kind) { return is_box(term) && kind_of_box(term) == kind; }
inline std::size_t size_of_box(Term box) { return words_after(*cell_of(box, Tag::box)); }
inline Term* contents_of(Term box) { return cell_of(box, Tag::box) + 1; }

inline bool is_big_integer(Term term) {
  return is_box(term, BoxKind::positive_integer) || is_box(term, BoxKind::negative_integer);
}
inline bool is_integer(Term term) { return is_small(term) || is_big_integer(term); }
inline bool is_rational(Term term) { return is_integer(term) || is_box(term, BoxKind::rational); }
inline bool is_string(Term term) { return is_box(term, BoxKind::string); }

// Floats. Adding an offset to the exponent and rotating it into the tag bits gives the float tag
// for zero, for magnitudes between about 1e-19 and 1e19, and for both ends of the range, where
// infinities and NaNs lie. Other values are boxed.

inline constexpr Word float_offset = (1 + 2 * static_cast<Word>(Tag::floating)) << 58;

constexpr bool is_immediate_float(Term term) { return has_tag(term, Tag::floating); }

/// The immediate form of `value` if the result `is_immediate_float`, and meaningless otherwise.
constexpr Term immediate_float(double value) {
  const Word bits = __builtin_bit_cast(Word, value) + float_offset;
  return static_cast<Term>((bits << 5) | (bits >> 59));
}
constexpr double immediate_float_value(Term term) {
  return __builtin_bit_cast(double, ((word(term) >> 5) | (word(term) << 59)) - float_offset);
}
inline bool is_float(Term term) {
  return is_immediate_float(term) || is_box(term, BoxKind::floating);
}
/// The value of a float, which need not be dereferenced.
inline double float_value(Term term) {
  while ((word(term) & 1) == 0) [[unlikely]] {  // Boxes and references have even tags.
    if (is_box(term)) return __builtin_bit_cast(double, *contents_of(term));
    term = *cell_of(term);
  }
  return immediate_float_value(term);
}

constexpr bool is_immediate_number(Term term) { return (word(term) & 3) == 1; }
inline bool is_number(Term term) {
  return is_immediate_number(term) || (is_box(term) && !is_string(term));
}

}  // namespace hornc::detail
