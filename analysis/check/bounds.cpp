// Difference bounds, closed after each new bound.
#include "analysis/check/bounds.hpp"

#include <cmath>
#include <limits>

namespace hornc::detail::analysis::check {

std::size_t Bounds::add_unknown(bool is_integer) {
  constexpr Limit unlimited{std::numeric_limits<Number>::infinity(), false};
  is_integer_.push_back(is_integer);
  for (auto& row : limits_) row.push_back(unlimited);
  limits_.emplace_back(size(), unlimited).back() = {0, false};
  return size() - 1;
}

void Bounds::limit(std::size_t left, std::size_t right, Limit bound) {
  if (is_integer_[left] && is_integer_[right]) {
    bound = {bound.is_strict ? std::ceil(bound.amount) - 1 : std::floor(bound.amount), false};
  }
  if (!is_consistent_ || !bound.is_below(limits_[left][right])) return;
  const auto plus = [](Limit a, Limit b) {
    return Limit{a.amount + b.amount, a.is_strict || b.is_strict};
  };
  is_consistent_ = !plus(bound, limits_[right][left]).is_below({0, false});
  for (std::size_t i = 0; i < size() && is_consistent_; ++i) {
    if (std::isinf(limits_[i][left].amount)) continue;
    for (std::size_t j = 0; j < size(); ++j) {
      if (std::isinf(limits_[right][j].amount)) continue;
      const Limit through = plus(plus(limits_[i][left], bound), limits_[right][j]);
      if (through.is_below(limits_[i][j])) limits_[i][j] = through;
    }
  }
}

void Bounds::require(Sum left, Sum right, Orders orders) {
  const Number amount = right.offset - left.offset;
  const bool is_strict = (orders & order::equal) == 0;
  if ((orders & order::greater) == 0) limit(left.unknown, right.unknown, {amount, is_strict});
  if ((orders & order::less) == 0) limit(right.unknown, left.unknown, {-amount, is_strict});
  if (is_strict) differences_.push_back({left.unknown, right.unknown, amount});
}

bool Bounds::settle() {
  for (bool changed = true; changed && is_consistent_;) {
    changed = false;
    const auto sharpen = [&](std::size_t left, std::size_t right, Number amount) {
      const Limit known = limits_[left][right];
      if (known.amount != amount || known.is_strict) return;
      limit(left, right, {amount, true});
      changed = changed || limits_[left][right].is_below(known);
    };
    for (const auto& [left, right, amount] : differences_) {
      sharpen(left, right, amount);
      sharpen(right, left, -amount);
    }
  }
  return is_consistent_;
}

bool Bounds::choose(std::size_t unknown, Number& value) {
  const Number high = limits_[unknown][0].amount;
  const Number low = -limits_[0][unknown].amount;
  for (const Number candidate : {Number{0}, low, high, std::floor(low) + 1, std::ceil(high) - 1,
                                 (low + high) / 2, Number{1}, Number{-1}, Number{2}}) {
    if (!std::isfinite(candidate)) continue;
    Bounds trial = *this;
    trial.require({unknown, 0}, {0, candidate}, order::equal);
    if (!trial.settle()) continue;
    *this = std::move(trial);
    value = candidate + 0;  // never minus zero
    return true;
  }
  return false;
}

}  // namespace hornc::detail::analysis::check
