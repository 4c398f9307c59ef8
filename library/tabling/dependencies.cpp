#include "library/tabling/dependencies.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "library/tabling/tables.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

/// Repeats are dropped before the vector would grow.
void add_user(std::vector<std::uint32_t>& users, std::uint32_t user) {
  if (!users.empty() && users.size() == users.capacity()) {
    std::ranges::sort(users);
    users.erase(std::unique(users.begin(), users.end()), users.end());
    users.reserve(2 * users.size());
  }
  users.push_back(user);
}

std::vector<Term> arguments_in(Term goal) {
  std::vector<Term> arguments(is_compound(goal) ? arity_of(goal) : 0);
  for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i] = argument_at(goal, i + 1);
  return arguments;
}

}  // namespace

void Dependencies::mark_atoms(AtomTable& atoms) const {
  keys_.mark_atoms(atoms);
  for (const Node& node : nodes_) {
    node.request.mark_atoms(atoms);
    if (node.previous) node.previous->answers.mark_atoms(atoms);
  }
  for (const auto& table : obsolete_) table->answers.mark_atoms(atoms);
  for (const ClauseCall& call : calls_)
    atoms.mark(call.matches.data(), call.matches.data() + call.matches.size());
}

void Dependencies::track(const Table& table, Term request) {
  if (tracks(table)) return;
  nodes_.resize(std::max<std::size_t>(nodes_.size(), table.number + 1));
  nodes_[table.number].request.add(m_, request, Attributes::drop);
}

void Dependencies::push(Input input, std::size_t& last_use, std::size_t first) {
  if (last_use >= first && last_use < inputs_.size()) {
    const Input& known = inputs_[last_use];
    if (known.is_table == input.is_table && known.number == input.number) return;
  }
  last_use = inputs_.size();
  inputs_.push_back(input);
}

void Dependencies::use_table(const Table& table, std::size_t first) {
  if (!tracks(table)) return;
  Node& node = nodes_[table.number];
  push({true, table.number, node.version}, node.last_use, first);
}

void Dependencies::use_clauses(const Procedure& procedure, Term goal, std::size_t first) {
  const Term plain = copy_term(m_, goal, Attributes::drop);
  const Trie::Node key =
      keys_.insert(tables_.scratch.coder.encode(m_, {{procedure.module->name, plain}}));
  if (keys_.value(key) == 0) {
    ClauseWatch& watch = watches_.try_emplace(&procedure, *procedure.clauses).first->second;
    ClauseCall call{procedure.clauses.get(), &watch, key, watch.changes(), {}, {}};
    call.matches = matches_of(call);
    calls_.push_back(std::move(call));
    keys_.value(key) = static_cast<std::uint32_t>(calls_.size());
    watch.add_call(keys_.value(key) - 1, arguments_in(deref(plain)).data());
  }
  const std::uint32_t number = keys_.value(key) - 1;
  has_changed({false, number, 0});  // for its version
  push({false, number, calls_[number].version}, calls_[number].last_use, first);
}

Term Dependencies::clause_call(std::size_t number) const {
  return tables_.decoded_call(keys_, calls_[number].key);
}

std::vector<Term> Dependencies::matches_of(const ClauseCall& call) {
  Term* const top = m_.heap;
  const Term goal = argument(tables_.decoded_call(keys_, call.key), 2);
  const Term body = new_variable(m_);
  ClauseList& list = *call.clauses;
  const std::vector<Term> arguments = arguments_in(goal);

  std::vector<Term> matches;
  list.search(arguments.data(), [&](auto cursor) {
    for (; const Clause* const clause = list.seek(cursor, arguments.data()); cursor.step()) {
      const Mark before = mark(m_);
      if (match_clause(m_, list, *clause, arguments.data(), body)) {
        const Symbols symbols = tables_.scratch.coder.encode(m_, {{goal, body}});
        matches.insert(matches.end(), symbols.begin(), symbols.end());
      }
      undo(m_, before);
    }
  });
  m_.heap = top;
  return matches;
}

void Dependencies::complete(std::span<Table* const> component, std::size_t first) {
  const auto own = inputs_.begin() + static_cast<std::ptrdiff_t>(first);
  std::shared_ptr<Component> shared;
  for (Table* const table : component) {
    if (!tracks(*table)) continue;
    if (!shared) {
      shared = std::make_shared<Component>(Component{{}, {own, inputs_.end()}});
      for (const Input& input : shared->inputs)
        add_user(input.is_table ? nodes_[input.number].users : calls_[input.number].users,
                 table->number);
    }
    shared->members.push_back(table->number);
    Node& node = nodes_[table->number];
    node.component = shared;
    if (!node.previous) continue;
    if (table->conditions || node.previous->conditions ||
        !table->answers.are_those_of(node.previous->answers, tables_.scratch)) {
      ++node.version;
    }
    obsolete_.push_back(std::move(node.previous));
  }
  inputs_.erase(own, inputs_.end());
}

void Dependencies::poll() {
  inputs_.clear();  // An exception may have left some.
  for (auto& [procedure, watch] : watches_) {
    for (const std::uint32_t number : watch.take_concerned()) doubt(calls_[number].users);
  }
  while (!doubted_.empty()) {
    Component* const component = nodes_[doubted_.back()].component.get();
    doubted_.pop_back();
    if (component == nullptr) continue;
    component->next = 0;
    if (std::exchange(component->is_in_doubt, true)) continue;
    for (const std::uint32_t member : component->members) doubt(nodes_[member].users);
  }
  tables_.retire(std::exchange(obsolete_, {}));
}

bool Dependencies::needs_check(const Table& table) const {
  return table.state == Table::State::complete && tracks(table) &&
         nodes_[table.number].component->is_in_doubt;
}

bool Dependencies::has_changed(const Input& input) {
  if (input.is_table) return nodes_[input.number].version != input.version;
  ClauseCall& call = calls_[input.number];
  if (call.changes != call.watch->changes()) {
    std::vector<Term> matches = matches_of(call);
    if (matches != call.matches) ++call.version;
    call.matches = std::move(matches);
    call.changes = call.watch->changes();
  }
  return call.version != input.version;
}

std::optional<std::uint32_t> Dependencies::check(const Table& table) {
  const std::shared_ptr<Component> component = nodes_[table.number].component;
  for (; !component->is_stale && component->next < component->inputs.size(); ++component->next) {
    const Input& input = component->inputs[component->next];
    component->is_stale = has_changed(input);
    if (component->is_stale || !input.is_table) continue;
    const Table& used = tables_.at(input.number);
    if (used.state == Table::State::fresh || needs_check(used)) return input.number;
    component->is_stale = used.state == Table::State::incomplete;
  }
  component->is_in_doubt = false;
  if (component->is_stale) reset(*component);
  return std::nullopt;
}

void Dependencies::reset(const Component& component) {
  for (const std::uint32_t member : component.members) {
    Node& node = nodes_[member];
    if (node.component.get() != &component) continue;
    node.component = nullptr;
    node.previous = tables_.renew(member);
  }
}

std::vector<Dependencies::Input> Dependencies::inputs_below(const Table& table) const {
  std::vector<Input> found;
  std::set<const Component*> seen{nullptr};
  for (std::vector<std::uint32_t> pending{table.number}; !pending.empty();) {
    const Component* const component = nodes_[pending.back()].component.get();
    pending.pop_back();
    if (!seen.insert(component).second) continue;
    for (const Input& input : component->inputs) {
      found.push_back(input);
      if (input.is_table) pending.push_back(input.number);
    }
    for (const std::uint32_t member : component->members) {
      if (component->members.size() > 1) found.push_back({true, member, nodes_[member].version});
    }
  }
  return found;
}

bool Dependencies::is_invalid(const Table& table) {
  const auto is_stale = [&](const Node& node) {
    return node.previous || (node.component && node.component->is_stale);
  };
  if (!tracks(table)) return false;
  return is_stale(nodes_[table.number]) ||
         std::ranges::any_of(inputs_below(table), [&](const Input& input) {
           return has_changed(input) || (input.is_table && is_stale(nodes_[input.number]));
         });
}

void Dependencies::invalidate(const Table& table) {
  if (!tracks(table) || !nodes_[table.number].component) return;
  nodes_[table.number].component->is_stale = true;
  doubted_.push_back(table.number);
}

void Dependencies::invalidate_clauses(Term call) {
  for (std::size_t number = 0; number < calls_.size(); ++number) {
    Term* const top = m_.heap;
    const bool matches = unifiable(m_, call, clause_call(number));
    m_.heap = top;
    if (!matches) continue;
    ++calls_[number].version;
    doubt(calls_[number].users);
  }
}

/// The other tables of its component have lost an input that they do not list.
void Dependencies::note_abolition(const Table& table) {
  if (!tracks(table)) return;
  Node& node = nodes_[table.number];
  ++node.version;
  doubt(node.users);
  if (!node.component) return;
  node.component->is_stale = true;
  doubt(std::exchange(node.component, nullptr)->members);
}

std::vector<std::unique_ptr<Table>> Dependencies::take_replaced() {
  for (Node& node : nodes_) {
    if (node.previous) obsolete_.push_back(std::move(node.previous));
  }
  return std::exchange(obsolete_, {});
}

}  // namespace hornc::detail
