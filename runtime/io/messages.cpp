// The wording of errors.
#include "runtime/io/messages.hpp"

#include <algorithm>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/streams.hpp"
#include "runtime/io/writer.hpp"

namespace hornc::detail {
namespace {

/// In a text, %N is argument N quoted, @N is the same unquoted, and #N is the same in words.
struct Wording {
  Functor functor;
  Term first_argument;  // or `Term::none` for any
  std::string_view text;
};

constexpr Term any = Term::none;

constexpr Wording wordings[] = {
    {"instantiation_error"_atom / 0, any,
     "instantiation error: arguments are not sufficiently instantiated"},
    {"uninstantiation_error"_atom / 1, any, "expected an unbound variable, found %1"},
    {"type_error"_atom / 2, "evaluable"_atom, "type error: %2 is not an arithmetic function"},
    {"type_error"_atom / 2, any, "type error: expected #1, found %2"},
    {"domain_error"_atom / 2, any, "domain error: expected #1, found %2"},
    {"existence_error"_atom / 2, "procedure"_atom, "unknown procedure %2"},
    {"existence_error"_atom / 2, "source_sink"_atom, "file %2 does not exist"},
    {"existence_error"_atom / 2, "matching_rule"_atom, "no rule matches %2"},
    {"existence_error"_atom / 2, any, "#1 %2 does not exist"},
    {"existence_error"_atom / 3, any, "#1 %2 does not exist in %3"},
    {"permission_error"_atom / 3, "input"_atom, "no permission to read from #2 %3"},
    {"permission_error"_atom / 3, "output"_atom, "no permission to write to #2 %3"},
    {"permission_error"_atom / 3, any, "no permission to #1 #2 %3"},
    {"representation_error"_atom / 1, any, "representation error: #1"},
    {"evaluation_error"_atom / 1, "zero_divisor"_atom, "arithmetic error: division by zero"},
    {"evaluation_error"_atom / 1, "undefined"_atom, "arithmetic error: the result is undefined"},
    {"evaluation_error"_atom / 1, any, "arithmetic error: #1"},
    {"resource_error"_atom / 1, "memory"_atom,
     "resource error: out of memory (runaway recursion, or the memory limit is too low)"},
    {"resource_error"_atom / 1, any, "resource error: #1"},
    {"syntax_error"_atom / 1, any, "syntax error: @1"},
    {"system_error"_atom / 0, any, "system error"},
    {"system_error"_atom / 1, any, "system error: @1"},
    {"io_error"_atom / 2, any, "cannot #1 stream %2"},
    {"format"_atom / 1, any, "format error: @1"},
    {"format_argument_type"_atom / 2, any, "format error: ~@1 cannot write %2"},
    {"determinism_error"_atom / 4, any, "%1 was declared #2, but its outcome was #3"},
    {"cpp_exception"_atom / 2, any, "C++ exception @1: @2"},
    {"assertion_failed"_atom / 1, any, "assertion failed: %1"},
};

std::string shown(Machine& m, Term term, bool quoted = true) {
  constexpr std::size_t longest = 1000;
  std::string text =
      term_to_text(m, term, {.quoted = quoted, .number_vars = true, .max_depth = 12});
  const std::size_t end = skip_code_points(text, 0, longest);
  if (end < text.size()) text.replace(end, std::string::npos, "...");
  return text;
}

std::string in_words(Machine& m, Term term) {
  if (term == "source_sink"_atom) return "file";
  if (term == "not_less_than_zero"_atom) return "a number not less than zero";
  std::string text = shown(m, term, false);
  if (is_atom(term)) std::ranges::replace(text, '_', ' ');
  return text;
}

std::string expand(Machine& m, std::string_view text, Term formal) {
  std::string out;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char mark = text[index];
    if (mark != '%' && mark != '#' && mark != '@') {
      out += mark;
      continue;
    }
    const Term argument = argument_at(formal, static_cast<std::size_t>(text[++index] - '0'));
    out += mark == '#' ? in_words(m, argument) : shown(m, argument, mark == '%');
  }
  return out;
}

std::string describe_formal(Machine& m, Term formal) {
  if (is_callable(formal)) {
    for (const Wording& wording : wordings) {
      if (wording.functor == principal_functor(formal) &&
          (wording.first_argument == any || wording.first_argument == argument_at(formal, 1))) {
        return expand(m, wording.text, formal);
      }
    }
  }
  return shown(m, formal);
}

/// What comes before the description: a predicate, or a place in a file.
std::string describe_place(Machine& m, Term formal, Term context) {
  const bool in_file = has_functor(context, "file"_atom / 4);
  if (in_file || has_functor(context, "stream"_atom / 4)) {
    const Term column = argument_at(context, 3);
    return (in_file ? shown(m, argument_at(context, 1), false) + ":" : "line ") +
           shown(m, argument_at(context, 2)) + ":" +
           shown(m, is_small(column) ? small(small_value(column) + 1) : column) + ": ";
  }
  Term culprit = has_functor(context, "context"_atom / 2) ? argument_at(context, 1) : context;
  if (!has_functor(culprit, "/"_atom / 2) && !has_functor(culprit, ":"_atom / 2)) return {};
  if (has_functor(formal, "existence_error"_atom / 2) &&
      identical(m, argument_at(formal, 2), culprit)) {
    return {};
  }
  return shown(m, culprit) + ": ";
}

std::string describe_remark(Machine& m, Term context) {
  if (has_functor(context, "string"_atom / 2)) return " in " + shown(m, argument_at(context, 1));
  const Term remark = has_functor(context, "context"_atom / 2) ? argument_at(context, 2) : context;
  if (!is_atomic(remark) || remark == ""_atom) return {};
  return " (" + shown(m, remark, false) + ")";
}

}  // namespace

std::string describe_exception(Machine& m, Term ball) {
  ball = deref(ball);
  if (ball == abort_ball) return "aborted";
  if (!has_functor(ball, "error"_atom / 2)) return "unhandled exception: " + shown(m, ball);
  const Term formal = argument_at(ball, 1);
  const Term context = argument_at(ball, 2);
  return describe_place(m, formal, context) + describe_formal(m, formal) +
         describe_remark(m, context);
}

void report(Machine& m, std::string_view line) {
  Streams& table = streams(m);
  try {
    table.user_output().flush();
  } catch (const PrologError&) {
    m.state->lost_output = true;
  }
  try {
    table.user_error().write(std::string(line) + "\n");
    table.user_error().flush();
  } catch (const PrologError&) {
    m.state->lost_output = true;
  }
}

void report_exception(Machine& m, Term ball, std::string_view prefix, std::string_view excerpt) {
  const std::string description = describe_exception(m, ball);
  std::string line = std::string(prefix) + ": " + description;
  if (!excerpt.empty()) line.append("\n").append(excerpt.substr(0, excerpt.size() - 1));
  // The formal term is what a catch/3 would have to match.
  if (has_functor(deref(ball), "error"_atom / 2)) {
    const Term formal = argument_at(ball, 1);
    const std::string text = shown(m, formal);
    const bool is_evident =
        has_functor(formal, "syntax_error"_atom / 1) || description.find(text) != std::string::npos;
    if (!is_evident) line += "\n  error term: " + text;
  }
  report(m, line);
}

namespace builtin {

bool exception_text(Machine& m, Term ball, Term text) {
  return unify(m, text, make_string(m, describe_exception(m, ball)));
}

}  // namespace builtin

std::span<const Builtin> message_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$exception_text", exception_text, "@any, -atomic", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
