#include "codegen/linear/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hornc::detail::codegen {
namespace {

bool is_lower(char c) { return 'a' <= c && c <= 'z'; }
bool is_upper(char c) { return 'A' <= c && c <= 'Z'; }
bool is_digit(char c) { return '0' <= c && c <= '9'; }

constexpr std::size_t longest_identifier = 60;

}  // namespace

std::string identifier(std::string_view name) {
  static const std::map<char, std::string_view> symbols{
      {'+', "plus"},  {'*', "star"},  {'/', "slash"}, {'<', "less"}, {'>', "greater"},
      {'=', "equal"}, {':', "colon"}, {'#', "hash"},  {'\\', "not"}, {'^', "caret"}};
  std::string result;
  const auto separate = [&] {
    if (!result.empty() && result.back() != '_') result += '_';
  };
  for (const char c : name.substr(0, longest_identifier)) {
    if (is_lower(c) || is_upper(c) || is_digit(c)) {
      result += c;
      continue;
    }
    separate();
    if (const auto symbol = symbols.find(c); symbol != symbols.end()) {
      result += symbol->second;
      separate();
    }
  }
  if (result.ends_with('_')) result.pop_back();
  return result.empty() || is_digit(result[0]) ? "p" + result : result;
}

std::string variable_name(std::string_view name) {
  static const std::set<std::string_view> types{"Machine", "Mark",  "Next", "Tag",
                                                "Term",    "Terms", "Word"};
  std::string result = identifier(name);
  if (!is_upper(result[0])) return "V" + result;
  // Macros are in capitals, and none is of one or two characters, or of one letter and digits.
  const bool looks_like_macro = result.size() > 2 && std::ranges::none_of(result, is_lower) &&
                                !std::all_of(result.begin() + 1, result.end(), is_digit);
  return looks_like_macro || types.contains(result) ? result + "_" : result;
}

std::string UniqueNames::claim(const std::string& stem) {
  const auto [entry, is_new] = last_numbers_.try_emplace(stem, 1);
  if (is_new) return stem;
  while (true) {
    std::string name = fmt::format("{}_{}", stem, ++entry->second);
    if (last_numbers_.try_emplace(name, 1).second) return name;
  }
}

const std::string& LabelNames::operator[](Label label) {
  std::string& name = names_[label];
  if (name.empty()) name = taken_.claim(routine_[label].hint);
  return name;
}

}  // namespace hornc::detail::codegen
