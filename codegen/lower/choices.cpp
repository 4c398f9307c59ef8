// Choice, cut, catch/3 and commitment to a first answer.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <ranges>

#include "analysis/control/effects.hpp"
#include "codegen/lower/lowering.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Alternative;
using analysis::no_alternative;
using analysis::Op;
using analysis::Variable;

/// The variables that every path through the steps defines.
std::set<Variable> definitions_in(std::span<const Op> ops) {
  std::set<Variable> defined;
  for (const Op& op : ops) {
    if (!op.is<step::Catch>())
      for_each_definition(op, [&](Variable variable) { defined.insert(variable); });
    std::optional<std::set<Variable>> common;
    for_each_block(op, [&](const analysis::Block& inner) {
      if (ends_path(inner)) return;
      const std::set<Variable> own = definitions_in(inner);
      if (!common) common = own;
      std::erase_if(*common, [&](Variable variable) { return !own.contains(variable); });
    });
    if (common) defined.merge(*common);
  }
  return defined;
}

/// Adds the variables that the steps use, apart from those within `excluded`.
void add_uses(std::span<const Op> ops, const Op& excluded, std::set<Variable>& uses) {
  for (const Op& op : ops) {
    if (&op == &excluded) continue;
    for (const analysis::Value& operand : operands_of(op)) {
      for_each_variable(operand, [&](Variable variable) { uses.insert(variable); });
    }
    for_each_block(op, [&](const analysis::Block& inner) { add_uses(inner, excluded, uses); });
  }
}

/// A choice point waits until a unification that may well fail has succeeded: undoing a mark and a
/// jump cost less than backtracking. Returns the number of steps that run before it is pushed.
std::size_t steps_before_push(const Alternative& alternative) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < alternative.body.size() && alternative.lookahead.is_empty(); ++i) {
    const Op& op = alternative.body[i];
    if (!is_inline(op)) break;
    const bool is_filtered = op.is<step::Match>() && fails_cleanly(op);
    if (!op.in_guard && effects_of(op).can_fail && !is_filtered) count = i + 1;
  }
  return count;
}

/// The window of bits that spreads the keys best.
unsigned best_shift(const analysis::Dispatch& dispatch, Word mask) {
  unsigned best = atom_hash_shift;
  std::size_t most = 0;
  for (unsigned shift = 3; shift < 56; ++shift) {
    std::set<Word> buckets;
    for (const auto& each : dispatch.cases) buckets.insert((word(each.key.word) >> shift) & mask);
    if (buckets.size() > most) {
      most = buckets.size();
      best = shift;
    }
  }
  return best;
}

}  // namespace

void Lowering::choice(const step::Choice& op) {
  const bool is_clauses = op.id == analysis::ChoiceId::clauses;
  Targets targets;
  const std::size_t group = routine_.labels.size();
  for (std::size_t i = 0; i < op.alternatives.size(); ++i) {
    targets.entries.push_back(
        routine_.new_label(is_clauses ? fmt::format("clause_{}", i + 1) : "otherwise"));
    targets.retries.push_back(routine_.new_label(
        is_clauses ? fmt::format("retry_{}", i + 1) : "retry", LabelInfo::Kind::alternative));
    routine_.labels.back().group = group;
  }
  // What the first test looks at, the others mostly do too.
  const analysis::Block& first = op.alternatives[0].body;
  const auto opening =
      std::ranges::find_if(first, [](const Op& each) { return !each.is<step::Clause>(); });
  if (opening != first.end() && is_test(*opening)) {
    for (const Value& operand : operands_of(*opening)) {
      if (operand.is_variable() && !operand.type->within(analysis::kind::floating))
        dereferenced(operand);
    }
  }

  const Path entry = path_;
  const Label end = routine_.new_label("done");
  std::vector<Path> exits;
  for (std::size_t i = 0; i < op.alternatives.size(); ++i) {
    path_ = entry;
    if (is_clauses) start_clause();
    if (i > 0) place(targets.retries[i]);
    place(targets.entries[i]);
    const std::size_t first_stub = undo_stubs_.size();
    alternative(op, i, targets);
    if (path_.is_reachable) {
      exits.push_back(path_);
      jump(end);
    }
    for (; undo_stubs_.size() > first_stub; undo_stubs_.pop_back()) {
      const auto& [label, open] = undo_stubs_.back();
      place(label);
      perform(open.mark ? runtime::undo({*open.mark}) : runtime::undo_choice());
      jump(open.on_failure.value_or(Label{}));
    }
  }
  place(end);
  join(entry, exits);
}

void Lowering::alternative(const step::Choice& op, std::size_t index, const Targets& targets) {
  const Alternative& alternative = op.alternatives[index];
  if (alternative.dispatch) dispatch(*alternative.dispatch, index, targets);
  const Slot barrier = temporary("cut_to", type::term, runtime::barrier());
  path_.open.push_back({.choice = op.id, .barrier = barrier, .on_failure = {}, .mark = {}});
  const std::size_t depth = path_.open.size() - 1;
  const bool is_deep = !is_shallow(alternative);

  const std::span<const Op> ops = alternative.body;
  const std::size_t late_push = is_deep ? steps_before_push(alternative) : 0;
  for (std::size_t i = 0; path_.is_reachable;) {
    Open& open = path_.open[depth];
    const bool in_guard = i < ops.size() && ops[i].in_guard;
    if (open.is_waiting && is_deep && !in_guard && i >= late_push)
      push_choice(alternative, targets);
    if (i == ops.size()) break;
    if (open.is_waiting && !open.mark && !open.has_stacked_mark) {
      const std::size_t next = in_guard ? ops[i].next : alternative.next;
      open.on_failure =
          next == no_alternative ? std::nullopt : std::optional(targets.entries[next]);
      if (is_deep && !in_guard) {
        set_mark(false);
      } else if (open.on_failure && !is_deep) {
        mark_if_needed(ops.subspan(i));
      }
    }
    i = write_step(ops, i);
  }
  path_.open.pop_back();
}

void Lowering::dispatch(const analysis::Dispatch& dispatch, std::size_t index,
                        const Targets& targets) {
  const Expression subject = dereferenced(dispatch.subject);
  const Label here = routine_.new_label(routine_[targets.entries[index]].hint + "_body");
  if (!dispatch.subject.type->is_bound()) jump_if(runtime::is_variable({subject}), here);

  const auto is_atomic = [](const auto& each) { return each.key.arity == 0; };
  Expression key = subject;
  if (!std::ranges::all_of(dispatch.cases, is_atomic))
    key = temporary("key", type::term, runtime::key_of({subject}));
  const Word mask = std::bit_ceil(2 * dispatch.cases.size()) - 1;
  instruction::Dispatch table{key, best_shift(dispatch, mask), mask, {}};
  for (const auto& [each, target] : dispatch.cases) {
    table.cases.push_back({(word(each.word) >> table.shift) & mask,
                           each.arity == 0
                               ? Expression(node::Constant{each.constant})
                               : runtime::as_cell({node::Functor{each.name, each.arity}}),
                           target == index ? here : targets.entries[target]});
  }
  std::ranges::stable_sort(table.cases, {}, &instruction::Dispatch::Case::bucket);
  emit(std::move(table));
  jump(dispatch.otherwise == no_alternative ? failure() : targets.entries[dispatch.otherwise]);
  place(here);
}

void Lowering::push_choice(const Alternative& alternative, const Targets& targets) {
  const auto push = [&](std::size_t next) {
    if (next != no_alternative) emit(instruction::Push{targets.retries[next]});
  };
  const analysis::Lookahead& lookahead = alternative.lookahead;
  const Label done = routine_.new_label("pushed");
  if (lookahead.subject) {
    const bool has_other = lookahead.next_if_bound != no_alternative;
    const Label if_bound = has_other ? routine_.new_label("bound") : done;
    jump_if(negated(runtime::is_variable({dereferenced(*lookahead.subject)})), if_bound);
    push(alternative.next);
    if (has_other) {
      jump(done);
      place(if_bound);
      push(lookahead.next_if_bound);
    }
  } else if (!lookahead.any_of.empty()) {
    Expressions tests;
    for (const auto& [subject, key] : lookahead.any_of)
      tests.push_back(may_match(dereferenced(subject), key));
    jump_if(negated(tests.size() == 1 ? tests[0] : Expression(node::Logic::disjunction, tests)),
            done);
    push(alternative.next);
  } else {
    push(alternative.next);
  }
  place(done);
  Open& open = path_.open.back();
  if (open.mark) perform(runtime::backdate_choice({*open.mark}));
  open.is_waiting = false;
  open.mark.reset();
  note_choice_points();
}

/// Before a step that binds, prepares to undo it, unless nothing can fail before the cut.
void Lowering::mark_if_needed(std::span<const Op> rest) {
  const analysis::Effects first = effects_of(rest[0]);
  if (!first.binds) return;
  const auto end = std::ranges::find_if(rest, &Op::is<step::Cut>);
  const analysis::Effects later = effects_of(std::span(rest.begin() + 1, end));
  if (!later.can_fail && (!first.can_fail || fails_cleanly(rest[0]))) return;
  set_mark(first.collects || later.collects);
}

void Lowering::set_mark(bool is_stacked) {
  Open& open = path_.open.back();
  if (is_stacked) {
    perform(runtime::push_choice({node::Special::no_code}));
    open.has_stacked_mark = true;
  } else {
    open.mark = temporary("before", type::mark, runtime::mark());
  }
  undo_stubs_.emplace_back(routine_.new_label("undo"), open);
  open.on_failure = undo_stubs_.back().first;
}

void Lowering::cut(analysis::ChoiceId choice) {
  for (Open& open : path_.open | std::views::reverse) {
    if (open.mark) perform(runtime::keep({*open.mark}));
    if (open.has_stacked_mark) perform(runtime::drop_choice());
    if (open.choice == choice && open.has_choice_points) perform(runtime::cut({open.barrier}));
    // A cleanup goal may bind.
    if (open.has_choice_points) note_bindings();
    open.is_waiting = open.has_choice_points = open.has_stacked_mark = false;
    open.mark.reset();
    if (open.choice == choice) return;
  }
}

void Lowering::note_choice_points() {
  for (Open& open : path_.open) open.has_choice_points = true;
}

void Lowering::join(const Path& entry, const std::vector<Path>& exits) {
  if (exits.empty()) {
    path_ = entry;
    path_.is_reachable = false;
    return;
  }
  path_ = exits[0];
  for (const Path& other : exits | std::views::drop(1)) {
    const auto copy_in = [](const Path& path, Variable variable) {
      const auto copy = path.copies.find(variable);
      return copy == path.copies.end() ? std::nullopt : std::optional(copy->second);
    };
    std::erase_if(path_.settled, [&](Variable v) {
      return !other.settled.contains(v) || copy_in(other, v) != copy_in(path_, v);
    });
    std::erase_if(path_.dereferenced, [&](Variable v) {
      return !other.dereferenced.contains(v) || copy_in(other, v) != copy_in(path_, v);
    });
    std::erase_if(path_.copies,
                  [&](const auto& copy) { return copy_in(other, copy.first) != copy.second; });
    path_.has_polled = path_.has_polled && other.has_polled;
    for (std::size_t i = 0; i < path_.open.size(); ++i)
      path_.open[i].has_choice_points |= other.open[i].has_choice_points;
  }
}

void Lowering::catch_goal(const step::Catch& op) {
  const Label handler = new_continuation("caught", 1);
  const Label end = routine_.new_label("done");
  const Slot token = temporary("catcher", type::term, runtime::enter_catch({node::Frame{handler}}));
  const Path entry = path_;
  std::vector<Path> exits;
  note_choice_points();
  block(op.goal);
  if (path_.is_reachable) {
    perform(runtime::exit_catch({token}));
    exits.push_back(path_);
    jump(end);
  }
  path_ = entry;
  place(handler);
  define(op.ball, node::Argument{0}, true);
  block(op.handler);
  if (path_.is_reachable) exits.push_back(path_);
  place(end);
  join(entry, exits);
}

/// The steps become generator code of their own, which hands what it defines back as its results.
void Lowering::first_answer(const Op& op) {
  const analysis::Block& body = std::get<step::FirstAnswer>(op).body;
  Variables results = definitions_in(body);
  Variables used;
  add_uses(member_->version->body, op, used);
  std::erase_if(results, [&](Variable variable) { return !used.contains(variable); });

  const Path outer = path_;
  std::vector<Instruction> outer_code = std::exchange(routine_.code, {});
  const std::optional<Slot> outer_next = std::exchange(next_, new_slot("k"));
  const Label start = new_continuation("search", 0);
  const Slot stop = routine_[start].next;
  path_.open.clear();
  const bool was_in_region = std::exchange(in_region_, true);
  place(start);
  block(body);
  Expressions answer{stop};
  for (const Variable variable : results) answer.push_back(term(Value::of(variable)));
  if (path_.is_reachable) emit(instruction::Return{runtime::proceed(answer)});
  std::ranges::move(routine_.code, std::back_inserter(deferred_));
  routine_.code = std::move(outer_code);
  in_region_ = was_in_region;
  next_ = outer_next;
  path_ = outer;

  assign(stop, runtime::stop());
  require(temporary("found", type::boolean, runtime::first_answer({node::Frame{start}})));
  note_bindings();
  std::size_t index = 0;
  for (const Variable variable : results) define(variable, node::Argument{index++}, false);
}

}  // namespace hornc::detail::codegen
