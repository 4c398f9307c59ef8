// How much C++ each predicate may become.
//
// The C++ compiler's time grows with the size of the clauses times the number of their versions. So
// each predicate gets the same allowance, which buys many versions of a small one and few of a
// large one, and the allowance shrinks as the program grows. With a profile, only what is hot
// counts.
#pragma once

#include <cstddef>
#include <span>

#include "analysis/ir/goal.hpp"
#include "analysis/ir/options.hpp"

namespace hornc::detail::analysis {

/// The number of subterms in the clauses, or some number above `enough`.
std::size_t weight_of(std::span<const frontend::Clause> clauses, std::size_t enough);

class Budget {
 public:
  Budget(const frontend::Program& program, const Options& options);

  /// For each setting and each pattern of closures.
  [[nodiscard]] std::size_t most_versions(const Procedure& procedure) const;

  /// Whether a run of facts costs less as data than as code.
  [[nodiscard]] bool prefers_table(std::span<const frontend::Clause> facts) const;

  /// In subterms, of a clause that replaces the calls of it.
  [[nodiscard]] std::size_t largest_inlined_clause() const { return is_tight() ? 12 : 64; }
  /// In goals, that are copied into the branches before them.
  [[nodiscard]] std::size_t most_duplicated_goals() const { return is_tight() ? 0 : 8; }
  /// In subterms times their depths. A costlier term is packed.
  [[nodiscard]] std::size_t costliest_spelt_out_term() const { return is_tight() ? 16 : 400; }

  /// Whether the program is so large that its size counts for more than the last of its speed.
  [[nodiscard]] bool is_tight() const;

  /// Whether there is room for code that only a goal made from text at run time could call.
  [[nodiscard]] bool affords_unlikely_entries() const;

  /// Whether the profile shows that next to no time is spent in a predicate and all that it calls.
  [[nodiscard]] bool is_cold(const Procedure& procedure) const;

 private:
  [[nodiscard]] bool is_cold(const frontend::Module& module, std::string_view name,
                             std::size_t arity) const;

  const Options& options_;
  std::size_t weight_ = 0;  // of the program, rounded so that an edit seldom changes it
  std::size_t allowance_ = 0;
};

}  // namespace hornc::detail::analysis
