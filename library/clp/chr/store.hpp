// The constraint store of one CHR file: a term on the heap, changed through the trail.
//
//   '$chr_store'(Count, Attribute, Module, Kind...)
//   '$kind'(WatchedPositions, Bucket, IsListed, Name/Arity, Index...)  for each constraint
//   '$index'(Positions, '$slots'(Bucket...), Bucket)  a hash table, and what it cannot hash
//
// The bucket of a kind lists all its suspensions if a rule looks at them all or there is no index.
// Otherwise it only counts them, and so keeps no removed one from the collector.
//
// A key with a variable has no hash. It is looked up among the suspensions that watch the variable.
// A suspension whose key has since become ground moves into the table at the next lookup there.
#pragma once

#include <vector>

#include "library/clp/chr/bucket.hpp"

namespace hornc::detail::chr {

/// `layout` has a kind(Name/Arity, WatchedPositions, IsListed, Indexes) for each, and an index is a
/// list of positions.
Term make_store(Machine& m, Term attribute, Term module, Term layout);

/// `Module:Constraint` for each constraint in a list of stores whose name and arity are those of
/// `like`, unless that is a variable.
Term constraints_in(Machine& m, Term stores, Term like);

/// The part of a store that holds one kind of constraint. Kinds and indexes count from 1.
class Shelf {
 public:
  Shelf(Machine& m, Term store, Term kind)
      : m_(m),
        store_(deref(store)),
        kind_(deref(kind)),
        term_(argument(store_, first_kind - 1 + static_cast<std::size_t>(small_value(kind_)))) {}

  static constexpr std::size_t first_kind = 4;

  [[nodiscard]] Bucket all() const { return Bucket(argument(term_, 2)); }
  /// The living suspensions, newest first.
  [[nodiscard]] std::vector<Term> contents() const;
  /// A list with every suspension that has the arguments of `key`, and perhaps others.
  [[nodiscard]] Term lookup(std::size_t index, Term key) const;

  /// Gives a suspension its identity and stores it.
  void insert(Term suspension, bool is_watched) const;
  /// Makes its variables wake it. False if it has none.
  [[nodiscard]] bool watch(Term suspension) const;
  void remove(Term suspension) const;

 private:
  static constexpr std::size_t first_index = 5;

  [[nodiscard]] bool is_listed() const { return argument(term_, 3) == "true"_atom; }
  [[nodiscard]] Term lookup_variable(Term index, std::size_t place, Term variable) const;
  void rebuild(Term index) const;
  void settle(Term index) const;

  Machine& m_;
  Term store_;
  Term kind_;
  Term term_;
};

}  // namespace hornc::detail::chr
