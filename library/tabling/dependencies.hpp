// What incremental tables were computed from, and whether that still holds.
//
// A change to a predicate casts doubt on the calls of it that the clause may match, and on all the
// tables above those. When such a table is next called, its inputs are checked in the order in
// which they were used: a call of a dynamic predicate by comparing the clauses that match it, and a
// table by bringing it up to date first. An input has a version, which moves only if its clauses or
// answers differ, so a change that makes no difference goes no further.
//
// Inputs belong to a component, the tables that were completed together. That leaves no cycles.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "library/tabling/clause_watch.hpp"
#include "library/tabling/table.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

class Tables;

class Dependencies {
 public:
  Dependencies(Machine& m, Tables& tables) : m_(m), tables_(tables) {}
  void mark_atoms(AtomTable& atoms) const;

  struct Input {
    bool is_table;
    std::uint32_t number;
    std::uint32_t version;
  };

  // Evaluation.

  /// Makes a table incremental. `request` is what evaluates it: see `Call` in evaluation.hpp.
  void track(const Table& table, Term request);
  [[nodiscard]] bool tracks(const Table& table) const {
    return table.number < nodes_.size() && !nodes_[table.number].request.empty();
  }
  [[nodiscard]] Term request_of(const Table& table) const {
    return nodes_[table.number].request.term(m_);
  }

  /// The inputs of the incomplete tables form a stack. `first` is where the newest generator's
  /// start.
  [[nodiscard]] std::size_t input_count() const { return inputs_.size(); }
  void use_table(const Table& table, std::size_t first);
  void use_clauses(const Procedure& procedure, Term goal, std::size_t first);
  void complete(std::span<Table* const> component, std::size_t first);

  // Checking.

  /// Spreads the doubt that changes have raised. No evaluation may be under way.
  void poll();
  /// Whether a table is complete and in doubt.
  [[nodiscard]] bool needs_check(const Table& table) const;
  /// Gives a table that has to be brought up to date first. If there is none, this one has either
  /// been found right, or been made fresh.
  std::optional<std::uint32_t> check(const Table& table);

  /// Whether a call would evaluate anything again. It evaluates nothing.
  bool is_invalid(const Table& table);
  void invalidate(const Table& table);
  /// Invalidates the calls of dynamic predicates that unify with `Module:Goal`.
  void invalidate_clauses(Term call);
  void note_abolition(const Table& table);

  /// All that a table depends on, directly or not.
  [[nodiscard]] std::vector<Input> inputs_below(const Table& table) const;
  [[nodiscard]] std::size_t clause_call_count() const { return calls_.size(); }
  /// As `Module:Goal`.
  [[nodiscard]] Term clause_call(std::size_t number) const;

  /// The tables that have been replaced, which choice points may still be reading.
  std::vector<std::unique_ptr<Table>> take_replaced();

 private:
  static constexpr std::size_t nowhere = ~std::size_t{0};

  struct Component {
    std::vector<std::uint32_t> members;
    std::vector<Input> inputs;
    bool is_in_doubt = false;  // and then so is every component that has it as an input
    std::size_t next = 0;      // the inputs before it have been found unchanged
    bool is_stale = false;
  };

  /// A table of each component that has had something as an input, perhaps repeated.
  using Users = std::vector<std::uint32_t>;

  struct Node {
    Users users;
    Record request;
    std::uint32_t version = 0;
    std::size_t last_use = nowhere;  // in `inputs_`
    std::shared_ptr<Component> component;
    std::unique_ptr<Table> previous;  // until it has been evaluated again
  };

  struct ClauseCall {
    ClauseList* clauses;
    const ClauseWatch* watch;
    Trie::Node key;
    std::uint64_t changes;  // of the watch, when the matches were taken
    Users users;
    std::vector<Term> matches;  // the symbols of the clauses, as the call instantiates them
    std::uint32_t version = 0;
    std::size_t last_use = nowhere;
  };

  void push(Input input, std::size_t& last_use, std::size_t first);
  std::vector<Term> matches_of(const ClauseCall& call);
  bool has_changed(const Input& input);
  void doubt(const Users& users) { doubted_.insert(doubted_.end(), users.begin(), users.end()); }
  void reset(const Component& component);

  Machine& m_;
  Tables& tables_;
  std::vector<Node> nodes_;  // by the numbers of the tables
  Trie keys_;                // a leaf's value is one more than the index of its call
  std::vector<ClauseCall> calls_;
  std::unordered_map<const Procedure*, ClauseWatch> watches_;
  std::vector<Input> inputs_;
  std::vector<std::unique_ptr<Table>> obsolete_;
  Users doubted_;  // until the next `poll`
};

}  // namespace hornc::detail
