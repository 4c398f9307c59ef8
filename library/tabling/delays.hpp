// The literals that a derivation has passed over without knowing them to be true.
#pragma once

#include <compare>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// That an answer of a table is true, or that the table has none. Both are given by number.
struct Literal {
  static constexpr unsigned bits = 30;
  static constexpr std::uint32_t none = (1U << bits) - 1;

  std::uint32_t table = none;   // `none` for undefined/0
  std::uint32_t answer = none;  // `none` for a negation

  [[nodiscard]] bool is_negation() const { return answer == none; }
  [[nodiscard]] Term term() const { return small((std::int64_t{table} << bits) | answer); }
  static Literal of(Term term) {
    const auto number = static_cast<std::uint64_t>(small_value(deref(term)));
    return {static_cast<std::uint32_t>((number >> bits) & none),
            static_cast<std::uint32_t>(number & none)};
  }
  friend auto operator<=>(const Literal&, const Literal&) = default;
};

/// A conjunction.
using Delays = std::vector<Literal>;

/// For each answer that is not known to be true, the delays of its derivations.
using Conditions = std::unordered_map<std::size_t, std::vector<Delays>>;

/// The delays of the running derivation, as a list on the heap, so that backtracking restores them.
/// A program that never delays never makes its cell.
class DelayList {
 public:
  [[nodiscard]] Term list() const { return holder_ == Term::none ? nil : argument(holder_, 1); }
  [[nodiscard]] bool empty() const { return list() == nil; }
  [[nodiscard]] bool was_used() const { return holder_ != Term::none; }

  void set(Machine& m, Term literals) {
    if (literals != list()) replace(m, literals);
  }
  void add(Machine& m, Literal literal) { replace(m, cons(m, literal.term(), list())); }

  /// Oldest first, and each once.
  [[nodiscard]] Delays copy() const;
  void restore(Machine& m, const Delays& delays);

  void add_roots(std::vector<Term*>& roots) {
    if (was_used()) roots.push_back(&holder_);
  }

 private:
  void replace(Machine& m, Term literals);

  Term holder_ = Term::none;
};

}  // namespace hornc::detail
