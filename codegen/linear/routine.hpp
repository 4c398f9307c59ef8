// Linear code: the steps of one version as instructions between labels.
//
// The lowering leaves open what has to be saved for the collector, what goes into continuations and
// choice points, and how the code falls apart into C++ functions. Those follow from liveness.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "codegen/linear/expression.hpp"
#include "frontend/reader/position.hpp"

namespace hornc::detail::codegen {

using Slots = std::set<Slot>;

struct SlotInfo {
  std::string name;  // shared only by slots of one type that are never live together
  Type type;
};

struct LabelInfo {
  enum class Kind { ordinary, continuation, alternative };

  std::string hint;
  Kind kind = Kind::ordinary;
  Slot next{};                      // of a continuation: its own continuation
  std::size_t results = 0;          // that it receives
  bool is_rare = false;             // of a continuation: it only follows woken goals
  std::size_t group = 0;            // of an alternative: those of one choice save the same terms
  bool keeps_choice_point = false;  // of an alternative: its code renews or drops that itself
};

namespace instruction {

/// Says where the code that follows comes from.
struct Comment {
  const frontend::Clause* clause;
};

struct Place {
  Label label;
};

/// With no target, the value is computed for its effect.
struct Assign {
  std::optional<Slot> target;
  Expression value;
  std::vector<Slot> roots{};  // from liveness: the terms to be saved, if the value collects
};

struct Branch {
  Expression condition;
  Label label;
};

struct Jump {
  Label label;
};

/// Jumps to the case whose constant the key is, and otherwise goes on. Some bits of the key say
/// which cases are worth testing.
struct Dispatch {
  struct Case {
    Word bucket;
    Expression constant;
    Label label;
  };
  Expression key;
  unsigned shift;
  Word mask;
  std::vector<Case> cases;  // in order of their buckets
};

struct Return {
  std::optional<Expression> value;
};

/// Makes a call that does not return.
struct Raise {
  Expression call;
};

/// Pushes a choice point.
struct Push {
  Label alternative;
  bool renews = false;  // the choice point is there already, but spent
};

struct SafePoint {
  std::vector<Slot> kept{};   // these count as live, whatever follows
  std::vector<Slot> roots{};  // from liveness
};

using Any =
    analysis::OneOf<Comment, Place, Assign, Branch, Jump, Dispatch, Return, Raise, Push, SafePoint>;

}  // namespace instruction

struct Instruction : instruction::Any {
  Instruction(instruction::Any what, frontend::Position where)
      : instruction::Any(std::move(what)), position(where) {}

  frontend::Position position;
};

struct Routine {
  const analysis::Version* version = nullptr;
  std::vector<Slot> parameters;
  Label start{};  // of its work, after any safe point
  std::vector<Instruction> code;
  std::vector<SlotInfo> slots;
  std::vector<LabelInfo> labels{{"give_up"}, {"backtrack"}};

  // From `find_liveness`.
  std::vector<Slots> live_at;  // by label
  std::vector<Slots> saved;    // by group of alternatives

  [[nodiscard]] const SlotInfo& operator[](Slot slot) const { return slots[index_of(slot)]; }
  [[nodiscard]] const LabelInfo& operator[](Label label) const { return labels[index_of(label)]; }
  [[nodiscard]] bool has_liveness() const { return !live_at.empty(); }
  [[nodiscard]] const Slots& live(Label label) const { return live_at[index_of(label)]; }

  /// What the frame of a continuation holds, from the next continuation on, or what the choice
  /// point of an alternative does.
  [[nodiscard]] std::vector<Slot> stored_for(Label label) const;

  Label new_label(std::string hint, LabelInfo::Kind kind = LabelInfo::Kind::ordinary);
};

/// Whether the next instruction can be reached only through a label.
inline bool ends_flow(const Instruction& each) {
  return each.is<instruction::Jump, instruction::Return, instruction::Raise>();
}

/// The expression that an instruction evaluates, or null.
const Expression* expression_of(const Instruction& each);
inline Expression* expression_of(Instruction& each) {
  return const_cast<Expression*>(expression_of(std::as_const(each)));  // NOLINT(*-const-cast)
}

/// The labels that an instruction jumps to, or stores in a frame or a choice point.
std::vector<Label> successors_of(const Instruction& each);

/// The versions that a routine calls, in order and with repetitions.
std::vector<const analysis::Version*> callees_of(const Routine& routine);

}  // namespace hornc::detail::codegen
