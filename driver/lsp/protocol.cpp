#include "driver/lsp/protocol.hpp"

#include "driver/failure.hpp"
#include "driver/lsp/worker.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>
#include <utility>

namespace hornc::detail::driver::lsp {
namespace {

constexpr std::size_t longest_header = std::size_t{1} << 16U;
constexpr std::size_t longest_content = std::size_t{1} << 28U;

/// The field is looked for anywhere, so that the rest of a message whose length was wrong costs
/// nothing more.
std::optional<std::size_t> content_length(std::string header) {
  constexpr std::string_view field = "content-length:";
  for (char& c : header) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const std::size_t at = header.rfind(field);
  if (at == std::string::npos) return std::nullopt;
  const std::size_t digits = header.find_first_not_of(" \t", at + field.size());
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(&header[digits], &header.back(), length);
  if (error != std::errc() || (*end != '\r' && *end != ' ') || length > longest_content)
    return std::nullopt;
  return length;
}

std::uint32_t count_in(const Json& json) {
  if (!json.is_number_unsigned())
    throw Refusal(ErrorCode::invalid_params, "a line or a character is a number from 0 up");
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(
      json.get<std::uint64_t>(), std::numeric_limits<std::uint32_t>::max()));
}

Json to_json(Place place) { return {{"line", place.line}, {"character", place.character}}; }

}  // namespace

bool Channel::receive() { return read_some(STDIN_FILENO, received_); }

std::optional<Json> Channel::take() {
  if (!length_) {
    constexpr std::string_view gap = "\r\n\r\n";
    const std::size_t end = received_.find(gap);
    if (end == std::string::npos) {
      // What might be the start of a header stays.
      if (received_.size() > 2 * longest_header)
        received_.erase(0, received_.size() - longest_header);
      return std::nullopt;
    }
    length_ = content_length(received_.substr(0, end + gap.size()));
    received_.erase(0, end + gap.size());
    if (!length_)
      throw Refusal(ErrorCode::parse_error, "a message needs a Content-Length of at most 256 MiB");
  }
  if (received_.size() < *length_) return std::nullopt;
  const std::size_t length = *std::exchange(length_, std::nullopt);
  Json message = Json::parse(std::string_view(received_).substr(0, length), nullptr, false);
  received_.erase(0, length);
  if (message.is_discarded()) throw Refusal(ErrorCode::parse_error, "the message is not JSON");
  return std::optional<Json>(std::in_place, std::move(message));
}

void Channel::send(Json message) {
  message["jsonrpc"] = "2.0";
  const std::string content = message.dump(-1, ' ', false, Json::error_handler_t::replace);
  if (!write_fully(STDOUT_FILENO,
                   fmt::format("Content-Length: {}\r\n\r\n{}", content.size(), content)))
    throw Failure("cannot write to standard output");
}

Place place_in(const Json& json) {
  return {count_in(json.at("line")), count_in(json.at("character"))};
}

Range range_in(const Json& json) { return {place_in(json.at("start")), place_in(json.at("end"))}; }

Json to_json(Range range) { return {{"start", to_json(range.start)}, {"end", to_json(range.end)}}; }

Json to_json(const Location& location, const Files& files) {
  return {{"uri", files.uri_of(location.file)}, {"range", to_json(location.range)}};
}

Json to_json(const Finding& finding, const Files& files) {
  Json diagnostic{{"range", to_json(finding.location.range)},
                  {"severity", finding.severity},
                  {"source", "hornc"},
                  {"message", finding.message}};
  for (const auto& [location, message] : finding.related) {
    diagnostic["relatedInformation"].push_back(
        {{"location", to_json(location, files)}, {"message", message}});
  }
  return diagnostic;
}

Json to_json(const std::vector<Edit>& edits, const Files& files) {
  Json changes = Json::object();
  for (const auto& [location, text] : edits) {
    changes[files.uri_of(location.file)].push_back(
        {{"range", to_json(location.range)}, {"newText", text}});
  }
  return {{"changes", std::move(changes)}};
}

}  // namespace hornc::detail::driver::lsp
