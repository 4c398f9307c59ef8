// Hashing the features of a head. One walk serves terms on the heap and images of clauses.
#include "runtime/database/features.hpp"

#include <bit>
#include <span>

namespace hornc::detail {
namespace {

/// How many subterms of a whole argument are hashed. This also bounds the recursion.
constexpr unsigned whole_budget = 256;

struct OnHeap {
  Term operator()(Term cell) const { return deref(cell); }
};

struct InImage {
  const Term* cells;
  Term operator()(Term cell) const {
    return is_pointer(cell) && !is_variable(cell) ? image::located(cell, cells) : cell;
  }
};

/// `Read` gives the term in a cell. Each `add` is false if it meets a variable.
template <class Read>
class Hasher {
 public:
  explicit Hasher(Read read) : read_(read) {}

  Key key(const Features& features, const Term* arguments) {
    for (Word bits = features.tops; bits != 0; bits &= bits - 1) {
      if (!add_top(read_(arguments[std::countr_zero(bits)]))) return Key::none;
    }
    if (!features.is_shallow() && !add_deep(features, arguments)) return Key::none;
    const auto key = static_cast<std::uint32_t>(hash_ >> 32);
    return static_cast<Key>(key == 0 ? 1 : key);
  }

  bool add_whole(Term term) {
    budget_ = whole_budget;
    return add_subterms(term);
  }

 private:
  void mix(Term cell) { hash_ = (std::rotl(hash_, 27) ^ word(cell)) * 0x9e3779b97f4a7c15; }

  bool add_top(Term term) {
    if (!is_pointer(term)) [[likely]] {
      mix(term);
    } else if (is_variable(term)) {
      return false;
    } else if (is_box(term)) {
      for (const Term cell : std::span(contents_of(term), size_of_box(term))) mix(cell);
    } else {
      mix(as_cell(principal_functor(term)));
    }
    return true;
  }

  bool add_subterms(Term term) {
    --budget_;
    if (!add_top(term)) return false;
    if (!is_compound(term)) return true;
    for (std::size_t i = 0, arity = arity_of(term); i < arity && budget_ > 0; ++i) {
      if (!add_subterms(read_(arguments_of(term)[i]))) return false;
    }
    return true;
  }

  bool add_part(Term term, std::size_t part) {
    if (!is_compound(term) || part >= arity_of(term)) return add_top(term);
    return add_top(read_(arguments_of(term)[part]));
  }

  [[gnu::noinline]] bool add_deep(const Features& features, const Term* arguments) {
    for (Word bits = features.wholes; bits != 0; bits &= bits - 1) {
      if (!add_whole(read_(arguments[std::countr_zero(bits)]))) return false;
    }
    for (Word bits = features.parts; bits != 0; bits &= bits - 1) {
      const auto bit = static_cast<std::size_t>(std::countr_zero(bits));
      const Term argument = read_(arguments[bit / Features::parts_per_argument]);
      if (!add_part(argument, bit % Features::parts_per_argument)) return false;
    }
    return true;
  }

  Read read_;
  Word hash_ = 0;
  unsigned budget_ = 0;
};

}  // namespace

Key key_of_clause(const Features& features, const Clause& clause) {
  return Hasher(InImage{clause.cells()}).key(features, clause.cells());
}

Key key_of_call(const Features& features, const Term* arguments) {
  return Hasher(OnHeap{}).key(features, arguments);
}

Features deep_features(const Term* arguments, std::size_t arity) {
  constexpr std::size_t parts = Features::parts_per_argument;
  Features features = shallow_features(arguments, arity);
  for (std::size_t i = 0; i < arity && i < Features::widest; ++i) {
    const Term term = arguments[i];
    if (!is_compound(term)) continue;
    if (Hasher(OnHeap{}).add_whole(term)) features.wholes |= Word{1} << i;
    if (i >= Features::widest / parts) continue;
    for (std::size_t j = 0; j < arity_of(term) && j < parts; ++j) {
      if (!is_variable(deref(arguments_of(term)[j]))) features.parts |= Word{1} << (parts * i + j);
    }
  }
  return features;
}

}  // namespace hornc::detail
