// Operators and character conversion at run time.
#include "runtime/io/syntax.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {
namespace {

using frontend::OperatorRefusal;
using frontend::OperatorType;

frontend::Dialect dialect_of(const Machine& m) {
  return m.state->options.swi_dialect ? frontend::Dialect::swi : frontend::Dialect::iso;
}

bool is_priority(Term term) {
  return is_small(term) && small_value(term) >= 0 && small_value(term) <= frontend::max_priority;
}

OperatorType operator_type(Machine& m, Term type) {
  const auto found = is_atom(type) ? frontend::operator_type_named(text_of(m, type)) : std::nullopt;
  if (!found) domain_error(m, "operator_specifier"_atom, type);
  return *found;
}

Term unqualified(Machine& m, Term name, Term& module) {
  return m.state->options.strict ? deref(name) : strip_module(name, module);
}

Term source_module(Machine& m) { return intern(m, syntax(m).notation().source_module()); }

}  // namespace

Syntax::Syntax(Machine& m)
    : m_(m),
      notation_(std::make_shared<frontend::Notation>(dialect_of(m), m.state->options.strict)) {}

void Syntax::forget_atoms() {
  cache_.fill({});
  version_ = notation_->version();
}

AtomSyntax Syntax::look_up(Term atom) const {
  const std::string_view text = text_of(m_, atom);
  return {atom, text, notation_->operators().find(text), frontend::atom_needs_quotes(text)};
}

namespace builtin {

/// Makes an atom, or each of a list of atoms, an operator. Priority 0 removes it.
bool op(Machine& m, Term priority, Term type, Term names) {
  Term module = source_module(m);
  priority = must_be_bound(m, priority);
  type = must_be_bound(m, type);
  names = must_be_bound(m, unqualified(m, names, module));
  std::vector<Term> items =
      is_atom(names) && names != nil ? std::vector{names} : option_items(m, names);
  must_be_integer(m, priority);
  must_be_atom(m, type);
  std::vector<Term> modules(items.size(), module);
  for (std::size_t i = 0; i < items.size(); ++i)
    items[i] = must_be_atom(m, unqualified(m, items[i], modules[i]));
  if (!is_priority(priority)) domain_error(m, "operator_priority"_atom, priority);
  const OperatorType specifier = operator_type(m, type);
  const auto level = static_cast<int>(small_value(priority));

  frontend::Notation& notation = syntax(m).notation();
  for (std::size_t i = 0; i < items.size(); ++i) {
    const OperatorRefusal refusal =
        notation.operators_of(text_of(m, modules[i])).check(level, specifier, text_of(m, items[i]));
    if (refusal == OperatorRefusal::none) continue;
    const Term action = refusal == OperatorRefusal::modify ? "modify"_atom : "create"_atom;
    permission_error(m, action, "operator"_atom, items[i]);
  }
  for (std::size_t i = 0; i < items.size(); ++i)
    notation.define(text_of(m, modules[i]), {std::string(text_of(m, items[i])), level, specifier});
  return true;
}

/// The list of op(Priority, Type, Name) that match a pattern of that form, which is returned
/// without any qualifier.
bool current_operators(Machine& m, Term given, Term pattern, Term result) {
  const Term priority = argument_at(given, 1);
  const Term type = argument_at(given, 2);
  Term module = source_module(m);
  const Term name = unqualified(m, argument_at(given, 3), module);
  const frontend::OperatorTable& operators = syntax(m).notation().operators_of(text_of(m, module));
  if (!is_variable(priority) && !is_priority(priority)) {
    domain_error(m, "operator_priority"_atom, priority);
  }
  if (!is_variable(type)) operator_type(m, type);
  if (!is_variable(name)) must_be_atom(m, name);

  const Term wanted = structure(m, "op"_atom, priority, type, name);
  ListBuilder list(m);
  const auto offer = [&](const frontend::Operator& op, Term atom) {
    if (!op) return;
    const Term entry =
        structure(m, "op"_atom, small(op.priority), intern(m, frontend::name_of(op.type)), atom);
    if (unifiable(m, wanted, entry)) list.add(entry);
  };
  if (is_variable(name)) {
    for (const frontend::NamedOperator& op : operators.all()) {
      offer({op.priority, op.type}, intern(m, op.name));
    }
  } else {
    const frontend::OperatorSet set = operators.find(text_of(m, name));
    for (const frontend::Operator& op : {set.prefix, set.infix, set.postfix}) offer(op, name);
  }
  return unify(m, pattern, wanted) && unify(m, result, list.finish());
}

/// Makes the reader take one character for another, outside quotes, while the flag
/// `char_conversion` is on.
bool char_conversion(Machine& m, Term from, Term to) {
  from = must_be_bound(m, from);
  to = must_be_bound(m, to);
  const int source = character_code(m, from);
  const int target = character_code(m, to);
  if (source < 0 || target < 0) representation_error(m, "character"_atom);
  frontend::CharConversion& conversion = syntax(m).notation().conversion;
  if (source == target) {
    conversion.erase(static_cast<char32_t>(source));
  } else {
    conversion[static_cast<char32_t>(source)] = static_cast<char32_t>(target);
  }
  return true;
}

/// The list of From-To that match. Of the characters that stand for themselves, only those of
/// Latin-1 and those named in the pattern are listed.
bool current_char_conversions(Machine& m, Term pattern, Term result) {
  frontend::CharConversion table = syntax(m).notation().conversion;
  for (const Term given : {argument_at(pattern, 1), argument_at(pattern, 2)}) {
    if (is_variable(given)) continue;
    const char32_t character = must_be_character(m, given);
    table.emplace(character, character);
  }
  for (char32_t character = 1; character <= 0xFF; ++character) table.emplace(character, character);
  ListBuilder list(m);
  for (const auto& [from, to] : table) {
    const Term entry = structure(m, "-"_atom, character_atom(m, from), character_atom(m, to));
    if (unifiable(m, pattern, entry)) list.add(entry);
  }
  return unify(m, result, list.finish());
}

}  // namespace builtin

std::span<const Builtin> syntax_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("op", op, "+integer, +atom, +ground", det,
                    effects | changes_state | steers_loading),
      HORNC_BUILTIN("$current_op", current_operators, "?compound, -compound, -list(ground)", det,
                    effects | makes_atoms),
      HORNC_BUILTIN("char_conversion", char_conversion, "+atom, +atom", det,
                    effects | changes_state | steers_loading),
      HORNC_BUILTIN("$current_char_conversion", current_char_conversions,
                    "@compound, -list(ground)", det, effects | makes_atoms),
  };
  return rows;
}

}  // namespace hornc::detail
