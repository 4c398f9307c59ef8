#include "codegen/linear/verify.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <map>

#include "analysis/verify/verify.hpp"

namespace hornc::detail::codegen {
namespace {

using namespace instruction;
using LabelKind = LabelInfo::Kind;

/// The instruction that is being checked.
struct Site {
  const Routine& routine;
  frontend::Position position{};

  void require(bool holds, const char* problem) const {
    if (!holds) throw analysis::Fault(*routine.version, position, problem);
  }
};

class Typing {
 public:
  explicit Typing(const Routine& routine) : routine_(routine), site_{routine} {}

  void run() {
    for (const Instruction& each : routine_.code) {
      site_.position = each.position;
      check(each);
    }
  }

 private:
  void check(const Instruction& each) {
    const auto expect = [&](const Expression& value, Type wanted) {
      site_.require(type_of(value) == wanted, "a value has the wrong type");
    };
    each.visit(
        [&](const Assign& assign) {
          expect(assign.value,
                 assign.target ? routine_[*assign.target].type : type_of(assign.value));
        },
        [&](const Branch& branch) { expect(branch.condition, type::boolean); },
        [&](const Dispatch& dispatch) {
          expect(dispatch.key, type::term);
          for (const Dispatch::Case& one : dispatch.cases) expect(one.constant, type::term);
        },
        [&](const Return& exit) {
          const Type given = exit.value ? type_of(*exit.value) : type::nothing;
          site_.require(given == type::next || given == result_type_of(*routine_.version),
                        "a result has the wrong type");
        },
        [&](const Raise& raise) { expect(raise.call, type::nothing); }, [](const auto&) {});
  }

  Type type_of(const Expression& expression) {
    std::vector<Type> given;
    for (const Expression& operand : expression.operands) given.push_back(type_of(operand));
    const auto takes = [&](const std::vector<Type>& wanted, Type result) {
      site_.require(given == wanted, "an operation has the wrong operands");
      return result;
    };
    const auto takes_all = [&](std::size_t count, Type each, Type result) {
      return takes(std::vector(count, each), result);
    };
    const std::size_t count = given.size();
    return expression.visit(
        [&](Slot slot) { return routine_[slot].type; }, [](node::Functor) { return type::functor; },
        [](node::Integer) { return type::integer; }, [](node::Floating) { return type::floating; },
        [](node::Special special) { return type_of(special); },
        [&](node::Bundle) { return takes_all(count, type::term, type::terms(count)); },
        [&](node::Member member) {
          site_.require(count == 1 && member.index < given[0].count, "a bundle lacks a member");
          return type::term;
        },
        [&](node::Reference) { return takes_all(1, type::term, type::term); },
        [](node::OwnCode) { return type::code; }, [](node::CodeAt) { return type::code; },
        [](node::Packed) { return type::image; }, [](node::Enter) { return type::next; },
        [&](node::Call call) {
          return takes_all(parameter_count(*call.callee), type::term, result_type_of(*call.callee));
        },
        [&](node::CallBuiltin call) {
          return call.builtin->kind == BuiltinKind::control
                     ? takes_all(1, type::term, type::next)
                     : takes_all(call.builtin->arity, type::term, type::boolean);
        },
        [&](node::Apply apply) {
          const Intrinsic& function = *apply.function;
          std::vector wanted(function.parameters.begin(),
                             std::ranges::find(function.parameters, type::nothing));
          if (function.takes_more_terms && wanted.size() < count) wanted.resize(count, type::term);
          return takes(wanted, function.result);
        },
        [&](node::Compare) {
          return takes_all(2, count > 0 && given[0] == type::term ? type::term : type::integer,
                           type::boolean);
        },
        [&](node::CompareFloats) { return takes_all(2, type::floating, type::boolean); },
        [&](node::Logic logic) {
          return takes_all(logic == node::Logic::negation ? 1 : count, type::boolean,
                           type::boolean);
        },
        [&](node::Arithmetic operation) {
          return takes_all(operation == node::Arithmetic::negate ? 1 : 2, type::floating,
                           type::floating);
        },
        [](const auto&) { return type::term; });
  }

  static Type type_of(node::Special special) {
    using enum node::Special;
    if (special == success || special == failure) return type::boolean;
    if (special == no_code) return type::code;
    return special == heap_top ? type::heap_top : type::term;
  }

  static std::size_t parameter_count(const analysis::Version& version) {
    const std::size_t inputs = version.modes.size() - version.output_count();
    if (!version.effects.is_generator) return inputs;
    return 1 + inputs + static_cast<std::size_t>(std::ranges::count(version.by_destination, true));
  }

  const Routine& routine_;
  Site site_;
};

class Flow {
 public:
  explicit Flow(const Routine& routine)
      : routine_(routine),
        site_{routine},
        at_labels_(routine.labels.size()),
        is_placed_(routine.labels.size()),
        survive_collection_(routine.slots.size()) {
    for (std::size_t i = 0; i < routine.slots.size(); ++i) {
      const Type type = routine.slots[i].type;
      survive_collection_[i] = type == type::floating || type == type::boolean;
      namesakes_[routine.slots[i].name].push_back(i);
    }
    for (const Instruction& each : routine.code) {
      const auto* const place = each.as<Place>();
      if (place == nullptr) continue;
      site_.require(!is_placed_[index_of(place->label)], "a label is placed twice");
      is_placed_[index_of(place->label)] = true;
    }
  }

  /// The sets at labels only shrink, so a slot that one sweep misses is missing in the end too.
  void run() {
    do {
      has_changed_ = false;
      sweep();
    } while (has_changed_);
  }

 private:
  using Held = boost::dynamic_bitset<>;

  void sweep() {
    std::optional<Held> held = only(routine_.parameters);  // nothing where no path leads
    is_passed_.assign(routine_.labels.size(), false);
    for (const Instruction& each : routine_.code) {
      site_.position = each.position;
      if (const auto* const place = each.as<Place>()) {
        if (held) jump(place->label, *held);
        held = at_labels_[index_of(place->label)];
        is_passed_[index_of(place->label)] = true;
      } else if (held) {
        follow(each, *held);
        if (ends_flow(each)) held.reset();
      }
    }
    site_.require(!held, "the code runs off its end");
  }

  void follow(const Instruction& each, Held& held) {
    const Expression* const expression = expression_of(each);
    if (expression != nullptr) {
      read(slots_in(*expression), held);
      for_each_node(*expression, [&](const Expression& part) {
        if (const auto* const frame = part.as<node::Frame>())
          store(frame->continuation, LabelKind::continuation, held);
      });
    }
    each.visit(
        [&](const Assign& assign) {
          if ((traits_of(assign.value) & trait::collects) != 0) collect(assign.roots, held);
          if (!assign.target) return;
          for (const std::size_t other : namesakes_[routine_[*assign.target].name])
            held.reset(other);
          held.set(index_of(*assign.target));
        },
        [&](const Branch& branch) { jump(branch.label, held); },
        [&](const Jump& always) { jump(always.label, held); },
        [&](const Dispatch& dispatch) {
          for (const Dispatch::Case& one : dispatch.cases) jump(one.label, held);
        },
        [&](const Push& push) { store(push.alternative, LabelKind::alternative, held); },
        [&](const SafePoint& point) { collect(point.roots, held); }, [](const auto&) {});
  }

  void read(const std::vector<Slot>& slots, const Held& held) const {
    for (const Slot slot : slots) {
      if (held[index_of(slot)]) continue;
      throw analysis::Fault(
          *routine_.version, site_.position,
          routine_[slot].name + " is read where it may hold no value, or a stale one");
    }
  }

  /// The slots as those that have been kept for later. Only terms can be.
  [[nodiscard]] Held kept(const std::vector<Slot>& slots, const Held& held) const {
    read(slots, held);
    for (const Slot slot : slots)
      site_.require(routine_[slot].type == type::term, "something other than a term is saved");
    return only(slots);
  }

  void collect(const std::vector<Slot>& roots, Held& held) const {
    if (routine_.has_liveness()) held &= survive_collection_ | kept(roots, held);
  }

  void store(Label label, LabelKind kind, const Held& held) {
    site_.require(routine_[label].kind == kind,
                  "a frame or a choice point has the wrong sort of label");
    reach(label, routine_.has_liveness() ? kept(routine_.stored_for(label), held) : held);
  }

  void jump(Label label, const Held& held) {
    if (label == Label::give_up || label == Label::backtrack) return;
    site_.require(routine_[label].kind == LabelKind::ordinary,
                  "a continuation or an alternative is entered without its frame or choice point");
    reach(label, held);
  }

  void reach(Label label, const Held& held) {
    site_.require(is_placed_[index_of(label)], "a label is not placed");
    std::optional<Held>& known = at_labels_[index_of(label)];
    if (known && known->is_subset_of(held)) return;
    known = known ? *known & held : held;
    has_changed_ = has_changed_ || is_passed_[index_of(label)];
  }

  [[nodiscard]] Held only(const std::vector<Slot>& slots) const {
    Held held(routine_.slots.size());
    for (const Slot slot : slots) held.set(index_of(slot));
    return held;
  }

  const Routine& routine_;
  Site site_;
  std::vector<std::optional<Held>> at_labels_;
  std::vector<bool> is_placed_;
  std::vector<bool> is_passed_;  // by this sweep
  Held survive_collection_;
  std::map<std::string_view, std::vector<std::size_t>> namesakes_;
  bool has_changed_ = false;
};

}  // namespace

void verify_routine(const Routine& routine) {
  Typing(routine).run();
  Flow(routine).run();
}

}  // namespace hornc::detail::codegen
