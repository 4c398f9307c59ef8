#include "codegen/print/declarations.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <span>
#include <string_view>

namespace hornc::detail::codegen {
namespace {

using namespace statement;

/// Those of the statement itself, and not of the statements within it.
std::vector<Slot> own_slots(const Statement& each) {
  const Expression* const expression = expression_of(each);
  std::vector<Slot> slots = expression != nullptr ? slots_in(*expression) : std::vector<Slot>();
  const auto* const assign = each.as<Assign>();
  if (assign != nullptr && assign->target) slots.push_back(*assign->target);
  return slots;
}

/// For each statement, the last place at or before it that no jump passes over.
std::vector<std::size_t> safe_places(const Statements& statements) {
  std::map<Label, std::size_t> places;
  for (std::size_t i = 0; i < statements.size(); ++i) {
    if (const auto* const place = statements[i].as<Place>()) places[place->label] = i;
  }
  std::vector<std::size_t> safe;
  std::size_t passed_until = 0;
  for (std::size_t i = 0; i < statements.size(); ++i) {
    safe.push_back(i >= passed_until ? i : safe.back());
    const std::span one(&statements[i], 1);
    for_each_statement(one, [&](const Statement& each) {
      const auto place = each.is<Jump>() ? places.find(each.as<Jump>()->label) : places.end();
      if (place != places.end()) passed_until = std::max(passed_until, place->second + 1);
    });
  }
  return safe;
}

struct Block;

/// The statements of a block from one of them on.
struct Scope {
  Block* block = nullptr;
  std::size_t start = 0;
};

struct Block {
  Statements* statements;
  Scope owner;  // from the statement that holds it
  std::size_t depth;
  std::vector<std::size_t> safe;
  std::vector<std::size_t> numbers{};  // of its statements, in the order of the whole text
  std::size_t end = 0;                 // the first number after it
  std::map<std::size_t, std::vector<Slot>> declared{};  // before each statement
};

/// The least scope that holds both.
Scope around(Scope a, Scope b) {
  while (a.block != b.block) {
    Scope& inner = a.block->depth > b.block->depth ? a : b;
    inner = inner.block->owner;
  }
  return {a.block, std::min(a.start, b.start)};
}

class Declarations {
 public:
  explicit Declarations(const Routine& routine) : routine_(routine) {}

  void run(Part& part) {
    used_ = slots_in(part.body);
    survey(part.body, {});
    // By name: the number of the statement at which its latest variable goes out of scope.
    std::map<std::string_view, std::size_t> ends;
    for (const Slot parameter : part.parameters) ends[routine_[parameter].name] = count_;
    std::multimap<std::size_t, Slot> in_order;
    for (auto& [slot, scope] : scopes_) {
      scope.start = scope.block->safe[scope.start];
      in_order.emplace(scope.block->numbers[scope.start], slot);
    }
    for (const auto& [number, slot] : in_order) {
      std::size_t& end = ends[routine_[slot].name];
      if (number < end) continue;
      const Scope scope = scopes_[slot];
      end = scope.block->end;
      scope.block->declared[scope.start].push_back(slot);
    }
    // Inner blocks go first, since rewriting a block moves those within it.
    std::for_each(blocks_.rbegin(), blocks_.rend(), [&](const Block& block) { rewrite(block); });
  }

 private:
  void survey(Statements& statements, Scope owner) {
    const std::size_t depth = owner.block == nullptr ? 0 : owner.block->depth + 1;
    Block& block = blocks_.emplace_back(Block{&statements, owner, depth, safe_places(statements)});
    for (std::size_t i = 0; i < statements.size(); ++i) {
      const Scope here{&block, i};
      block.numbers.push_back(count_++);
      for (const Slot slot : own_slots(statements[i])) extend(slot, here);
      if (const auto* const place = statements[i].as<Place>()) {
        for (const Slot slot : routine_.live(place->label)) {
          if (used_.contains(slot)) extend(slot, here);
        }
      }
      for_each_body(statements[i], [&](Statements& body) { survey(body, here); });
    }
    block.end = count_;
  }

  void extend(Slot slot, Scope more) {
    Scope& scope = scopes_.try_emplace(slot, more).first->second;
    scope = around(scope, more);
  }

  void rewrite(const Block& block) const {
    if (block.declared.empty()) return;
    Statements rewritten;
    for (std::size_t i = 0; i < block.statements->size(); ++i) {
      Statement& each = (*block.statements)[i];
      if (const auto here = block.declared.find(i); here != block.declared.end()) {
        std::vector<Slot> slots = here->second;
        auto* const assign = each.as<Assign>();
        if (assign != nullptr && assign->target)
          assign->declares = std::erase(slots, *assign->target) != 0;
        if (!slots.empty()) rewritten.emplace_back(Declare{std::move(slots)}, frontend::Position());
      }
      rewritten.push_back(std::move(each));
    }
    *block.statements = std::move(rewritten);
  }

  const Routine& routine_;
  Slots used_;
  std::deque<Block> blocks_;  // outer ones first
  std::map<Slot, Scope> scopes_;
  std::size_t count_ = 0;  // of statements
};

}  // namespace

Slots slots_in(const Statements& statements) {
  Slots slots;
  for_each_statement(statements, [&](const Statement& each) {
    for (const Slot slot : own_slots(each)) slots.insert(slot);
  });
  return slots;
}

void declare_variables(Part& part, const Routine& routine) { Declarations(routine).run(part); }

}  // namespace hornc::detail::codegen
