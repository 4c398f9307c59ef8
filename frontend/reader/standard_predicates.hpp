// The control constructs and built-in predicates of ISO Prolog, which no program may define.
// This is the only place that says so: neither a row of the table nor the library repeats it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace hornc::detail::frontend {

struct StandardPredicate {
  std::string_view name;
  std::size_t least_arity;
  std::size_t greatest_arity = least_arity;
};

// clang-format off
inline constexpr StandardPredicate standard_predicates[] = {
    {"!", 0}, {",", 2}, {";", 2}, {"->", 2}, {"*->", 2}, {":", 2}, {"\\+", 1}, {"true", 0},
    {"fail", 0}, {"false", 0}, {"call", 1, 8}, {"catch", 3}, {"throw", 1}, {"once", 1},
    {"repeat", 0}, {"halt", 0, 1},

    {"=", 2}, {"\\=", 2}, {"unify_with_occurs_check", 2}, {"subsumes_term", 2},
    {"var", 1}, {"nonvar", 1}, {"atom", 1}, {"number", 1}, {"integer", 1}, {"float", 1},
    {"atomic", 1}, {"compound", 1}, {"callable", 1}, {"ground", 1}, {"acyclic_term", 1},
    {"==", 2}, {"\\==", 2}, {"@<", 2}, {"@=<", 2}, {"@>", 2}, {"@>=", 2}, {"compare", 3},
    {"sort", 2}, {"keysort", 2},
    {"functor", 3}, {"arg", 3}, {"=..", 2}, {"copy_term", 2}, {"term_variables", 2},
    {"is", 2}, {"=:=", 2}, {"=\\=", 2}, {"<", 2}, {"=<", 2}, {">", 2}, {">=", 2},

    {"clause", 2}, {"current_predicate", 1}, {"asserta", 1}, {"assertz", 1}, {"retract", 1},
    {"retractall", 1}, {"abolish", 1}, {"findall", 3}, {"bagof", 3}, {"setof", 3},

    {"current_input", 1}, {"current_output", 1}, {"set_input", 1}, {"set_output", 1},
    {"open", 3, 4}, {"close", 1, 2}, {"flush_output", 0, 1}, {"stream_property", 2},
    {"at_end_of_stream", 0, 1}, {"set_stream_position", 2},
    {"get_char", 1, 2}, {"peek_char", 1, 2}, {"put_char", 1, 2}, {"nl", 0, 1},
    {"get_code", 1, 2}, {"peek_code", 1, 2}, {"put_code", 1, 2},
    {"get_byte", 1, 2}, {"peek_byte", 1, 2}, {"put_byte", 1, 2},
    {"read_term", 2, 3}, {"read", 1, 2}, {"write_term", 2, 3}, {"write", 1, 2}, {"writeq", 1, 2},
    {"write_canonical", 1, 2}, {"op", 3}, {"current_op", 3}, {"char_conversion", 2},
    {"current_char_conversion", 2},

    {"atom_length", 2}, {"atom_concat", 3}, {"sub_atom", 5}, {"atom_chars", 2}, {"atom_codes", 2},
    {"char_code", 2}, {"number_chars", 2}, {"number_codes", 2},
    {"set_prolog_flag", 2}, {"current_prolog_flag", 2},
};
// clang-format on

constexpr bool is_standard_predicate(std::string_view name, std::size_t arity) {
  return std::ranges::any_of(standard_predicates, [&](const StandardPredicate& entry) {
    return entry.least_arity <= arity && arity <= entry.greatest_arity && entry.name == name;
  });
}

}  // namespace hornc::detail::frontend
