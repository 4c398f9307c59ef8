// What the reachable code of a program does that matters to all the rest of it.
#pragma once

#include <map>
#include <set>
#include <string_view>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::analysis {

/// For each name that occurs in data, the least arity that it has there.
using Mentions = std::map<std::string_view, std::size_t>;

struct Usage {
  unsigned traits = 0;  // of all the built-ins that it calls
  bool calls_unknown_goals = false;
  bool adds_rules = false;
  Mutation mutation = Mutation::none;
  std::set<const Builtin*> builtins;
  Mentions in_user_code;
  std::map<const frontend::Module*, Mentions> in_library;

  [[nodiscard]] bool calls_builtin(std::string_view name) const;
};

Usage usage_of(Compilation& compilation, std::span<Version* const> versions);

/// The dynamic predicates that have facts or are given some by name, and no rules either way.
std::set<const frontend::Predicate*> predicates_of_facts(const frontend::Program& program);

/// The names in tables of facts and in the clauses of dynamic predicates.
struct StoredMentions {
  Mentions in_facts;  // only the names of predicates, since there may be millions of others
  Mentions in_rules;  // and in compound arguments of facts
  bool has_rules = false;
  bool has_effects = false;  // steps of the start-up that call built-ins by name
};

StoredMentions stored_mentions(Compilation& compilation);

}  // namespace hornc::detail::analysis
