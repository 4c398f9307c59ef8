// `hornc profile`: runs a program in the interpreter, and says where its time went.
#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <map>

#include "analysis/report.hpp"
#include "driver/commands.hpp"
#include "driver/compilation.hpp"
#include "driver/failure.hpp"
#include "driver/flame_graph.hpp"
#include "driver/large_stack.hpp"
#include "driver/profile.hpp"
#include "frontend/diagnostics/excerpt.hpp"
#include "frontend/reader/printer.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/interpreter/profiler.hpp"
#include "runtime/loading/run.hpp"

namespace hornc::detail::driver {
namespace {

using Node = Profiler::Node;

constexpr std::size_t most_rows = 40;
constexpr std::size_t most_lines = 15;
constexpr std::size_t most_explained = 10;

/// The tree of calls, in seconds and by name.
class Findings {
 public:
  Findings(Machine& m, const std::deque<Node>& nodes) : m_(m), nodes_(nodes) {
    std::uint64_t samples = 0;
    for (const Node& node : nodes) samples += node.samples;
    seconds_per_sample_ = static_cast<double>(std::clock()) / CLOCKS_PER_SEC /
                          static_cast<double>(std::max<std::uint64_t>(samples, 1));
    std::map<const Node*, std::size_t> places;
    for (const Node& node : nodes) {
      places.emplace(&node, flames.size());
      flames.push_back({node.parent == nullptr ? "all" : text_for(*node.procedure),
                        node.parent == nullptr ? 0 : places.at(node.parent), own_seconds(node)});
    }
    for (std::size_t i = flames.size(); i-- > 1;)
      flames[flames[i].parent].seconds += flames[i].seconds;
    for (std::size_t i = 1; i < nodes.size(); ++i) add(nodes[i], flames[i].seconds);
  }

  [[nodiscard]] std::string table() const {
    std::vector<std::pair<const Procedure*, std::size_t>> rows(places_.begin(), places_.end());
    std::ranges::sort(rows, std::greater{}, [&](const auto& row) {
      const ProfiledPredicate& each = profile[row.second];
      return std::tuple(each.own_seconds, each.calls, ~row.second);
    });
    const double whole = std::max(flames[0].seconds, 1e-9);
    std::string text = fmt::format("{:.3f} s in the interpreter, {:.3f} s of it loading\n",
                                   flames[0].seconds, own_seconds(nodes_[0]));
    text += fmt::format("{:>6} {:>6} {:>12} {:>14}  predicate\n", "own", "total", "calls",
                        "left a choice");
    for (const auto& [procedure, place] : std::span(rows).first(std::min(rows.size(), most_rows))) {
      const ProfiledPredicate& each = profile[place];
      text += fmt::format("{:5.1f}% {:5.1f}% {:12} {:14}  {}\n", 100 * each.own_seconds / whole,
                          100 * each.total_seconds / whole, each.calls, each.open_exits,
                          text_for(*procedure));
    }
    if (rows.size() > most_rows) text += fmt::format("and {} more\n", rows.size() - most_rows);
    return text;
  }

  [[nodiscard]] std::string table(const Profiler::Lines& lines) const {
    std::vector<const Profiler::Lines::value_type*> rows;
    for (const auto& row : lines) rows.push_back(&row);
    if (rows.empty()) return {};
    std::ranges::stable_sort(rows, std::greater{}, [](const auto* row) {
      return std::pair(row->second.samples, row->second.calls);
    });
    rows.resize(std::min(rows.size(), most_lines));
    const double share = seconds_per_sample_ / std::max(flames[0].seconds, 1e-9);
    std::string text =
        fmt::format("\n{:>6} {:>19} {:>14}  line\n", "own", "calls", "left a choice");
    for (const auto* const row : rows) {
      const auto& [place, line] = *row;
      constexpr std::size_t longest = 60;
      const std::size_t start = std::min(line.text.find_first_not_of(" \t"), line.text.size());
      const std::size_t end = skip_code_points(line.text, start, longest);
      text += frontend::printable(fmt::format("{:5.1f}% {:19} {:14}  {}:{}: {}\n",
                                              100 * share * static_cast<double>(line.samples),
                                              line.calls, line.open_exits, place.first,
                                              place.second, line.text.substr(start, end - start)));
    }
    return text;
  }

  Profile profile;
  std::vector<Flame> flames;

 private:
  [[nodiscard]] double own_seconds(const Node& node) const {
    return static_cast<double>(node.samples) * seconds_per_sample_;
  }

  [[nodiscard]] std::string text_for(const Procedure& procedure) const {
    const Module& module = *procedure.module;
    const std::string indicator =
        frontend::indicator_to_text(text_of(m_, name_of(procedure.functor)), procedure.arity());
    if (module.name == "user"_atom || module.is_system) return indicator;
    return frontend::atom_to_text(text_of(m_, module.name)) + ":" + indicator;
  }

  std::size_t place_of(const Procedure& procedure) {
    const auto [known, is_new] = places_.try_emplace(&procedure, profile.size());
    if (is_new) {
      profile.emplace_back().name = {std::string(text_of(m_, procedure.module->name)),
                                     std::string(text_of(m_, name_of(procedure.functor))),
                                     procedure.arity()};
    }
    return known->second;
  }

  /// No node has one of its own predicate above it, so no time counts twice.
  void add(const Node& node, double total_seconds) {
    const std::size_t place = place_of(*node.procedure);
    for (const Node* const callee : node.callees) {
      const std::size_t called = place_of(*callee->procedure);
      profile[called].callers.insert(place);
    }
    ProfiledPredicate& each = profile[place];
    each.calls += node.calls;
    each.open_exits += node.open_exits;
    each.own_seconds += own_seconds(node);
    each.total_seconds += total_seconds;
  }

  Machine& m_;
  const std::deque<Node>& nodes_;
  double seconds_per_sample_;
  std::map<const Procedure*, std::size_t> places_;  // in the profile
};

/// Why those of the predicates that took longest are generators, when they are compiled.
std::string generators_among(Profile profile, const Options& options) {
  std::ranges::stable_sort(profile, std::greater{}, [](const ProfiledPredicate& each) {
    return std::pair(each.own_seconds, each.calls);
  });
  profile.resize(std::min(profile.size(), most_explained));
  std::vector<analysis::ReportEntry> versions;
  with_large_stack([&] {
    Compilation compilation(options);
    if (compilation.analyse(Product::executable))
      versions = analysis::report(compilation.analysis());
  });
  std::vector<analysis::ReportEntry> generators;
  for (const ProfiledPredicate& each : profile) {
    const auto found = std::ranges::find_if(versions, [&](const analysis::ReportEntry& version) {
      return version.predicate == each.name && version.became.starts_with("a generator");
    });
    if (found != versions.end()) generators.push_back(*found);
  }
  return generators.empty() ? "" : "\nWhen it is compiled:\n" + analysis::to_text(generators);
}

}  // namespace

int profile_command(const Options& options) {
  const CompileOptions& compile = options.compile;
  if (!compile.native_files.empty()) {
    throw Failure(
        "a profile is made by the interpreter, which cannot load " + compile.native_files.front(),
        status_wrong_call);
  }
  // The program may change its working folder.
  const auto output = [&](const std::string& name) {
    if (name.empty()) return Path();
    refuse_to_overwrite(compile.files, name);
    require_place_for(name);
    return std::filesystem::absolute(name);
  };
  const Path profile_file = output(options.output);
  const Path flame_file = output(options.flame_graph);

  std::optional<Findings> findings;
  std::string table;
  InterpretedProgram program{compile.files, compile.include_paths, compile.goals, compile.queries};
  program.advice = advice_for(compile, Product::executable);
  program.prepare = [&](Machine& machine) {
    service<Profiler>(machine).report = [&](Machine& m, const Profiler& profiler) {
      table = findings.emplace(m, profiler.nodes()).table();
      table += findings->table(profiler.lines());
    };
  };
  MachineOptions machine = machine_options(options);
  machine.owns_process = false;
  const Path folder = std::filesystem::current_path();
  const int status = run_interpreted(program, std::move(machine));
  // A program that has not run says nothing of itself, and must not replace a profile that does.
  if (!findings || (status != status_success && findings->profile.empty())) return status;
  if (!profile_file.empty()) write_file(profile_file, to_json(findings->profile));
  if (!flame_file.empty()) write_file(flame_file, flame_graph_svg(findings->flames));
  fmt::print("{}", table);
  std::fflush(stdout);
  std::filesystem::current_path(folder);
  fmt::print("{}", generators_among(findings->profile, options));
  return status;
}

}  // namespace hornc::detail::driver
