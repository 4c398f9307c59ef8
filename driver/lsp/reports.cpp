// A struct is an array of its members. An index has thousands, and their names would be most of it.
#include "driver/lsp/reports.hpp"

#include <nlohmann/json.hpp>

#include <tuple>

namespace hornc::detail::driver::lsp {

auto members(Range& x) {
  return std::tie(x.start.line, x.start.character, x.end.line, x.end.character);
}
auto members(Location& x) { return std::tie(x.file, x.range); }
auto members(Edit& x) { return std::tie(x.location, x.text); }
auto members(QuickFix& x) { return std::tie(x.title, x.edit); }
auto members(Related& x) { return std::tie(x.location, x.message); }
auto members(Finding& x) { return std::tie(x.location, x.severity, x.message, x.related, x.fixes); }
auto members(Symbol& x) {
  return std::tie(x.key, x.name, x.arity, x.label, x.origin, x.module, x.definition, x.extent,
                  x.documentation, x.declarations, x.obstacle);
}
auto members(Occurrence& x) { return std::tie(x.symbol, x.range, x.role); }
auto members(Link& x) { return std::tie(x.range, x.file); }
auto members(FileIndex& x) { return std::tie(x.occurrences, x.links, x.visible); }
auto members(Index& x) { return std::tie(x.symbols, x.files, x.inputs, x.is_swi); }
auto members(Verdict& x) { return std::tie(x.findings, x.versions); }
auto members(Survey& x) { return std::tie(x.index, x.verdict); }

template <class Struct>
concept Reported = requires(Struct& value) { members(value); };

template <Reported Struct>
void to_json(nlohmann::json& json, const Struct& value) {
  json = nlohmann::json::array();
  std::apply([&](const auto&... each) { (json.emplace_back(each), ...); },
             members(const_cast<Struct&>(value)));
}

template <Reported Struct>
void from_json(const nlohmann::json& json, Struct& value) {
  std::size_t index = 0;
  std::apply([&](auto&... each) { (json.at(index++).get_to(each), ...); }, members(value));
}

namespace {

std::string line_of(const nlohmann::json& json) {
  return json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

std::string encode(const Survey& survey) { return line_of(survey); }
std::string encode(const Verdict& verdict) { return line_of(verdict); }

void decode(std::string_view line, Survey& survey) { nlohmann::json::parse(line).get_to(survey); }
void decode(std::string_view line, Verdict& verdict) {
  nlohmann::json::parse(line).get_to(verdict);
}

}  // namespace hornc::detail::driver::lsp
