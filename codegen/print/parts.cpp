#include "codegen/print/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "analysis/ir/print.hpp"
#include "codegen/linear/intrinsics.hpp"

namespace hornc::detail::codegen {
namespace {

using namespace instruction;
using LabelKind = LabelInfo::Kind;

/// A frame is a structure of small arity.
constexpr std::size_t most_frame_slots = 1000;

Expressions followed_by(Expressions first, const std::vector<Slot>& slots) {
  first.insert(first.end(), slots.begin(), slots.end());
  return first;
}

std::optional<Expression> failure_of(Type result) {
  if (result == type::nothing) return std::nullopt;
  if (result == type::boolean) return node::Special::failure;
  return result == type::term ? Expression(node::Special::no_term) : Expression(node::Bundle{});
}

/// Whether a continuation that holds this instruction needs a safe point at its start.
bool may_use_heap(const Instruction* each) {
  const auto* const assign = each->as<Assign>();
  return (assign != nullptr && (traits_of(assign->value) & trait::allocates) != 0) ||
         std::ranges::any_of(successors_of(*each), [](Label to) { return to != Label::backtrack; });
}

class Splitter {
 public:
  explicit Splitter(const Routine& routine) : routine_(routine) {}

  std::vector<Part> run() {
    partition();
    std::vector<Part> parts;
    for (current_ = 0; current_ < pieces_.size(); ++current_) {
      const Piece& piece = pieces_[current_];
      if (piece.start && sequel_of(*piece.start)) continue;
      parts.push_back({piece.start, parameters_of(piece.start), body_of(piece)});
    }
    return parts;
  }

 private:
  /// The instructions of one function.
  struct Piece {
    std::optional<Label> start;
    std::vector<const Instruction*> code{};
    std::vector<std::optional<Label>> falls_into{};  // by instruction: a label of another function
  };

  /// Jumps go forward, except within the version's own function, so one pass finds each label's
  /// owner.
  void partition() {
    std::map<Label, std::set<std::size_t>> sources;
    pieces_.emplace_back();
    std::size_t current = 0;
    bool falls = true;
    for (const Instruction& each : routine_.code) {
      if (const auto* const place = each.as<Place>()) {
        std::set<std::size_t>& from = sources[place->label];
        const std::size_t previous = current;
        if (falls) from.insert(current);
        if (from.size() > 1 || routine_[place->label].kind != LabelKind::ordinary) {
          current = pieces_.size();
          pieces_.push_back({place->label});
        } else {
          current = from.empty() ? 0 : *from.begin();
        }
        owners_[place->label] = current;
        if (falls && current != previous) pieces_[previous].falls_into.back() = place->label;
      }
      for (const Label label : successors_of(each)) sources[label].insert(current);
      pieces_[current].code.push_back(&each);
      pieces_[current].falls_into.emplace_back();
      falls = !ends_flow(each);
    }
  }

  [[nodiscard]] std::vector<Slot> parameters_of(std::optional<Label> start) const {
    if (!start) return routine_.parameters;
    if (routine_[*start].kind != LabelKind::ordinary) return {};
    return {routine_.live(*start).begin(), routine_.live(*start).end()};
  }

  /// The function that a rare continuation only goes on to, if `wake_before` can call it instead.
  [[nodiscard]] std::optional<Label> sequel_of(Label continuation) const {
    if (!routine_[continuation].is_rare) return std::nullopt;
    const Piece& piece = pieces_[owners_.at(continuation)];
    const std::optional<Label> sequel = piece.falls_into.back();
    if (piece.code.size() != 1 || !sequel) return std::nullopt;
    const std::vector<Slot> parameters = parameters_of(sequel);
    const bool fits = !parameters.empty() && parameters[0] == routine_[continuation].next &&
                      parameters.size() < most_frame_slots;
    return fits ? sequel : std::nullopt;
  }

  Statements body_of(const Piece& piece) {
    position_ = {};
    const Instruction* const skipped = piece.start ? open(piece, *piece.start) : nullptr;
    for (std::size_t i = 0; i < piece.code.size(); ++i) {
      const Instruction& each = *piece.code[i];
      position_ = each.position;
      const bool has_next = i + 1 < piece.code.size() && !piece.falls_into[i];
      if (has_next && write_together(each, *piece.code[i + 1])) {
        ++i;
      } else if (&each != skipped) {
        write(each);
      }
      if (const std::optional<Label>& label = piece.falls_into[i]) add(transfer(*label));
    }
    return std::exchange(body_, {});
  }

  /// Takes the frame or the choice point apart. Returns a push that this has made needless.
  const Instruction* open(const Piece& piece, Label start) {
    const LabelInfo& label = routine_[start];
    if (label.kind == LabelKind::ordinary) return nullptr;
    const std::vector<Slot> stored = routine_.stored_for(start);
    if (label.kind == LabelKind::continuation) {
      const Expression frame = node::Special::frame;
      if (std::ranges::any_of(piece.code, may_use_heap)) {
        add(conditional(runtime::needs_attention(),
                        Return{runtime::pause_code(
                            {node::CodeAt{start}, frame, node::Integer{label.results}})}));
      }
      if (routine_.live(start).contains(label.next))
        add(statement::Assign{label.next, runtime::next_of({frame})});
      for (std::size_t i = 1; i < stored.size(); ++i)
        add(statement::Assign{stored[i], runtime::slot({frame, node::Integer{i - 1}})});
      return nullptr;
    }
    const auto first = std::ranges::find_if_not(piece.code, &Instruction::is<Comment, Place>);
    const auto* const push = first == piece.code.end() ? nullptr : (*first)->as<Push>();
    if (push != nullptr && routine_[push->alternative].group == label.group) {
      perform(runtime::retry_choice(followed_by({node::CodeAt{push->alternative}}, stored)));
      return *first;
    }
    perform((label.keeps_choice_point ? runtime::read_choice
                                      : runtime::pop_choice)(followed_by({}, stored)));
    return nullptr;
  }

  /// Folds an assignment into the next instruction, if that only returns or tests its target.
  bool write_together(const Instruction& first, const Instruction& next) {
    const auto* const assign = first.as<Assign>();
    const Expression* const use = expression_of(next);
    if (assign == nullptr || !assign->target || !assign->roots.empty() || use == nullptr)
      return false;
    if (next.is<Return>() && use->is_slot(*assign->target)) {
      add(Return{filled(assign->value)});
      return true;
    }
    // A truth value has no other use than its test.
    if (next.is<Branch>() && use->is<node::Logic>() && negated(*use).is_slot(*assign->target)) {
      add(conditional(negated(filled(assign->value)), transfer(next.as<Branch>()->label)));
      return true;
    }
    return false;
  }

  void write(const Instruction& each) {
    each.visit(
        [&](const Comment& comment) { add(comment); }, [&](const Place& place) { add(place); },
        [&](const Assign& assign) {
          if (!assign.roots.empty()) perform(runtime::save(followed_by({}, assign.roots)));
          add(statement::Assign{assign.target, filled(assign.value)});
          if (!assign.roots.empty()) perform(runtime::restore(followed_by({}, assign.roots)));
        },
        [&](const Branch& branch) { add(conditional(branch.condition, transfer(branch.label))); },
        [&](const Jump& jump) { add(transfer(jump.label)); },
        [&](const Dispatch& dispatch) { add(selection(dispatch)); },
        [&](const Return& exit) { add(exit.value ? Return{filled(*exit.value)} : Return{}); },
        [&](const Raise& raise) { perform(raise.call); },
        [&](const Push& push) {
          const std::vector<Slot> stored = routine_.stored_for(push.alternative);
          perform(push.renews ? runtime::renew_choice(followed_by({}, stored))
                              : runtime::push_choice(
                                    followed_by({node::CodeAt{push.alternative}}, stored)));
        },
        [&](const SafePoint& point) {
          Expression call = runtime::safe_point(followed_by({}, point.roots));
          call.position = position_;
          perform(std::move(call));
        });
  }

  /// The expression, with the contents of its frame spelled out.
  [[nodiscard]] Expression filled(Expression expression) const {
    const Expressions& operands = expression.operands;
    if (operands.size() == 1 && operands[0].is<node::Frame>()) {
      if (const std::optional<Label> sequel =
              sequel_of(operands[0].as<node::Frame>()->continuation))
        return runtime::wake_before(followed_by({node::CodeAt{*sequel}}, parameters_of(sequel)));
    }
    for_each_node(expression, [&](Expression& part) {
      const auto* const frame = part.as<node::Frame>();
      if (frame == nullptr) return;
      const std::vector<Slot> stored = routine_.stored_for(frame->continuation);
      if (stored.size() - 1 > most_frame_slots) {
        throw std::length_error(
            fmt::format("{}, and needs more than {} variables after one call; split the clause",
                        summary_of(*routine_.version), most_frame_slots));
      }
      part = runtime::continuation(followed_by({node::CodeAt{frame->continuation}}, stored));
    });
    return expression;
  }

  [[nodiscard]] statement::Any transfer(Label label) const {
    if (label == Label::give_up) return Return{failure_of(result_type_of(*routine_.version))};
    if (label == Label::backtrack) return Return{runtime::backtrack()};
    if (owners_.at(label) == current_) return Jump{label};
    return Return{Expression(node::Enter{label}, followed_by({}, parameters_of(label)))};
  }

  [[nodiscard]] statement::If conditional(Expression condition, statement::Any consequence) const {
    statement::If result{std::move(condition), {}, {}};
    result.body.emplace_back(std::move(consequence), frontend::Position());
    return result;
  }

  [[nodiscard]] statement::Switch selection(const Dispatch& dispatch) const {
    statement::Switch result{runtime::bucket({dispatch.key, node::Integer{dispatch.shift},
                                              node::Integer{dispatch.mask}}),
                             {}};
    for (const auto& [bucket, constant, label] : dispatch.cases) {
      if (result.cases.empty() || result.cases.back().value != bucket)
        result.cases.push_back({bucket, {}});
      result.cases.back().body.emplace_back(
          conditional(compare(dispatch.key, Relation::equal, constant), transfer(label)),
          frontend::Position());
    }
    return result;
  }

  void add(statement::Any what) { body_.emplace_back(std::move(what), position_); }
  void perform(Expression call) { add(statement::Assign{{}, std::move(call)}); }

  const Routine& routine_;
  std::vector<Piece> pieces_;
  std::map<Label, std::size_t> owners_;

  std::size_t current_ = 0;  // the piece that is being written
  Statements body_;
  frontend::Position position_;
};

}  // namespace

std::vector<Part> parts_of(const Routine& routine) { return Splitter(routine).run(); }

}  // namespace hornc::detail::codegen
