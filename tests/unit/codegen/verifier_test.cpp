// The verifiers accept sound code, and refuse it once one thing in it is broken.
#include <gtest/gtest.h>

#include <functional>

#include "analysis/verify/verify.hpp"
#include "codegen/linear/intrinsics.hpp"
#include "codegen/linear/liveness.hpp"
#include "codegen/linear/verify.hpp"

namespace hornc::detail::codegen {
namespace {

using namespace analysis;
using analysis::Alternative;

/// The message of the fault, or nothing.
std::string fault_of(const std::function<void()>& check) {
  try {
    check();
  } catch (const Fault& fault) {
    return fault.what();
  }
  return "";
}

/// p(+,-), a plain function:
///
///   choice 0 [ test_key In f/1, cut, load In 1 -> Out, succeed Out | cut, succeed In ]
class ModedCode : public testing::Test {
 protected:
  ModedCode() {
    procedure.name = "p";
    version.procedure = &procedure;
    version.modes = {Mode::ground, Mode::out};
    version.by_destination = {false};
    version.scope.names = {"In", "Out"};
    const Value whole = Value::of(in, types.of_kinds(kind::structure));
    step::Choice both{ChoiceId::clauses, std::vector<Alternative>(2)};
    both.alternatives[0].next = 1;
    both.alternatives[0].body = {Op(step::TestKey{input, key}), Op(step::Cut{ChoiceId::clauses}),
                                 Op(step::Load{out, whole, key, 0}), Op(step::Succeed{{output}})};
    both.alternatives[0].body[0].in_guard = true;
    both.alternatives[0].body[0].next = 1;
    both.alternatives[1].body = {Op(step::Cut{ChoiceId::clauses}), Op(step::Succeed{{input}})};
    version.body.emplace_back(std::move(both));
  }

  Alternative& alternative(std::size_t index) {
    return std::get<step::Choice>(version.body[0]).alternatives[index];
  }

  std::string fault() {
    return fault_of([&] {
      verify_flow(version);
      verify_selection(version);
      verify_effects(version);
      verify_last_calls(version);
    });
  }

  Types types;
  const Variable in = variable_at(0);
  const Variable out = variable_at(1);
  const Value input = Value::of(in, types.ground());
  const Value output = Value::of(out, types.ground());
  const Key key = key_of(Value::compound("f", {input})).value_or(Key{});
  Procedure procedure;
  Version version;
};

TEST_F(ModedCode, IsSound) { EXPECT_EQ(fault(), ""); }

TEST_F(ModedCode, UsesAVariableOfAnotherAlternative) {
  alternative(1).body.back() = Op(step::Succeed{{output}});
  EXPECT_EQ(fault(), "in p(+,-)#0, Out_1 is used where it is not defined");
}

TEST_F(ModedCode, DefinesAnInput) {
  std::get<step::Load>(alternative(0).body[2]).target = in;
  EXPECT_EQ(fault(), "in p(+,-)#0, In_0 is defined twice");
}

TEST_F(ModedCode, CutsAnotherChoice) {
  alternative(1).body[0] = Op(step::Cut{ChoiceId{1}});
  EXPECT_EQ(fault(), "in p(+,-)#0, a cut stands outside its choice");
}

TEST_F(ModedCode, PassesAnUnknownTermAsGround) {
  alternative(1).body = {Op(step::Call{&version, {Value::of(in, types.any())}, {out}}),
                         Op(step::Fail{})};
  EXPECT_EQ(fault(), "in p(+,-)#0, an input is less bound than its callee assumes");
}

TEST_F(ModedCode, BindsInAGuard) {
  alternative(0).body[0].replace(step::Unify{{input, input}});
  EXPECT_EQ(fault(), "in p(+,-)#0, a guard holds a step that would have to be undone");
}

TEST_F(ModedCode, DispatchesPastAMatchingAlternative) {
  alternative(0).dispatch = Dispatch{input, {{key, 0}}, 1};
  EXPECT_EQ(fault(), "");
  alternative(0).dispatch = Dispatch{input, {{key, 0}}, no_alternative};
  EXPECT_EQ(fault(), "in p(+,-)#0, a dispatch skips an alternative that may match");
}

TEST_F(ModedCode, LeavesAChoicePoint) {
  alternative(0).body.erase(alternative(0).body.begin() + 1);
  EXPECT_EQ(fault(), "in p(+,-)#0, a plain function may leave a choice point");
}

TEST_F(ModedCode, LoopsWithAnOutputLeftToReturn) {
  alternative(1).body.emplace(alternative(1).body.begin() + 1,
                              step::Call{&version, {input}, {out}});
  EXPECT_EQ(fault(), "in p(+,-)#0, a call may recurse with no safe point");
  version.is_recursive = version.effects.collects = true;
  EXPECT_EQ(fault(), "in p(+,-)#0, a loop has to come back for an output");
  version.by_destination = {true};
  EXPECT_EQ(fault(), "");
}

/// Linear code for the same version:
///
///   Out := head_of(In); safe point; return Out
class LinearCode : public ModedCode {
 protected:
  LinearCode() {
    routine.version = &version;
    routine.slots = {{"In", type::term}, {"Out", type::term}};
    routine.parameters = {Slot{0}};
    insert(0, instruction::Assign{Slot{1}, runtime::head_of({Slot{0}})});
    insert(1, instruction::SafePoint{});
    insert(2, instruction::Return{Slot{1}});
  }

  void insert(std::ptrdiff_t place, instruction::Any what) {
    routine.code.emplace(routine.code.begin() + place, std::move(what), frontend::Position());
  }

  std::string fault() {
    return fault_of([&] { verify_routine(routine); });
  }

  Routine routine;
};

constexpr std::string_view out_is_lost =
    "in p(+,-)#0, Out is read where it may hold no value, or a stale one";

TEST_F(LinearCode, LosesARoot) {
  EXPECT_EQ(fault(), "");
  find_liveness(routine);
  EXPECT_EQ(fault(), "");
  std::get<instruction::SafePoint>(routine.code[1]).roots.clear();
  EXPECT_EQ(fault(), out_is_lost);
}

TEST_F(LinearCode, JumpsOverAnAssignment) {
  const Label skip = routine.new_label("skip");
  insert(0, instruction::Branch{runtime::is_atom({Slot{0}}), skip});
  EXPECT_EQ(fault(), "in p(+,-)#0, a label is not placed");
  insert(2, instruction::Place{skip});
  EXPECT_EQ(fault(), out_is_lost);
}

TEST_F(LinearCode, SharesTheNameOfALiveSlot) {
  routine.slots.push_back({"Out", type::term});
  insert(1, instruction::Assign{Slot{2}, Slot{0}});
  EXPECT_EQ(fault(), out_is_lost);
}

TEST_F(LinearCode, KeepsADoubleAsATerm) {
  insert(1, instruction::Assign{Slot{1}, runtime::float_value({Slot{0}})});
  EXPECT_EQ(fault(), "in p(+,-)#0, a value has the wrong type");
}

TEST_F(LinearCode, RunsOffItsEnd) {
  routine.code.pop_back();
  EXPECT_EQ(fault(), "in p(+,-)#0, the code runs off its end");
}

}  // namespace
}  // namespace hornc::detail::codegen
