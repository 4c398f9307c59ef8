// Tools for walking terms of any depth, shared or cyclic, at next to no cost for ordinary ones.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// A stack that starts inside its own object.
template <class Item>
class WorkStack {
 public:
  // The first items are left uninitialised: clearing them would cost more than most walks.
  WorkStack() : bottom_(first_), top_(first_), end_(first_ + first_size) {}  // NOLINT
  WorkStack(const WorkStack&) = delete;
  WorkStack& operator=(const WorkStack&) = delete;

  [[nodiscard]] bool empty() const { return top_ == bottom_; }
  Item& top() { return top_[-1]; }
  void pop() { --top_; }
  void push(Item item) {
    if (top_ == end_) [[unlikely]]
      grow();
    *top_++ = item;
  }

 private:
  [[gnu::noinline]] void grow() {
    const auto size = static_cast<std::size_t>(top_ - bottom_);
    auto larger = std::make_unique_for_overwrite<Item[]>(2 * size);
    top_ = std::copy(bottom_, top_, larger.get());
    bottom_ = larger.get();
    end_ = bottom_ + 2 * size;
    spilled_ = std::move(larger);
  }

  static constexpr std::size_t first_size = 32;

  Item first_[first_size];
  std::unique_ptr<Item[]> spilled_;
  Item* bottom_;
  Item* top_;
  Item* end_;
};

/// Notices when a walk keeps meeting the same compound terms, as on a cycle or on heavy sharing.
/// It only samples the steps until then; from then on it remembers every one.
class Revisits {
 public:
  explicit Revisits(const Machine& m) : m_(m) {}
  Revisits(const Revisits&) = delete;
  Revisits& operator=(const Revisits&) = delete;
  ~Revisits() {
    if (history_ != nullptr) forget();
  }

  /// True if this term, or pair of terms, is known to have been entered before.
  bool seen(Term a, Term b = Term::none) { return --countdown_ == 0 && check(a, b); }

  /// Whether every step is being remembered.
  [[nodiscard]] bool alarmed() const { return alarmed_; }

 private:
  struct History;

  bool check(Term a, Term b);
  void forget();

  const Machine& m_;
  std::size_t countdown_ = 1024;
  History* history_ = nullptr;
  bool alarmed_ = false;
};

/// Calls `visit` on each unbound variable in a term from left to right, perhaps more than once,
/// until it returns false. Tells whether the walk reached its end.
template <class Visit>
bool for_each_variable(Term term, Revisits& revisits, Visit visit) {
  struct Range {
    const Term* next;
    const Term* end;
  };
  WorkStack<Range> pending;
  for (;;) {
    term = deref(term);
    if (is_variable(term)) {
      if (!visit(term)) return false;
    } else if (is_compound(term) && !revisits.seen(term)) {
      pending.push({arguments_of(term), arguments_of(term) + arity_of(term)});
    }
    if (pending.empty()) return true;
    Range& range = pending.top();
    term = *range.next++;
    if (range.next == range.end) pending.pop();
  }
}

}  // namespace hornc::detail
