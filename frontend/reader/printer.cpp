// Printing works off a stack of pieces, each either a term or fixed text, so depth costs no
// C++ stack. What is printed reads back as the same term.
#include "frontend/reader/printer.hpp"

#include "frontend/reader/characters.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <iterator>
#include <vector>

namespace hornc::detail::frontend {
namespace {

/// Operators that bind at least this loosely get a space on each side.
constexpr int spaced_priority = 700;

std::string float_to_text(double value) {
  if (std::isnan(value)) return "1.5NaN";
  if (std::isinf(value)) return value < 0 ? "-1.0Inf" : "1.0Inf";
  std::array<char, 32> buffer{};
  std::string text(buffer.begin(), std::to_chars(buffer.begin(), buffer.end(), value).ptr);
  if (text.find('.') == std::string::npos) {
    text.insert(std::min(text.find('e'), text.size()), ".0");
  }
  return text;
}

std::string leaf_to_text(const Node* leaf) {
  std::string text;
  switch (leaf->kind()) {
    case NodeKind::integer: return std::to_string(leaf->integer());
    case NodeKind::floating: return float_to_text(leaf->floating());
    case NodeKind::atom: return atom_to_text(leaf->name());
    case NodeKind::string: append_quoted(text, leaf->name(), '"'); return text;
    case NodeKind::rational:
      text = leaf->name();
      std::ranges::replace(text, '/', 'r');
      return text;
    default: return std::string(leaf->name());
  }
}

class Printer {
 public:
  explicit Printer(const PrintOptions& options) : options_(options) {}

  std::string print(const Node* root) {
    pending_.push_back(term(root, options_.priority));
    while (!pending_.empty()) {
      if (options_.max_length != 0 && out_.size() > options_.max_length) return cut_short();
      const Piece piece = pending_.back();
      pending_.pop_back();
      print_piece(piece);
    }
    return options_.max_length != 0 && out_.size() > options_.max_length ? cut_short() : out_;
  }

 private:
  enum class Role : std::uint8_t { text, term, operand, list_rest, infix_name, name };

  struct Piece {
    Role role = Role::text;
    const Node* node = nullptr;
    int priority = 0;
    std::string_view text;
  };

  static Piece text(std::string_view fixed) { return {Role::text, nullptr, 0, fixed}; }
  static Piece term(const Node* node, int priority) { return {Role::term, node, priority, {}}; }
  static Piece part(Role role, const Node* node, int priority = 0) {
    return {role, node, priority, {}};
  }

  void then(std::initializer_list<Piece> pieces) {
    pending_.insert(pending_.end(), std::rbegin(pieces), std::rend(pieces));
  }

  [[nodiscard]] OperatorSet operators_named(std::string_view name) const {
    return (options_.operators != nullptr ? *options_.operators : default_operators_).find(name);
  }

  void print_piece(const Piece& piece) {
    switch (piece.role) {
      case Role::text: emit(piece.text); break;
      case Role::name: emit(atom_to_text(piece.node->name())); break;
      case Role::infix_name: print_infix_name(piece.node->name(), piece.priority); break;
      case Role::list_rest: print_list_rest(piece.node); break;
      case Role::operand:
        if (piece.node->is_atom() && operators_named(piece.node->name()).any()) {
          then({text("("), term(piece.node, 0), text(")")});
          break;
        }
        [[fallthrough]];
      case Role::term: print_term(piece.node, piece.priority);
    }
  }

  void print_term(const Node* node, int limit) {
    if (!node->is_compound()) {
      emit(leaf_to_text(node));
    } else if (node->is_cons()) {
      then({text("["), term(node->argument(0), argument_priority),
            part(Role::list_rest, node->argument(1))});
    } else if (node->is("{}", 1)) {
      then({text("{"), term(node->argument(0), max_priority), text("}")});
    } else if (const Operator found = operator_of(node); !found) {
      print_canonical(node);
    } else if (found.priority > limit) {
      then({text("("), term(node, max_priority), text(")")});
    } else {
      print_operation(node, found);
    }
  }

  [[nodiscard]] Operator operator_of(const Node* node) const {
    if (node->arity() > 2) return {};
    const OperatorSet operators = operators_named(node->name());
    if (node->arity() == 2) return operators.infix;
    if (node->name() == "-" && starts_with_number(node->argument(0))) return {};
    return operators.prefix ? operators.prefix : operators.postfix;
  }

  /// After a minus sign, such a term would be read with a negative number.
  [[nodiscard]] bool starts_with_number(const Node* node) const {
    while (node->is_compound()) {
      const OperatorSet operators = operators_named(node->name());
      const bool is_infix = node->arity() == 2 && operators.infix;
      if (!is_infix && !(node->arity() == 1 && operators.postfix)) return false;
      node = node->argument(0);
    }
    return node->is_number();
  }

  void print_operation(const Node* node, Operator found) {
    // A left operand of the same priority that is open to its right would swallow this operator.
    const Operator inner =
        node->argument(0)->is_compound() ? operator_of(node->argument(0)) : Operator();
    const bool swallows = inner.type == OperatorType::fy || inner.type == OperatorType::xfy;
    const Piece left = part(Role::operand, node->argument(0),
                            swallows ? found.priority - 1 : found.left_priority());
    const Piece right = part(Role::operand, node->arguments().back(), found.right_priority());
    switch (fixity_of(found.type)) {
      case Fixity::infix: then({left, part(Role::infix_name, node, found.priority), right}); break;
      case Fixity::postfix: then({left, part(Role::name, node)}); break;
      case Fixity::prefix:
        emit(atom_to_text(node->name()));
        if (found.priority >= spaced_priority) emit(" ");
        after_prefix_ = true;
        then({right});
    }
  }

  void print_infix_name(std::string_view name, int priority) {
    if (name == ",") {
      emit(", ");
      return;
    }
    const std::string written = name == "|" ? "|" : atom_to_text(name);
    const bool is_spaced = priority >= spaced_priority || !is_symbol(first_character(written));
    emit(is_spaced ? " " + written + " " : written);
  }

  void print_canonical(const Node* node) {
    emit(atom_to_text(node->name()));
    emit("(");
    pending_.push_back(text(")"));
    for (std::size_t index = node->arity(); index-- > 0;) {
      pending_.push_back(term(node->argument(index), argument_priority));
      if (index != 0) pending_.push_back(text(", "));
    }
  }

  void print_list_rest(const Node* rest) {
    if (rest->is_cons()) {
      then({text(", "), term(rest->argument(0), argument_priority),
            part(Role::list_rest, rest->argument(1))});
    } else if (rest->is_nil()) {
      emit("]");
    } else {
      then({text("|"), term(rest, argument_priority), text("]")});
    }
  }

  static char32_t first_character(std::string_view token) {
    std::size_t offset = 0;
    return next_utf8(token, offset);
  }

  /// Puts a space before a token that would otherwise join the one before it.
  void emit(std::string_view token) {
    if (token.empty()) return;
    const char32_t first = first_character(token);
    const bool joins = (is_alphanumeric(last_) && (is_alphanumeric(first) || first == '\'')) ||
                       (is_symbol(last_) && is_symbol(first)) || (last_ == '\'' && first == '\'') ||
                       (after_prefix_ && first == '(' && last_ != ' ');
    if (joins) out_ += ' ';
    out_ += token;
    for (std::size_t offset = 0; offset < token.size();) last_ = next_utf8(token, offset);
    after_prefix_ = false;
  }

  [[nodiscard]] std::string cut_short() const {
    std::size_t size = 0;
    while (size < options_.max_length) next_utf8(out_, size);
    return out_.substr(0, size) + "...";
  }

  PrintOptions options_;
  OperatorTable default_operators_;
  std::vector<Piece> pending_;
  std::string out_;
  char32_t last_ = ' ';
  bool after_prefix_ = false;
};

std::string to_text_at(const Node* term, PrintOptions options, int priority) {
  options.priority = priority;
  return to_text(term, options);
}

}  // namespace

std::string to_text(const Node* term, const PrintOptions& options) {
  return Printer(options).print(term);
}

std::string clause_to_text(const Node* clause, const PrintOptions& options) {
  std::string text;
  if (clause->is(":-", 2) || clause->is("-->", 2) || clause->is("=>", 2)) {
    text = to_text_at(clause->argument(0), options, max_priority - 1);
    text.append(" ").append(clause->name());
    std::string_view separator = "\n    ";
    for (const Node* goal : flatten(clause->argument(1), ",")) {
      text.append(separator).append(to_text_at(goal, options, argument_priority));
      separator = ",\n    ";
    }
  } else {
    text = to_text(clause, options);
  }
  const bool ends_in_symbol = !text.empty() && is_symbol(static_cast<unsigned char>(text.back()));
  return text + (ends_in_symbol ? " ." : ".");
}

std::string atom_to_text(std::string_view name) {
  if (!atom_needs_quotes(name)) return std::string(name);
  std::string text;
  append_quoted(text, name);
  return text;
}

std::string indicator_to_text(std::string_view name, std::size_t arity) {
  std::string text = atom_to_text(name);
  std::size_t offset = 0;
  if (is_symbol(next_utf8(text, offset))) text = "(" + text + ")";
  return text + "/" + std::to_string(arity);
}

}  // namespace hornc::detail::frontend
