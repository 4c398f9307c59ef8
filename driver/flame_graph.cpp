#include "driver/flame_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

namespace hornc::detail::driver {
namespace {

// In pixels.
constexpr double picture_width = 1200;
constexpr double narrowest_box = 0.5;
constexpr double character_width = 7.3;
constexpr std::size_t row_height = 18;

bool starts_character(char byte) { return (byte & 0xC0) != 0x80; }

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&') {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      result += static_cast<unsigned char>(c) < ' ' ? '?' : c;
    }
  }
  return result;
}

/// As much of a name as fits a box.
std::string label_for(std::string_view name, double width) {
  const auto room = static_cast<std::ptrdiff_t>((width - 4) / character_width);
  if (std::ranges::count_if(name, starts_character) <= room) return std::string(name);
  if (room < 3) return {};
  std::ptrdiff_t count = 0;
  const auto end =
      std::ranges::find_if(name, [&](char c) { return starts_character(c) && ++count == room; });
  return std::string(name.begin(), end) + "…";
}

/// A warm colour that is the same wherever the name stands.
std::string colour_for(std::string_view name) {
  unsigned hash = 0;
  for (const char c : name) hash = hash * 31 + static_cast<unsigned char>(c);
  return fmt::format("#f0{:02x}{:02x}", 130 + hash % 90, 60 + hash / 90 % 60);
}

struct Box {
  double left = 0;
  double filled = 0;  // by the boxes on it so far
  std::size_t row = 0;
};

}  // namespace

std::string flame_graph_svg(std::span<const Flame> flames) {
  const double whole = std::max(flames.front().seconds, 1e-9);
  const auto width_of = [&](std::size_t i) {
    return i == 0 ? picture_width : picture_width * flames[i].seconds / whole;
  };
  std::vector<Box> boxes(flames.size());
  std::size_t rows = 1;
  for (std::size_t i = 1; i < flames.size(); ++i) {
    Box& below = boxes[flames[i].parent];
    boxes[i] = {below.left + below.filled, 0, below.row + 1};
    below.filled += width_of(i);
    if (width_of(i) >= narrowest_box) rows = std::max(rows, boxes[i].row + 1);
  }
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
      "font-family=\"monospace\" font-size=\"12\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      picture_width, rows * row_height);
  for (std::size_t i = 0; i < flames.size(); ++i) {
    if (width_of(i) < narrowest_box) continue;
    const auto& [name, parent, seconds] = flames[i];
    const std::size_t top = (rows - 1 - boxes[i].row) * row_height;
    svg += fmt::format(
        "<g><title>{}: {:.3f} s, {:.1f}%</title>"
        "<rect x=\"{:.1f}\" y=\"{}\" width=\"{:.1f}\" height=\"{}\" fill=\"{}\" stroke=\"white\" "
        "stroke-width=\"0.5\"/><text x=\"{:.1f}\" y=\"{}\">{}</text></g>\n",
        escaped(name), seconds, 100 * seconds / whole, boxes[i].left, top, width_of(i),
        row_height - 1, colour_for(name), boxes[i].left + 3, top + row_height - 5,
        escaped(label_for(name, width_of(i))));
  }
  return svg + "</svg>\n";
}

}  // namespace hornc::detail::driver
