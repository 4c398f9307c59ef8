// Reads one JSON value from a stream, with the SAX interface of nlohmann-json, and leaves the rest.
#include <iterator>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "library/data/input.hpp"
#include "library/data/json.hpp"
#include "runtime/arithmetic/number_text.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {

namespace builtin {
bool dict_pairs(Machine& m, Term term, Term tag, Term pairs);
}

namespace {

/// The input as UTF-8, whatever the stream's encoding.
class Bytes {
 public:
  explicit Bytes(DataInput& input) : input_(input) {
    const int first = input.peek();
    is_number_ = first == '-' || (first >= '0' && first <= '9');
  }

  /// The parser finds the end of a number by reading past it. So if the whole value is a number,
  /// the input ends with it.
  bool has_more() {
    if (!pending_.empty()) return true;
    const int next = input_.peek();
    if (next == Stream::end_of_file) return false;
    if (is_number_ && std::u32string_view(U"0123456789+-.eE").find(static_cast<char32_t>(next)) ==
                          std::u32string_view::npos) {
      return false;
    }
    current_ = static_cast<char>(next);
    if (next >= 0x80) {
      append_utf8(pending_, static_cast<char32_t>(next));
      current_ = pending_.front();
    }
    return true;
  }
  [[nodiscard]] char current() const { return current_; }

  void advance() {
    input_.check_token_size(++token_bytes_);
    if (!pending_.empty()) pending_.erase(0, 1);
    if (pending_.empty()) return input_.advance();
    current_ = pending_.front();
  }

  void end_token() { token_bytes_ = 0; }

 private:
  DataInput& input_;
  bool is_number_;
  char current_ = 0;
  std::string pending_;  // what is left of a character of several bytes
  std::size_t token_bytes_ = 0;
};

struct ByteIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  char operator*() const { return bytes->current(); }
  ByteIterator& operator++() {
    bytes->advance();
    return *this;
  }
  /// It is only ever compared with the end.
  bool operator==(const ByteIterator& /*end*/) const { return !bytes->has_more(); }

  Bytes* bytes;
};

/// The library's message, without its number, its place and the text that it quotes.
std::string_view reason_in(std::string_view message) {
  message = message.substr(0, message.find("; last read"));
  message = message.substr(0, message.find(" parsing '"));
  const std::size_t dash = message.find(" - ");
  return message.substr(dash != std::string_view::npos ? dash + 3 : message.find("] ") + 2);
}

/// Builds terms from the parser's events, whose names are the library's.
class TermBuilder {
 public:
  TermBuilder(Machine& m, DataInput& input, Bytes& bytes, const JsonForm& form)
      : m_(m), input_(input), bytes_(bytes), form_(form) {
    if (form.strings != "atom"_atom)
      text_type_ = form.strings == "codes"_atom ? TextType::codes : TextType::string;
  }

  [[nodiscard]] Term result() const { return items_.back(); }

  bool null() { return add(form_.null); }
  bool boolean(bool value) { return add(value ? form_.yes : form_.no); }
  bool number_integer(std::int64_t value) { return add(make_integer(m_, value)); }
  bool number_unsigned(std::uint64_t value) {
    if (value <= largest_small) return add(small(static_cast<std::int64_t>(value)));
    return add(integer_from_decimal(m_, std::to_string(value)));
  }
  bool number_float(double value, const std::string& text) {
    const bool is_integer = text.find_first_not_of("-0123456789") == std::string::npos;
    allocate_checked(m_, 0);  // A boxed float does not check for room.
    return add(is_integer ? integer_from_decimal(m_, text) : make_float(m_, value));
  }
  bool string(const std::string& text) {
    const bool is_tag = form_.tag_key != Term::none && !open_.empty() && open_.back().is_object &&
                        items_.back() == form_.tag_key;
    return add(make_text(m_, is_tag ? TextType::atom : text_type_, text));
  }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }  // not in JSON
  bool key(const std::string& text) { return add(intern(m_, text)); }

  bool start_array(std::size_t /*size*/) { return open(false); }
  bool start_object(std::size_t /*size*/) { return open(true); }
  bool end_array() { return close(make_list(m_, members())); }
  bool end_object() { return close(form_.makes_dicts ? dict() : classic_object()); }

  [[noreturn]] bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                                const std::exception& error) {
    const std::string_view reason = reason_in(error.what());
    const Term what = reason.starts_with("unexpected end of input") && !bytes_.has_more()
                          ? "unexpected_end_of_file"_atom
                          : intern(m_, reason);
    input_.refuse(structure(m_, "syntax_error"_atom, structure(m_, "json"_atom, what)));
  }

 private:
  struct Container {
    std::size_t first;  // in `items_`, where an object has keys and values by turns
    bool is_object;
  };

  bool add(Term item) {
    bytes_.end_token();
    if (items_.size() > m_.state->areas.limit() / sizeof(Term)) out_of_memory(m_);
    items_.push_back(item);
    return true;
  }

  bool open(bool is_object) {
    if (open_.size() == most_json_depth)
      input_.refuse(structure(m_, "resource_error"_atom, "json_depth"_atom));
    open_.push_back({items_.size(), is_object});
    return true;
  }

  bool close(Term container) {
    items_.resize(open_.back().first);
    open_.pop_back();
    return add(container);
  }

  [[nodiscard]] std::span<const Term> members() const {
    return std::span(items_).subspan(open_.back().first);
  }

  Term classic_object() {
    ListBuilder pairs(m_);
    for (auto rest = members(); !rest.empty(); rest = rest.subspan(2))
      pairs.add(structure(m_, "="_atom, rest[0], rest[1]));
    return structure(m_, "json"_atom, pairs.finish());
  }

  Term dict() {
    Term tag = is_variable(form_.default_tag) ? new_variable(m_) : form_.default_tag;
    ListBuilder pairs(m_);
    for (auto rest = members(); !rest.empty(); rest = rest.subspan(2)) {
      if (rest[0] == form_.tag_key && is_atom(rest[1])) {
        tag = rest[1];
      } else {
        pairs.add(structure(m_, "-"_atom, rest[0], rest[1]));
      }
    }
    const Term made = new_variable(m_);
    try {
      builtin::dict_pairs(m_, made, tag, pairs.finish());
    } catch (const PrologError& error) {
      input_.refuse(argument_at(error.ball, 1));
    }
    return deref(made);
  }

  Machine& m_;
  DataInput& input_;
  Bytes& bytes_;
  const JsonForm& form_;
  TextType text_type_ = TextType::atom;
  std::vector<Term> items_;
  std::vector<Container> open_;
};

}  // namespace

namespace builtin {

/// `at_end` is `error`, or value(Value) for an input that has nothing but layout.
bool json_read(Machine& m, Term stream, Term form_term, Term at_end, Term value) {
  DataInput input(m, input_stream(m, stream));
  input.skip_byte_order_mark();
  for (int c = 0; (c = input.peek()) == ' ' || c == '\n' || c == '\r' || c == '\t';)
    input.advance();
  if (input.peek() == Stream::end_of_file && is_compound(deref(at_end)))
    return unify(m, value, argument_at(at_end, 1));

  const JsonForm form(form_term);
  Bytes bytes(input);
  TermBuilder builder(m, input, bytes, form);
  nlohmann::json::sax_parse(ByteIterator{&bytes}, ByteIterator{&bytes}, &builder,
                            nlohmann::json::input_format_t::json, /*strict=*/false,
                            /*ignore_comments=*/true);
  return unify(m, value, builder.result());
}

}  // namespace builtin

std::span<const Builtin> json_reader_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$json_read", json_read, "+ground, ?compound, ?nonvar, -any", det,
                    effects | makes_atoms),
  };
  return rows;
}

}  // namespace hornc::detail
