#include "analysis/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/control/effects.hpp"
#include "analysis/control/last_calls.hpp"
#include "analysis/ir/compilation.hpp"
#include "analysis/ir/print.hpp"
#include "analysis/normal/normaliser.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::analysis {
namespace {

std::uint32_t line_of(const Alternative& alternative, const Op& choice) {
  const auto placed =
      std::ranges::find_if(alternative.body, [](const Op& op) { return op.position.is_known(); });
  return placed == alternative.body.end() ? choice.position.line : placed->position.line;
}

/// Why a step is a generator in its own right, or empty text.
std::string reason_in(const Op& op, const Version& version) {
  const std::uint32_t line = op.position.line;
  const Version* const callee = callee_of(op);
  if (callee != nullptr && callee->guarded != nullptr && !callee->guarded->effects.is_generator) {
    return fmt::format(
        "the call of {} on line {} follows a goal that is not known until run time, which may "
        "have delayed others",
        mode_text(*callee), line);
  }
  if (callee != nullptr && callee != &version)
    return fmt::format("it calls {} on line {}", mode_text(*callee), line);
  if (const auto* const call = op.as<step::CallBuiltin>()) {
    return fmt::format("it calls {} on line {}",
                       frontend::indicator_to_text(call->builtin->name, call->builtin->arity),
                       line);
  }
  if (const auto* const call = op.as<step::CallByName>()) {
    return fmt::format("it looks {} up in the database on line {}",
                       frontend::indicator_to_text(call->name, call->arguments.size()), line);
  }
  if (op.is<step::CallClosure>())
    return fmt::format("the goal on line {} is not known until run time", line);
  if (const auto* const wake = op.as<step::Wake>()) {
    const std::uint32_t cause = wake->cause.line;
    return fmt::format("a binding on line {} may wake a goal that was delayed{}", line,
                       wake->cause.is_known() ? fmt::format(" by the goal on line {}", cause) : "");
  }
  return op.is<step::MarkChoice>() ? "it has a soft cut" : "";
}

std::string reason_in(const Block& block, const Version& version);

bool ends_in_failure(const Block& block) { return !block.empty() && block.back().is<step::Fail>(); }

std::string reason_in(const step::Choice& choice, const Op& op, const Version& version) {
  for (const Alternative& alternative : choice.alternatives) {
    if (ends_in_failure(alternative.body)) continue;
    if (!cuts_outside(alternative.body) && !is_shallow(alternative)) {
      return fmt::format("the {} on lines {} and {} may both apply",
                         choice.id == ChoiceId::clauses ? "clauses" : "branches",
                         line_of(alternative, op),
                         line_of(choice.alternatives[alternative.next], op));
    }
    if (std::string reason = reason_in(alternative.body, version); !reason.empty()) return reason;
  }
  return {};
}

std::string reason_in(const Block& block, const Version& version) {
  // What precedes the last cut is committed to.
  const auto cut =
      std::find_if(block.rbegin(), block.rend(), [](const Op& op) { return op.is<step::Cut>(); });
  std::string reason;
  for (auto op = cut.base(); op != block.end() && reason.empty(); ++op) {
    if (!effects_of(*op).is_generator) continue;
    if (const auto* const choice = op->as<step::Choice>()) {
      reason = reason_in(*choice, *op, version);
      continue;
    }
    reason = reason_in(*op, version);
    for_each_block(*op, [&](const Block& inner) {
      if (reason.empty() && !ends_in_failure(inner)) reason = reason_in(inner, version);
    });
  }
  return reason;
}

ReportEntry describe(const Compilation& compilation, const Version& version) {
  ReportEntry entry;
  entry.mode = mode_text(version);
  entry.determinism = determinism_text(version);
  entry.position = version.procedure->source->position;
  if (version.is_interpreted) {
    entry.became = "bytecode";
    entry.reason = "the profile shows it to be cold";
    return entry;
  }
  if (version.effects.is_generator) {
    entry.became = "a generator";
    entry.reason = reason_in(version.body, version);
    if (version.is_too_entangled)
      entry.reason = "it is in a cycle of last calls too large for one function";
    if (!compilation.enabled(Optimisation::plain_functions))
      entry.reason = "plain functions are switched off";
    if (entry.reason.empty()) entry.reason = "a cut is reached on some paths only";
    return entry;
  }
  entry.became = "a plain function";
  const auto in_loop = [&](const Version* callee) { return callee->loop == version.loop; };
  if (std::ranges::any_of(last_callees_of(version), in_loop)) entry.became += " with a loop";
  if (version.original != nullptr) entry.became += ", for the first answer only";
  if (is_inlined(compilation, *version.procedure)) entry.became += ", inlined where it is called";
  return entry;
}

}  // namespace

std::vector<ReportEntry> report(const Compilation& compilation) {
  std::multimap<frontend::Position, ReportEntry> by_place;
  std::set<std::pair<const Procedure*, std::string>> seen;
  for (const Version* version : compilation.reachable) {
    const Procedure& procedure = *version->procedure;
    if (version->is_entry || version->guarded != nullptr || procedure.source == nullptr ||
        procedure.is_library)
      continue;
    ReportEntry entry = describe(compilation, *version);
    entry.predicate = {std::string(procedure.module->name), std::string(procedure.name),
                       procedure.arity};
    if (seen.emplace(&procedure, entry.mode + entry.determinism + entry.became).second) {
      by_place.emplace(procedure.source->position, std::move(entry));
    }
  }
  std::vector<ReportEntry> entries;
  for (auto& [position, entry] : by_place) entries.push_back(std::move(entry));
  return entries;
}

std::string to_text(std::span<const ReportEntry> entries) {
  std::string text;
  for (const ReportEntry& entry : entries) {
    text += fmt::format("{} is {}: {}{}{}\n", entry.mode, entry.determinism, entry.became,
                        entry.reason.empty() ? "" : ", because ", entry.reason);
  }
  return text;
}

}  // namespace hornc::detail::analysis
