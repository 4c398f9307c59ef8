// Reads rows of CSV, for library/csv.pl.
#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "library/data/input.hpp"
#include "runtime/arithmetic/number_text.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/streams.hpp"

namespace hornc::detail {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The number that name/2 would make of the text, or `Term::none`. Only the rarer spellings need
/// Prolog's reader.
Term number_in(Machine& m, std::string_view text) {
  const std::string_view digits =
      text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (text.starts_with('+')) text = digits;
  if (digits.empty() || !is_digit(digits.front())) return Term::none;
  const auto* const other = std::ranges::find_if_not(digits, is_digit);
  if (other == digits.end()) return number_from_text(m, text);
  if (*other == '-' || *other == '/' || *other == ':') return Term::none;
  if (*other == '.' && other + 1 != digits.end() &&
      std::all_of(other + 1, digits.end(), is_digit)) {
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc())
      return make_float(m, value);
  }
  return number_from_text(m, text);
}

class CsvReader {
 public:
  /// `options` is the csv_options/9 of library/csv.pl.
  CsvReader(Machine& m, Term stream, Term options) : m_(m), input_(m, input_stream(m, stream)) {
    options = must_be_bound(m, options);
    if (!has_functor(options, "csv_options"_atom / 9)) type_error(m, "csv_options"_atom, options);
    has_own_separator_ = argument_at(options, 1) != "default"_atom;
    if (has_own_separator_) separator_ = static_cast<int>(integer_value(m, argument(options, 1)));
    has_quotes_ = argument_at(options, 2) != "true"_atom;
    strips_ = argument_at(options, 3) == "true"_atom;
    converts_ = argument_at(options, 4) == "true"_atom;
    functor_ = must_be_atom(m, argument(options, 6));
    if (argument_at(options, 8) != "false"_atom) arity_ = argument(options, 7);
  }

  /// `Term::none` at the end.
  Term next_row() {
    input_.skip_byte_order_mark();
    do {
      while (input_.peek() == '\n' || input_.peek() == '\r') input_.advance();
      if (input_.peek() == Stream::end_of_file) return Term::none;
    } while (!read_fields());
    check_arity();
    return make_compound(m_, functor_, fields_);
  }

  [[nodiscard]] std::int64_t line() const { return start_.line; }

 private:
  [[nodiscard]] bool ends_field(int c) const {
    return c == separator_ || c == '\n' || c == '\r' || c == Stream::end_of_file;
  }

  /// False for an empty row, which a spreadsheet saves as nothing but separators.
  bool read_fields() {
    start_ = input_.position();
    fields_.clear();
    bool has_content = false;
    for (;; input_.advance()) {
      input_.check_token_size(fields_.size() * sizeof(Term));
      fields_.push_back(next_field());
      has_content =
          has_content || was_quoted_ || text_.find_first_not_of(" \t") != std::string::npos;
      if (input_.peek() != separator_) break;
    }
    if (input_.peek() != Stream::end_of_file) input_.advance();
    return has_content;
  }

  void skip_padding() {
    for (int c = 0; strips_ && ((c = input_.peek()) == ' ' || c == '\t') && c != separator_;)
      input_.advance();
  }

  void take(int c) {
    append_utf8(text_, static_cast<char32_t>(c));
    input_.check_token_size(text_.size());
    input_.advance();
  }

  Term next_field() {
    text_.clear();
    skip_padding();
    was_quoted_ = has_quotes_ && input_.peek() == '"';
    if (was_quoted_) {
      read_quoted();
    } else {
      for (int c = input_.peek(); !ends_field(c); c = input_.peek()) take(c);
      if (strips_) text_.erase(text_.find_last_not_of(" \t") + 1);
    }
    const Term number = converts_ ? number_in(m_, text_) : Term::none;
    return number != Term::none ? number : intern(m_, text_);
  }

  void read_quoted() {
    for (input_.advance();;) {
      const int c = input_.peek();
      if (c == Stream::end_of_file)
        input_.refuse(input_.syntax("a quoted field of CSV has no end"), start_);
      if (c == '"') {
        input_.advance();
        if (input_.peek() != '"') break;
      }
      take(c);
    }
    skip_padding();
    if (ends_field(input_.peek())) return;
    refuse_other_separator(input_.peek());
    input_.refuse(input_.syntax("a field of CSV goes on after its closing quote"), start_);
  }

  void refuse_other_separator(int c) const {
    if (has_own_separator_ || (c != ';' && c != '\t')) return;
    input_.refuse(
        input_.syntax(c == ';' ? "the fields seem to be separated by `;`: give separator(0';)"
                               : "the fields seem to be separated by tabs: give separator(0'\\t)"),
        start_);
  }

  void check_arity() {
    if (arity_ == Term::none) return;
    const Term count = small(std::ssize(fields_));
    if (fields_.size() == 1 && !was_quoted_ && is_variable(deref(arity_))) {
      for (const char c : text_) refuse_other_separator(c);
    }
    if (unify(m_, arity_, count)) return;
    const Term domain = structure(m_, "row_arity"_atom, arity_);
    input_.refuse(structure(m_, "domain_error"_atom, domain, count), start_);
  }

  Machine& m_;
  DataInput input_;
  int separator_ = ',';
  bool has_own_separator_;
  bool has_quotes_;
  bool strips_;
  bool converts_;
  Term functor_;
  Term arity_ = Term::none;  // that all rows must have, which the first may bind

  StreamPosition start_;  // of the row
  std::vector<Term> fields_;
  std::string text_;  // of the field
  bool was_quoted_ = false;
};

}  // namespace

namespace builtin {

/// The next row, and the line on which it starts. Fails at the end.
bool csv_row(Machine& m, Term stream, Term options, Term line, Term row) {
  CsvReader reader(m, stream, options);
  const Term found = reader.next_row();
  return found != Term::none && unify(m, line, small(reader.line())) && unify(m, row, found);
}

bool csv_rows(Machine& m, Term stream, Term options, Term rows) {
  CsvReader reader(m, stream, options);
  ListBuilder list(m);
  for (Term row = reader.next_row(); row != Term::none; row = reader.next_row()) list.add(row);
  return unify(m, rows, list.finish());
}

}  // namespace builtin

std::span<const Builtin> csv_builtins() {
  constexpr unsigned reads = effects | makes_atoms;
  static const Builtin rows[] = {
      HORNC_BUILTIN("$csv_row", csv_row, "+ground, ?compound, -integer, -ground", semidet, reads),
      HORNC_BUILTIN("$csv_rows", csv_rows, "+ground, ?compound, -list(ground)", det, reads),
  };
  return rows;
}

}  // namespace hornc::detail
