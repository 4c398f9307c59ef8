#include "driver/profile.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "driver/failure.hpp"

namespace hornc::detail::driver {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view format_name = "hornc profile";
constexpr int format_version = 1;

/// The predicates that count least stay cold as long as they have no more than this share together.
/// Bytecode takes about three times as long.
constexpr double cold_share = 0.03;

/// The caller of a hot predicate is compiled, for its modes, if it has this share of the time with
/// all that it calls. A run of fewer seconds has too few samples to say.
constexpr double least_share = 0.001;
constexpr double shortest_telling_run = 0.3;

Profile from_json(const Json& rows) {
  Profile profile;
  for (const Json& row : rows.get_ref<const Json::array_t&>()) {
    profile.push_back({{row.at("module").get<std::string>(), row.at("name").get<std::string>(),
                        row.at("arity").get<std::size_t>()},
                       row.at("calls").get<std::uint64_t>(),
                       row.at("open_exits").get<std::uint64_t>(),
                       row.at("own_seconds").get<double>(),
                       row.at("total_seconds").get<double>(),
                       row.at("callers").get<std::set<std::size_t>>()});
  }
  return profile;
}

}  // namespace

std::string to_json(const Profile& profile) {
  std::vector<std::string> lines;
  for (const ProfiledPredicate& each : profile) {
    const auto& [module, name, arity] = each.name;
    const Json row{{"module", module},
                   {"name", name},
                   {"arity", arity},
                   {"calls", each.calls},
                   {"open_exits", each.open_exits},
                   {"own_seconds", each.own_seconds},
                   {"total_seconds", each.total_seconds},
                   {"callers", each.callers}};
    lines.push_back(row.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  return fmt::format("{{\"format\":\"{}\",\"version\":{},\"predicates\":[\n{}\n]}}\n", format_name,
                     format_version, fmt::join(lines, ",\n"));
}

Profile read_profile(const Path& path) {
  const auto refusal = [&](std::string_view reason) {
    return Failure(fmt::format("cannot use the profile {}: {}; `hornc profile -o` makes a new one",
                               path.string(), reason));
  };
  const std::optional<std::string> text = read_file(path);
  if (!text) throw refusal("it cannot be read");
  try {
    const Json file = Json::parse(*text);
    if (!file.is_object() || file.value("format", "") != format_name)
      throw refusal("it is not a profile");
    if (const int version = file.at("version").get<int>(); version != format_version)
      throw refusal(fmt::format("it is of version {}, and this hornc reads version {}", version,
                                format_version));
    Profile profile = from_json(file.at("predicates"));
    for (const ProfiledPredicate& each : profile) {
      if (!each.callers.empty() && *each.callers.rbegin() >= profile.size())
        throw refusal("it is damaged: a caller is missing");
    }
    return profile;
  } catch (const Json::parse_error& error) {
    throw refusal(fmt::format("it is damaged at byte {}", error.byte));
  } catch (const Json::exception&) {
    throw refusal("it is damaged: a field is missing or of the wrong type");
  }
}

std::set<analysis::PredicateName> hot_predicates(const Profile& profile) {
  double calls = 0;
  double seconds = 0;
  for (const ProfiledPredicate& each : profile) {
    calls += static_cast<double>(each.calls);
    seconds += each.own_seconds;
  }
  // The calls make up for the few samples that a short run has.
  const auto share = [&](const ProfiledPredicate* each) {
    const double of_calls = static_cast<double>(each->calls) / std::max(calls, 1.0);
    return seconds > 0 ? (of_calls + each->own_seconds / seconds) / 2 : of_calls;
  };
  std::vector<const ProfiledPredicate*> pending;
  for (const ProfiledPredicate& each : profile) pending.push_back(&each);
  std::ranges::stable_sort(pending, std::greater{}, share);
  for (double cold = 0; !pending.empty() && (cold += share(pending.back())) <= cold_share;)
    pending.pop_back();
  std::set<analysis::PredicateName> hot;
  while (!pending.empty()) {
    const ProfiledPredicate& each = *pending.back();
    pending.pop_back();
    if (!hot.insert(each.name).second) continue;
    for (const std::size_t caller : each.callers) {
      if (seconds < shortest_telling_run || profile[caller].total_seconds > least_share * seconds)
        pending.push_back(&profile[caller]);
    }
  }
  return hot;
}

}  // namespace hornc::detail::driver
