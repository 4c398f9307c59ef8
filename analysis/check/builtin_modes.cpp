// A row is written `name(parameters) determinism`, with a final `!` if it has side effects.
// The determinism holds when the results are distinct unbound variables.
#include "analysis/check/builtin_modes.hpp"

#include "runtime/builtins/table.hpp"

#include <algorithm>

namespace hornc::detail::analysis::check {
namespace {

constexpr std::string_view rows[] = {
    "functor(+nonvar, -atomic, -integer) det",
    "functor(-nonvar, +atomic, +integer) det",
    "arg(+integer, +compound, -G) semidet",
    "$swi_arg(+integer, +compound, -G) semidet",
    "$swi_arg(-integer, +compound, -G) nondet",

    "=..(+nonvar, -parts) det",
    "=..(-G, +list(any)) det",
    "copy_term(@T, -T) det",
    "compare(-order, @any, @any) det",
    "ground(?ground) semidet",
    "is_list(?list(any)) semidet",
    "term_variables(@any, -list(any)) det",
    "numbervars(?ground, +integer, -integer) det",

    "atom_length(+ground, -integer) det",
    "atom_codes(+ground, -list(integer)) det",
    "atom_codes(-atom, +ground) det",
    "atom_chars(+ground, -list(atom)) det",
    "atom_chars(-atom, +ground) det",
    "number_codes(+number, -list(integer)) det",
    "number_codes(-number, +ground) det",
    "number_chars(+number, -list(atom)) det",
    "number_chars(-number, +ground) det",
    "char_code(+atom, -integer) det",
    "char_code(-atom, +integer) det",
    "name(+atomic, -list(integer)) det",
    "name(-atomic, +ground) det",
    "atom_number(+ground, -number) semidet",
    "atom_number(-atom, +number) det",
    "atom_string(+ground, -string) det",
    "atom_string(-atom, +ground) det",
    "atom_concat(+atomic, +atomic, -atom) det",
    "atom_concat(+atomic, -atom, +atomic) semidet",
    "atom_concat(-atom, +atomic, +atomic) semidet",
    "atom_concat(-atom, -atom, +atomic) multi",
    "sub_atom(+atomic, =integer, =integer, -integer, -atom) semidet",
    "sub_atom(+atomic, =integer, -integer, =integer, -atom) semidet",
    "sub_atom(+atomic, -integer, =integer, =integer, -atom) semidet",
    "sub_atom(+atomic, =integer, -integer, -integer, =atomic) semidet",
    "sub_atom(+atomic, -integer, -integer, =integer, =atomic) semidet",
    "sub_atom(+atomic, -integer, -integer, -integer, -atom) nondet",
    "atomic_list_concat(+ground, -atom) det",
    "atomic_list_concat(+ground, +atomic, -atom) det",
    "atomic_list_concat(-list(atom), +atomic, +atomic) det",
    "term_to_atom(=nonvar, -atom) det",
    "term_to_atom(-any, =atomic) det",
    "char_type(=atomic, ?ground) semidet",
    "code_type(=atomic, ?ground) semidet",
    "string_codes(+ground, -list(integer)) det",
    "string_codes(-string, +ground) det",
    "string_chars(+ground, -list(atom)) det",
    "string_chars(-string, +ground) det",
    "string_concat(+ground, +ground, -string) det",
    "string_concat(+ground, -string, +ground) semidet",
    "string_concat(-string, +ground, +ground) semidet",
    "string_concat(-string, -string, +ground) multi",
    "format(+nonvar, +ground, @any) det!",
    "print_message(+nonvar, @any) det!",
    "portray_clause(@any) det!",

    "succ(+integer, -integer) det",
    "succ(-integer, +integer) semidet",
    "plus(=integer, =integer, -integer) det",
    "plus(=integer, -integer, =integer) det",
    "plus(-integer, =integer, =integer) det",
    "plus(+number, +number, -number) det",
    "plus(+number, -number, +number) det",
    "plus(-number, +number, +number) det",
    "between(+integer, +atomic, =atomic) semidet",
    "between(+integer, +atomic, -integer) nondet",
    "numlist(+integer, +integer, -list(integer)) semidet",

    "length(=list(any), -integer) det",
    "length(=ground, -integer) det",
    "length(-list(any), =integer) det",
    "length(?list(any), -integer) nondet",
    "sort(+list(T), -list(T)) det",
    "msort(+list(T), -list(T)) det",
    "keysort(+list(T), -list(T)) det",
    "sort(+ground, +atom, +list(T), -list(T)) det",
    "list_to_set(+list(T), -list(T)) det",
    "flatten(@any, -list(G)) det",
    "ord_list_to_assoc(+list(any), -G) det",
    "empty_assoc(-ground) det",
    "put_assoc(@any, +nonvar, @any, -G) det",
    "get_assoc(@any, +nonvar, -G) semidet",
    "list_to_assoc(+list(any), -G) det",
    "assoc_to_list(+nonvar, -list(G)) det",
    "assoc_to_keys(+nonvar, -list(G)) det",
    "assoc_to_values(+nonvar, -list(G)) det",
    "dif(=ground, =ground) semidet",
    "dif(?any, ?any) semidet!",

    "current_prolog_flag(=atom, -ground) semidet!",
    "statistics(=atom, -ground) det!",
    "retract(?nonvar) nondet!",
    "retractall(+nonvar) det!",
    "clause(?nonvar, -any) nondet!",
    "random_between(+integer, +integer, -integer) semidet!",
    "random(-float) det!",
};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text;
}

}  // namespace

BuiltinModes::BuiltinModes(Types& types, std::span<const Builtin* const> builtins)
    : types_(&types) {
  for (const std::string_view row : rows) add_row(row);
  for (const Builtin* builtin : builtins) add_signature(*builtin);
}

std::span<const BuiltinMode> BuiltinModes::find(Symbol predicate) {
  const auto found = modes_.find(predicate);
  if (found == modes_.end()) return {};
  return found->second;
}

Type BuiltinModes::type_named(std::string_view name) {
  static constexpr std::pair<std::string_view, Kinds> kinds[] = {
      {"nonvar", kind::bound},      {"atom", kind::atom},         {"atomic", kind::atomic},
      {"integer", kind::integer},   {"float", kind::floating},    {"number", kind::number},
      {"compound", kind::compound}, {"callable", kind::callable}, {"string", kind::string},
  };
  for (const auto& [known, set] : kinds) {
    if (name == known) return types_->open(set);
  }
  Symbols& symbols = types_->symbols;
  if (name == "ground") return types_->ground();
  if (name == "parts") {
    return types_->term(symbols.cons, {types_->open(kind::atomic), types_->list(types_->any())});
  }
  if (name == "order") {
    return types_->choice(
        {{symbols.functor("<"), {}}, {symbols.functor("="), {}}, {symbols.functor(">"), {}}});
  }
  return types_->any();
}

std::vector<Parameter> BuiltinModes::parse_parameters(std::string_view text) {
  std::vector<Parameter> parameters;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(','), text.size());
    std::string_view word = text.substr(1, end - 1);
    Parameter& parameter = parameters.emplace_back();
    if (text.front() != ':') parameter.role = static_cast<Parameter::Role>(text.front());
    for (constexpr std::string_view list = "list("; word.starts_with(list);
         ++parameter.list_depth) {
      word = word.substr(list.size(), word.size() - list.size() - 1);
    }
    parameter.innermost = type_named(word);
    if (word == "T") parameter.source = Parameter::Source::same;
    if (word == "G" || word == "parts") parameter.source = Parameter::Source::derived;
    text = trimmed(text.substr(std::min(end + 1, text.size())));
  }
  return parameters;
}

void BuiltinModes::add_row(std::string_view row) {
  const std::size_t open = row.find('(');
  const std::size_t close = row.rfind(')');
  const std::string_view determinism = trimmed(row.substr(close + 1));
  BuiltinMode mode;
  mode.parameters = parse_parameters(row.substr(open + 1, close - open - 1));
  mode.can_fail = determinism.starts_with("semidet") || determinism.starts_with("nondet");
  mode.has_many_answers = determinism.starts_with("multi") || determinism.starts_with("nondet");
  mode.has_effects = determinism.ends_with('!');
  const Symbol predicate = types_->symbols.functor(row.substr(0, open), mode.parameters.size());
  modes_[predicate].push_back(std::move(mode));
}

void BuiltinModes::add_signature(const Builtin& builtin) {
  std::vector<BuiltinMode>& modes = modes_[types_->symbols.functor(builtin.name, builtin.arity)];
  const auto is_selective = [](const BuiltinMode& mode) {
    return std::ranges::count(mode.parameters, Parameter::Role::selector, &Parameter::role) != 0;
  };
  if (!std::ranges::all_of(modes, is_selective)) return;
  BuiltinMode mode;
  mode.parameters = parse_parameters(builtin.signature);
  mode.can_fail = builtin.kind != BuiltinKind::det;
  // An attribute may wake any goal later on.
  mode.has_many_answers = builtin.kind == BuiltinKind::control || builtin.has(attributes);
  mode.has_effects = builtin.has(effects) || builtin.has(calls_goals) || builtin.has(mutates);
  mode.mutates = builtin.has(mutates);
  modes.push_back(std::move(mode));
}

}  // namespace hornc::detail::analysis::check
