#include "analysis/ir/budget.hpp"

#include <algorithm>
#include <bit>

namespace hornc::detail::analysis {
namespace {

constexpr std::size_t most_versions_of_any = 8;

/// Up to this weight, which is about 150 lines, a program has the full allowance.
constexpr std::size_t small_program = 2048;
constexpr std::size_t full_allowance = 4000;
constexpr std::size_t least_allowance = 100;

/// Weights are rounded up, so this one starts at about 500 lines.
constexpr std::size_t large_program = 8192;

constexpr std::size_t most_compiled_facts = 256;
constexpr std::size_t fewest_facts_in_table = 12;
constexpr std::size_t largest_compiled_fact = 20000;

/// Facts may become a table, so they add no more than this to the weight of their predicate.
constexpr std::size_t heaviest_facts = 400;

}  // namespace

std::size_t weight_of(std::span<const frontend::Clause> clauses, std::size_t enough) {
  std::size_t weight = 0;
  for (const frontend::Clause& clause : clauses) {
    if (weight > enough) break;
    weight += size_of(Value::constant(clause.head), enough) +
              size_of(Value::constant(clause.body), enough);
  }
  return weight;
}

Budget::Budget(const frontend::Program& program, const Options& options) : options_(options) {
  for (const frontend::Predicate& predicate : program.predicates) {
    if (predicate.is_library || predicate.is_dynamic ||
        is_cold(*predicate.module, predicate.name, predicate.arity))
      continue;
    std::size_t of_facts = 0;
    for (const frontend::Clause& clause : predicate.clauses) {
      if (!clause.is_fact()) {
        weight_ += weight_of({&clause, 1}, large_program);
      } else if (of_facts < heaviest_facts) {
        of_facts += weight_of({&clause, 1}, heaviest_facts);
      }
    }
    weight_ += std::min(of_facts, heaviest_facts);
  }
  weight_ = options.has_budget ? std::max(std::bit_ceil(weight_), small_program) : small_program;
  const std::size_t scale = weight_ / small_program;
  allowance_ = std::max(full_allowance / (scale * scale * scale), least_allowance);
}

std::size_t Budget::most_versions(const Procedure& procedure) const {
  if (is_cold(procedure)) return 1;
  const std::size_t weight = std::max<std::size_t>(weight_of(procedure.clauses, allowance_), 1);
  return std::clamp<std::size_t>(allowance_ / weight, 1, most_versions_of_any);
}

bool Budget::prefers_table(std::span<const frontend::Clause> facts) const {
  const auto is_large = [](const frontend::Clause& fact) {
    return weight_of({&fact, 1}, largest_compiled_fact) > largest_compiled_fact;
  };
  const std::size_t heaviest = is_tight() ? 0 : 2 * allowance_;
  return facts.size() > most_compiled_facts || std::ranges::any_of(facts, is_large) ||
         (facts.size() >= fewest_facts_in_table && weight_of(facts, heaviest) > heaviest);
}

bool Budget::is_tight() const { return weight_ >= large_program; }

bool Budget::affords_unlikely_entries() const { return options_.hot_predicates || !is_tight(); }

bool Budget::is_cold(const Procedure& procedure) const {
  return procedure.source != nullptr && is_cold(*procedure.module, procedure.name, procedure.arity);
}

bool Budget::is_cold(const frontend::Module& module, std::string_view name,
                     std::size_t arity) const {
  return options_.hot_predicates &&
         !options_.hot_predicates->contains({std::string(module.name), std::string(name), arity});
}

}  // namespace hornc::detail::analysis
