// Global variables and flags.
#include "runtime/database/globals.hpp"

#include <unordered_map>

#include "hornc/detail/evaluate.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/exception_hook.hpp"

namespace hornc::detail {
namespace {

class Globals final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::globals;

  /// The value of a global variable that was deleted, or whose first b_setval/2 was undone.
  static constexpr Term no_value = "$no_value"_atom;

  explicit Globals(Machine& /*m*/) {}

  void add_roots(std::vector<Term*>& roots) override {
    for (auto& [name, holder] : variables) roots.push_back(&holder);
    for (auto& [key, value] : flags) roots.push_back(&value);
  }

  void mark_atoms(AtomTable& atoms) override {
    for (const auto& [name, holder] : variables) atoms.mark(name);
    for (const auto& [key, value] : flags) {
      atoms.mark(key);
      atoms.mark(value);
    }
  }

  /// The heap cell of a global variable, made on first use.
  Term* cell_for(Machine& m, Term name) {
    Term& holder = variables[must_be_atom(m, name)];
    if (holder == Term::none) {
      holder = structure(m, "$global"_atom, no_value);
      keep_on_backtracking(m);
    }
    return &argument(holder, 1);
  }

  std::unordered_map<Term, Term> variables;  // to '$global'(Value)
  std::unordered_map<Term, Term> flags;      // to an atomic term
};

/// A flag is named by an atom, a small integer, or the name and arity of a compound term.
Term flag_key(Machine& m, Term key) {
  key = must_be_bound(m, key);
  if (!is_callable(key) && !is_small(key)) type_error(m, "key"_atom, key);
  return key_of(key);
}

/// The value that exception/3 gives to a variable that has none.
[[gnu::cold, gnu::noinline]] Term supplied_value(Machine& m, Term name) {
  if (ask_exception_hook(m, "undefined_global_variable"_atom, name) == Remedy::retry) {
    const Term value = *service<Globals>(m).cell_for(m, name);
    if (value != Globals::no_value) return value;
  }
  existence_error(m, "variable"_atom, name);
}

}  // namespace

GlobalValues copy_globals(Machine& m) {
  GlobalValues copy;
  const Globals* const globals = existing_service<Globals>(m);
  if (globals == nullptr) return copy;
  ListBuilder values(m);
  for (const auto& [name, holder] : globals->variables) {
    copy.names.push_back(name);
    values.add(argument(holder, 1));
  }
  for (const auto& [key, value] : globals->flags) {
    copy.flag_keys.push_back(key);
    values.add(value);
  }
  copy.values.add(m, values.finish(), Attributes::drop);
  return copy;
}

void restore_globals(Machine& m, const GlobalValues& copy) {
  if (copy.values.empty()) return;
  Globals& globals = service<Globals>(m);
  const std::vector<Term> values = list_items(m, copy.values.term(m));
  auto value = values.begin();
  for (const Term name : copy.names) assign_permanently(m, globals.cell_for(m, name), *value++);
  for (const Term key : copy.flag_keys) globals.flags[key] = *value++;
  keep_on_backtracking(m);
}

namespace builtin {

/// Sets a global variable, until backtracking.
bool b_setval(Machine& m, Term name, Term value) {
  assign(m, service<Globals>(m).cell_for(m, name), deref(value));
  return true;
}

/// As nb_setval/2, without making a copy.
bool nb_linkval(Machine& m, Term name, Term value) {
  assign_permanently(m, service<Globals>(m).cell_for(m, name), deref(value));
  return true;
}

/// Sets a global variable to a copy of a value, which outlasts backtracking.
bool nb_setval(Machine& m, Term name, Term value) {
  return nb_linkval(m, name, duplicate_term(m, value));
}

/// Removes a global variable.
bool nb_delete(Machine& m, Term name) { return nb_linkval(m, name, Globals::no_value); }

/// The value of a global variable. Fails if it has none.
bool global_value(Machine& m, Term name, Term value) {
  const auto& variables = service<Globals>(m).variables;
  const auto found = variables.find(deref(name));
  if (found == variables.end()) return false;
  const Term current = argument(found->second, 1);
  return current != Globals::no_value && unify(m, value, current);
}

/// The value of a global variable, not copied. It is an error if it has none.
bool nb_getval(Machine& m, Term name, Term value) {
  const auto& variables = service<Globals>(m).variables;
  const auto found = variables.find(must_be_atom(m, name));
  if (found == variables.end() || argument(found->second, 1) == Globals::no_value) {
    return unify(m, value, supplied_value(m, name));
  }
  return unify(m, value, argument(found->second, 1));
}

/// The same as nb_getval/2.
bool b_getval(Machine& m, Term name, Term value) { return nb_getval(m, name, value); }

bool global_names(Machine& m, Term names) {
  ListBuilder list(m);
  for (const auto& [name, holder] : service<Globals>(m).variables) list.add(name);
  return unify(m, names, list.finish());
}

/// The value of a flag, which starts at 0.
bool get_flag(Machine& m, Term key, Term value) {
  const auto& flags = service<Globals>(m).flags;
  const auto found = flags.find(flag_key(m, key));
  return unify(m, value, found == flags.end() ? small(0) : found->second);
}

/// Sets a flag to an atom or to the value of an expression.
bool set_flag_value(Machine& m, Term key, Term value) {
  key = flag_key(m, key);
  value = deref(value);
  if (!is_atom(value)) value = evaluate(m, value);
  if (is_pointer(value)) keep_on_backtracking(m);
  service<Globals>(m).flags[key] = value;
  return true;
}

/// Unifies the old value of a flag, then sets it to an atom or to the value of an expression.
bool flag(Machine& m, Term key, Term old_value, Term new_value) {
  return get_flag(m, key, old_value) && set_flag_value(m, key, new_value);
}

}  // namespace builtin

std::span<const Builtin> global_builtins() {
  constexpr unsigned lasting = effects | keeps_heap;
  static const Builtin rows[] = {
      HORNC_BUILTIN("b_setval", b_setval, "+atom, ?any", det, lasting),
      HORNC_BUILTIN("b_getval", b_getval, "+atom, -any", det, effects),
      HORNC_BUILTIN("nb_setval", nb_setval, "+atom, @any", det, lasting | changes_state),
      HORNC_BUILTIN("nb_linkval", nb_linkval, "+atom, ?any", det, lasting | changes_state),
      HORNC_BUILTIN("nb_getval", nb_getval, "+atom, -any", det, effects),
      HORNC_BUILTIN("nb_delete", nb_delete, "+atom", det, lasting | changes_state),
      HORNC_BUILTIN("$global_value", global_value, "@atom, -any", semidet, effects),
      HORNC_BUILTIN("$global_names", global_names, "-list(atom)", det, effects),
      HORNC_BUILTIN("get_flag", get_flag, "+nonvar, -atomic", det, effects),
      HORNC_BUILTIN("set_flag", set_flag_value, "+nonvar, +ground", det, lasting | changes_state),
      HORNC_BUILTIN("flag", flag, "+nonvar, -atomic, ?ground", det, lasting | changes_state),
  };
  return rows;
}

}  // namespace hornc::detail
