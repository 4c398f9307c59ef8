// Scheduling consumers, completing components, and dropping tables.
#include "library/tabling/tables.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_set>
#include <utility>

#include "library/tabling/well_founded.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

Table fresh_like(const Table& table) {
  Table made;
  made.call = table.call;
  made.number = table.number;
  return made;
}

}  // namespace

void Tables::mark_atoms(AtomTable& atoms) {
  calls_.mark_atoms(atoms);
  if (dependencies) dependencies->mark_atoms(atoms);
  for (const Arrival& arrival : arrivals_) atoms.mark(arrival.edge.symbol);
  for (const auto* const tables : {&tables_, &retired_}) {
    for (const auto& table : *tables) {
      table->answers.mark_atoms(atoms);
      for (const auto& consumer : table->consumers) consumer->continuation.mark_atoms(atoms);
    }
  }
}

Table& Tables::table_of(Symbols call) {
  const Trie::Node leaf = calls_.insert(call);
  if (calls_.value(leaf) == 0) {
    tables_.push_back(std::make_unique<Table>());
    tables_.back()->call = leaf;
    tables_.back()->number = static_cast<std::uint32_t>(tables_.size() - 1);
    calls_.value(leaf) = static_cast<std::uint32_t>(tables_.size());
    bytes_ += sizeof(Table);
  }
  return *tables_[calls_.value(leaf) - 1];
}

Term Tables::decoded_call(const Trie& trie, Trie::Node leaf) {
  trie.read(leaf, scratch.symbols);
  const std::span<const Term> parts = scratch.coder.decode(m_, scratch.symbols, 2);
  return structure(m_, ":"_atom, parts[0], parts[1]);
}

void Tables::recount(Table& table) {
  bytes_ -= std::exchange(table.bytes, table.answers.bytes() + table.consumer_bytes);
  bytes_ += table.bytes;
}

/// Tables are held to the memory limit, so that a program with no finite model gets an error.
void Tables::check_space() {
  if (bytes_ + calls_.bytes() > m_.state->areas.limit()) resource_error(m_, "table_space"_atom);
}

void Tables::start_generator(Table& table) {
  admit_arrivals();
  table.state = Table::State::incomplete;
  table.position = incomplete_.size();
  incomplete_.push_back(&table);
  leaders_.push_back(table.position);
  generators_.push_back({&table, m_.choice, work_.size(), work_.size(), negations_.size(),
                         dependencies ? dependencies->input_count() : 0});
  delays.set(m_, nil);
  check_space();
}

void Tables::add_answer(Table& table, Term pattern) {
  constexpr std::size_t most_arrivals = 32;
  if (delays.was_used() && (!delays.empty() || table.conditions)) [[unlikely]] {
    add_conditional_answer(table, pattern);
  } else if (table.answers.adds_in_steps()) {
    arrivals_.push_back({&table, table.answers.start_adding(m_, scratch, pattern)});
    if (arrivals_.size() < most_arrivals) return;
    admit_arrivals();
  } else if (table.answers.add(m_, scratch, pattern)) {
    note_new_answer(table);
  }
  check_space();
}

/// Those who have used an answer that now turns out to be true need not run again, since their
/// literal for it will be decided at completion.
void Tables::add_conditional_answer(Table& table, Term pattern) {
  admit_arrivals();
  Delays literals = delays.copy();
  Answers& answers = table.answers;
  const std::size_t known = answers.find(m_, scratch, pattern);
  const bool is_new = answers.add(m_, scratch, pattern);
  const bool accumulates = std::ranges::any_of(answers.aggregates, [](const Aggregate& each) {
    return each.kind == Aggregate::Kind::sum || each.kind == Aggregate::Kind::lattice;
  });
  if (is_new && accumulates && table.is_conditional(known))
    literals.push_back(table.literal(known));

  const std::size_t number = is_new ? answers.end() - 1 : known;
  if (is_new ? !literals.empty() : table.is_conditional(number) && answers.aggregates.empty()) {
    if (!table.conditions) table.conditions = std::make_unique<Conditions>();
    table.consumer_bytes += sizeof(Delays) + literals.size() * sizeof(Literal);
    if (literals.empty()) {
      table.conditions->erase(number);
    } else {
      (*table.conditions)[number].push_back(std::move(literals));
    }
  }
  is_new ? note_new_answer(table) : recount(table);
}

void Tables::complete_early(const Table& table) {
  const Generator& newest = generators_.back();
  if (newest.table == &table && table.has_true_answer())
    cut(m_, reference(reinterpret_cast<const Term*>(newest.choice)));
}

void Tables::admit_arrivals() {
  for (const auto& [table, edge] : arrivals_) {
    if (table->answers.finish_adding(edge)) note_new_answer(*table);
  }
  arrivals_.clear();
}

void Tables::note_new_answer(Table& table) {
  for (Consumer* const consumer : table.idle_consumers) schedule(*consumer);
  table.idle_consumers.clear();
  recount(table);
}

void Tables::add_consumer(Table& producer, const Table& owner, Term k, Term pattern) {
  join(producer);
  const bool is_negation = pattern == Term::none;
  Consumer& consumer = *producer.consumers.emplace_back(std::make_unique<Consumer>(Consumer{
      &producer, &owner, {m_, k, is_negation ? nil : pattern}, delays.copy(), is_negation}));
  if (is_negation) {
    negations_.push_back(&consumer);
  } else {
    producer.answers.end() > 0 ? schedule(consumer) : rest(consumer);
  }
  producer.consumer_bytes += sizeof(Consumer) + consumer.continuation.bytes();
  recount(producer);
  check_space();
}

void Tables::schedule(Consumer& consumer) { work_.push_back(&consumer); }

void Tables::rest(Consumer& consumer) { consumer.producer->idle_consumers.push_back(&consumer); }

Consumer* Tables::next_consumer() {
  admit_arrivals();
  Generator& generator = generators_.back();
  if (!is_leader(*generator.table)) return nullptr;
  const std::size_t taken = generator.next_work - generator.first_work;
  if (taken > work_.size() - generator.next_work) {
    const auto first = work_.begin() + static_cast<std::ptrdiff_t>(generator.first_work);
    work_.erase(first, first + static_cast<std::ptrdiff_t>(taken));
    generator.next_work = generator.first_work;
  }
  while (generator.next_work < work_.size()) {
    if (Consumer* const next = std::exchange(work_[generator.next_work++], nullptr)) return next;
  }
  while (negations_.size() > generator.first_negation) {
    Consumer* const next = negations_.back();
    negations_.pop_back();
    if (!next->producer->has_true_answer()) return next;
  }
  return nullptr;
}

const Table* Tables::finish_generator() {
  const Generator generator = generators_.back();
  if (!is_leader(*generator.table)) {
    generators_.pop_back();
    return nullptr;
  }
  const auto component = std::span(incomplete_).subspan(generator.table->position);
  if (delays.was_used()) {
    if (const Table* const undecided = decide_conditions(component)) return undecided;
  }
  if (dependencies) dependencies->complete(component, generator.first_input);
  generators_.pop_back();
  leaders_.pop_back();
  work_.resize(generator.first_work);
  while (incomplete_.size() > generator.table->position) {
    Table& table = *incomplete_.back();
    incomplete_.pop_back();
    table.state = Table::State::complete;
    table.consumers = decltype(table.consumers)();
    table.idle_consumers = decltype(table.idle_consumers)();
    table.consumer_bytes = 0;
    recount(table);
  }
  return nullptr;
}

bool Tables::is_running(const Generator& generator) const {
  return generator.choice <= m_.choice &&
         generator.choice->alternative == resume_generator_of_table &&
         table_in(generator.choice) == generator.table;
}

/// Everything newer than the oldest lost generator was made on its behalf. An older table has
/// gained no answers since, but may have gained consumers.
void Tables::abandon() {
  Generator oldest = generators_.back();
  for (; !generators_.empty() && !is_running(generators_.back()); generators_.pop_back()) {
    oldest = generators_.back();
  }
  const std::size_t position = oldest.table->position;
  const bool joined_older = !std::ranges::binary_search(leaders_, position);
  while (!leaders_.empty() && leaders_.back() >= position) leaders_.pop_back();
  work_.resize(oldest.first_work);
  negations_.resize(oldest.first_negation);
  arrivals_.clear();

  const auto is_lost = [&](const auto& consumer) { return consumer->owner->position >= position; };
  for (std::size_t i = joined_older ? leaders_.back() : position; i < position; ++i) {
    std::erase_if(incomplete_[i]->idle_consumers, is_lost);
    std::erase_if(incomplete_[i]->consumers, is_lost);
  }
  for (; incomplete_.size() > position; incomplete_.pop_back()) {
    Table& table = *incomplete_.back();
    bytes_ -= table.bytes;
    table = fresh_like(table);
  }
}

void Tables::abolish_all() {
  drop_abandoned();
  abolition_deferred_ = !generators_.empty();
  if (abolition_deferred_) return;
  calls_ = Trie();
  bytes_ = 0;
  retire(std::exchange(tables_, {}));
  if (dependencies) retire(std::exchange(dependencies, nullptr)->take_replaced());
}

std::vector<std::uint32_t> Tables::matching(Term call) {
  std::vector<std::uint32_t> numbers;
  for (const auto& table : tables_) {
    Term* const top = m_.heap;
    if (unifiable(m_, call, call_of(*table))) numbers.push_back(table->number);
    m_.heap = top;
  }
  return numbers;
}

void Tables::abolish(std::span<const std::uint32_t> numbers) {
  std::unordered_multimap<std::uint32_t, std::uint32_t> dependants;
  for (std::size_t number = 0; delays.was_used() && number < size(); ++number) {
    if (!at(number).conditions) continue;
    for (const auto& [answer, derivations] : *at(number).conditions) {
      for (const Literal literal : std::views::join(derivations))
        dependants.emplace(literal.table, number);
    }
  }
  std::vector<std::unique_ptr<Table>> abolished;
  for (std::vector pending(numbers.begin(), numbers.end()); !pending.empty();) {
    const std::uint32_t number = pending.back();
    pending.pop_back();
    if (at(number).state != Table::State::complete) continue;
    if (dependencies) dependencies->note_abolition(at(number));
    abolished.push_back(renew(number));
    for (auto [each, end] = dependants.equal_range(number); each != end; ++each)
      pending.push_back(each->second);
  }
  retire(std::move(abolished));
}

std::unique_ptr<Table> Tables::renew(std::uint32_t number) {
  bytes_ -= at(number).bytes;
  return std::exchange(tables_[number], std::make_unique<Table>(fresh_like(at(number))));
}

void Tables::retire(std::vector<std::unique_ptr<Table>> tables) {
  if (tables.empty()) return;
  std::unordered_set<const Table*> in_use;
  for (const Choice* choice = m_.choice; choice != nullptr; choice = choice->previous) {
    if (choice->alternative == next_table_answer) in_use.insert(table_in(choice));
  }
  std::erase_if(retired_, [&](const auto& table) { return !in_use.contains(table.get()); });
  for (auto& table : tables) {
    if (in_use.contains(table.get())) retired_.push_back(std::move(table));
  }
}

}  // namespace hornc::detail
