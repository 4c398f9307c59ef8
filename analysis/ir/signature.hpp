// The signatures of built-ins, as runtime/builtins/table.hpp describes them.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace hornc::detail::analysis {

struct Parameter {
  char mode;
  std::string_view type;
};

inline std::vector<Parameter> parse_signature(std::string_view signature) {
  std::vector<Parameter> parameters;
  while (!signature.empty()) {
    signature.remove_prefix(signature.find_first_not_of(' '));
    const std::size_t end = std::min(signature.find(','), signature.size());
    parameters.push_back({signature[0], signature.substr(1, end - 1)});
    signature.remove_prefix(std::min(end + 1, signature.size()));
  }
  return parameters;
}

}  // namespace hornc::detail::analysis
