// A search over names, without regard to arity or module, so that closures are followed too.
#include "frontend/loader/reachability.hpp"

#include <set>
#include <vector>

namespace hornc::detail::frontend {
namespace {

void add_bodies(const Module& module, std::string_view name, std::vector<const Node*>& bodies) {
  for (auto entry = module.predicates.lower_bound({name, 0});
       entry != module.predicates.end() && entry->first.name == name; ++entry) {
    for (const Clause& clause : entry->second->clauses) {
      if (!clause.is_fact()) bodies.push_back(clause.body);
    }
  }
}

}  // namespace

bool may_reach(const Program& program, const Goal& goal,
               const std::function<bool(const Node*)>& is_sought) {
  std::set<std::string_view> seen;
  std::vector<const Node*> bodies{goal.term};
  bool found = false;
  while (!found && !bodies.empty()) {
    const Node* body = bodies.back();
    bodies.pop_back();
    for_each_subterm(body, [&](const Node* term) {
      if (!term->is_callable()) return;
      found = found || is_sought(term);
      if (!seen.insert(term->name()).second) return;
      for (const Module& module : program.modules) {
        if (!module.is_library) add_bodies(module, term->name(), bodies);
      }
    });
  }
  return found;
}

}  // namespace hornc::detail::frontend
