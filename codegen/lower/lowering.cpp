// Functions, blocks, and the means of writing instructions.
#include "codegen/lower/lowering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "analysis/control/effects.hpp"
#include "analysis/control/last_calls.hpp"
#include "codegen/linear/names.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Mode;

/// The name that the clauses give to a parameter, unless one of them uses it for something else.
std::string parameter_name(const analysis::Procedure& procedure, std::size_t index) {
  constexpr std::size_t most_clauses = 16;
  const auto clauses = procedure.clauses.first(std::min(procedure.clauses.size(), most_clauses));
  for (const frontend::Clause& naming : clauses) {
    const frontend::Node* const parameter = naming.head->argument(index);
    if (!parameter->is_variable() || parameter->name().starts_with('_')) continue;
    const auto uses_otherwise = [&](const frontend::Clause& clause) {
      const frontend::Node* const own = clause.head->argument(index);
      bool found = false;
      for (const frontend::Node* part : {clause.head, clause.body}) {
        frontend::for_each_subterm(part, [&](const frontend::Node* node) {
          found |= node->is_variable() && node->name() == parameter->name();
        });
      }
      return found && !(own->is_variable() && own->name() == parameter->name());
    };
    if (std::ranges::none_of(clauses, uses_otherwise)) return variable_name(parameter->name());
  }
  return fmt::format("arg{}", index + 1);
}

bool builds_in_a_loop(const analysis::Version& version) {
  bool builds = false;
  for_each_op(version.body, [&](const analysis::Op& op) {
    builds |=
        !is_arithmetic(op) && std::ranges::any_of(operands_of(op), &analysis::Value::is_compound);
  });
  return builds &&
         std::ranges::any_of(last_callees_of(version), [&](const analysis::Version* callee) {
           return callee->loop == version.loop;
         });
}

}  // namespace

std::vector<Routine> lower_program(const analysis::Compilation& compilation) {
  const Places places(compilation);
  std::vector<Routine> routines;
  std::vector<bool> is_lowered(compilation.versions.size());
  std::vector<const analysis::Version*> pending(compilation.entries.rbegin(),
                                                compilation.entries.rend());
  while (!pending.empty()) {
    const analysis::Version& version = *pending.back();
    pending.pop_back();
    if (is_lowered[version.index]) continue;
    is_lowered[version.index] = true;
    const auto callees =
        callees_of(routines.emplace_back(Lowering(compilation, places, version).run()));
    pending.insert(pending.end(), callees.rbegin(), callees.rend());
  }
  return routines;
}

Lowering::Lowering(const analysis::Compilation& compilation, const Places& places,
                   const Version& version)
    : compilation_(compilation), places_(places), version_(version) {}

Routine Lowering::run() {
  routine_.version = &version_;
  if (!version_.procedure->clauses.empty()) position_ = version_.procedure->clauses[0].position;
  if (version_.effects.is_generator) routine_.parameters.push_back(*(next_ = new_slot("k")));
  write_prologue(member_for(version_));
  routine_.start = members_[0].start;
  // Writing one member may add others.
  for (std::size_t i = 0; i < members_.size(); ++i) write_member(members_[i]);
  std::ranges::move(deferred_, std::back_inserter(routine_.code));
  return std::move(routine_);
}

Lowering::Member& Lowering::member_for(const Version& version) {
  const auto known = std::ranges::find(members_, &version, &Member::version);
  if (known != members_.end()) return *known;
  Member& member = members_.emplace_back();
  member.version = &version;
  member.start = routine_.new_label(
      members_.size() == 1 ? "again" : "enter_" + identifier(version.procedure->name));
  for (std::size_t i = 0; i < version.modes.size(); ++i) {
    const std::string name = parameter_name(*version.procedure, i);
    if (version.modes[i] != Mode::out) {
      member.slots[analysis::variable_at(i)] = member.inputs.emplace_back(new_slot(name));
    } else if (version.by_destination[member.destinations.size()]) {
      member.destinations.emplace_back(new_slot(name + (name.ends_with('_') ? "to" : "_to")));
    } else {
      member.destinations.emplace_back();
    }
  }
  member.carried = member.inputs;
  lasting_names_.insert(clause_names_.begin(), clause_names_.end());
  find_unboxed(member);
  return member;
}

void Lowering::write_prologue(Member& member) {
  if (!version_.is_entry) {
    std::ranges::copy(member.inputs, std::back_inserter(routine_.parameters));
    for (const std::optional<Slot>& destination : member.destinations) {
      if (next_) {
        if (destination) routine_.parameters.push_back(*destination);
      } else if (destination) {
        const Slot result = temporary("result", type::term, runtime::new_variable());
        assign(*destination, result);
        results_.emplace_back(result);
      } else {
        results_.emplace_back();
      }
    }
  }
  if (next_ && (version_.is_entry || version_.is_recursive || version_.polls_on_entry)) {
    Expressions again{node::OwnCode{}};
    again.insert(again.end(), routine_.parameters.begin(), routine_.parameters.end());
    if (version_.is_entry) again.emplace_back(node::Integer{member.inputs.size()});
    const Label start = routine_.new_label("start");
    jump_if(negated(runtime::must_pause()), start);
    emit(instruction::Return{
        (version_.is_entry ? runtime::pause_code : runtime::pause_generator)(again)});
    place(start);
  } else if (version_.polls_on_entry) {
    emit(instruction::SafePoint{});
  }
  for (std::size_t i = 0; version_.is_entry && i < member.inputs.size(); ++i)
    assign(member.inputs[i], node::Argument{i});
  lasting_names_.insert(clause_names_.begin(), clause_names_.end());
}

void Lowering::write_member(Member& member) {
  member_ = &member;
  path_ = Path();
  const Version& version = *member.version;
  for (std::size_t i = 0; i < version.modes.size() && !version.is_entry; ++i) {
    if (version.modes[i] == Mode::ground || version.modes[i] == Mode::bound) {
      path_.settled.insert(analysis::variable_at(i));
    }
  }
  if (version.rounds) start_rounds(member);
  if (&version == &version_ && !next_ && builds_in_a_loop(version)) {
    top_ = temporary("top", type::heap_top, node::Special::heap_top);
    lasting_names_.insert(routine_[*top_].name);
  }
  place(member.start);
  if (top_) perform(runtime::heap_is_at({*top_}));
  mark_call(member);
  block(version.body);
}

void Lowering::start_rounds(Member& member) {
  const Path entry = path_;
  block(member.version->rounds->opening);
  path_ = entry;
  member.carried.clear();
  for (const Variable variable : member.version->rounds->variables)
    member.carried.push_back(slot_of(variable));
  lasting_names_.insert(clause_names_.begin(), clause_names_.end());
}

void Lowering::block(std::span<const Op> ops) {
  for (std::size_t i = 0; i < ops.size() && path_.is_reachable;) i = write_step(ops, i);
}

/// Writes a step, or two if they make a last call. Returns the index of the next.
std::size_t Lowering::write_step(std::span<const Op> ops, std::size_t index) {
  const Op& op = ops[index];
  if (member_->version->procedure->is_library ? op.position.is_known()
                                              : places_.is_users(op.position))
    position_ = op.position;
  is_careful_ = op.is_careful;
  const std::span<const Op> rest = ops.subspan(index + 1);
  const auto* const exit = rest.empty() ? nullptr : rest[0].as<step::Succeed>();
  note_goal(op, exit != nullptr);
  if (exit != nullptr && last_call(op, *exit)) return index + 2;
  if (op.is<step::Evaluate>()) {
    if (const std::size_t written = float_run(ops, index)) return index + written;
  }
  const auto raise = [&](Expression value) {
    emit(instruction::Raise{std::move(value)});
    path_.is_reachable = false;
  };
  const auto call = [&] { effects_of(op).is_generator ? call_generator(op) : call_builtin(op); };
  op.visit([&](const step::Clause& start) { emit(instruction::Comment{start.clause}); },
           [&](const step::Assign& assignment) { assign_term(assignment); },
           [&](const step::Load& part) { load(part); },
           [&](const step::Evaluate& evaluation) { evaluate(evaluation); },
           [&](const step::Compute& computation) { compute(computation); },
           [&](const step::TestKey&) { test(op); }, [&](const step::MayMatch&) { test(op); },
           [&](const step::TestKinds&) { test(op); }, [&](const step::TestOrder&) { test(op); },
           [&](const step::TestValues&) { test(op); },
           [&](const step::Match& unification) { match(unification); },
           [&](const step::Unify& unification) { unify(unification); },
           [&](const step::Call& own) {
             own.callee->effects.is_generator ? call_generator(op) : call_plain(own, rest);
           },
           [&](const step::CallBuiltin&) { call(); }, [&](const step::CallByName&) { call(); },
           [&](const step::CallClosure&) { call_generator(op); },
           [&](const step::Wake&) { call_generator(op); },
           [&](const step::Choice& branches) { choice(branches); },
           [&](const step::Cut& commitment) { cut(commitment.choice); },
           [&](const step::Catch& protection) { catch_goal(protection); },
           [&](const step::FirstAnswer&) { first_answer(op); },
           [&](const step::MarkChoice& mark) { define(mark.target, runtime::barrier(), true); },
           [&](const step::SoftCut& soft) { perform(runtime::soft_cut({term(soft.mark)})); },
           [&](const step::Fail&) { jump(failure()); },
           [&](const step::Raise& error) { raise(runtime::throw_ball({term(error.ball)})); },
           [&](const step::Rethrow&) { raise(runtime::rethrow_ball()); },
           [&](const step::Succeed& success) { succeed(success); });
  return index + 1;
}

/// Clauses have nothing in common but the inputs, so each may use the names of the others again.
void Lowering::start_clause() {
  clause_names_.clear();
  std::erase_if(member_->slots, [&](const auto& entry) {
    return std::ranges::count(member_->carried, entry.second) == 0;
  });
}

Slot Lowering::new_slot(std::string_view name, Type type) {
  std::string unique(name);
  const auto is_taken = [&] {
    return lasting_names_.contains(unique) || clause_names_.contains(unique) ||
           types_by_name_.try_emplace(unique, type).first->second != type;
  };
  const std::string_view separator = name.size() == 1 && name[0] > 'Z' ? "" : "_";
  // A long clause has many temporaries, so their numbers start where the search would end.
  for (std::size_t number = clause_names_.size() > 50 ? clause_names_.size() : 2; is_taken();
       ++number) {
    unique = fmt::format("{}{}{}", name, name.ends_with('_') ? "" : separator, number);
  }
  clause_names_.insert(unique);
  routine_.slots.push_back({unique, type});
  return static_cast<Slot>(routine_.slots.size() - 1);
}

Slot Lowering::slot_of(Variable variable) {
  const auto [entry, is_new] = member_->slots.try_emplace(variable);
  if (is_new) {
    const Version& version = *member_->version;
    const std::string_view own = version.scope.names[index_of(variable)];
    std::string name = own.empty() || own == "_" ? "t" : variable_name(own);
    if (index_of(variable) < version.modes.size())
      name = parameter_name(*version.procedure, index_of(variable));
    entry->second =
        new_slot(name, member_->unboxed.contains(variable) ? type::floating : type::term);
  }
  return entry->second;
}

void Lowering::emit(instruction::Any what) {
  Instruction& added = routine_.code.emplace_back(std::move(what), position_);
  if (Expression* const expression = expression_of(added))
    for_each_node(*expression, [&](Expression& part) { part.position = position_; });
}

void Lowering::perform(Expression call) { emit(instruction::Assign{{}, std::move(call)}); }

void Lowering::assign(Slot slot, Expression value) {
  emit(instruction::Assign{slot, std::move(value)});
}

Slot Lowering::temporary(std::string_view name, Type type, Expression value) {
  const Slot slot = new_slot(name, type);
  assign(slot, std::move(value));
  return slot;
}

void Lowering::place(Label label) {
  emit(instruction::Place{label});
  path_.is_reachable = true;
}

void Lowering::jump(Label label) {
  emit(instruction::Jump{label});
  path_.is_reachable = false;
}

void Lowering::jump_if(Expression condition, Label label) {
  emit(instruction::Branch{std::move(condition), label});
}

void Lowering::require(Expression condition) { jump_if(negated(std::move(condition)), failure()); }

Label Lowering::failure() const {
  for (const Open& open : path_.open | std::views::reverse) {
    if (open.is_waiting && open.on_failure) return *open.on_failure;
  }
  return next_ ? Label::backtrack : Label::give_up;
}

}  // namespace hornc::detail::codegen
