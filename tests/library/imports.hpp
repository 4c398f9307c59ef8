// Imports for builtin_proofs_test.py: one for each way in which an argument is converted.
#pragma once

#include <optional>
#include <string>
#include <vector>

inline long doubled(long number) { return number % 1000 * 2; }
inline double halved(double number) { return number / 2; }
inline bool is_empty(const std::string& text) { return text.empty(); }
inline std::string repeated(const std::string& text) { return text + text; }
inline std::optional<double> first_of(const std::vector<double>& numbers) {
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}
inline std::vector<std::string> reversed(const std::vector<std::string>& texts) {
  return {texts.rbegin(), texts.rend()};
}
