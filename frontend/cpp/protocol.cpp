// Messages are JSON values in their binary form, CBOR, because a path need not be UTF-8.
#include "frontend/cpp/protocol.hpp"

#include <nlohmann/json.hpp>

namespace hornc::detail::frontend {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CppType::Member, identifier, atom)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CppType, kind, spelling, name, parts, members)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeaderQuestion, include, flags, names)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeaderPlace, file, line, column)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeaderError, place, message)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CppParameter, name, type, passing, place)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CppFunction, qualified_name, obstacle, parameters, result,
                                   origin, place)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(HeaderAnswer, errors, functions, all_names, files)

namespace {

std::string bytes_of(const nlohmann::json& value) {
  std::string bytes;
  nlohmann::json::to_cbor(value, bytes);
  return bytes;
}

}  // namespace

std::string encode(const HeaderQuestion& question) { return bytes_of(question); }
std::string encode(const HeaderAnswer& answer) { return bytes_of(answer); }
HeaderQuestion decode_question(const std::string& bytes) {
  return nlohmann::json::from_cbor(bytes);
}
HeaderAnswer decode_answer(const std::string& bytes) { return nlohmann::json::from_cbor(bytes); }

}  // namespace hornc::detail::frontend
