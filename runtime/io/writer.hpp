// Terms as text. Depth is no limit, and a cyclic term is written finitely.
#pragma once

#include <cstddef>
#include <string>
#include <unordered_map>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

class Stream;

/// Names for unbound variables, by their dereferenced terms.
using VariableNames = std::unordered_map<Term, std::string>;

struct WriteOptions {
  bool quoted = false;
  bool ignore_ops = false;
  bool dot_lists = false;        // '.'(a,[]) for [a]
  bool brace_terms = true;       // {a} for {}(a)
  bool number_vars = false;      // A for '$VAR'(0)
  bool named_vars = false;       // Name for '$VAR'('Name')
  bool portray = false;          // offer each subterm to portray/1
  bool space_arguments = false;  // f(a, b)
  bool space_operators = false;  // a = b, for operators of priority 700 and above
  bool operand = false;  // the term is an operand, so an atom that is an operator is bracketed
  int priority = 1200;
  std::size_t max_depth = 0;  // zero for no limit
  const VariableNames* variable_names = nullptr;
};

inline constexpr WriteOptions write_options{.number_vars = true};
inline constexpr WriteOptions writeq_options{.quoted = true, .number_vars = true};
inline constexpr WriteOptions print_options{.quoted = true, .number_vars = true, .portray = true};

/// Appends the term in UTF-8.
void write_term(Machine& m, std::string& out, Term term, const WriteOptions& options);
void write_term(Machine& m, Stream& out, Term term, const WriteOptions& options);

std::string term_to_text(Machine& m, Term term, const WriteOptions& options = writeq_options);

/// write_canonical/1, in the machine's dialect.
std::string canonical_text(Machine& m, Term term);

/// Appends the term as write_term/2 does with this list of options.
void write_term(Machine& m, std::string& out, Term term, Term options);

/// The name that an unbound variable is written with, until the collector next moves it.
std::string variable_name(const Machine& m, Term variable);

/// A, B, ... Z, A1, B1, ...
std::string numbered_variable_name(std::size_t number);

}  // namespace hornc::detail
