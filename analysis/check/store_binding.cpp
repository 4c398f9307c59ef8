// Changing a store: unification, narrowing and merging.
//
// A leaf keeps its value as long as it is the same term. One that a goal may have bound further
// gets a new value, since another clause would find it as it was.
#include "analysis/check/store.hpp"

#include <algorithm>
#include <set>

namespace hornc::detail::analysis::check {

void Store::set_type(Cell cell, Type type) {
  Content& content = at(cell);
  if (content.symbol != nullptr || !content.type->is_ground) content.value = values_->fresh(type);
  content.symbol = nullptr;
  content.type = type;
}

void Store::hide_variables(Cell cell) {
  for (const Cell leaf : leaves({cell})) {
    if (is_free(leaf)) set_type(leaf, types_->any());
  }
}

/// Turns a leaf into a structure whose arguments are leaves.
void Store::expand(Cell leaf, Symbol symbol, const std::vector<Type>& arguments) {
  const Value whole = is_bound(leaf) ? at(leaf).value : nullptr;
  Cells parts;
  for (const Type type : arguments) {
    parts.push_back(add_leaf(type, whole == nullptr
                                       ? values_->fresh(type)
                                       : values_->part(whole, symbol, parts.size(), type)));
  }
  const Cell structure = add_structure(symbol, parts);
  if (at(leaf).type->is_ground) at(structure).value = whole;
  at(leaf).link = structure;
}

bool Store::open_leaf(Cell leaf, Symbol symbol, Conditions& conditions) {
  const Type type = at(leaf).type;
  const auto arguments = types_->arguments(type, symbol);
  if (!arguments) return false;
  hide_variables(leaf);
  if (!type->is_bound()) {
    conditions.is_unclear = may_have_bound_alias_ = true;
  } else if (!type->has_cases() || types_->cases(type).size() > 1) {
    conditions.facts.push_back(Fact::has_functor(at(leaf).value, symbol));
  }
  expand(leaf, symbol, *arguments);
  return true;
}

bool Store::unify_leaves(Cell left, Cell right, Conditions& conditions) {
  if (!at(right).type->is_ground) std::swap(left, right);
  const Type both = types_->meet(at(left).type, at(right).type);
  if (both->is_empty()) return false;
  hide_variables(left);
  hide_variables(right);
  if (at(left).type->is_ground) {
    conditions.facts.push_back(
        Fact::compares(Fact::Kind::order, at(left).value, at(right).value, order::equal));
  } else {
    conditions.is_unclear = may_have_bound_alias_ = true;
  }
  set_type(right, both);
  at(left).link = right;
  return true;
}

bool Store::unify(Cell left, Cell right, Conditions& conditions) {
  std::vector<std::pair<Cell, Cell>> pending{{left, right}};
  std::set<std::pair<Cell, Cell>> seen;
  while (!pending.empty()) {
    Cell a = find(pending.back().first);
    Cell b = find(pending.back().second);
    pending.pop_back();
    if (a == b || !seen.emplace(a, b).second) continue;
    if (symbol(a) != nullptr || is_free(b)) std::swap(a, b);
    if (symbol(a) == nullptr && symbol(b) != nullptr && std::ranges::count(leaves({b}), a) != 0) {
      // A cyclic term, or a failure under the occurs check.
      conditions.is_unclear = may_have_bound_alias_ = true;
      hide_variables(b);
    } else if (is_free(a)) {
      cells_[a].link = b;
    } else if (symbol(b) == nullptr) {
      if (!unify_leaves(a, b, conditions)) return false;
    } else {
      if (symbol(a) == nullptr && !open_leaf(a, symbol(b), conditions)) return false;
      if (symbol(a) != symbol(b)) return false;
      const Cells from = arguments(a);
      const Cells to = arguments(b);
      for (std::size_t i = from.size(); i-- > 0;) pending.emplace_back(from[i], to[i]);
      if (at(b).value == nullptr) at(b).value = at(a).value;
    }
  }
  return true;
}

bool Store::narrow(Cell cell, Type type, Facts& learned) {
  std::vector<std::pair<Cell, Type>> pending{{cell, type}};
  std::map<Cell, Type> done;
  while (!pending.empty()) {
    const Cell next = find(pending.back().first);
    const Type wanted = pending.back().second;
    pending.pop_back();
    if (wanted->is_free()) continue;
    if (wanted->is_empty()) return false;
    if (symbol(next) != nullptr) {
      if (std::exchange(done[next], wanted) == wanted) continue;
      const auto types = types_->arguments(wanted, symbol(next));
      if (!types) return false;
      const Cells parts = arguments(next);
      for (std::size_t i = 0; i < parts.size(); ++i) pending.emplace_back(parts[i], (*types)[i]);
    } else if (is_free(next)) {
      const Cell result = add(wanted);
      cells_[next].link = result;
    } else {
      const Type before = at(next).type;
      const Type both = types_->meet(before, types_->loosen(wanted));
      if (both->is_empty()) return false;
      hide_variables(next);
      if (!before->is_ground) may_have_bound_alias_ = true;
      if (before->is_ground && both != before) {
        learned.push_back(Fact::has_type(at(next).value, both));
      }
      if (both != before) set_type(next, both);
    }
  }
  return true;
}

bool Store::assume(const Fact& fact) {
  const bool excludes_functor = fact.kind == Fact::Kind::functor && !fact.is_true;
  if (!excludes_functor && fact.kind != Fact::Kind::kind) return true;
  for (Content& content : cells_) {
    if (content.value != fact.value || content.symbol != nullptr) continue;
    const Type rest = excludes_functor ? types_->without(content.type, {&fact.symbol, 1})
                                       : types_->meet(content.type, types_->open(fact.set));
    if (rest->is_empty()) return false;
    // What may be unbound now may be anything later.
    if (rest->is_bound()) content.type = rest;
  }
  return true;
}

void Store::add_segment(Segment segment) {
  if (is_free(segment.front)) return;  // the mirror image of an empty one
  while (is_free(segment.back) && symbol(segment.front) == types_->symbols.cons) {
    segment.front = arguments(segment.front)[1];
  }
  segments_.push_back(segment);
}

void Store::settle_segments() {
  const auto pass = [&](Cell from, Cell to, Type element) {
    const Type known = type_of(from);
    const Type rest = types_->element(known);
    if (rest == nullptr && !(known->is_ground && element->is_ground)) return false;
    Facts unused;
    narrow(to, rest == nullptr ? types_->ground() : types_->list(types_->join(rest, element)),
           unused);
    return is_ground(to) || rest != nullptr;
  };
  for (std::size_t i = 0; i < segments_.size();) {
    const Segment segment = segments_[i];
    if (pass(segment.back, segment.front, segment.element) ||
        pass(segment.front, segment.back, types_->none())) {
      segments_.erase(segments_.begin() + static_cast<std::ptrdiff_t>(i));
      i = 0;
    } else {
      ++i;
    }
  }
}

Cells Store::forget_arguments(Cell cell) {
  Cells changed;
  if ((kinds(cell) & kind::compound) == 0) return changed;
  hide_variables(cell);
  Cells pending{cell};
  while (!pending.empty()) {
    const Cell next = pending.back();
    pending.pop_back();
    if ((kinds(next) & kind::compound) == 0) continue;
    for (const Cell argument : arguments(next)) pending.push_back(argument);
    const Type type = types_->open(kinds(next));
    at(next) = {.link = find(next), .type = type, .value = values_->fresh(type)};
    changed.push_back(find(next));
  }
  return changed;
}

void Store::renew_values() {
  if (!std::exchange(may_have_bound_alias_, false)) return;
  for (Cell cell = 0; cell < size(); ++cell) {
    const Content& content = cells_[cell];
    if (content.link != cell || content.symbol != nullptr) continue;
    if (!content.type->is_ground && !content.type->is_free()) set_type(cell, content.type);
  }
}

void Store::merge(std::span<const Store* const> branches) {
  Cells roots;
  for (Cell cell = 0; cell < size(); ++cell) {
    if (cells_[cell].link == cell && symbol(cell) == nullptr) roots.push_back(cell);
  }
  std::vector<Type> joined(roots.size(), types_->none());
  for (const Store* branch : branches) {
    const std::vector<Type> types = branch->pattern(roots);
    for (std::size_t i = 0; i < roots.size(); ++i) {
      joined[i] = types_->join(joined[i], types_->widen(types[i], 3));
    }
  }
  for (std::size_t i = 0; i < roots.size(); ++i) {
    if (joined[i] != at(roots[i]).type) set_type(roots[i], types_->loosen(joined[i]));
  }
  may_have_bound_alias_ = true;
}

}  // namespace hornc::detail::analysis::check
