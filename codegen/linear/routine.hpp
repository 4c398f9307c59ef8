// Linear code: the steps of one version as C++ expressions between labels.
//
// What has to be saved for the collector, what goes into continuations and choice points, and how
// the code falls apart into C++ functions are all left open here. They follow from liveness.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/reader/position.hpp"

namespace hornc::detail::codegen {

struct Symbol;

/// A local variable.
enum class Slot : std::uint32_t {};
using Slots = std::set<Slot>;

struct SlotInfo {
  std::string name;  // shared only by slots that are never live together
  std::string type;

  [[nodiscard]] bool is_root() const { return type == "Term"; }
};

struct Expression {
  std::string text;
  std::vector<Slot> uses{};
  std::vector<const Symbol*> symbols{};

  /// Takes over what another expression refers to, and returns its text.
  const std::string& absorb(const Expression& part);
};

/// Replaces each `{}` in the pattern by the next part.
Expression compose(std::string_view pattern, std::initializer_list<Expression> parts);

/// `function(argument, ...)`
Expression call(const Expression& function, std::span<const Expression> arguments);

/// Stands in an expression for the continuation frame of its instruction.
inline constexpr char frame_placeholder = '\x01';

enum class Label : std::uint32_t {
  give_up = 0,    // a plain function fails
  backtrack = 1,  // a generator does
};

struct LabelInfo {
  enum class Kind { ordinary, continuation, alternative };

  std::string hint;
  Kind kind = Kind::ordinary;
  Slot next{};                      // of a continuation: its own continuation
  std::size_t results = 0;          // that it receives
  std::size_t group = 0;            // of an alternative: those of one choice save the same terms
  bool keeps_choice_point = false;  // of an alternative: its code renews or drops that itself
};

struct Instruction {
  enum class Kind {
    comment,
    label,
    assign,  // of `value` to `target`, or just its evaluation
    branch,  // to `label` if `value` holds; `opposite` is its negation
    jump,
    dispatch,  // on `value`
    exit,      // returns `value`
    raise,     // evaluates `value`, which does not return
    push,      // a choice point for `label`
    safe_point,
  };
  struct Case {
    std::string constant;
    std::string condition;  // tested within the case, if not empty
    Label label;
  };

  Kind kind;
  Expression value{};
  std::string opposite{};
  std::optional<Slot> target{};
  std::optional<Label> label{};  // in an assignment or an exit, the continuation of its frame
  std::vector<Case> cases{};     // when none applies, a dispatch goes on
  bool is_pure = false;
  bool collects = false;
  bool allocates = false;
  bool sees_choice_points = false;
  bool renews = false;  // of a push: the choice point is there already, but spent
  std::vector<Expression> own_arguments{};  // of an exit that calls the routine: for its parameters
  frontend::Position position{};

  Slots live_after{};
};

struct Routine {
  std::string name;
  std::string summary;
  std::string result_type;
  std::string failure;  // the statement at Label::give_up
  std::vector<Slot> parameters;
  std::vector<Instruction> code;
  std::vector<SlotInfo> slots;
  std::vector<LabelInfo> labels{2};

  // From `find_liveness`.
  std::vector<Slots> live_at;  // by label
  std::vector<Slots> saved;    // by group of alternatives

  [[nodiscard]] const SlotInfo& operator[](Slot slot) const {
    return slots[static_cast<std::size_t>(slot)];
  }
  [[nodiscard]] const LabelInfo& operator[](Label label) const {
    return labels[static_cast<std::size_t>(label)];
  }
  [[nodiscard]] const Slots& live(Label label) const {
    return live_at[static_cast<std::size_t>(label)];
  }
};

/// Whether the next instruction can be reached only through a label.
bool ends_flow(const Instruction& instruction);

/// Removes code that is unreachable or has no use, and finds what is live everywhere.
void find_liveness(Routine& routine);

}  // namespace hornc::detail::codegen
