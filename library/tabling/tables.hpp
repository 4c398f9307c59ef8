// The tables of a machine, and the bookkeeping of their completion.
//
// Incomplete tables form a stack in order of creation, cut into strongly connected components. The
// oldest table of a component is its leader. A call of an incomplete table joins all components
// from that table's upwards. A leader whose clauses are exhausted feeds answers to consumers until
// there are no more. A negation of one of its tables cannot wait for that, so it is then resumed
// with its literal delayed, which may give more answers. When none is left, the conditional answers
// are decided and the whole component is complete.
#pragma once

#include <memory>
#include <vector>

#include "library/tabling/dependencies.hpp"
#include "library/tabling/table.hpp"
#include "runtime/database/tabling.hpp"

namespace hornc::detail {

class Tables final : public TablingEngine {
 public:
  explicit Tables(Machine& m) : m_(m) {}
  void mark_atoms(AtomTable& atoms) override;
  void add_roots(std::vector<Term*>& roots) override { delays.add_roots(roots); }
  void after_exception(Machine& /*m*/) override {
    is_negating = false;
    drop_abandoned();
  }
  [[nodiscard]] bool is_evaluating() const override { return !generators_.empty(); }

  /// The table of the variants of a call, made fresh if there is none.
  Table& table_of(Symbols call);
  /// The call as `Module:Goal`.
  Term call_of(const Table& table) { return decoded_call(calls_, table.call); }
  Term decoded_call(const Trie& trie, Trie::Node leaf);

  [[nodiscard]] std::size_t size() const { return tables_.size(); }
  [[nodiscard]] Table& at(std::size_t number) const { return *tables_[number]; }
  /// The numbers of the tables whose calls unify with `Module:Goal`.
  std::vector<std::uint32_t> matching(Term call);

  /// Starts the evaluation of a fresh table. The newest choice point is its generator's, and stays
  /// until `finish_generator`.
  void start_generator(Table& table);

  void add_answer(Table& table, Term pattern);
  /// A ground call that is true needs no more of its clauses.
  void complete_early(const Table& table);
  /// A negation has no pattern.
  void add_consumer(Table& producer, const Table& owner, Term k, Term pattern);
  /// The running derivation depends on an incomplete table.
  void join(const Table& table) {
    while (leaders_.back() > table.position) leaders_.pop_back();
  }
  /// Where the inputs of the newest generator start.
  [[nodiscard]] std::size_t first_input() const { return generators_.back().first_input; }

  /// The next consumer for the newest generator to resume. Null if there is none, or if its table
  /// is no leader.
  Consumer* next_consumer();
  /// A consumer has seen every answer so far.
  static void rest(Consumer& consumer);

  /// Ends the newest generator, and completes its component if its table is the leader. Gives null,
  /// or a table that cannot be completed: see `decide_conditions`.
  const Table* finish_generator();

  /// Makes the tables fresh again whose generators an exception has removed.
  void drop_abandoned() {
    if (!generators_.empty() && !is_running(generators_.back())) abandon();
  }

  void abolish_all() override;
  /// Drops those of the tables that are complete, and those whose conditions mention them.
  void abolish(std::span<const std::uint32_t> numbers);
  /// Puts a fresh table in the place of a complete one.
  std::unique_ptr<Table> renew(std::uint32_t number);
  /// Frees the tables, except those that a choice point is still taking answers from.
  void retire(std::vector<std::unique_ptr<Table>> tables);
  void carry_out_deferred_abolition() {
    if (abolition_deferred_ && generators_.empty()) abolish_all();
  }

  TableScratch scratch;
  DelayList delays;
  std::unique_ptr<Dependencies> dependencies;  // once there is an incremental table
  bool is_negating = false;                    // the next call of a table is that of tnot/1

 private:
  struct Generator {
    Table* table;
    const Choice* choice;
    std::size_t first_work;  // its part of `work_`
    std::size_t next_work;
    std::size_t first_negation;
    std::size_t first_input;
  };

  /// An answer whose insertion has been started. The newest generator, or one of its consumers,
  /// has found it.
  struct Arrival {
    Table* table;
    Trie::Edge edge;
  };

  void add_conditional_answer(Table& table, Term pattern);
  void admit_arrivals();
  void note_new_answer(Table& table);
  [[nodiscard]] bool is_running(const Generator& generator) const;
  [[nodiscard]] bool is_leader(const Table& table) const {
    return leaders_.back() == table.position;
  }
  void schedule(Consumer& consumer);
  void abandon();
  void recount(Table& table);
  void check_space();

  Machine& m_;
  Trie calls_;  // a leaf's value is one more than the index of its table
  std::vector<std::unique_ptr<Table>> tables_;
  std::vector<std::unique_ptr<Table>> retired_;  // abolished, but still giving answers
  std::vector<Table*> incomplete_;
  std::vector<std::size_t> leaders_;  // positions in `incomplete_`
  std::vector<Generator> generators_;
  std::vector<Consumer*> work_;       // a queue for each component; null once taken
  std::vector<Consumer*> negations_;  // a stack for each component
  std::vector<Arrival> arrivals_;
  std::size_t bytes_ = 0;
  bool abolition_deferred_ = false;
};

// The evaluation defines these. In the choice point of each, the last saved term is the table.

/// Resumes a generator whose clauses, or whose latest consumer, have no more answers.
Next resume_generator_of_table(Machine& m);
/// Gives the next answer of a complete table.
Next next_table_answer(Machine& m);

inline Table* table_in(const Choice* choice) {
  return from_opaque<Table*>(reinterpret_cast<const Term*>(choice)[-1]);
}

}  // namespace hornc::detail
