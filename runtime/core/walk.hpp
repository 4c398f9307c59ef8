// Tools for walking terms of any depth, shared or cyclic, at next to no cost for ordinary ones.
#pragma once

#include <algorithm>
#include <array>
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
/// The walk then starts again, and remembers every term that it enters.
///
/// The number of distinct terms is estimated from the least few of their hashes, in no memory.
class Repetition {
 public:
  /// A walk may take about `patience` steps for each distinct term.
  explicit Repetition(const Machine& m, std::size_t patience = 8)
      : heap_start_(m.heap_start), heap_top_(m.heap), patience_(patience) {}

  /// Counts the entry into a compound term.
  bool is_excessive(Term term) {
    if (++steps_ < period) return false;
    Word hash = (word(term) - reinterpret_cast<Word>(heap_start_)) * 0x9e3779b97f4a7c15;
    hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15;
    if (hash < least_.back()) [[unlikely]]
      note(hash);
    return steps_ % period == 0 && has_outrun_terms();
  }

 private:
  static constexpr std::size_t period = 256;
  static constexpr Word unseen = ~Word{0};

  void note(Word hash);
  [[nodiscard]] bool has_outrun_terms() const;

  const Term* heap_start_;
  const Term* heap_top_;
  std::size_t patience_;
  std::size_t steps_ = 0;
  std::array<Word, 4> least_{unseen, unseen, unseen, unseen};  // ascending
};

/// Classes of compound terms that are taken to be equal. A walk of two terms in step that enters a
/// pair only if it joins two classes is linear, and exact on finite terms.
class Equivalence {
 public:
  Equivalence();
  Equivalence(const Equivalence&) = delete;
  Equivalence& operator=(const Equivalence&) = delete;
  ~Equivalence();

  /// False if the two were in one class already.
  bool join(Term a, Term b);

 private:
  struct Forest;
  std::unique_ptr<Forest> forest_;
};

}  // namespace hornc::detail
