#include "analysis/control/suspension.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "analysis/control/components.hpp"

namespace hornc::detail::analysis {
namespace {

class Suspensions {
 public:
  explicit Suspensions(Compilation& compilation) : compilation_(compilation) {}

  void run() {
    std::vector<Version*> nodes = compilation_.reachable;
    nodes.push_back(&unknown_);
    const auto successors = [this](const Version& version) { return successors_of(version); };
    for (const std::vector<Version*>& component : components_of(nodes, successors)) {
      mark(component);
      if (compilation_.captures_continuations) mark_captured(component);
    }
  }

 private:
  /// What a step runs with its own continuation, or null.
  Version* destination_of(const Op& op, const Version& caller) {
    if (const auto* const call = op.as<step::CallBuiltin>()) {
      const Builtin& builtin = *call->builtin;
      if (builtin.role == BuiltinRole::calls_table) {
        const auto entry = compilation_.general_entries.find(caller.procedure->worker);
        return entry == compilation_.general_entries.end() ? nullptr : entry->second;
      }
      return builtin.kind == BuiltinKind::control && builtin.has(calls_goals) ? &unknown_ : nullptr;
    }
    if (op.is<step::CallByName>()) return compilation_.runs_stored_rules ? &unknown_ : nullptr;
    return op.is<step::CallClosure, step::Wake>() ? &unknown_ : callee_of(op);
  }

  std::vector<Version*> successors_of(const Version& version) {
    std::vector<Version*> successors;
    if (&version == &unknown_) {
      for (const auto& [procedure, entry] : compilation_.general_entries)
        successors.push_back(entry);
    }
    for_each_op(version.body, [&](const Op& op) {
      if (Version* const next = destination_of(op, version)) successors.push_back(next);
    });
    return successors;
  }

  void mark(const std::vector<Version*>& component) {
    const std::set<const Version*> members(component.begin(), component.end());
    const bool has_table = std::ranges::any_of(component, [&](const Version* version) {
      return version != &unknown_ && version->procedure->worker != nullptr;
    });
    // A table that is declared at run time must not get a wrong answer either. To spare the
    // programs that have none, it may still be refused for a nested driver loop.
    const bool may_get_table = members.contains(&unknown_) && compilation_.runs_stored_rules;
    for (Version* const version : component) {
      for_each_op(version->body, [&](Op& op) {
        const bool recurs =
            (has_table || may_get_table) && members.contains(destination_of(op, *version));
        version->may_suspend |= has_table && recurs && !op.in_condition;
        op.in_condition &= recurs;
      });
    }
  }

  /// shift/1 counts as an unknown goal, and any other may lead to it. Callees come first.
  void mark_captured(const std::vector<Version*>& component) {
    const auto leads_there = [&](const Version* version) {
      return version == &unknown_ || std::ranges::any_of(successors_of(*version), [&](auto* next) {
               return captured_.contains(next);
             });
    };
    if (std::ranges::none_of(component, leads_there)) return;
    for (Version* const version : component) {
      captured_.insert(version);
      version->may_suspend = true;
    }
  }

  Compilation& compilation_;
  std::set<const Version*> captured_;
  Version unknown_;
};

}  // namespace

void find_suspensions(Compilation& compilation) { Suspensions(compilation).run(); }

}  // namespace hornc::detail::analysis
