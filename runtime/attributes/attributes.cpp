// Reading and changing attributes, and the built-ins that do so.
#include "runtime/attributes/attributes.hpp"

#include <array>
#include <unordered_set>

#include "runtime/attributes/residue.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/record.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

Term new_link(Machine& m, Term module, Term value, Term more) {
  return make_compound(m, "att"_atom, std::array{module, value, more});
}

/// A chain with another value for `module`, or without the module if that is `Term::none`.
Term changed_chain(Machine& m, Term chain, Term module, Term value) {
  Term result = nil;
  Term* end = &result;
  Term link = deref(chain);
  for (; link != nil && argument_at(link, 1) != module; link = argument_at(link, 3)) {
    *end = new_link(m, argument_at(link, 1), argument_at(link, 2), nil);
    end = &argument(*end, 3);
  }
  const Term more = link == nil ? nil : argument_at(link, 3);
  *end = value == Term::none ? more : new_link(m, module, value, more);
  return result;
}

void require_capability(Machine& m) {
  Capabilities& capabilities = m.state->capabilities;
  if (capabilities.attributed_variables) {
    capabilities.has_made_attributes = true;
    if (capabilities.attributes_disturb) m.is_calm = false;
    return;
  }
  permission_error(m, "create"_atom, "attributed_variable"_atom, "compiled_program"_atom,
                   "the program was compiled without attributed variables: it must mention "
                   "freeze/2, when/2, dif/2 or put_attr/3, or import the library that it uses");
}

Term logged(Machine& m, Term variable) {
  if (auto* const log = existing_service<ResidueLog>(m)) [[unlikely]]
    log->note(m, variable);
  return variable;
}

Term set_chain(Machine& m, Term variable, Term chain) {
  if (!is_attributed(variable)) {
    if (chain == nil) return variable;
    require_capability(m);
    const Term attributed = make_attributed(m, chain);
    bind(m, variable, attributed);
    return logged(m, attributed);
  }
  if (chain == nil) {
    const Term plain_variable = new_variable(m);
    assign(m, cell_of(variable), plain_variable);
    return plain_variable;
  }
  assign(m, &attributes_of(variable), chain);
  return logged(m, variable);
}

Term must_be_variable(Machine& m, Term term) {
  term = deref(term);
  if (!is_variable(term)) uninstantiation_error(m, term);
  return term;
}

/// Checks a chain that a program has built. A repeated module is refused, and so is a cycle.
Term must_be_chain(Machine& m, Term chain) {
  std::unordered_set<Term> modules;
  for (Term link = must_be_bound(m, chain); link != nil;
       link = must_be_bound(m, argument(link, 3))) {
    if (!has_functor(link, "att"_atom / 3) ||
        !modules.insert(must_be_atom(m, argument(link, 1))).second) {
      type_error(m, "attributes"_atom, chain);
    }
  }
  return deref(chain);
}

}  // namespace

Term put_attribute(Machine& m, Term variable, Term module, Term value) {
  const Term chain = is_attributed(variable) ? attributes_of(variable) : nil;
  return set_chain(m, variable, changed_chain(m, chain, module, value));
}

void delete_attribute(Machine& m, Term variable, Term module) {
  if (get_attribute(variable, module) == Term::none) return;
  set_chain(m, variable, changed_chain(m, attributes_of(variable), module, Term::none));
}

std::vector<Term> attributed_variables_of(Machine& m, Term term) {
  std::vector<Term> found;
  std::unordered_set<Term> seen;
  // Each round walks the attributes of the variables that the last round found.
  for (Term frontier = term; frontier != nil;) {
    ListBuilder chains(m);
    for (const Term variable : variables_of(m, frontier)) {
      if (!is_attributed(variable) || !seen.insert(variable).second) continue;
      found.push_back(variable);
      chains.add(attributes_of(variable));
    }
    frontier = chains.finish();
  }
  return found;
}

namespace builtin {

/// The term is a variable with attributes.
bool attvar(Machine& /*m*/, Term term) { return is_attributed(deref(term)); }

/// Sets the attribute of a variable for a module, until backtracking.
bool put_attr(Machine& m, Term variable, Term module, Term value) {
  const Term target = must_be_variable(m, variable);
  put_attribute(m, target, must_be_atom(m, module), deref(value));
  return true;
}

/// The attribute of a variable for a module. Fails if there is none.
bool get_attr(Machine& m, Term variable, Term module, Term value) {
  const Term found = get_attribute(deref(variable), must_be_atom(m, module));
  return found != Term::none && unify(m, value, found);
}

/// Removes the attribute of a variable for a module, if there is one.
bool del_attr(Machine& m, Term variable, Term module) {
  delete_attribute(m, deref(variable), must_be_atom(m, module));
  return true;
}

/// All attributes of a variable, as `att(Module, Value, More)` ending in `[]`.
bool get_attrs(Machine& m, Term variable, Term chain) {
  variable = deref(variable);
  return is_attributed(variable) && unify(m, chain, attributes_of(variable));
}

/// Replaces all attributes of a variable.
bool put_attrs(Machine& m, Term variable, Term chain) {
  const Term target = must_be_variable(m, variable);
  set_chain(m, target, must_be_chain(m, chain));
  return true;
}

/// Removes all attributes of a variable.
bool del_attrs(Machine& m, Term variable) {
  variable = deref(variable);
  if (is_attributed(variable)) set_chain(m, variable, nil);
  return true;
}

/// The attributed variables of a term, and those in their attributes.
bool term_attvars(Machine& m, Term term, Term variables) {
  return unify(m, variables, make_list(m, attributed_variables_of(m, term)));
}

/// As copy_term/2, but the copy has no attributes, and shares the parts that are ground.
bool copy_term_nat(Machine& m, Term term, Term copy) {
  return unify(m, copy, copy_open_parts(m, term));
}

/// Replaces the log of call_residue_vars/2, and gives the old one.
bool swap_residue_log(Machine& m, Term log, Term old) {
  return unify(m, old, service<ResidueLog>(m).exchange(m, deref(log)));
}

}  // namespace builtin

std::span<const Builtin> attribute_builtins() {
  static const std::array rows{
      HORNC_BUILTIN("attvar", attvar, "@any", semidet, effects),
      HORNC_BUILTIN("put_attr", put_attr, "?any, +atom, ?any", det, effects | attributes),
      HORNC_BUILTIN("get_attr", get_attr, "?any, +atom, -any", semidet, effects),
      HORNC_BUILTIN("del_attr", del_attr, "?any, +atom", det, effects),
      HORNC_BUILTIN("get_attrs", get_attrs, "?any, -nonvar", semidet, effects),
      HORNC_BUILTIN("put_attrs", put_attrs, "?any, ?nonvar", det, effects | attributes),
      HORNC_BUILTIN("del_attrs", del_attrs, "?any", det, effects),
      HORNC_BUILTIN("term_attvars", term_attvars, "?any, -list(any)", det, effects),
      HORNC_BUILTIN("$swap_residue_log", swap_residue_log, "?nonvar, -nonvar", det,
                    effects | keeps_heap),
      HORNC_BUILTIN("copy_term_nat", copy_term_nat, "@T, -T", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
