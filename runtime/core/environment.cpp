#include "runtime/core/environment.hpp"

#include <cctype>
#include <charconv>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <string_view>

namespace hornc::detail {
namespace {

std::size_t parse_size(std::string_view text) {
  double count = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
  std::string unit;
  for (const char c : std::string_view(end, text.end())) {
    if (c != ' ') unit += static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  }
  if (unit.ends_with('B')) unit.pop_back();
  if (unit.size() == 2 && unit.back() == 'I') unit.pop_back();
  const std::size_t power = unit.empty() ? 0 : std::string_view(" KMGT").find(unit);
  if (error != std::errc() || unit.size() > 1 || power == std::string_view::npos ||
      !(count > 0 && count < 1e15)) {
    throw std::invalid_argument("HORNC_MEMORY_LIMIT must be a size such as 512M or 4G, not '" +
                                std::string(text) + "'");
  }
  return static_cast<std::size_t>(
      std::min(count * static_cast<double>(std::size_t{1} << (10 * power)), 1e15));
}

}  // namespace

MachineOptions with_environment(MachineOptions options) {
  const char* const limit = std::getenv("HORNC_MEMORY_LIMIT");
  if (limit != nullptr && *limit != '\0') options.limit_memory(parse_size(limit));
  const char* const stress = std::getenv("HORNC_STRESS_COLLECTOR");
  if (stress != nullptr && *stress != '\0' && *stress != '0') options.stress_collector = true;
  return options;
}

}  // namespace hornc::detail
