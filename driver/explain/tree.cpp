// Drawing trees as text and with Graphviz.
#include "driver/explain/tree.hpp"

#include "driver/failure.hpp"
#include "driver/process.hpp"

#include <fmt/format.h>

#include <array>

namespace hornc::detail::driver {
namespace {

struct Style {
  std::string_view before;  ///< the node's text
  std::string_view remark;  ///< after it, where there are no colours
  std::string_view attributes;
};

/// By kind of node.
constexpr std::array<Style, 9> styles{{
    {"", "", R"(fillcolor="#d9f0d3", penwidth=2)"},
    {"", "", R"(fillcolor="#f4f7fb")"},
    {"", "  [built-in]", R"(fillcolor="#ffffff")"},
    {"", "  [not provable]", R"(fillcolor="#fff4d6")"},
    {"success: ", "", R"(fillcolor="#d9f0d3", penwidth=2)"},
    {"failure: ", "", R"(fillcolor="#fbe0dd")"},
    {"cut off: ", "", R"(style="rounded,dashed", color="#777777", fontcolor="#777777")"},
    {"error: ", "", R"(fillcolor="#fbe0dd", color="#b3261e", penwidth=2)"},
    {"", "", "shape=plaintext, style=solid"},
}};

const Style& style_of(const TreeNode& node) {
  return styles.at(static_cast<std::size_t>(node.kind));
}

/// A DOT string that shows the text as it is, in lines of a readable width.
std::string dot_string(std::string_view text, std::size_t width) {
  constexpr std::size_t longest = 2000;
  std::string out = "\"";
  std::size_t column = 0;
  for (const char byte : text) {
    const bool starts_character = (byte & 0xC0) != 0x80;
    if (starts_character && out.size() > longest) return out + "...\"";
    if (starts_character && column >= (byte == ' ' && out.ends_with(',') ? width : 2 * width)) {
      out += "\\n";
      column = 0;
      if (byte == ' ') continue;
    }
    column += starts_character ? 1 : 0;
    if (byte == '"' || byte == '\\') out += '\\';
    if (byte == '&') {
      out += "&amp;";
    } else {
      out += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
    }
  }
  return out + '"';
}

}  // namespace

std::string draw_text(const Forest& forest) {
  std::vector<std::size_t> last_child(forest.size() + 1);
  for (std::size_t id = 1; id <= forest.size(); ++id) last_child[forest[id - 1].parent] = id;

  std::string out;
  std::string margin;
  std::vector<std::size_t> margin_below(forest.size() + 1);
  for (std::size_t id = 1; id <= forest.size(); ++id) {
    const TreeNode& node = forest[id - 1];
    margin.resize(margin_below[node.parent]);
    if (node.parent != 0) {
      const bool is_last = last_child[node.parent] == id;
      out += margin + (is_last ? "└─ " : "├─ ");
      margin += is_last ? "   " : "│  ";
      if (!node.label.empty()) out += node.label + "\n" + margin;
    }
    margin_below[id] = margin.size();
    out += fmt::format("{}{}{}\n", style_of(node).before, node.text, style_of(node).remark);
  }
  return out;
}

std::string draw_dot(const Forest& forest) {
  std::string out =
      "digraph explanation {\n"
      "  ordering=out;\n"
      "  node [shape=box, style=\"rounded,filled\", fontname=\"Helvetica\", fontsize=12];\n"
      "  edge [arrowhead=none, fontname=\"Helvetica\", fontsize=10, fontcolor=\"#1f4e8c\"];\n";
  for (std::size_t id = 1; id <= forest.size(); ++id) {
    const TreeNode& node = forest[id - 1];
    const Style& style = style_of(node);
    out += fmt::format("  n{} [label={}, {}];\n", id,
                       dot_string(std::string(style.before) + node.text, 36), style.attributes);
    if (node.parent == 0) continue;
    out += fmt::format("  n{} -> n{} [label={}{}];\n", node.parent, id,
                       dot_string(node.label.empty() ? "" : " " + node.label + " ", 20),
                       node.kind == TreeNodeKind::cut_off ? ", style=dashed" : "");
  }
  return out + "}\n";
}

std::string draw_svg(const Forest& forest) {
  const std::optional<Path> graphviz = find_program("dot");
  if (!graphviz) {
    throw Failure("SVG needs the program `dot`: install Graphviz, or use --format=dot");
  }
  const Supervisor supervisor(false);
  const ScratchFolder scratch;
  const Path source = scratch.path() / "tree.dot";
  const Path picture = scratch.path() / "tree.svg";
  write_file(source, draw_dot(forest));
  const std::array commands{CommandLine{*graphviz, "-Tsvg", "-o", picture, source}};
  supervisor.run(commands, scratch.path());
  const std::optional<std::string> svg = read_file(picture);
  if (!svg) throw Failure("Graphviz made no picture");
  return *svg;
}

}  // namespace hornc::detail::driver
