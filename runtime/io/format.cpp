// format/1,2,3. The text is built in memory, so that a column stop can go back and insert padding
// at the fill points since the last stop.
#include "runtime/io/format.hpp"

#include <map>
#include <optional>
#include <vector>

#include "hornc/detail/evaluate.hpp"
#include "runtime/arithmetic/number_text.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/capture.hpp"
#include "runtime/io/writer.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t largest_count = std::size_t{1} << 30;

class Formatter {
 public:
  Formatter(Machine& m, std::string& out, Stream* destination)
      : m_(m), out_(out), destination_(destination), counted_(out.size()) {}

  void run(Term format, Term arguments) {
    arguments = deref(arguments);
    arguments_ = skip_list(arguments).tail == nil ? arguments : cons(m_, arguments, nil);
    format = deref(format);
    if (is_structure(format)) format = strip_module(format, module_);
    if (is_atom(format) && format != nil) {
      format_ = text_of(m_, format);
    } else {
      format_ = own_format_ = must_be_text(m_, format);
    }
    while (next_ < format_.size()) {
      const std::size_t tilde = std::min(format_.find('~', next_), format_.size());
      out_.append(format_, next_, tilde - next_);
      next_ = tilde + 1;
      if (tilde < format_.size()) directive();
    }
    if (arguments_ != nil) complain("too many arguments");
  }

 private:
  struct Fill {
    std::size_t offset;
    char32_t character;
  };

  [[noreturn]] void complain(std::string_view message) {
    raise(m_, structure(m_, "format"_atom, intern(m_, message)));
  }

  [[noreturn]] void wrong_type(Term argument) {
    must_be_bound(m_, argument);
    raise(m_, structure(m_, "format_argument_type"_atom, character_atom(m_, letter_), argument));
  }

  Term next_argument() {
    if (arguments_ == nil) complain("not enough arguments");
    const Term argument = deref(head_of(arguments_));
    arguments_ = deref(tail_of(arguments_));
    return argument;
  }

  Term next_integer() {
    const Term argument = next_argument();
    const Term value = is_small(argument) ? argument : evaluate(m_, argument);
    if (!is_integer(value)) wrong_type(argument);
    return value;
  }

  char32_t next_character() {
    if (next_ >= format_.size()) complain("the format ends inside a directive");
    return next_utf8(format_, next_);
  }

  /// Reads the numeric argument, if there is one, and the letter of a directive.
  std::optional<std::size_t> read_directive() {
    std::optional<std::size_t> count;
    letter_ = next_character();
    if (letter_ == '*') {
      const Term argument = next_argument();
      if (!is_small(argument) || small_value(argument) < 0) {
        complain("no or negative integer for `*' argument");
      }
      count = static_cast<std::size_t>(small_value(argument));
      letter_ = next_character();
    } else if (letter_ == '`') {
      count = next_character();
      letter_ = next_character();
    } else {
      for (; letter_ >= '0' && letter_ <= '9'; letter_ = next_character()) {
        count = std::min(count.value_or(0) * 10 + (letter_ - '0'), largest_count);
      }
    }
    if (count >= largest_count) resource_error(m_, "memory"_atom);
    if (count) require_room_for_text(m_, out_.size() + *count);
    grouped_ = letter_ == ':';
    if (grouped_) letter_ = next_character();
    return count;
  }

  void directive() {
    const std::optional<std::size_t> count = read_directive();
    if (const FormatSettings* const own = existing_service<FormatSettings>(m_)) {
      const auto found = own->handlers.find(letter_);
      if (found != own->handlers.end()) return call_handler(found->second, count);
    }
    switch (letter_) {
      case 'w': return write_term(m_, out_, next_argument(), write_options);
      case 'q': return write_term(m_, out_, next_argument(), writeq_options);
      case 'p': return write_term(m_, out_, next_goal_argument(), print_options);
      case 'k': out_ += canonical_text(m_, next_argument()); return;
      case 'W': return write_with_options();
      case 'a':
      case 's': return write_text(next_argument());
      case 'c': return repeat(next_code(), count.value_or(1));
      case 'd':
      case 'D': return write_integer(count.value_or(0));
      case 'I': return append_grouped(m_, out_, next_integer(), 0, '_', count.value_or(3));
      case 'e':
      case 'E':
      case 'f':
      case 'g':
      case 'G': return write_rounded(count.value_or(6));
      case 'h': return append_float(out_, evaluate_float(m_, next_argument()));
      case 'r':
      case 'R': return write_in_radix(count.value_or(8));
      case 'i': next_argument(); return;
      case '~': out_ += '~'; return;
      case 'n': out_.append(count.value_or(1), '\n'); return;
      case 'N': out_.append(column() > 0 ? 1 : 0, '\n'); return;
      case 't': return add_fill(count.value_or(' '));
      case '|': return column_stop(count ? static_cast<std::int64_t>(*count) : column());
      case '+': return column_stop(last_stop() + static_cast<std::int64_t>(count.value_or(8)));
      case '@': return call(next_goal_argument(), module_);
      default: existence_error(m_, "format_character"_atom, character_atom(m_, letter_));
    }
  }

  /// Prolog code may reclaim the format's atom, and write to the destination.
  void prepare_for_goal() {
    if (format_.data() != own_format_.data()) format_ = own_format_ = std::string(format_);
    column();
  }

  Term next_goal_argument() {
    prepare_for_goal();
    return next_argument();
  }

  void call_handler(FormatSettings::Handler handler, std::optional<std::size_t> count) {
    prepare_for_goal();
    std::vector arguments{count ? small(static_cast<std::int64_t>(*count)) : "default"_atom};
    while (arguments.size() < arity_of(handler.functor)) arguments.push_back(next_argument());
    call(make_compound(m_, name_of(handler.functor), arguments), handler.module);
  }

  void write_with_options() {
    const Term term = next_goal_argument();
    write_term(m_, out_, term, next_argument());
  }

  void write_text(Term text) {
    if (letter_ == 'a' && append_atomic(m_, out_, text)) return;
    if (is_number(text) || !append_text(m_, out_, text)) wrong_type(text);
  }

  char32_t next_code() {
    const Term code = next_argument();
    if (!is_small(code) || !is_character_code(small_value(code))) wrong_type(code);
    return static_cast<char32_t>(small_value(code));
  }

  void repeat(char32_t character, std::size_t count) {
    for (; count > 0; --count) {
      interruption_point(m_);
      append_utf8(out_, character);
    }
  }

  void write_integer(std::size_t decimals) {
    const std::size_t start = out_.size();
    append_grouped(m_, out_, next_integer(), decimals, 0);
    if (grouped_ || letter_ == 'D') localise_from(start);
  }

  void write_rounded(std::size_t digits) {
    const std::size_t start = out_.size();
    const bool is_capital = letter_ < 'a';
    append_rounded(m_, out_, evaluate(m_, next_argument()),
                   static_cast<char>(is_capital ? letter_ - 'A' + 'a' : letter_), digits);
    if (is_capital) capitalise_from(start);
    if (grouped_) localise_from(start);
  }

  void localise_from(std::size_t start) {
    const FormatSettings* const settings = existing_service<FormatSettings>(m_);
    const std::string plain = out_.substr(start);
    out_.resize(start);
    append_localised(out_, plain, settings != nullptr ? settings->numbers : NumberStyle());
  }

  void capitalise_from(std::size_t start) {
    for (char& digit : std::span(out_).subspan(start)) {
      if (digit >= 'a') digit = static_cast<char>(digit - 'a' + 'A');
    }
  }

  void write_in_radix(std::size_t radix) {
    if (radix < 2 || radix > 36) {
      domain_error(m_, "radix"_atom, small(static_cast<std::int64_t>(radix)));
    }
    const std::size_t start = out_.size();
    append_integer(m_, out_, next_integer(), static_cast<int>(radix));
    if (letter_ == 'R') capitalise_from(start);
  }

  void call(Term goal, Term module) {
    CapturedOutput captured(m_, column());
    Query query(m_, linked_goal_frame(m_, goal, module));
    query.next();
    query.abandon();
    out_ += captured.text();
  }

  // Columns.

  /// The column at the end of the text. A new line starts a new row of cells.
  std::int64_t column() {
    if (destination_ != nullptr) {
      position_.column = std::exchange(destination_, nullptr)->position().column;
    }
    const std::string_view fresh_text = std::string_view(out_).substr(counted_);
    if (fresh_text.find('\n') != std::string_view::npos) {
      fills_.clear();
      // SWI-Prolog counts ~+ from the last stop even if that was on an earlier line.
      if (!m_.state->options.swi_dialect) last_stop_ = 0;
    }
    position_.pass(fresh_text);
    counted_ = out_.size();
    return position_.column;
  }

  std::int64_t last_stop() {
    column();
    return last_stop_;
  }

  void add_fill(std::size_t character) {
    if (!is_character_code(static_cast<long long>(character))) {
      representation_error(m_, "character_code"_atom);
    }
    column();
    fills_.push_back({out_.size(), static_cast<char32_t>(character)});
  }

  /// Shares the padding among the fill points; the last ones get what does not divide.
  void column_stop(std::int64_t target) {
    const std::int64_t reached = column();
    if (target > reached) {
      if (fills_.empty()) fills_.push_back({out_.size(), ' '});
      auto padding = static_cast<std::size_t>(target - reached);
      for (; !fills_.empty(); fills_.pop_back()) {
        const std::size_t share = (padding + fills_.size() - 1) / fills_.size();
        std::string text;
        for (std::size_t i = 0; i < share; ++i) append_utf8(text, fills_.back().character);
        out_.insert(fills_.back().offset, text);
        padding -= share;
      }
      position_.column = target;
      counted_ = out_.size();
    }
    fills_.clear();
    last_stop_ = position_.column;
  }

  Machine& m_;
  std::string& out_;
  Stream* destination_;  // until its column has been asked for
  std::string_view format_;
  std::string own_format_;
  std::size_t next_ = 0;
  Term arguments_ = nil;
  Term module_ = "user"_atom;  // in which `~@` calls its goal
  char32_t letter_ = 0;
  bool grouped_ = false;
  StreamPosition position_;  // at `counted_`
  std::size_t counted_;
  std::int64_t last_stop_ = 0;
  std::vector<Fill> fills_;
};

}  // namespace

void format_text(Machine& m, std::string& out, Term format, Term arguments, Stream* destination) {
  Formatter(m, out, destination).run(format, arguments);
}

namespace builtin {

/// As format/2, on a stream or into a sink of with_output_to/2.
bool format_on(Machine& m, Term sink, Term format, Term arguments) {
  std::string text;
  if (sink != Term::none && is_text_sink(deref(sink))) {
    format_text(m, text, format, arguments);
    return unify_text_sink(m, deref(sink), text);
  }
  Stream& destination = output_stream(m, sink);
  try {
    format_text(m, text, format, arguments, &destination);
  } catch (const PrologError&) {
    output_stream(m, sink).write(text);
    throw;
  }
  output_stream(m, sink).write(text);  // looked up again, as a goal may have closed it
  return true;
}

/// Writes text with the directives `~w ~q ~p ~k ~W ~a ~s ~c ~d ~D ~I ~e ~f ~g ~h ~r ~R ~i ~n ~N ~@
/// ~~`, and `~t`, the column stop and `~+` for columns.
bool format(Machine& m, Term format, Term arguments) {
  return format_on(m, Term::none, format, arguments);
}

/// As format/2, with no arguments.
bool format_alone(Machine& m, Term format) { return format_on(m, Term::none, format, nil); }

/// Makes `~C` call a predicate, with the directive's number or `default`, and with an argument of
/// format/2 for each further one of its own. What the predicate writes is inserted.
bool format_predicate(Machine& m, Term character, Term head) {
  character = must_be_bound(m, character);
  const std::int64_t code =
      is_small(character) ? small_value(character) : character_code(m, character);
  if (!is_character_code(code)) type_error(m, "character"_atom, character);
  Term module = "user"_atom;
  head = must_be_bound(m, strip_module(head, module));
  if (!is_structure(head)) type_error(m, "compound"_atom, head);
  pin_atom(m, module);
  pin_atom(m, name_of(head));
  service<FormatSettings>(m).handlers[static_cast<char32_t>(code)] = {module,
                                                                      principal_functor(head)};
  return true;
}

/// Lists Code-(Module:Name/Arity) for each directive of format_predicate/2.
bool format_predicates(Machine& m, Term result) {
  ListBuilder list(m);
  for (const auto& [code, handler] : service<FormatSettings>(m).handlers) {
    const Term predicate = structure(m, ":"_atom, handler.module, indicator(m, handler.functor));
    list.add(structure(m, "-"_atom, small(code), predicate));
  }
  return unify(m, result, list.finish());
}

/// Sets how `~D` and the directives with a colon write numbers. The last group size may be
/// repeat(N).
bool set_number_style(Machine& m, Term point, Term separator, Term groups) {
  NumberStyle style{must_be_text(m, point), must_be_text(m, separator), {}, false};
  for (Term size : list_items(m, groups)) {
    style.repeats_last = has_functor(deref(size), "repeat"_atom / 1);
    style.groups.push_back(natural_value(m, style.repeats_last ? argument_at(size, 1) : size));
  }
  service<FormatSettings>(m).numbers = std::move(style);
  return true;
}

}  // namespace builtin

std::span<const Builtin> format_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("format", format_alone, "+ground", det, effects),
      HORNC_BUILTIN("format", format, ":ground, @any", det, effects | calls_goals),
      HORNC_BUILTIN("format", format_on, "?nonvar, :ground, @any", semidet,
                    effects | calls_goals | makes_atoms),
      HORNC_BUILTIN("format_predicate", format_predicate, "+atomic, :compound", det,
                    effects | calls_goals | changes_state),
      HORNC_BUILTIN("$set_number_style", set_number_style, "+ground, +ground, +list(ground)", det,
                    effects | changes_state),
      HORNC_BUILTIN("$format_predicates", format_predicates, "-list(compound)", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
