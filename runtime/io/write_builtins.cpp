// write/1 and its relatives, and their options.
#include <unordered_set>

#include "runtime/builtins/table.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/io/capture.hpp"
#include "runtime/io/cycles.hpp"
#include "runtime/io/options.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/io/writer.hpp"

namespace hornc::detail {
namespace {

/// The options of write_term/2.
class WriteRequest {
 public:
  WriteRequest(Machine& m, Term list) : m_(m) {
    for (const Term item : option_items(m, list)) apply(Option(m, item, "write_option"_atom));
    options.variable_names = &names_;
    options.brace_terms = options.brace_terms || keeps_braces_;
  }
  WriteRequest(const WriteRequest&) = delete;
  WriteRequest& operator=(const WriteRequest&) = delete;

  void append(std::string& out, Term term) const {
    frontend::Notation& notation = syntax(m_).notation();
    const frontend::SourceModule scope(
        notation, module_ == Term::none ? notation.source_module() : text_of(m_, module_));
    write_term(m_, out, term, options);
    if (full_stop_) {
      std::size_t last = out.empty() ? 0 : out.size() - 1;
      while (last > 0 && is_continuation_byte(out[last])) --last;
      if (!out.empty() && frontend::is_symbol(next_utf8(out, last))) out += ' ';
      out += newline_ ? "." : ". ";
    }
    if (newline_) out += '\n';
  }

  WriteOptions options;

 private:
  void apply(const Option& option) {
    static constexpr Named<bool WriteOptions::*> switches[] = {
        {"quoted"_atom, &WriteOptions::quoted},
        {"numbervars"_atom, &WriteOptions::number_vars},
        {"portray"_atom, &WriteOptions::portray},
        {"portrayed"_atom, &WriteOptions::portray},
        {"dotlists"_atom, &WriteOptions::dot_lists},
        {"no_lists"_atom, &WriteOptions::dot_lists},
        {"$named_vars"_atom, &WriteOptions::named_vars},
        {"$space_operators"_atom, &WriteOptions::space_operators},
        {"$operand"_atom, &WriteOptions::operand}};
    static constexpr Named<bool> spacings[] = {{"standard"_atom, false},
                                               {"next_argument"_atom, true}};
    static constexpr Named<Term> fixed[] = {{"attributes"_atom, "ignore"_atom},
                                            {"back_quotes"_atom, "codes"_atom},
                                            {"back_quotes"_atom, "chars"_atom},
                                            {"back_quotes"_atom, "symbol_char"_atom},
                                            {"character_escapes"_atom, "true"_atom},
                                            {"character_escapes_unicode"_atom, "false"_atom},
                                            {"partial"_atom, "false"_atom},
                                            {"portray_goal"_atom, Term::none},
                                            {"quote_non_ascii"_atom, "false"_atom},
                                            {"float_format"_atom, Term::none},
                                            {"max_text"_atom, Term::none}};
    if (const auto member = value_named(switches, option.name())) {
      options.*(*member) = option.boolean();
    } else if (option.is("ignore_ops"_atom)) {
      options.ignore_ops = option.boolean();
      if (m_.state->options.swi_dialect) return;
      options.dot_lists = options.ignore_ops;
      options.brace_terms = !options.ignore_ops;
    } else if (option.is("variable_names"_atom)) {
      read_names(option);
    } else if (option.is("max_depth"_atom)) {
      options.max_depth = static_cast<std::size_t>(option.natural());
    } else if (option.is("priority"_atom)) {
      options.priority = static_cast<int>(option.natural(1200));
    } else if (option.is("spacing"_atom)) {
      options.space_arguments = option.one_of(spacings);
    } else if (option.is("fullstop"_atom)) {
      full_stop_ = option.boolean();
    } else if (option.is("nl"_atom)) {
      newline_ = option.boolean();
    } else if (option.is("module"_atom)) {
      module_ = must_be_atom(m_, option.value());
    } else if (option.is("cycles"_atom)) {
      static_cast<void>(option.boolean());
    } else if (option.is("brace_terms"_atom)) {
      keeps_braces_ = option.boolean();
    } else {
      option.unknown(fixed);
    }
  }

  void read_names(const Option& option) {
    if (must_be_bound(m_, skip_list(option.value()).tail) != nil) option.refuse();
    names_.clear();
    for (const Term item : option_items(m_, option.value())) {
      if (!has_functor(deref(item), "="_atom / 2)) option.refuse();
      const Term name = must_be_bound(m_, argument_at(item, 1));
      if (!is_atom(name)) option.refuse();
      const Term variable = argument_at(item, 2);
      if (is_variable(variable)) names_.try_emplace(variable, text_of(m_, name));
    }
  }

  Machine& m_;
  VariableNames names_;
  Term module_ = Term::none;  // whose operators hold
  bool keeps_braces_ = false;
  bool full_stop_ = false;
  bool newline_ = false;
};

/// The variables that occur more than once in an acyclic term.
std::unordered_set<Term> repeated_variables(Machine& m, Term term) {
  std::unordered_set<Term> seen;
  std::unordered_set<Term> repeated;
  for (std::vector<Term> pending{term}; !pending.empty();) {
    const Term next = deref(pending.back());
    pending.pop_back();
    if (is_variable(next)) {
      if (!seen.insert(next).second) repeated.insert(next);
    } else if (is_compound(next)) {
      interruption_point(m);
      pending.insert(pending.end(), arguments_of(next), arguments_of(next) + arity_of(next));
    }
  }
  return repeated;
}

/// A, B, ... for the variables of a term, and _ for those that occur once.
std::vector<std::pair<Term, std::string>> letter_names(Machine& m, Term term) {
  std::vector<std::pair<Term, std::string>> names;
  const std::vector<Term> variables = variables_of(m, term);
  if (variables.empty()) return names;
  const bool cyclic = is_cyclic(m, term);
  const auto repeated = cyclic ? std::unordered_set<Term>() : repeated_variables(m, term);
  std::size_t number = 0;
  for (const Term variable : variables) {
    const bool named = cyclic || repeated.contains(variable);
    names.emplace_back(variable, named ? numbered_variable_name(number++) : "_");
  }
  return names;
}

bool write_with(Machine& m, Term stream, Term term, const WriteOptions& options) {
  write_term(m, output_stream(m, stream), term, options);
  return true;
}

}  // namespace

void write_term(Machine& m, std::string& out, Term term, Term options) {
  WriteRequest(m, options).append(out, term);
}

std::string canonical_text(Machine& m, Term term) {
  WriteOptions options{.quoted = true, .ignore_ops = true, .brace_terms = false};
  VariableNames names;
  if (m.state->options.swi_dialect) {
    for (auto& entry : letter_names(m, term)) names.insert(std::move(entry));
    options.variable_names = &names;
  } else {
    options.dot_lists = true;
  }
  return term_to_text(m, term, options);
}

namespace builtin {

/// Writes a term on a stream, with operators and without quotes.
bool write_on(Machine& m, Term stream, Term term) {
  return write_with(m, stream, term, write_options);
}

/// As write/2, on the current output.
bool write(Machine& m, Term term) { return write_on(m, Term::none, term); }

/// Writes a term on a stream, with operators and the quotes needed to read it back.
bool writeq_on(Machine& m, Term stream, Term term) {
  return write_with(m, stream, term, writeq_options);
}

/// As writeq/2, on the current output.
bool writeq(Machine& m, Term term) { return writeq_on(m, Term::none, term); }

/// As writeq/2, but offers each subterm to portray/1 if the program defines that.
bool print_on(Machine& m, Term stream, Term term) {
  return write_with(m, stream, term, print_options);
}

/// As print/2, on the current output.
bool print(Machine& m, Term term) { return print_on(m, Term::none, term); }

/// Writes a term on a stream, without operators. It quotes atoms only under `--dialect=swi`.
bool display_on(Machine& m, Term stream, Term term) {
  return write_with(m, stream, term, {.quoted = m.state->options.swi_dialect, .ignore_ops = true});
}

/// As display/2, on the current output.
bool display(Machine& m, Term term) { return display_on(m, Term::none, term); }

/// As write/2, followed by a newline.
bool writeln_on(Machine& m, Term stream, Term term) {
  Stream& out = output_stream(m, stream);
  write_term(m, out, term, write_options);
  out.write("\n");
  return true;
}

/// As writeln/2, on the current output.
bool writeln(Machine& m, Term term) { return writeln_on(m, Term::none, term); }

/// Writes a term on a stream, with quotes and without operators.
bool write_canonical_on(Machine& m, Term stream, Term term) {
  Stream& out = output_stream(m, stream);
  out.write(canonical_text(m, term));
  return true;
}

/// As write_canonical/2, on the current output.
bool write_canonical(Machine& m, Term term) { return write_canonical_on(m, Term::none, term); }

/// Writes a term on a stream. The options are quoted/1, ignore_ops/1, numbervars/1,
/// variable_names/1, max_depth/1, portray/1, priority/1, spacing/1, dotlists/1, fullstop/1 and
/// nl/1.
bool write_with_options_on(Machine& m, Term stream, Term term, Term options) {
  if (stream != Term::none) must_be_bound(m, stream);
  const WriteRequest request(m, options);
  output_stream(m, stream);
  std::string text;
  request.append(text, term);
  output_stream(m, stream).write(text);  // looked up again, as portray/1 may have closed it
  return true;
}

/// As write_term/3, on the current output.
bool write_with_options(Machine& m, Term term, Term options) {
  return write_with_options_on(m, Term::none, term, options);
}

/// '$letter_names'(Term, Names): a list of Name = Variable, as listings name variables.
bool name_variables_by_letter(Machine& m, Term term, Term names) {
  ListBuilder list(m);
  for (const auto& [variable, name] : letter_names(m, term)) {
    list.add(structure(m, "="_atom, intern(m, name), variable));
  }
  return unify(m, names, list.finish());
}

bool factorize_cyclic_term(Machine& m, Term term, Term skeleton, Term equations) {
  const Factorization parts =
      is_cyclic(m, term) ? factorize_cycles(m, term) : Factorization{term, {}};
  return unify(m, skeleton, parts.skeleton) && unify(m, equations, make_list(m, parts.equations));
}

/// A skeleton and the equations that put back each compound that the term holds twice.
bool factorize_term(Machine& m, Term term, Term skeleton, Term equations) {
  const Factorization parts = factorize_shared(m, term);
  return unify(m, skeleton, parts.skeleton) && unify(m, equations, make_list(m, parts.equations));
}

// The parts of with_output_to/2.

bool begin_capture(Machine& m, Term sink) {
  if (!is_text_sink(must_be_bound(m, sink))) domain_error(m, "output_sink"_atom, sink);
  streams(m).captures.push_back(std::make_shared<CapturedOutput>(m));
  return true;
}

bool captured_text(Machine& m, Term sink) {
  const auto& captures = streams(m).captures;
  return !captures.empty() && is_text_sink(deref(sink)) &&
         unify_text_sink(m, deref(sink), captures.back()->text());
}

bool end_capture(Machine& m) {
  auto& captures = streams(m).captures;
  if (!captures.empty()) captures.pop_back();
  return true;
}

}  // namespace builtin

std::span<const Builtin> write_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("write", write, "@any", det, effects),
      HORNC_BUILTIN("write", write_on, "+nonvar, @any", det, effects),
      HORNC_BUILTIN("writeq", writeq, "@any", det, effects),
      HORNC_BUILTIN("writeq", writeq_on, "+nonvar, @any", det, effects),
      HORNC_BUILTIN("write_canonical", write_canonical, "@any", det, effects),
      HORNC_BUILTIN("write_canonical", write_canonical_on, "+nonvar, @any", det, effects),
      HORNC_BUILTIN("write_term", write_with_options, "@any, +nonvar", det, effects),
      HORNC_BUILTIN("write_term", write_with_options_on, "+nonvar, @any, +nonvar", det, effects),
      HORNC_BUILTIN("print", print, "@any", det, effects),
      HORNC_BUILTIN("print", print_on, "+nonvar, @any", det, effects),
      HORNC_BUILTIN("display", display, "@any", det, effects),
      HORNC_BUILTIN("display", display_on, "+nonvar, @any", det, effects),
      HORNC_BUILTIN("writeln", writeln, "@any", det, effects),
      HORNC_BUILTIN("writeln", writeln_on, "+nonvar, @any", det, effects),
      HORNC_BUILTIN("$letter_names", name_variables_by_letter, "?any, -any", det, makes_atoms),
      HORNC_BUILTIN("$factorize_term", factorize_term, "?any, -any, -any", det, effects),
      HORNC_BUILTIN("$factorize_cycles", factorize_cyclic_term, "?any, -any, -any", det, plain),
      HORNC_BUILTIN("$begin_capture", begin_capture, "+nonvar", det, effects),
      HORNC_BUILTIN("$captured_text", captured_text, "?nonvar", semidet, effects | makes_atoms),
      HORNC_BUILTIN("$end_capture", end_capture, "", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
