// JSON-RPC on standard input and output, and the protocol's form of places.
#pragma once

#include "driver/lsp/files.hpp"

#include <nlohmann/json.hpp>

#include <optional>
#include <stdexcept>
#include <string>

namespace hornc::detail::driver::lsp {

using Json = nlohmann::json;

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  internal_error = -32603,
  not_initialized = -32002,
  request_failed = -32803,
};

/// Becomes the error of a response.
struct Refusal : std::runtime_error {
  Refusal(ErrorCode error_code, const std::string& message)
      : std::runtime_error(message), code(error_code) {}

  ErrorCode code;
};

class Channel {
 public:
  /// Waits for some input. False at its end.
  bool receive();
  /// The next message that has come whole. Throws `Refusal` for one that is malformed, which is
  /// then gone.
  std::optional<Json> take();

  static void send(Json message);

 private:
  std::string received_;
  std::optional<std::size_t> length_;  // of the content whose header has been taken
};

/// These throw `Refusal`, or an exception of the JSON library, for what has another form.
Place place_in(const Json& json);
Range range_in(const Json& json);

Json to_json(Range range);
Json to_json(const Location& location, const Files& files);
/// A Diagnostic.
Json to_json(const Finding& finding, const Files& files);
/// A WorkspaceEdit.
Json to_json(const std::vector<Edit>& edits, const Files& files);

}  // namespace hornc::detail::driver::lsp
