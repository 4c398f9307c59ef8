// Decides comparisons of the form `x + a < y + b` over a few unknown numbers.
//
// The least upper bound of each difference `x - y` is kept closed under addition, so the
// comparisons contradict each other exactly when some `x - x` is below zero.
#pragma once

#include "analysis/check/facts.hpp"

#include <cstddef>
#include <vector>

namespace hornc::detail::analysis::check {

class Bounds {
 public:
  using Number = long double;  ///< holds every 64-bit integer and every float exactly

  /// `unknown + offset`. Unknown number 0 is the constant zero.
  struct Sum {
    std::size_t unknown = 0;
    Number offset = 0;
  };

  Bounds() { add_unknown(true); }

  std::size_t add_unknown(bool is_integer);
  [[nodiscard]] std::size_t size() const { return is_integer_.size(); }

  void require(Sum left, Sum right, Orders orders);
  /// Draws the conclusions of all that was required; false if it cannot hold.
  bool settle();
  /// Settles the unknown on a plain value that it can have, if one is easily found.
  bool choose(std::size_t unknown, Number& value);

 private:
  struct Limit {
    Number amount;
    bool is_strict;

    [[nodiscard]] bool is_below(Limit other) const {
      return amount < other.amount || (amount == other.amount && is_strict && !other.is_strict);
    }
  };

  /// `left - right` is not `amount`.
  struct Difference {
    std::size_t left;
    std::size_t right;
    Number amount;
  };

  void limit(std::size_t left, std::size_t right, Limit bound);

  std::vector<bool> is_integer_;
  std::vector<std::vector<Limit>> limits_;  ///< of `row - column`
  std::vector<Difference> differences_;
  bool is_consistent_ = true;
};

}  // namespace hornc::detail::analysis::check
