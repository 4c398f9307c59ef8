// The predicates that ISO/IEC 13211-1 and its corrigenda define.
#include <algorithm>
#include <array>

#include "frontend/loader/load.hpp"

namespace hornc::detail::frontend {
namespace {

struct Family {
  std::string_view name;
  std::size_t lowest_arity;
  std::size_t highest_arity;
};

// The soft cut, the bar and the colon are not in the standard, but are control constructs here.
constexpr auto families = std::to_array<Family>({
    {"!", 0, 0},
    {",", 2, 2},
    {";", 2, 2},
    {"->", 2, 2},
    {"*->", 2, 2},
    {"|", 2, 2},
    {":", 2, 2},
    {"\\+", 1, 1},
    {"=", 2, 2},
    {"\\=", 2, 2},
    {"==", 2, 2},
    {"\\==", 2, 2},
    {"@<", 2, 2},
    {"@=<", 2, 2},
    {"@>", 2, 2},
    {"@>=", 2, 2},
    {"=..", 2, 2},
    {"=:=", 2, 2},
    {"=\\=", 2, 2},
    {"<", 2, 2},
    {"=<", 2, 2},
    {">", 2, 2},
    {">=", 2, 2},
    {"abolish", 1, 1},
    {"acyclic_term", 1, 1},
    {"arg", 3, 3},
    {"asserta", 1, 1},
    {"assertz", 1, 1},
    {"at_end_of_stream", 0, 1},
    {"atom", 1, 1},
    {"atom_chars", 2, 2},
    {"atom_codes", 2, 2},
    {"atom_concat", 3, 3},
    {"atom_length", 2, 2},
    {"atomic", 1, 1},
    {"bagof", 3, 3},
    {"call", 1, 8},
    {"callable", 1, 1},
    {"catch", 3, 3},
    {"char_code", 2, 2},
    {"char_conversion", 2, 2},
    {"clause", 2, 2},
    {"close", 1, 2},
    {"compare", 3, 3},
    {"compound", 1, 1},
    {"copy_term", 2, 2},
    {"current_char_conversion", 2, 2},
    {"current_input", 1, 1},
    {"current_op", 3, 3},
    {"current_output", 1, 1},
    {"current_predicate", 1, 1},
    {"current_prolog_flag", 2, 2},
    {"fail", 0, 0},
    {"false", 0, 0},
    {"findall", 3, 3},
    {"float", 1, 1},
    {"flush_output", 0, 1},
    {"functor", 3, 3},
    {"get_byte", 1, 2},
    {"get_char", 1, 2},
    {"get_code", 1, 2},
    {"ground", 1, 1},
    {"halt", 0, 1},
    {"integer", 1, 1},
    {"is", 2, 2},
    {"keysort", 2, 2},
    {"nl", 0, 1},
    {"nonvar", 1, 1},
    {"number", 1, 1},
    {"number_chars", 2, 2},
    {"number_codes", 2, 2},
    {"once", 1, 1},
    {"op", 3, 3},
    {"open", 3, 4},
    {"peek_byte", 1, 2},
    {"peek_char", 1, 2},
    {"peek_code", 1, 2},
    {"put_byte", 1, 2},
    {"put_char", 1, 2},
    {"put_code", 1, 2},
    {"read", 1, 2},
    {"read_term", 2, 3},
    {"repeat", 0, 0},
    {"retract", 1, 1},
    {"retractall", 1, 1},
    {"set_input", 1, 1},
    {"set_output", 1, 1},
    {"set_prolog_flag", 2, 2},
    {"set_stream_position", 2, 2},
    {"setof", 3, 3},
    {"sort", 2, 2},
    {"stream_property", 2, 2},
    {"sub_atom", 5, 5},
    {"subsumes_term", 2, 2},
    {"term_variables", 2, 2},
    {"throw", 1, 1},
    {"true", 0, 0},
    {"unify_with_occurs_check", 2, 2},
    {"var", 1, 1},
    {"write", 1, 2},
    {"write_canonical", 1, 2},
    {"write_term", 2, 3},
    {"writeq", 1, 2},
});

}  // namespace

bool is_iso_builtin(std::string_view name, std::size_t arity) {
  return std::ranges::any_of(families, [&](const Family& family) {
    return arity >= family.lowest_arity && arity <= family.highest_arity && name == family.name;
  });
}

}  // namespace hornc::detail::frontend
