// Turns a gap or an overlap among alternatives into a reason, with an input that shows it.
#include "analysis/check/model.hpp"
#include "analysis/check/walker.hpp"
#include "frontend/reader/printer.hpp"

#include <set>

namespace hornc::detail::analysis::check {
namespace {

constexpr int max_example_depth = 4;

}  // namespace

void Walker::decide(std::span<const Alternative> alternatives, const Node* disjunction,
                    const Path& entry, const Describe& describe, ReasonPointer& failure,
                    ReasonPointer& many) {
  using enum Reason::Kind;
  const auto reason_with = [&](Reason::Kind kind, frontend::Position position, const Facts& facts) {
    Reason reason = Reason::at(kind, disjunction);
    reason.position = position;
    Model model(*types_, facts);
    reason.example = describe(model);
    if (!model.remarks().empty()) reason.example += ", where " + model.remarks();
    reason.wants_type = model.wants_type() && kind != clause_overlap && kind != branch_overlap;
    return reason;
  };
  const frontend::Position first = alternatives.front().position;
  Reason complex = Reason::at(too_complex, nullptr);
  complex.position = first;
  if (purpose_ == Purpose::warnings) {
    failure = share(complex);
    return;
  }

  if (const auto gap = find_gap(*types_, values_, alternatives, entry.facts, untyped_)) {
    if (gap->has_given_up) {
      failure = share(complex);
    } else if (gap->culprit != nullptr) {
      failure = gap->culprit;
    } else {
      Reason reason =
          reason_with(disjunction != nullptr ? branch_gap : clause_gap, first, gap->facts);
      if (gap->last_test != nullptr && gap->last_test->kind != head_differs)
        reason.cause = gap->last_test;
      // Where the inputs have no part in it, the test that fails says more than an example.
      const bool is_telling =
          reason.example != reason_with(reason.kind, first, entry.facts).example;
      failure = is_telling || reason.cause == nullptr ? share(std::move(reason)) : reason.cause;
    }
  }
  if (const auto overlap = find_overlap(*types_, alternatives)) {
    if (overlap->first != nullptr) {
      complex = reason_with(disjunction != nullptr ? branch_overlap : clause_overlap,
                            overlap->second->position, overlap->facts);
      complex.other = overlap->first->position;
    }
    many = share(complex);
  }
}

const Node* Walker::example_of(Model& model, const Store& store, Cell cell, int depth) {
  const frontend::NodeBuilder builder(arena_);
  const Symbol symbol = store.symbol(cell);
  if (store.is_free(cell) || depth > max_example_depth) return builder.variable("_", 0);
  if (symbol == nullptr) return model.example(store.value_of(cell), values_, arena_);
  if (symbol->constant != nullptr) return symbol->constant;
  std::vector<const Node*> arguments;
  for (const Cell argument : store.arguments(cell)) {
    arguments.push_back(example_of(model, store, argument, depth + 1));
  }
  return builder.compound(symbol->name, arguments);
}

std::string Walker::describe_variables(Model& model, const Store& store, const Node* goal) {
  std::string text;
  std::set<Cell> seen;
  frontend::for_each_subterm(goal, [&](const Node* term) {
    if (!term->is_variable()) return;
    const Cell cell = store.find(variables_ + term->variable_index());
    if (!seen.insert(cell).second) return;
    const std::string value = frontend::to_text(example_of(model, store, cell), {.priority = 699});
    if (value != "_")
      text += (text.empty() ? "" : ", ") + std::string(term->name()) + " = " + value;
  });
  return text;
}

}  // namespace hornc::detail::analysis::check
