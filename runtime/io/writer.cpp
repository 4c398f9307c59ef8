// The writer is a loop over a stack of tasks: writing a compound term emits its first token and
// pushes what is to follow.
//
// Looking for cycles would cost a second walk over every term. So the writer starts in the hope
// that there are none, and checks only when a term turns out to be large, while all its text can
// still be taken back. A cyclic term is written as @(Skeleton, [S_1 = Value, ...]).
#include "runtime/io/writer.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <vector>

#include "frontend/reader/swi_terms.hpp"
#include "runtime/arithmetic/number_text.hpp"
#include "runtime/builtins/dicts.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/database.hpp"
#include "runtime/io/capture.hpp"
#include "runtime/io/cycles.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/io/tokens.hpp"

namespace hornc::detail {
namespace {

using frontend::argument_priority;
using frontend::Fixity;
using frontend::max_priority;
using frontend::Operator;

constexpr std::size_t steps_before_cycle_check = 2000;
constexpr std::size_t spill_size = std::size_t{16} << 10;

enum class Step : std::uint8_t {
  term,       // at the top, or as an argument
  operand,    // of an operator
  arguments,  // of `term`, from `index` on
  entries,    // of the dict `term`, likewise
  colon,      // after a key
  list_tail,
  infix,  // the operator of `term`, then its right operand
  postfix,
  close,  // the bracket in `index`
};

struct Task {
  Term term;
  std::size_t depth;
  std::uint32_t index;
  std::int16_t priority;
  Step step;
};

/// How a compound term is written: with an operator, unless its priority is zero.
struct Form {
  Operator op;
  Fixity fixity = Fixity::infix;
};

/// The text of a small integer.
class Digits {
 public:
  explicit Digits(Term integer)
      : end_(std::to_chars(digits_, std::end(digits_), small_value(integer)).ptr) {}
  [[nodiscard]] std::string_view text() const { return {digits_, end_}; }

 private:
  char digits_[24];
  const char* end_;
};

bool portray_is_defined(Machine& m) {
  return database(m).find_local("user"_atom, "portray"_atom / 1) != nullptr;
}

class Writer {
 public:
  Writer(Machine& m, std::string& out, Stream* stream, const WriteOptions& options)
      : m_(m),
        syntax_(syntax(m)),
        out_(out),
        tokens_(out),
        stream_(stream),
        options_(options),
        swi_(m.state->options.swi_dialect) {}

  void write(Term term) {
    term = deref(term);
    if (options_.portray) options_.portray = portray_is_defined(m_);
    if (options_.max_depth == 0 && is_compound(term)) {
      const std::size_t start = out_.size();
      if (!options_.portray) {
        begin(term);
        if (run(steps_before_cycle_check)) return;
      }
      if (is_cyclic(m_, term)) {
        out_.resize(start);
        tokens_.reset();
        tasks_.clear();
        begin(without_cycles(term));
      } else if (options_.portray) {
        begin(term);
      }
    } else {
      begin(term);
    }
    while (!run(steps_before_cycle_check)) spill();
  }

 private:
  void begin(Term term) { write_term(term, options_.priority, 1, options_.operand); }

  /// False if there is more to do after so many steps.
  bool run(std::size_t steps) {
    for (; !tasks_.empty(); --steps) {
      if (steps == 0) return false;
      const Task task = tasks_.back();
      tasks_.pop_back();
      perform(task);
    }
    return true;
  }

  void spill() {
    interruption_point(m_);
    if (stream_ == nullptr) {
      require_room_for_text(m_, out_.size());
    } else if (out_.size() >= spill_size) {
      stream_->write(out_);
      out_.clear();
    }
  }

  Term without_cycles(Term term) {
    const Factorization parts = factorize_cycles(m_, term);
    if (options_.variable_names != nullptr) cycle_names_ = *options_.variable_names;
    std::size_t number = 0;
    for (const Term equation : parts.equations) {
      cycle_names_[argument_at(equation, 1)] = "S_" + std::to_string(++number);
    }
    options_.variable_names = &cycle_names_;
    return structure(m_, "@"_atom, parts.skeleton, make_list(m_, parts.equations));
  }

  void push(Step step, Term term, std::size_t depth, int priority = 0, std::size_t index = 0) {
    if (tasks_.capacity() == 0) tasks_.reserve(32);
    tasks_.push_back({term, depth, static_cast<std::uint32_t>(index),
                      static_cast<std::int16_t>(priority), step});
  }
  void push_close(char bracket) { push(Step::close, nil, 0, 0, static_cast<std::size_t>(bracket)); }

  void perform(const Task& task) {
    switch (task.step) {
      case Step::term: return write_term(task.term, task.priority, task.depth, false);
      case Step::operand: return write_term(task.term, task.priority, task.depth, true);
      case Step::arguments: return write_arguments(task.term, task.index, task.depth);
      case Step::entries: return write_entries(Dict(task.term), task.index, task.depth);
      case Step::colon: return tokens_.colon();
      case Step::list_tail: return write_list_tail(task.term, task.depth);
      case Step::infix: return write_infix(task);
      case Step::postfix: return write_atom(name_of(task.term));
      case Step::close: return tokens_.punctuation(static_cast<char>(task.index));
    }
  }

  [[nodiscard]] bool too_deep(std::size_t depth) const {
    return options_.max_depth != 0 && depth > options_.max_depth;
  }

  /// Writes the first token of a dereferenced term. It does not recurse.
  void write_term(Term term, int priority, std::size_t depth, bool operand) {
    if (too_deep(depth)) return tokens_.token("...");
    if (is_variable(term)) return write_variable(term);
    if (options_.portray && portray(term)) return;
    if (is_compound(term)) return write_compound(term, priority, depth);
    if (!is_atom(term)) return write_constant(term);
    if (operand && syntax_.of(term).operators.any()) {
      tokens_.open_bracket();
      push_close(')');
    }
    write_atom(term);
  }

  bool portray(Term term) {
    CapturedOutput captured(m_);
    Query query(m_, linked_goal_frame(m_, structure(m_, "portray"_atom, term)));
    const bool portrayed = query.next();
    query.abandon();
    tokens_.token(captured.text());
    return portrayed;
  }

  void write_variable(Term variable) {
    if (options_.variable_names != nullptr) {
      const auto entry = options_.variable_names->find(variable);
      if (entry != options_.variable_names->end()) return tokens_.token(entry->second);
    }
    tokens_.token(variable_name(m_, variable));
  }

  void write_atom(Term atom) {
    const AtomSyntax& entry = syntax_.of(atom);
    if (!options_.quoted || !entry.needs_quotes) return tokens_.token(entry.text);
    write_quoted(entry.text, '\'');
  }

  void write_quoted(std::string_view text, char quote) {
    scratch_.clear();
    frontend::append_quoted(scratch_, text, quote);
    tokens_.token(scratch_);
  }

  void write_constant(Term term) {
    if (is_small(term)) {
      tokens_.token(Digits(term).text());
    } else if (!is_string(term)) {
      scratch_.clear();
      append_number(m_, scratch_, term);
      if (is_box(term, BoxKind::rational) && syntax_.notation().flags.natural_rationals)
        std::ranges::replace(scratch_, 'r', '/');
      tokens_.token(scratch_);
    } else if (options_.quoted) {
      write_quoted(string_text(term), '"');
    } else {
      tokens_.token(string_text(term));
    }
  }

  void write_comma() {
    tokens_.punctuation(',');
    if (options_.space_arguments) tokens_.punctuation(' ');
  }

  // Compound terms.

  void write_compound(Term term, int priority, std::size_t depth) {
    if (is_cons(term) && !options_.dot_lists) {
      tokens_.punctuation('[');
      push(Step::list_tail, deref(tail_of(term)), depth + 1);
      push(Step::term, deref(head_of(term)), depth + 1, argument_priority);
    } else if (is_numbered_variable(term)) {
      write_numbered_variable(argument_at(term, 1));
    } else if (is_in_braces(term)) {
      swi_ ? tokens_.open_brace() : tokens_.punctuation('{');
      push_close('}');
      push(Step::term, argument_at(term, 1), depth + 1, max_priority);
    } else if (swi_ && is_dict(term)) {
      push(Step::entries, term, depth + 1);
      push(Step::term, Dict(term).tag(), depth, 0);
    } else if (swi_ && is_nullary(term)) {
      write_atom(argument_at(term, 1));
      tokens_.punctuation('(');
      tokens_.punctuation(')');
    } else if (const Form form = form_of(term); form.op) {
      write_operation(term, form, priority, depth + 1);
    } else {
      write_atom(name_of(term));
      tokens_.punctuation('(');
      push(Step::arguments, term, depth + 1);
    }
  }

  void write_arguments(Term term, std::size_t index, std::size_t depth) {
    if (index > 0) write_comma();
    if (index + 1 < arity_of(term)) {
      push(Step::arguments, term, depth, 0, index + 1);
    } else {
      push_close(')');
    }
    write_term(argument_at(term, index + 1), argument_priority, depth, false);
  }

  void write_entries(Dict dict, std::size_t index, std::size_t depth) {
    if (index == 0) tokens_.punctuation('{');
    if (index == dict.size()) return tokens_.punctuation('}');
    if (index > 0) write_comma();
    push(Step::entries, dict.term(), depth, 0, index + 1);
    push(Step::term, deref(dict.value(index)), depth, argument_priority);
    push(Step::colon, nil, 0);
    push(Step::term, dict.key(index), depth - 1, 0);
  }

  void write_list_tail(Term tail, std::size_t depth) {
    if (tail == nil) return tokens_.punctuation(']');
    if (is_cons(tail) && !too_deep(depth + 1)) {
      write_comma();
      push(Step::list_tail, deref(tail_of(tail)), depth + 1);
      write_term(deref(head_of(tail)), argument_priority, depth + 1, false);
    } else {
      tokens_.punctuation('|');
      push_close(']');
      write_term(tail, argument_priority, is_cons(tail) ? depth + 1 : depth, false);
    }
  }

  [[nodiscard]] bool is_in_braces(Term term) const {
    return options_.brace_terms && has_functor(term, "{}"_atom / 1);
  }

  [[nodiscard]] bool is_numbered_variable(Term term) const {
    if (!options_.number_vars || !has_functor(term, "$VAR"_atom / 1)) return false;
    const Term label = argument_at(term, 1);
    if (is_small(label)) return small_value(label) >= 0;
    return (options_.named_vars || swi_) && is_atom(label) && is_variable_name(text_of(m_, label));
  }

  static bool is_variable_name(std::string_view text) {
    std::size_t offset = 0;
    if (text.empty()) return false;
    if (frontend::classify(next_utf8(text, offset)) != frontend::CharacterClass::capital_letter) {
      return false;
    }
    while (offset < text.size()) {
      if (!frontend::is_alphanumeric(next_utf8(text, offset))) return false;
    }
    return true;
  }

  void write_numbered_variable(Term label) {
    if (is_atom(label)) return tokens_.token(text_of(m_, label));
    tokens_.token(numbered_variable_name(static_cast<std::size_t>(small_value(label))));
  }

  // Operators.

  Form form_of(Term term) {
    if (swi_ && has_functor(term, "$dot"_atom / 2))
      return {{frontend::dot_priority, frontend::OperatorType::yfx}, Fixity::infix};
    if (options_.ignore_ops || !is_structure(term)) return {};
    const std::size_t arity = arity_of(term);
    if (arity > 2 || is_numbered_variable(term)) return {};
    const frontend::OperatorSet& operators = syntax_.of(name_of(term)).operators;
    if (arity == 2) return {operators.infix, Fixity::infix};
    if (operators.postfix) return {operators.postfix, Fixity::postfix};
    return {operators.prefix, Fixity::prefix};
  }

  /// The priority above which the left operand is bracketed. One that is open to its right at the
  /// operator's own priority would swallow the operator: yf(fy(1)) is (fy 1)yf.
  int left_priority(Term term, const Operator& op) {
    const Form left = form_of(argument_at(term, 1));
    const bool swallows = left.op && left.op.right_priority() >= op.priority;
    return swallows ? op.priority - 1 : op.left_priority();
  }

  bool starts_with_digit(Term term, int priority, std::size_t depth) {
    for (; !too_deep(depth); ++depth) {
      const Form form = form_of(term);
      if (!form.op || form.fixity == Fixity::prefix || form.op.priority > priority) break;
      // Until the check for cycles has run, the chain of left operands may have no end.
      if (depth % steps_before_cycle_check == 0 && options_.max_depth == 0 && !acyclic_) {
        if (is_cyclic(m_, term)) return false;
        acyclic_ = true;
      }
      priority = left_priority(term, form.op);
      term = argument_at(term, 1);
    }
    if (!is_number(term) || too_deep(depth)) return false;
    scratch_.clear();
    append_number(m_, scratch_, term);
    return scratch_.front() != '-';
  }

  void write_operation(Term term, const Form& form, int priority, std::size_t depth) {
    if (form.op.priority > priority) {
      tokens_.open_bracket();
      push_close(')');
    }
    if (form.fixity == Fixity::prefix) return write_prefix(term, form.op, depth);
    const Step step = form.fixity == Fixity::infix ? Step::infix : Step::postfix;
    push(step, term, depth, form.op.right_priority());
    push(Step::operand, argument_at(term, 1), depth, left_priority(term, form.op));
  }

  void write_prefix(Term term, const Operator& op, std::size_t depth) {
    const Term operand = argument_at(term, 1);
    write_atom(name_of(term));
    tokens_.mark_prefix_operator();
    // A minus sign must not become part of a number.
    if (name_of(term) == "-"_atom && starts_with_digit(operand, op.right_priority(), depth)) {
      tokens_.punctuation(' ');
      if (!swi_) {
        tokens_.punctuation('(');
        push_close(')');
      }
    }
    push(Step::operand, operand, depth, op.right_priority());
  }

  void write_infix(const Task& task) {
    const Term name = name_of(task.term);
    if (name == ","_atom) {
      write_comma();
    } else if (swi_ && name == "$dot"_atom) {
      tokens_.token(".");
    } else {
      const bool spaced =
          options_.space_operators && syntax_.of(name).operators.infix.priority >= 700;
      if (spaced) tokens_.punctuation(' ');
      const std::size_t start = out_.size();
      if (name == "|"_atom) {
        tokens_.punctuation('|');
      } else {
        write_atom(name);
      }
      // SWI-Prolog answers a space before an operator with one behind it.
      const bool is_set_off = swi_ && start < out_.size() && out_[start] == ' ';
      if (spaced || is_set_off) tokens_.punctuation(' ');
    }
    write_term(argument_at(task.term, 2), task.priority, task.depth, true);
  }

  Machine& m_;
  Syntax& syntax_;
  std::string& out_;
  TokenWriter tokens_;
  Stream* stream_;  // takes the text of a large term in pieces
  WriteOptions options_;
  bool swi_;
  bool acyclic_ = false;
  std::vector<Task> tasks_;
  std::string scratch_;
  VariableNames cycle_names_;
};

}  // namespace

void write_term(Machine& m, std::string& out, Term term, const WriteOptions& options) {
  Writer(m, out, nullptr, options).write(term);
}

void write_term(Machine& m, Stream& out, Term term, const WriteOptions& options) {
  term = deref(term);
  if (is_atom(term) && !options.quoted && !options.portray && !options.operand) {
    out.write(text_of(m, term));
    return;
  }
  if (is_small(term) && !options.portray) {
    out.write(Digits(term).text());
    return;
  }
  const std::shared_ptr<Stream> held = options.portray ? streams(m).hold(out) : nullptr;
  std::string text;
  Writer(m, text, &out, options).write(term);
  out.write(text);
}

std::string term_to_text(Machine& m, Term term, const WriteOptions& options) {
  std::string text;
  write_term(m, text, term, options);
  return text;
}

std::string variable_name(const Machine& m, Term variable) {
  const Word offset = word(reference(cell_of(variable))) - word(reference(m.heap_start));
  return "_" + std::to_string(offset / sizeof(Term));
}

std::string numbered_variable_name(std::size_t number) {
  std::string name(1, static_cast<char>('A' + number % 26));
  if (number >= 26) name += std::to_string(number / 26);
  return name;
}

}  // namespace hornc::detail
