// The answers of one call of a tabled predicate, and the callers that wait for them.
//
// An answer is what the call's variables are bound to. Those travel in a pattern, a structure with
// an argument for each; in a mode-directed table the aggregated arguments come last.
#pragma once

#include <memory>
#include <vector>

#include "library/tabling/combine.hpp"
#include "library/tabling/continuation.hpp"
#include "library/tabling/delays.hpp"
#include "library/tabling/trie.hpp"

namespace hornc::detail {

struct Table;

/// A call of an incomplete table, suspended with the rest of its clause.
struct Consumer {
  Table* producer;
  const Table* owner;  // the table that the clause yields answers for
  CapturedContinuation continuation;
  Delays delays;             // of its derivation so far
  bool is_negation = false;  // it waits for the lack of answers
  std::size_t next_answer = 0;
};

/// The scratch space that all tables of a machine share.
struct TableScratch {
  SymbolCoder coder;
  std::vector<Term> symbols;
};

class Answers {
 public:
  /// Adds the answer that a pattern is bound to. False if the table has not changed.
  bool add(Machine& m, TableScratch& scratch, Term pattern);

  /// `add` in two steps, between which other work hides the wait for memory. That pays in a large
  /// table, and is possible in one that is not mode-directed.
  [[nodiscard]] bool adds_in_steps() const { return trie_.is_large() && aggregates.empty(); }
  Trie::Edge start_adding(Machine& m, TableScratch& scratch, Term pattern);
  bool finish_adding(Trie::Edge edge) { return claim(trie_.child(edge.parent, edge.symbol)); }

  /// Answers are numbered as they come. An improved answer takes a new number.
  [[nodiscard]] std::size_t end() const { return leaves_.size(); }

  /// The first answer from this number on that still stands, or `end()`.
  [[nodiscard]] std::size_t standing_from(std::size_t number) const {
    while (number < values_.size() && values_[number].empty()) ++number;
    return number;
  }

  /// The number of the answer that `add` would repeat or improve on, or `end()`.
  std::size_t find(Machine& m, TableScratch& scratch, Term pattern);
  /// Removes answers of a table that is not mode-directed, and gives the new number for each old
  /// one.
  std::vector<std::uint32_t> drop(std::span<const std::size_t> numbers);
  /// Whether the other table has the same answers, in any order.
  bool are_those_of(Answers& other, TableScratch& scratch) const;

  /// Binds the distinct, unbound variables of a pattern.
  void bind_pattern(Machine& m, TableScratch& scratch, std::size_t number, Term pattern) const;

  [[nodiscard]] std::size_t bytes() const {
    return trie_.bytes() + leaves_.size() * sizeof(Trie::Node) + value_bytes_;
  }
  void mark_atoms(AtomTable& atoms) const;

  std::vector<Aggregate> aggregates;

 private:
  bool claim(Trie::Node leaf);
  bool add_aggregated(Machine& m, TableScratch& scratch, std::span<const Term> answer);
  void append(Trie::Node leaf, Symbols values);
  std::span<const Term> read(Machine& m, TableScratch& scratch, std::size_t number,
                             std::size_t count) const;

  Trie trie_;  // a leaf's value is one more than the number of its answer
  LargeVector<Trie::Node> leaves_;
  std::vector<std::vector<Term>> values_;  // of the aggregated arguments; empty once improved on
  std::size_t value_bytes_ = 0;
};

struct Table {
  enum class State { fresh, incomplete, complete };

  State state = State::fresh;
  Trie::Node call = 0;       // its leaf in the trie of calls
  std::uint32_t number = 0;  // stays with the call until all tables are dropped
  Answers answers;
  std::unique_ptr<Conditions> conditions;  // null if all answers are true
  std::size_t bytes = 0;                   // as counted towards the memory limit

  // While it is incomplete:
  std::vector<std::unique_ptr<Consumer>> consumers;
  std::vector<Consumer*> idle_consumers;  // those that have seen every answer
  std::size_t position = 0;               // on the stack of incomplete tables
  std::size_t findall_depth = 0;
  std::size_t consumer_bytes = 0;

  [[nodiscard]] Literal literal(std::size_t answer) const {
    return {number, static_cast<std::uint32_t>(answer)};
  }
  [[nodiscard]] bool is_conditional(std::size_t answer) const {
    return conditions && conditions->contains(answer);
  }
  [[nodiscard]] bool has_true_answer() const {
    return answers.end() > (conditions ? conditions->size() : 0);
  }
};

/// The variables of a pattern, which is an atom if there are none.
inline std::span<const Term> items_of(Term pattern) {
  if (!is_structure(pattern)) return {};
  return {arguments_of(pattern), arity_of(pattern)};
}

}  // namespace hornc::detail
