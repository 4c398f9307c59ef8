#include "runtime/interpreter/backtrace.hpp"

#include <algorithm>
#include <ranges>

#include "frontend/diagnostics/excerpt.hpp"
#include "frontend/reader/printer.hpp"
#include "runtime/bytecode/frames.hpp"
#include "runtime/core/driver.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/locations.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/writer.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t most_frames = 40;
constexpr std::size_t most_rows = 16;
/// Of a goal, so many subterms are kept, and of a text or a number so many words.
constexpr int most_subterms = 24;
constexpr std::size_t largest_box = 16;

/// What the last exception took along.
class Trace final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::trace;

  explicit Trace(Machine& /*m*/) {}
  void mark_atoms(AtomTable& atoms) override { goals.mark_atoms(atoms); }
  void clear() {
    sites.clear();
    goals.clear();
  }

  /// Innermost first. A zero stands for the next of the goals, which ran the site before it.
  std::vector<Site> sites;
  Record goals;
};

Term abridged(Machine& m, Term term, int& room) {
  term = deref(term);
  if (is_variable(term)) return new_variable(m);
  if (is_box(term) && size_of_box(term) > largest_box) return "..."_atom;
  if (!is_compound(term)) return term;
  if (room <= 0 || arity_of(term) > 2 * most_subterms) return "..."_atom;
  room -= static_cast<int>(arity_of(term));
  const Term copy = allocate_compound(m, name_of(term), arity_of(term));
  for (std::size_t i = 0; i < arity_of(term); ++i)
    arguments_of(copy)[i] = abridged(m, arguments_of(term)[i], room);
  return copy;
}

/// Each argument has room of its own.
void add_goal(Machine& m, Trace& trace, Term goal) {
  if (goal == nil || goal == ""_atom || (is_compound(goal) && arity_of(goal) > most_subterms))
    return;
  Term* const top = m.heap;
  Term copy = goal;
  if (is_compound(goal)) {
    copy = allocate_compound(m, name_of(goal), arity_of(goal));
    for (std::size_t i = 0; i < arity_of(goal); ++i) {
      int room = most_subterms;
      arguments_of(copy)[i] = abridged(m, arguments_of(goal)[i], room);
    }
  }
  trace.goals.add(m, copy);
  trace.sites.push_back(0);
  m.heap = top;
}

void add_frames(Machine& m, Trace& trace, Term k) {
  const auto add = [&](Site site) {
    if (site != 0) trace.sites.push_back(site);
  };
  for (std::size_t i = 0; i < most_frames && is_structure(k); ++i, k = next_of(k)) {
    if (!is_call_mark(k)) {
      add(reinterpret_cast<Site>(bytecode::instruction_of(k)));
      continue;
    }
    add_goal(m, trace, marked_goal(m, k));
    add(marked_site(k));
  }
}

void add_call(Machine& m, std::vector<Location>& rows, Term goal) {
  const std::string predicate =
      frontend::indicator_to_text(text_of(m, name_of(goal)), arity_of(principal_functor(goal)));
  const auto is_its_row = [&](const Location& row) {
    return row.goal.empty() &&
           (row.predicate == predicate || row.predicate.ends_with(":" + predicate));
  };
  if (rows.empty() || !is_its_row(rows.back())) rows.emplace_back().predicate = predicate;
  if (is_compound(goal)) rows.back().goal = term_to_text(m, goal, {.quoted = true});
}

/// The user's goals that led to the last exception, innermost first.
std::vector<Location> backtrace(Machine& m) {
  const auto& trace = service<Trace>(m);
  std::vector<Location> rows;
  Term goals = trace.goals.list(m);
  for (const Site site : trace.sites) {
    if (site == 0) {
      add_call(m, rows, deref(head_of(goals)));
      goals = tail_of(goals);
    } else if (std::optional<Location> row = location_of(m, site)) {
      const auto place = [](const Location& each) {
        return std::tie(each.predicate, each.file, each.line, each.column);
      };
      // A call that is marked has a frame of its own too, and a recursion has many.
      if (rows.empty() || !rows.back().goal.empty() || place(rows.back()) != place(*row))
        rows.push_back(std::move(*row));
    }
  }
  return rows;
}

std::string file_and_line(const Location& row) { return row.file + ":" + std::to_string(row.line); }

std::string heading(const Location& row) {
  return frontend::printable(file_and_line(row)) + ":" + std::to_string(row.column) + ": ";
}

/// `shown` has its place in the heading.
void report_rows(Machine& m, std::span<const Location> rows, const Location* shown) {
  for (const Location& row : rows.first(std::min(rows.size(), most_rows))) {
    std::string line = (&row == rows.data() ? "  in " : "  from ") + row.predicate;
    if (!row.file.empty() && &row != shown) line += " at " + file_and_line(row);
    if (!row.goal.empty()) line += ", called as " + row.goal;
    report(m, frontend::printable(line));
  }
  if (rows.size() > most_rows) report(m, "  ...");
}

}  // namespace

void note_exception(Machine& m, bool is_passing) {
  auto& trace = service<Trace>(m);
  if (!is_passing) {
    trace.clear();
  } else if (trace.sites.size() > 4 * most_frames) {
    return;
  }
  const bool is_interpreted = (m.place & 1) != 0;
  const Term k = is_interpreted || m.state->options.debug ? step_frame(m) : nil;
  if (is_interpreted || !is_call_mark(k) || !marks_library_call(k))
    trace.sites.push_back(current_site(m));
  add_frames(m, trace, k);
  // The compiled goal that led into the interpreter.
  if (is_interpreted && !m.state->options.debug) trace.sites.push_back(m.place);
}

std::optional<Location> origin_of_exception(Machine& m) {
  for (const Site site : service<Trace>(m).sites) {
    if (std::optional<Location> location = location_of(m, site)) return location;
  }
  return std::nullopt;
}

void forget_sites(Machine& m) {
  m.place = 0;
  m.step_frame = nil;
  if (auto* const trace = existing_service<Trace>(m)) trace->clear();
  if (auto* const furthest = existing_service<FurthestGoals>(m)) furthest->levels.clear();
}

void report_uncaught(Machine& m, Term ball, std::string_view start) {
  const std::vector<Location> rows = ball == abort_ball ? std::vector<Location>() : backtrace(m);
  const auto placed =
      std::ranges::find(rows, false, [](const Location& row) { return row.line == 0; });
  if (placed == rows.end()) {
    report_exception(m, ball, std::string(start) + "error");
    return report_rows(m, rows, nullptr);
  }
  report_exception(m, ball, heading(*placed) + "error",
                   frontend::excerpt(placed->text, placed->column));
  report_rows(m, rows, placed == rows.begin() ? &*placed : nullptr);
  if (!start.empty())
    report(m, "  from the goal at " + std::string(start.substr(0, start.size() - 2)));
}

void report_furthest_goal(Machine& m) {
  const auto* const furthest = existing_service<FurthestGoals>(m);
  if (furthest == nullptr) return;
  std::vector<Location> rows;
  for (const FurthestGoals::Level& level : furthest->levels | std::views::reverse) {
    if (std::optional<Location> row = location_of(m, level.site)) rows.push_back(std::move(*row));
    if (rows.size() > most_rows) break;
  }
  if (rows.empty()) return;
  std::string text = (rows[0].line == 0 ? "" : heading(rows[0])) +
                     "note: the deepest goal that failed\n" +
                     frontend::excerpt(rows[0].text, rows[0].column);
  text.pop_back();
  report(m, text);
  report_rows(m, rows, rows.data());
}

}  // namespace hornc::detail
