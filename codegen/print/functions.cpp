#include "codegen/print/functions.hpp"

#include <fmt/format.h>

#include <map>
#include <ranges>

#include "analysis/ir/print.hpp"
#include "codegen/linear/names.hpp"
#include "codegen/print/declarations.hpp"
#include "codegen/print/expressions.hpp"
#include "codegen/print/parts.hpp"
#include "codegen/print/structure.hpp"
#include "codegen/print/text.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/quoted.hpp"

namespace hornc::detail::codegen {
namespace {

using namespace statement;

constexpr std::size_t line_width = 100;
constexpr std::size_t longest_comment = 1200;

std::string source_text(const frontend::Clause& clause) {
  frontend::Arena arena;
  const frontend::NodeBuilder build(arena);
  const frontend::Node* const whole =
      clause.is_fact() ? clause.head : build.compound(":-", {clause.head, clause.body});
  const bool is_rule =
      clause.source != nullptr && (clause.source->is("-->", 2) || clause.source->is("=>", 2));
  return frontend::clause_to_text(
      frontend::with_quotes(arena, is_rule ? clause.source : whole),
      {.operators = &clause.module->operators, .max_length = longest_comment});
}

/// Writes the statements of one function.
class BodyPrinter {
 public:
  BodyPrinter(const Routine& routine, ExpressionPrinter& expressions,
              const frontend::SourceFiles* sources, std::string& out)
      : routine_(routine),
        expressions_(expressions),
        labels_(routine),
        sources_(sources),
        out_(out) {}

  /// `head` follows whatever storage class is there already.
  void print_function(std::string_view head, const Statements& body) {
    for_each_statement(body, [&](const Statement& each) {
      if (!position_.is_known()) position_ = each.position;
    });
    if (sources_ != nullptr) out_ += '\n';
    line(0, fmt::format("{} {{", head));
    print(body, 2);
    line(0, "}");
  }

 private:
  void print(const Statements& statements, std::size_t indent) {
    bool needs_statement = false;
    for (const Statement& each : statements) {
      print(each, indent);
      if (!each.is<Comment>()) needs_statement = each.is<Place>();
    }
    if (needs_statement) line(indent, ";");
  }

  /// Every line needs its directive, or it would count as the next line of the source.
  void line(std::size_t indent, std::string_view text) {
    if (sources_ != nullptr && position_.is_known() && !text.starts_with("//")) {
      out_ += fmt::format("#line {} {}\n", position_.line,
                          string_literal(sources_->path(position_.file)));
    }
    out_.append(indent, ' ');
    out_ += text;
    out_ += '\n';
  }

  void print(const Statement& each, std::size_t indent) {
    if (each.position.is_known()) position_ = each.position;
    each.visit([&](const Comment& comment) { print(comment, indent); },
               [&](const Place& place) { line(indent - 2, labels_[place.label] + ":"); },
               [&](const Declare& variables) { print(variables, indent); },
               [&](const If& conditional) { print(conditional, indent); },
               [&](const Switch& selection) { print(selection, indent); },
               [&](const auto&) { line(indent, one_line(each)); });
  }

  /// An assignment, a jump or a return.
  std::string one_line(const Statement& each) {
    if (const auto* const jump = each.as<Jump>()) return "goto " + labels_[jump->label] + ";";
    const Expression* const value = expression_of(each);
    if (value == nullptr) return "return;";
    const std::string text = expressions_.text(*value) + ";";
    const auto* const assign = each.as<Assign>();
    if (assign == nullptr) return "return " + text;
    if (!assign->target) return text;
    const SlotInfo& target = routine_[*assign->target];
    return (assign->declares ? cpp_type(target.type) + " " : "") + target.name + " = " + text;
  }

  void print(const Comment& comment, std::size_t indent) {
    const std::string text = source_text(*comment.clause);
    for (const auto part : std::views::split(text, '\n')) {
      if (!part.empty()) line(indent, "// " + comment_line({part.begin(), part.end()}));
    }
  }

  void print(const Declare& variables, std::size_t indent) {
    std::map<std::string, std::vector<std::string>> lines;
    for (const Slot slot : variables.slots) {
      const std::string type = cpp_type(routine_[slot].type);
      std::vector<std::string>& group = lines[type];
      if (group.empty() || indent + group.back().size() > line_width - 15) {
        group.push_back(fmt::format("{} {}{{}}", type, routine_[slot].name));
      } else {
        group.back() += fmt::format(", {}{{}}", routine_[slot].name);
      }
    }
    for (const auto& [type, group] : lines) {
      for (const std::string& text : group) line(indent, text + ";");
    }
  }

  void print(const If& conditional, std::size_t indent) {
    const std::string opening = fmt::format("if ({})", expressions_.text(conditional.condition));
    const Statements& body = conditional.body;
    if (conditional.otherwise.empty() && body.size() == 1 && body[0].is<Assign, Jump, Return>()) {
      const std::string only = one_line(body[0]);
      if (indent + opening.size() + only.size() < line_width)
        return line(indent, opening + " " + only);
    }
    line(indent, opening + " {");
    print(body, indent + 2);
    if (!conditional.otherwise.empty()) {
      line(indent, "} else {");
      print(conditional.otherwise, indent + 2);
    }
    line(indent, "}");
  }

  void print(const Switch& selection, std::size_t indent) {
    line(indent, fmt::format("switch ({}) {{", expressions_.text(selection.subject)));
    for (const auto& [value, body] : selection.cases) {
      line(indent + 2, fmt::format("case {}:", value));
      print(body, indent + 4);
      line(indent + 4, "break;");
    }
    line(indent + 2, "default: break;");
    line(indent, "}");
  }

  const Routine& routine_;
  ExpressionPrinter& expressions_;
  LabelNames labels_;
  const frontend::SourceFiles* sources_;
  std::string& out_;
  frontend::Position position_;
};

/// A parameter that has no use has its name in a comment.
std::string parameter_list(const Part& part, const Routine& routine) {
  bool uses_machine = false;
  bool uses_frame = false;
  for_each_statement(part.body, [&](const Statement& each) {
    const Expression* const expression = expression_of(each);
    if (expression == nullptr) return;
    uses_machine = uses_machine || (traits_of(*expression) & trait::uses_machine) != 0;
    for_each_node(*expression, [&](const Expression& inner) {
      uses_frame |= inner.is<node::Special>() && *inner.as<node::Special>() == node::Special::frame;
    });
  });
  const auto parameter = [](bool is_used, std::string_view type, std::string_view name) {
    return is_used ? fmt::format("{} {}", type, name) : fmt::format("{} /*{}*/", type, name);
  };
  std::string list = parameter(uses_machine, "Machine&", "m");
  if (part.start && routine[*part.start].kind == LabelInfo::Kind::continuation)
    list += ", " + parameter(uses_frame, "Term", "frame");
  const Slots used = slots_in(part.body);
  for (const Slot slot : part.parameters)
    list += ", " + parameter(used.contains(slot), cpp_type(routine[slot].type), routine[slot].name);
  return list;
}

}  // namespace

PrintedRoutine print_routine(const Routine& routine, Symbols& symbols,
                             const frontend::SourceFiles* sources) {
  const analysis::Version& version = *routine.version;
  const std::string& own_name = symbols.function(version).name;
  std::vector<Part> parts = parts_of(routine);
  std::map<Label, std::string> names;
  for (const Part& part : parts) {
    if (part.start) names[*part.start] = symbols.unique(own_name + "_" + routine[*part.start].hint);
  }

  PrintedRoutine printed;
  printed.before = fmt::format("// {}\n", comment_line(summary_of(version)));
  ExpressionPrinter expressions(routine, names, symbols);
  for (Part& part : parts) {
    structure(part.body);
    declare_variables(part, routine);
    const std::string prototype =
        fmt::format("{} {}({})", cpp_type(part.start ? type::next : result_type_of(version)),
                    part.start ? names[*part.start] : own_name, parameter_list(part, routine));
    if (part.start) {
      printed.before += fmt::format("static {};\n", prototype);
      printed.definitions += "\nstatic ";
    } else {
      printed.prototype = prototype;
    }
    BodyPrinter(routine, expressions, sources, printed.definitions)
        .print_function(prototype, part.body);
  }
  printed.symbols = expressions.used();
  return printed;
}

}  // namespace hornc::detail::codegen
