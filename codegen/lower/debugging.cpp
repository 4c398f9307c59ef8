// What code tells the runtime under --debug: see runtime/bytecode/call_marks.hpp.
#include "codegen/lower/lowering.hpp"

namespace hornc::detail::codegen {

/// A version that only passes a call on has no clauses, and is not marked.
void Lowering::mark_call(Member& member) {
  const Version& version = *member.version;
  bool has_clauses = false;
  for_each_op(version.body, [&](const Op& op) { has_clauses |= op.is<step::Clause>(); });
  if (!compilation_.options.debug || !has_clauses) return;

  const analysis::Procedure& procedure = *version.procedure;
  Expressions parts{node::Atom{procedure.name}};
  if (procedure.is_library || procedure.source == nullptr) {
    parts[0] = node::Atom{procedure.is_library ? "[]" : ""};
  } else {
    auto input = member.inputs.begin();
    for (const analysis::Mode mode : version.modes)
      parts.push_back(mode == analysis::Mode::out ? Expression(node::Special::fresh) : *input++);
  }
  const Slot goal =
      temporary("goal", type::term, parts.size() == 1 ? parts[0] : runtime::structure(parts));
  member.call = temporary("call", type::term, runtime::enter_call({goal}));
  lasting_names_.insert(routine_[*member.call].name);
}

void Lowering::note_goal(const Op& op, bool is_last) {
  if (!member_->call) return;
  if (op.is<step::Clause>()) {
    goal_count_ = 0;
    last_goal_ = op.position;
  }
  const bool can_go_wrong = (is_inline(op) && !moves_data(op)) || op.is<step::Fail, step::Raise>();
  if (!is_call(op) && (!can_go_wrong || position_ == last_goal_)) return;
  if (std::exchange(last_goal_, position_) != position_) ++goal_count_;
  perform(runtime::reach_goal({*member_->call, node::Integer{goal_count_},
                               is_last ? node::Special::success : node::Special::failure}));
}

}  // namespace hornc::detail::codegen
