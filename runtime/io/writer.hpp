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
  bool portray = false;          // offer each subterm to portray/1; only when writing to a stream
  bool space_arguments = false;  // f(a, b)
  bool space_operators = false;  // a:-b as `a :- b`, where the priority is 700 or more
  int priority = 1200;
  std::size_t max_depth = 0;  // zero for no limit
  const VariableNames* variable_names = nullptr;
};

inline constexpr WriteOptions write_options{.number_vars = true};
inline constexpr WriteOptions writeq_options{.quoted = true, .number_vars = true};

/// Appends the term in UTF-8.
void write_term(Machine& m, std::string& out, Term term, const WriteOptions& options);
void write_term(Machine& m, Stream& out, Term term, const WriteOptions& options);

std::string term_to_text(Machine& m, Term term, const WriteOptions& options = writeq_options);

/// The name that an unbound variable is written with, until the collector next moves it.
std::string variable_name(const Machine& m, Term variable);

}  // namespace hornc::detail
