// Likely spellings, by the number of insertions, deletions, changes and swaps between two words.
#include "frontend/diagnostics/diagnostics.hpp"

#include <algorithm>
#include <numeric>

namespace hornc::detail::frontend {
namespace {

constexpr std::size_t most_slips = 3;
constexpr std::size_t letters_per_slip = 3;
constexpr std::size_t longest_word = 200;

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> two_above(to.size() + 1);
  std::vector<std::size_t> above(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    std::swap(two_above, above);
    std::swap(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// Short words are all alike, and people seldom get their first letter wrong.
bool is_plausible(std::string_view word, std::string_view candidate) {
  constexpr std::size_t longest_short_word = 5;
  if (std::min(word.size(), candidate.size()) < letters_per_slip) return false;
  return word.size() > longest_short_word || word.front() == candidate.front() ||
         std::ranges::is_permutation(word, candidate);
}

}  // namespace

std::optional<std::string_view> closest_spelling(std::string_view word,
                                                 std::span<const std::string_view> candidates) {
  if (word.size() > longest_word) return std::nullopt;
  std::size_t too_far = std::min(word.size() / letters_per_slip, most_slips) + 1;
  std::optional<std::string_view> closest;
  for (const std::string_view candidate : candidates) {
    const std::size_t gap =
        std::max(word.size(), candidate.size()) - std::min(word.size(), candidate.size());
    if (gap >= too_far || candidate == word || !is_plausible(word, candidate)) continue;
    if (const std::size_t distance = edit_distance(word, candidate); distance < too_far) {
      too_far = distance;
      closest = candidate;
    }
  }
  return closest;
}

}  // namespace hornc::detail::frontend
