// The tables of a machine, and the bookkeeping of their completion.
//
// Incomplete tables form a stack in order of creation, cut into strongly connected components. The
// oldest table of a component is its leader. A call of an incomplete table joins all components
// from that table's upwards. A leader whose clauses are exhausted feeds answers to consumers until
// there are no more, and then its whole component is complete.
#pragma once

#include <memory>
#include <vector>

#include "library/tabling/table.hpp"
#include "runtime/database/tabling.hpp"

namespace hornc::detail {

class Tables final : public TablingEngine {
 public:
  explicit Tables(Machine& m) : m_(m) {}
  void mark_atoms(AtomTable& atoms) override;
  void after_exception(Machine& /*m*/) override { drop_abandoned(); }

  /// The table of the variants of a call, made fresh if there is none.
  Table& table_of(Symbols call);
  /// The call as `Module:Goal`.
  Term call_of(const Table& table);

  /// Starts the evaluation of a fresh table. The newest choice point is its generator's, and stays
  /// until `finish_generator`.
  void start_generator(Table& table);

  void add_answer(Table& table, Term pattern);
  void add_consumer(Table& producer, const Table& owner, Term k, Term pattern);

  /// The next consumer for the newest generator to resume. Null if there is none, or if its table
  /// is no leader.
  Consumer* next_consumer();
  /// A consumer has seen every answer so far.
  static void rest(Consumer& consumer);

  /// Ends the newest generator, and completes its component if its table is the leader.
  void finish_generator();

  /// Makes the tables fresh again whose generators an exception has removed.
  void drop_abandoned() {
    if (!generators_.empty() && !is_running(generators_.back())) abandon();
  }

  void abolish_all() override;
  /// Drops the complete tables whose calls unify with `Module:Goal`.
  void abolish_matching(Term call);
  void carry_out_deferred_abolition() {
    if (abolition_deferred_ && generators_.empty()) abolish_all();
  }

  TableScratch scratch;

 private:
  struct Generator {
    Table* table;
    const Choice* choice;
    std::size_t first_work;  // its part of `work_`
    std::size_t next_work;
  };

  /// An answer whose insertion has been started. The newest generator, or one of its consumers,
  /// has found it.
  struct Arrival {
    Table* table;
    Trie::Edge edge;
  };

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
  void retire(std::vector<std::unique_ptr<Table>> tables);

  Machine& m_;
  Trie calls_;  // a leaf's value is one more than the index of its table
  std::vector<std::unique_ptr<Table>> tables_;
  std::vector<std::unique_ptr<Table>> retired_;  // abolished, but still giving answers
  std::vector<Table*> incomplete_;
  std::vector<std::size_t> leaders_;  // positions in `incomplete_`
  std::vector<Generator> generators_;
  std::vector<Consumer*> work_;  // a queue for each component; null once taken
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
