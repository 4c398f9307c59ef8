#include "codegen/print/statement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "codegen/print/text.hpp"

namespace hornc::detail::codegen {
namespace {

using Kind = Statement::Kind;
using Counts = std::map<std::string, int>;
using Range = std::span<Statement>;

constexpr int deepest_nesting = 8;
constexpr std::size_t line_width = 100;

void count_jumps(std::span<const Statement> statements, Counts& counts) {
  for (const Statement& statement : statements) {
    if (statement.kind == Kind::jump) ++counts[statement.text];
    count_jumps(statement.body, counts);
    count_jumps(statement.otherwise, counts);
  }
}

/// The label that a statement jumps to under a condition, or null.
const std::string* branch_target(const Statement& statement) {
  const bool is_branch = statement.kind == Kind::conditional && statement.otherwise.empty() &&
                         statement.body.size() == 1 && statement.body[0].kind == Kind::jump;
  return is_branch ? &statement.body[0].text : nullptr;
}

bool holds_identifier(std::string_view code, std::string_view identifier) {
  std::string word;
  bool in_literal = false;
  for (std::size_t i = 0; i <= code.size(); ++i) {
    const char c = i < code.size() ? code[i] : ' ';
    if (!in_literal && (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_')) {
      word += c;
      continue;
    }
    if (std::exchange(word, {}) == identifier) return true;
    if (c == '"') in_literal = !in_literal;
    if (c == '\\') ++i;
  }
  return false;
}

class Structurer {
 public:
  void run(Statements& statements) {
    tidy(statements);
    statements = nest(statements, 0);
    tidy(statements);
  }

 private:
  /// Drops jumps to the next statement, and labels that nothing jumps to.
  void tidy(Statements& statements) {
    drop_idle_jumps(statements, {});
    jumps_.clear();
    count_jumps(statements, jumps_);
    drop_idle_labels(statements);
  }

  /// `following` are the labels that stand directly after the statements.
  static void drop_idle_jumps(Statements& statements, std::vector<std::string> following) {
    Statements kept;
    for (auto each = statements.rbegin(); each != statements.rend(); ++each) {
      if (each->kind == Kind::jump && std::ranges::count(following, each->text) != 0) continue;
      if (each->kind == Kind::conditional && branch_target(*each) == nullptr) {
        drop_idle_jumps(each->body, following);
        drop_idle_jumps(each->otherwise, following);
      }
      if (each->kind == Kind::label) {
        following.push_back(each->text);
      } else if (each->kind != Kind::comment) {
        following.clear();
      }
      kept.push_back(std::move(*each));
    }
    statements.assign(std::make_move_iterator(kept.rbegin()), std::make_move_iterator(kept.rend()));
  }

  void drop_idle_labels(Statements& statements) {
    std::erase_if(statements, [&](const Statement& each) {
      return each.kind == Kind::label && jumps_[each.text] == 0;
    });
    for (Statement& statement : statements) {
      drop_idle_labels(statement.body);
      drop_idle_labels(statement.otherwise);
    }
  }

  static std::size_t find_label(Range range, const std::string& name) {
    const auto is_it = [&](const Statement& each) {
      return each.kind == Kind::label && each.text == name;
    };
    return static_cast<std::size_t>(std::ranges::find_if(range, is_it) - range.begin());
  }

  /// Whether all jumps to the labels in a range come from within it.
  bool is_closed(Range range) {
    Counts inner;
    count_jumps(range, inner);
    return std::ranges::all_of(range, [&](const Statement& each) {
      return each.kind != Kind::label || inner[each.text] == jumps_[each.text];
    });
  }

  /// Makes an if statement of the branches that start the range and what they jump over. Returns
  /// how many statements that took, or zero.
  std::size_t nest_branch(Range range, int depth, Statements& out) {
    const std::string* const target = branch_target(range[0]);
    if (target == nullptr || depth == deepest_nesting) return 0;
    std::size_t tests = 0;
    Statement result{.kind = Kind::conditional, .position = range[0].position};
    for (; tests < range.size() && branch_target(range[tests]) != nullptr &&
           *branch_target(range[tests]) == *target;
         ++tests) {
      result.text += (tests == 0 ? "" : " && ") + range[tests].opposite;
    }
    if (jumps_[*target] != static_cast<int>(tests)) return 0;
    std::size_t end = find_label(range, *target);
    if (end == range.size() || end == tests || !is_closed(range.subspan(tests, end - tests)))
      return 0;
    Range body = range.subspan(tests, end - tests);
    if (const Range rest = range.subspan(end + 1); body.back().kind == Kind::jump) {
      const std::size_t size = find_label(rest, body.back().text);
      if (size < rest.size() && is_closed(rest.first(size))) {
        --jumps_[body.back().text];
        body = body.first(body.size() - 1);
        result.otherwise = nest(rest.first(size), depth + 1);
        end += size;
      }
    }
    result.body = nest(body, depth + 1);
    out.push_back(std::move(result));
    return end + 1;
  }

  Statements nest(Range range, int depth) {
    Statements out;
    while (!range.empty()) {
      const std::size_t taken = nest_branch(range, depth, out);
      if (taken == 0) out.push_back(std::move(range[0]));
      range = range.subspan(std::max<std::size_t>(taken, 1));
    }
    return out;
  }

  Counts jumps_;
};

class Printer {
 public:
  Printer(const frontend::SourceFiles* sources, std::string& out) : sources_(sources), out_(out) {}

  void print(const Statements& statements, std::size_t indent) {
    bool needs_statement = false;
    for (const Statement& statement : statements) {
      print(statement, indent);
      if (statement.kind != Kind::comment) needs_statement = statement.kind == Kind::label;
    }
    if (needs_statement) line(indent, ";");
  }

 private:
  void line(std::size_t indent, std::string_view text) {
    out_.append(indent, ' ');
    out_ += text;
    out_ += '\n';
  }

  static std::string short_form(const Statement& statement) {
    if (statement.kind == Kind::jump) return fmt::format("goto {};", statement.text);
    return statement.kind == Kind::simple || statement.kind == Kind::leave ? statement.text : "";
  }

  void print_conditional(const Statement& statement, std::size_t indent) {
    const std::string opening = fmt::format("if ({})", statement.text);
    const std::string only = statement.body.size() == 1 ? short_form(statement.body[0]) : "";
    if (statement.otherwise.empty() && !only.empty() &&
        indent + opening.size() + only.size() < line_width) {
      return line(indent, opening + " " + only);
    }
    line(indent, opening + " {");
    print(statement.body, indent + 2);
    if (!statement.otherwise.empty()) {
      line(indent, "} else {");
      print(statement.otherwise, indent + 2);
    }
    line(indent, "}");
  }

  void print(const Statement& statement, std::size_t indent) {
    if (sources_ != nullptr && statement.position.is_known() && statement.kind != Kind::comment) {
      line(0, fmt::format("#line {} {}", statement.position.line,
                          string_literal(sources_->path(statement.position.file))));
    }
    switch (statement.kind) {
      case Kind::comment: return line(indent, "// " + statement.text);
      case Kind::label: return line(indent - 2, statement.text + ":");
      case Kind::conditional: return print_conditional(statement, indent);
      case Kind::selection:
        line(indent, fmt::format("switch ({}) {{", statement.text));
        print(statement.body, indent + 2);
        line(indent + 2, "default: break;");
        return line(indent, "}");
      case Kind::option:
        line(indent, fmt::format("case {}:", statement.text));
        print(statement.body, indent + 2);
        return line(indent + 2, "break;");
      default: return line(indent, short_form(statement));
    }
  }

  const frontend::SourceFiles* sources_;
  std::string& out_;
};

}  // namespace

void structure(Statements& statements) { Structurer().run(statements); }

bool mentions(const Statements& statements, std::string_view identifier) {
  return std::ranges::any_of(statements, [&](const Statement& statement) {
    return (statement.kind != Kind::comment && holds_identifier(statement.text, identifier)) ||
           mentions(statement.body, identifier) || mentions(statement.otherwise, identifier);
  });
}

void print(const Statements& statements, const frontend::SourceFiles* sources, std::string& out) {
  Printer(sources, out).print(statements, 2);
}

}  // namespace hornc::detail::codegen
