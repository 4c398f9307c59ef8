#include "driver/profile.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "driver/failure.hpp"

namespace hornc::detail::driver {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view format_name = "hornc profile";
constexpr int format_version = 1;

/// Together, the predicates below this share seldom take more than a hundredth.
constexpr double least_hot_share = 0.0002;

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
  std::vector<const ProfiledPredicate*> pending;
  for (const ProfiledPredicate& each : profile) {
    if (static_cast<double>(each.calls) > least_hot_share * calls ||
        each.own_seconds > least_hot_share * seconds)
      pending.push_back(&each);
  }
  std::set<analysis::PredicateName> hot;
  while (!pending.empty()) {
    const ProfiledPredicate& each = *pending.back();
    pending.pop_back();
    if (!hot.insert(each.name).second) continue;
    for (const std::size_t caller : each.callers) pending.push_back(&profile[caller]);
  }
  return hot;
}

}  // namespace hornc::detail::driver
