#include "frontend/loader/dialect_roles.hpp"

#include <algorithm>
#include <array>

namespace hornc::detail::frontend::loading {
namespace {

struct Row {
  std::string_view roles;
  std::string_view names;  ///< with a blank on each side of each
};

constexpr auto rows = std::to_array<Row>({
    {"g",
     " \\+ not once ignore call time assert asserta assertz retract retractall initialization "},
    {"gg", " ; | -> *-> :- forall call_cleanup "},
    {"_g", " ^ : with_output_to limit call_with_time_limit "},
    {"g_", " initialization "},
    {"g_g", " catch "},
    {"ggg", " setup_call_cleanup "},
    {"xgX", " findall bagof setof "},
    {"_gn", " aggregate_all "},
    {"xx", " = \\= == \\== dif copy_term "},
    {"xX", " member memberchk random_member max_member min_member "},
    {"Xx", " last "},
    {"XX", " reverse sort msort keysort permutation list_to_set flatten subset "},
    {"XXX", " append subtract union intersection "},
    {"_XX", " include exclude predsort "},
    {"__XX", " sort "},
    {"xXX", " select selectchk "},
    {"XxX", " delete "},
    {"nXx", " nth nth0 nth1 "},
    {"Xn", " length "},
    {"Nn", " sum_list sumlist max_list min_list "},
    {"nn", " succ "},
    {"nnn", " between plus random_between "},
    {"nnN", " numlist "},
    {"w", " write writeln writeq print write_canonical display portray_clause string "},
    {"_w", " write writeln writeq print write_canonical "},
    {"w_", " write_term atomic_list_concat upcase_atom downcase_atom atom_number "},
    {"ww_", " atomic_list_concat "},
    {"?", " atom number integer float atomic "},
    {"an", " atom_length "},
    {"ac", " atom_codes "},
    {"a_", " atom_chars "},
    {"aa_", " atom_concat "},
    {"annn_", " sub_atom "},
    {"nc", " number_codes "},
    {"n_", " number_chars "},
    {"_c", " name phrase read_line_to_codes "},
    {"_cc", " phrase "},
    {"t", " format writef shell "},
    {"tw", " writef "},
    {"tn", " string_length "},
    {"t_", " shell "},
    {"T_", " string_chars string_to_atom "},
    {"Tc", " string_codes string_to_list "},
    {"ntn", " string_code "},
    {"ns", " number_string "},
    {"_s", " term_string read_line_to_string "},
    {"ts", " atom_string string_upper string_lower text_to_string "},
    {"tts", " string_concat "},
    {"tnnns", " sub_string "},
    {"tttS", " split_string "},
});

bool is_among(std::string_view names, std::string_view name) {
  if (name.empty()) return false;
  for (std::size_t at = names.find(name, 1); at != std::string_view::npos;
       at = names.find(name, at + 1)) {
    if (names[at - 1] == ' ' && names.substr(at + name.size()).starts_with(' ')) return true;
  }
  return false;
}

/// Characters beyond ASCII become blanks, since no directive has any.
std::string text_of_format(const Node* format) {
  if (format->is_atom() || format->is_string()) return std::string(format->name());
  std::string text;
  for (; format->is_cons() && format->argument(0)->is_integer(); format = format->argument(1)) {
    const std::int64_t code = format->argument(0)->integer();
    text += code > 0 && code < 0x80 ? static_cast<char>(code) : ' ';
  }
  return text;
}

}  // namespace

std::string_view roles_of(std::string_view name, std::size_t arity) {
  const auto* const row = std::ranges::find_if(rows, [&](const Row& each) {
    return each.roles.size() == arity && is_among(each.names, name);
  });
  return row == rows.end() ? "" : row->roles;
}

std::string roles_in_format(const Node* format) {
  enum class State : std::uint8_t { text, directive, fill } state = State::text;
  std::string roles;
  for (const char c : text_of_format(format)) {
    const auto is = [c](std::string_view letters) { return std::ranges::count(letters, c) != 0; };
    if (state != State::directive) {
      if (state == State::fill || c == '~') state = State::directive;
      continue;
    }
    if (is("wpqakdDIcrR")) roles += 'w';
    if (is("efg")) roles += 'r';
    if (c == '*') roles += 'n';
    if (c == 's') roles += 't';
    if (c == 'i') roles += '_';
    if (c == '@') roles += 'g';
    if (c == 'W') roles += "w_";
    if (!is("0123456789:*")) state = c == '`' ? State::fill : State::text;
  }
  return roles;
}

bool gives_float(const Node* expression) {
  constexpr std::string_view names =
      " pi e inf nan epsilon cputime random_float float sqrt exp log log2 log10 sin cos tan cot "
      "asin acos atan atan2 sinh cosh tanh ";
  return expression->kind() == NodeKind::floating ||
         (expression->is_callable() && is_among(names, expression->name()));
}

bool gives_integer(const Node* expression) {
  return expression->arity() == 1 &&
         is_among(" truncate trunc integer round floor ceiling ceil ", expression->name());
}

}  // namespace hornc::detail::frontend::loading
