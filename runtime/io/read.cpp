// read_term/2,3 and the predicates that turn text into terms.
//
// Most terms lie whole in the stream's buffer, and are read there in place. Any other outcome,
// errors included, is settled by reading the term again character by character.
#include "runtime/io/read.hpp"

#include <algorithm>
#include <optional>

#include "frontend/reader/reader.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/options.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/text/nodes.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {

struct BufferReader {
  frontend::Arena arena;
  frontend::Reader reader{""};
};

namespace {

using frontend::ReadResult;
using frontend::SyntaxError;

class StreamSource final : public frontend::CharacterSource {
 public:
  explicit StreamSource(Stream& stream) : stream_(stream) {}

  int peek() override {
    try {
      return stream_.peek_character();
    } catch (const PrologError&) {
      // Getting a malformed character raises the error too, but leaves it behind.
      if (!stream_.buffered().empty()) stream_.get_character();
      throw;
    }
  }
  void advance() override { stream_.get_character(); }

 private:
  Stream& stream_;
};

bool is_valid_utf8(std::string_view text) {
  constexpr char32_t replacement = 0xFFFD;
  for (std::size_t offset = 0; offset < text.size();) {
    if (static_cast<unsigned char>(text[offset]) < 0x80) {
      ++offset;
    } else if (next_utf8(text, offset) == replacement) {
      return false;
    }
  }
  return true;
}

enum class OnSyntaxError : std::uint8_t { error, fail, quiet, dec10 };

/// One reading of a term, with its options.
class Reading {
 public:
  explicit Reading(Machine& m, Term options = nil)
      : m_(m), flags_(syntax(m).notation().flags), operators_(&syntax(m).notation().operators()) {
    if (options == nil) return;
    for (const Term item : option_items(m, options)) apply(Option(m, item, "read_option"_atom));
  }

  /// `Term::none` after a syntax error that the options turn into failure.
  Term from_stream(Stream& in) {
    if (in.encoding() == Encoding::utf8 && !needs_position_ && read_buffer(in)) return term();
    while (true) {
      read_characters(in);
      if (result_->at_end()) in.past_end = true;
      if (!result_->error) return term();
      if (!recover(error_term(*result_->error, place_in(in)))) return Term::none;
    }
  }

  Term from_text(std::string_view text) {
    flags_.ignores_rest = m_.state->options.swi_dialect;
    text_result_ =
        frontend::read_term_from_text(text, arena_, *operators_, flags_, 0, needs_layout_);
    result_ = &text_result_;
    if (!result_->error) return term();
    const std::int64_t offset = offset_of(result_->error->position, text);
    const Term place = structure(m_, "string"_atom, make_string(m_, text), small(offset));
    recover(error_term(*result_->error, place));
    return Term::none;
  }

  /// Unifies the term, and what the options ask for.
  bool deliver(Term wanted, Term term) {
    return term != Term::none && unify(m_, wanted, term) &&
           std::ranges::all_of(requests_, [this](const Option& option) {
             return unify(m_, option.value(), answer(option.name()));
           });
  }

  Term names(bool singletons_only = false) {
    ListBuilder list(m_);
    for (const frontend::VariableUse& use : result_->variables) {
      if (use.is_anonymous() || (singletons_only && !use.is_singleton())) continue;
      list.add(structure(m_, "="_atom, intern(m_, use.first->name()),
                         variables_[use.first->variable_index()]));
    }
    return list.finish();
  }

 private:
  void apply(const Option& option) {
    static constexpr Named<OnSyntaxError> reactions[] = {{"error"_atom, OnSyntaxError::error},
                                                         {"fail"_atom, OnSyntaxError::fail},
                                                         {"quiet"_atom, OnSyntaxError::quiet},
                                                         {"dec10"_atom, OnSyntaxError::dec10}};
    static constexpr Named<Term> fixed[] = {{"character_escapes"_atom, "true"_atom},
                                            {"cycles"_atom, "false"_atom},
                                            {"var_prefix"_atom, "false"_atom}};
    if (option.is("singletons"_atom) && option.value() == "warning"_atom &&
        m_.state->options.swi_dialect)
      option.refuse();
    if (option.is("variables"_atom) || option.is("variable_names"_atom) ||
        option.is("singletons"_atom) || option.is("quasi_quotations"_atom)) {
      requests_.push_back(option);
    } else if (option.is("term_position"_atom) || option.is("comments"_atom) ||
               option.is("subterm_positions"_atom)) {
      requests_.push_back(option);
      needs_position_ = true;
      flags_.keep_comments |= option.is("comments"_atom);
      needs_layout_ |= option.is("subterm_positions"_atom);
    } else if (option.is("syntax_errors"_atom)) {
      on_error_ = option.one_of(reactions);
    } else if (option.is("double_quotes"_atom)) {
      flags_.double_quotes = option.one_of(quoted_as_names);
    } else if (option.is("back_quotes"_atom)) {
      flags_.back_quotes = option.one_of(quoted_as_names);
    } else if (option.is("backquoted_string"_atom)) {
      if (option.boolean()) flags_.back_quotes = frontend::QuotedAs::string;
    } else if (option.is("module"_atom)) {
      operators_ =
          &syntax(m_).notation().operators_of(text_of(m_, must_be_atom(m_, option.value())));
    } else {
      option.unknown(fixed);
    }
  }

  bool read_buffer(Stream& in) {
    Syntax& table = syntax(m_);
    if (!table.buffer_reader) table.buffer_reader = std::make_shared<BufferReader>();
    auto& [arena, reader] = *table.buffer_reader;
    const std::string_view text = in.buffered();
    arena.reset();
    reader.restart(text);
    result_ = &reader.read(arena, *operators_, flags_);
    const std::size_t size = reader.offset();
    if (result_->term == nullptr || size == text.size() || !is_valid_utf8(text.substr(0, size))) {
      return false;
    }
    in.skip(size);
    return true;
  }

  void read_characters(Stream& in) {
    start_ = in.position();
    const frontend::Position start{0, static_cast<std::uint32_t>(start_.line),
                                   static_cast<std::uint32_t>(start_.column + 1)};
    reader_.emplace(source_.emplace(in), start);
    if (needs_layout_) reader_->keep_layout(start_.characters);
    result_ = &reader_->read(arena_, *operators_, flags_);
  }

  Term term() {
    if (result_->term == nullptr) return "end_of_file"_atom;
    return term_from_node(m_, result_->term, variables_);
  }

  /// Its offsets are those from which the term was read, so that it can be read again from there.
  Term position_at(frontend::Position place) {
    StreamPosition position = start_;
    if (place.is_known()) {
      position.line = place.line;
      position.column = place.column - 1;
    }
    return position_term(m_, position);
  }

  Term answer(Term request) {
    if (request == "variables"_atom) return make_list(m_, variables_);
    if (request == "term_position"_atom) return position_at(result_->start);
    if (request == "quasi_quotations"_atom) return nil;
    if (request == "subterm_positions"_atom) {
      std::vector<Term> none;
      return term_from_node(m_, result_->layout, none);
    }
    if (request != "comments"_atom) return names(request == "singletons"_atom);
    ListBuilder list(m_);
    for (const frontend::Comment& comment : result_->comments) {
      list.add(
          structure(m_, "-"_atom, position_at(comment.position), make_string(m_, comment.text)));
    }
    return list.finish();
  }

  static std::int64_t offset_of(frontend::Position place, std::string_view text) {
    std::size_t line_start = 0;
    for (std::uint32_t line = 1; line < place.line; ++line) {
      line_start = text.find('\n', line_start) + 1;
    }
    return static_cast<std::int64_t>(count_code_points(text.substr(0, line_start))) +
           std::max(place.column, 1U) - 1;
  }

  Term place_in(Stream& in) {
    const frontend::Position place = result_->error->position;
    const bool is_file = !in.file_name.empty();
    return structure(m_, is_file ? "file"_atom : "stream"_atom,
                     is_file ? intern(m_, in.file_name) : in.term(), small(place.line),
                     small(std::max(place.column, 1U) - 1), small(in.position().characters));
  }

  Term error_term(const SyntaxError& error, Term place) {
    if (error.kind == SyntaxError::Kind::max_arity) representation_error(m_, "max_arity"_atom);
    if (error.kind == SyntaxError::Kind::other_limit) {
      raise(m_, structure(m_, "resource_error"_atom, "term_size"_atom), error.message);
    }
    return structure(m_, "error"_atom,
                     structure(m_, "syntax_error"_atom, intern(m_, error.message)), place);
  }

  /// Whether to go on with the next term.
  bool recover(Term ball) {
    if (on_error_ == OnSyntaxError::error) raise_ball(m_, ball);
    if (on_error_ != OnSyntaxError::quiet) report_exception(m_, ball);
    return on_error_ == OnSyntaxError::dec10;
  }

  Machine& m_;
  frontend::SyntaxFlags flags_;
  const frontend::OperatorTable* operators_;
  OnSyntaxError on_error_ = OnSyntaxError::error;
  bool needs_position_ = false;
  bool needs_layout_ = false;
  std::vector<Option> requests_;
  frontend::Arena arena_;
  std::optional<StreamSource> source_;
  std::optional<frontend::Reader> reader_;
  StreamPosition start_;
  ReadResult text_result_;
  const ReadResult* result_ = nullptr;
  std::vector<Term> variables_;
};

/// As `must_be_text`, but `[]` is the atom.
std::string source_text(Machine& m, Term text) {
  return deref(text) == nil ? "[]" : must_be_text(m, text);
}

bool convert(Machine& m, Term term, Term text, TextType type) {
  if (is_variable(deref(text))) return unify(m, text, make_text(m, type, term_to_text(m, term)));
  return unify(m, term, Reading(m).from_text(source_text(m, text)));
}

}  // namespace

NamedTerm read_from_stream(Machine& m, Stream& stream) {
  Reading reading(m);
  const Term term = reading.from_stream(stream);
  return {term, reading.names()};
}

NamedTerm read_from_text(Machine& m, std::string_view text) {
  Reading reading(m);
  const Term term = reading.from_text(text);
  return {term, reading.names()};
}

namespace builtin {

/// Reads a term from a stream. The options are variables/1, variable_names/1, singletons/1,
/// term_position/1, subterm_positions/1, comments/1, syntax_errors/1, double_quotes/1 and
/// back_quotes/1.
bool read_term_from(Machine& m, Term stream, Term term, Term options) {
  if (stream != Term::none) must_be_bound(m, stream);
  Reading reading(m, options);
  return reading.deliver(term, reading.from_stream(input_stream(m, stream)));
}

/// As read_term/3, from the current input.
bool read_term(Machine& m, Term term, Term options) {
  return read_term_from(m, Term::none, term, options);
}

/// Reads a term from a stream, or `end_of_file`.
bool read_from(Machine& m, Term stream, Term term) { return read_term_from(m, stream, term, nil); }

/// Reads a term from the current input, or `end_of_file`.
bool read(Machine& m, Term term) { return read_term_from(m, Term::none, term, nil); }

/// Reads a term from text, with the options of read_term/3.
bool read_term_from_atom(Machine& m, Term text, Term term, Term options) {
  Reading reading(m, options);
  return reading.deliver(term, reading.from_text(source_text(m, text)));
}

/// Reads a term from text, and gives the names of its variables.
bool atom_to_term(Machine& m, Term text, Term term, Term names) {
  const NamedTerm result = read_from_text(m, source_text(m, text));
  return unify(m, term, result.term) && unify(m, names, result.variable_names);
}

/// Reads the atom if it is bound, and otherwise writes the term as writeq/1 does.
bool term_to_atom(Machine& m, Term term, Term atom) {
  return convert(m, term, atom, TextType::atom);
}

/// As term_to_atom/2, with a string.
bool term_string(Machine& m, Term term, Term string) {
  return convert(m, term, string, TextType::string);
}

}  // namespace builtin

std::span<const Builtin> read_builtins() {
  constexpr unsigned reads = effects | makes_atoms | reads_terms;
  static const Builtin rows[] = {
      HORNC_BUILTIN("read", read, "-any", det, reads),
      HORNC_BUILTIN("read", read_from, "+nonvar, -any", det, reads),
      HORNC_BUILTIN("read_term", read_term, "?any, ?nonvar", semidet, reads),
      HORNC_BUILTIN("read_term", read_term_from, "+nonvar, ?any, ?nonvar", semidet, reads),
      HORNC_BUILTIN("read_term_from_atom", read_term_from_atom, "+ground, ?any, ?nonvar", semidet,
                    reads),
      HORNC_BUILTIN("atom_to_term", atom_to_term, "+ground, -any, -any", det, reads),
      HORNC_BUILTIN("term_to_atom", term_to_atom, "?any, ?nonvar", semidet, reads,
                    .modes = "=nonvar, ~atom is det; "
                             "-any, =atomic is det"),
      HORNC_BUILTIN("term_string", term_string, "?any, ?nonvar", semidet, reads),
  };
  return rows;
}

}  // namespace hornc::detail
