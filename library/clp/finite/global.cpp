// The propagators of reified membership, element/3, tuples_in/2, circuit/1 and cumulative/2.
#include <iterator>
#include <type_traits>

#include "library/clp/finite/solver.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail::fd {
namespace {

bool row_fits(Machine& m, Term row, std::span<const Term> states) {
  for (const Term state : states) {
    row = deref(row);
    if (!Variable(state).admits(m, deref(head_of(row)))) return false;
    row = tail_of(row);
  }
  return true;
}

Variable item_at(Propagator element, Value position) {
  return element.variable(1 + static_cast<std::size_t>(position));
}

/// Keeps the indexes of element/3 whose item can be the value, and the values that they offer.
template <class Members>
bool match_items(Solver& solver, Propagator element, Members members_of) {
  const Variable index = element.variable(0);
  const Variable value = element.variable(1);
  const auto wanted = members_of(value);
  Domain positions;
  std::remove_const_t<decltype(wanted)> offered;
  index.for_each_value([&](Value position) {
    const Variable item = item_at(element, position);
    if (item.is_fixed() && !value.contains(item.min())) return;
    const std::size_t before = offered.size();
    if constexpr (std::is_same_v<decltype(offered), Domain>) {
      if (item.is_fixed()) offered.push_back({item.min(), item.min()});
    }
    if (offered.size() == before)
      std::ranges::copy(intersection(members_of(item), wanted), std::back_inserter(offered));
    if (offered.size() > before) append(positions, position);
  });
  normalize(offered);
  return solver.restrict(index, positions) && solver.restrict(value, offered);
}

struct Task {
  Task(Propagator propagator, std::size_t first)
      : start(propagator.variable(first)),
        duration(propagator.variable(first + 1).min()),
        use(propagator.variable(first + 2).min()),
        certain_from(start.max()),
        certain_until(start.min() + duration) {}

  Variable start;
  Value duration;
  Value use;
  Value certain_from;  // it runs in this period wherever it starts
  Value certain_until;
};

/// A period in which the use that is certain does not change.
struct Stretch {
  Value from;
  Value until;
  Wide use;
};

std::vector<Stretch> certain_use(const std::vector<Task>& tasks) {
  std::vector<std::pair<Value, Value>> changes;
  for (const Task& task : tasks) {
    if (task.certain_from >= task.certain_until) continue;
    changes.emplace_back(task.certain_from, task.use);
    changes.emplace_back(task.certain_until, -task.use);
  }
  std::ranges::sort(changes);
  std::vector<Stretch> profile;
  Wide use = 0;
  for (std::size_t i = 0; i + 1 < changes.size(); ++i) {
    use += changes[i].second;
    if (use > 0 && changes[i].first < changes[i + 1].first)
      profile.push_back({changes[i].first, changes[i + 1].first, use});
  }
  return profile;
}

/// Keeps a task out of the stretches in which the others leave it no room.
bool avoid_overload(Solver& solver, const Task& task, const std::vector<Stretch>& profile,
                    Value limit) {
  const auto blocks = [&](const Stretch& stretch, Value start) {
    const bool is_own = task.certain_from <= stretch.from && stretch.until <= task.certain_until;
    return !is_own && stretch.use + task.use > limit && start < stretch.until &&
           stretch.from < start + task.duration;
  };
  for (const Stretch& stretch : profile) {
    if (blocks(stretch, task.start.min()) &&
        !solver.at_least(task.start, solver.exact(stretch.until)))
      return false;
  }
  for (auto stretch = profile.rbegin(); stretch != profile.rend(); ++stretch) {
    if (blocks(*stretch, task.start.max()) &&
        !solver.at_most(task.start, solver.exact(stretch->from - task.duration)))
      return false;
  }
  return true;
}

}  // namespace

bool propagate_membership(Solver& solver, Propagator propagator) {
  const Variable x = propagator.variable(0);
  const Variable truth = propagator.variable(1);
  const ExactDomain set = unpack_ranges(solver.m, propagator[2]);
  if (truth.is_fixed())
    return solver.retire(propagator) &&
           solver.restrict(x, truth.min() == 1 ? set : complement(set));
  const ExactDomain domain = x.exact_domain(solver.m);
  const ExactDomain common = intersection(domain, set);
  if (!common.empty() && common != domain) return true;
  return solver.retire(propagator) && solver.fix(truth, small(common.empty() ? 0 : 1));
}

bool propagate_element(Solver& solver, Propagator propagator) {
  const Variable index = propagator.variable(0);
  const Variable value = propagator.variable(1);
  if (!solver.raise_min(index, 1) ||
      !solver.lower_max(index, std::ssize(propagator.operands()) - 2))
    return false;
  if (index.is_fixed()) {
    return solver.retire(propagator) &&
           unify(solver.m, item_at(propagator, index.min()).term(), value.term());
  }
  if (value.is_finite())
    return match_items(solver, propagator, [](Variable x) { return x.domain(); });
  return match_items(solver, propagator, [&](Variable x) { return x.exact_domain(solver.m); });
}

bool propagate_table(Solver& solver, Propagator propagator) {
  const std::span<const Term> states = propagator.operands().subspan(1);
  std::vector<Term> rows = list_items(solver.m, propagator[0]);
  if (std::erase_if(rows, [&](Term row) { return !row_fits(solver.m, row, states); }) > 0) {
    assign(solver.m, &propagator[0], make_list(solver.m, rows));
  }
  if (rows.empty()) return false;
  if (rows.size() == 1) solver.retire(propagator);
  Support column;
  for (const Term state : states) {
    for (Term& rest : rows) {
      column.add(solver.m, deref(head_of(rest)));
      rest = deref(tail_of(rest));
    }
    if (!column.impose(solver, Variable(state))) return false;
  }
  return true;
}

/// The successors are distinct and within range. No path may close before it has every node.
bool propagate_circuit(Solver& solver, Propagator propagator) {
  const std::size_t count = propagator.operands().size();
  std::vector<std::size_t> next(count, count);
  std::vector<bool> entered(count + 1);
  for (std::size_t node = 0; node < count; ++node) {
    if (!propagator.variable(node).is_fixed()) continue;
    next[node] = static_cast<std::size_t>(propagator.variable(node).min() - 1);
    if (entered[next[node]]) return false;
    entered[next[node]] = true;
  }
  std::size_t on_paths = 0;
  for (std::size_t first = 0; first < count; ++first) {
    if (entered[first]) continue;
    std::size_t last = first;
    std::size_t length = 1;
    for (; next[last] != count; last = next[last]) ++length;
    on_paths += length;
    if (length < count && !solver.remove(propagator.variable(last), static_cast<Value>(first) + 1))
      return false;
  }
  if (on_paths > 0) return on_paths == count;
  std::size_t length = 1;
  for (std::size_t node = next[0]; node != 0; node = next[node]) ++length;
  return length == count;
}

/// Time-tabling. Starts and durations are finite, and durations and uses are at least zero.
bool propagate_cumulative(Solver& solver, Propagator propagator) {
  const Value limit = small_value(propagator[0]);
  std::vector<Task> tasks;
  for (std::size_t first = 1; first < propagator.operands().size(); first += 3) {
    const Task task(propagator, first);
    if (task.duration == 0) continue;
    if (!solver.lower_max(propagator.variable(first + 2), limit)) return false;
    if (task.use > 0) tasks.push_back(task);
  }
  const std::vector<Stretch> profile = certain_use(tasks);
  return std::ranges::all_of(profile,
                             [&](const Stretch& stretch) { return stretch.use <= limit; }) &&
         std::ranges::all_of(
             tasks, [&](const Task& task) { return avoid_overload(solver, task, profile, limit); });
}

}  // namespace hornc::detail::fd
