// `hornc check`: the diagnostics and the report, as text or as JSON.
#include "analysis/report.hpp"
#include "driver/commands.hpp"
#include "driver/compilation.hpp"
#include "driver/large_stack.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <span>

namespace hornc::detail::driver {
namespace {

std::string to_json(std::span<const analysis::ReportEntry> entries,
                    const frontend::SourceFiles& sources) {
  using Json = nlohmann::ordered_json;
  Json array = Json::array();
  for (const analysis::ReportEntry& entry : entries) {
    array.push_back({{"mode", entry.mode},
                     {"determinism", entry.determinism},
                     {"became", entry.became},
                     {"reason", entry.reason},
                     {"file", sources.path(entry.position.file)},
                     {"line", entry.position.line},
                     {"column", entry.position.column}});
  }
  return array.dump(2, ' ', false, Json::error_handler_t::replace);
}

int check(const Options& options) {
  Compilation compilation(options);
  const bool is_sound = compilation.analyse(Product::report);
  std::vector<analysis::ReportEntry> entries;
  if (is_sound && options.report) entries = analysis::report(compilation.analysis());

  const frontend::Diagnostics& diagnostics = compilation.diagnostics();
  if (options.format == "json") {
    fmt::print("{{\"diagnostics\": {},\n\"versions\": {}}}\n", diagnostics.render_json(),
               to_json(entries, diagnostics.sources()));
  } else {
    fmt::print(stderr, "{}", diagnostics.render(use_colour()));
    if (!entries.empty()) fmt::print("{}", analysis::to_text(entries));
  }
  return is_sound ? status_success : status_faulty_input;
}

}  // namespace

int check_command(const Options& options) {
  int status = status_success;
  with_large_stack([&] { status = check(options); });
  return status;
}

}  // namespace hornc::detail::driver
