#include "frontend/cpp/types.hpp"

namespace hornc::detail::frontend {
namespace {

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }

}  // namespace

std::string snake_case(std::string_view name) {
  std::string result;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (!is_capital(name[i])) {
      result += name[i];
      continue;
    }
    const bool starts_word = i + 1 < name.size() && is_small(name[i + 1]);
    const char before = i > 0 ? name[i - 1] : '_';
    if (is_small(before) || (starts_word && before != '_' && before != ':')) result += '_';
    result += static_cast<char>(name[i] - 'A' + 'a');
  }
  return result;
}

}  // namespace hornc::detail::frontend
