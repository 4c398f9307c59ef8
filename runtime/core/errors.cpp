#include "runtime/core/errors.hpp"

#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

/// A primitive such as '$atom_concat'/3 raises errors on behalf of atom_concat/3.
Term public_indicator(Machine& m, const BuiltinName& builtin) {
  const std::size_t prefix = builtin.name.starts_with('$') ? 1 : 0;
  return indicator(m, intern(m, builtin.name.substr(prefix)), builtin.arity);
}

}  // namespace

Term indicator(Machine& m, Term name, std::size_t arity) {
  return structure(m, "/"_atom, name, small(static_cast<std::int64_t>(arity)));
}

Term indicator(Machine& m, Functor functor) {
  return indicator(m, name_of(functor), arity_of(functor));
}

void raise(Machine& m, Term formal, std::string_view message) {
  const std::optional<BuiltinName> builtin = running_builtin(m);
  Term context = new_variable(m);
  if (builtin || !message.empty()) {
    const Term culprit = builtin ? public_indicator(m, *builtin) : context;
    context = structure(m, "context"_atom, culprit,
                        message.empty() ? new_variable(m) : intern(m, message));
  }
  raise_ball(m, structure(m, "error"_atom, formal, context));
}

void instantiation_error(Machine& m) { raise(m, "instantiation_error"_atom); }

void uninstantiation_error(Machine& m, Term culprit) {
  raise(m, structure(m, "uninstantiation_error"_atom, culprit));
}

void type_error(Machine& m, Term type, Term culprit) {
  raise(m, structure(m, "type_error"_atom, type, culprit));
}

void domain_error(Machine& m, Term domain, Term culprit) {
  raise(m, structure(m, "domain_error"_atom, domain, culprit));
}

void existence_error(Machine& m, Term kind, Term culprit) {
  raise(m, structure(m, "existence_error"_atom, kind, culprit));
}

void permission_error(Machine& m, Term action, Term type, Term culprit, std::string_view message) {
  raise(m, structure(m, "permission_error"_atom, action, type, culprit), message);
}

void representation_error(Machine& m, Term flag) {
  raise(m, structure(m, "representation_error"_atom, flag));
}

void evaluation_error(Machine& m, Term error) {
  raise(m, structure(m, "evaluation_error"_atom, error));
}

void resource_error(Machine& m, Term resource) {
  raise(m, structure(m, "resource_error"_atom, resource));
}

void syntax_error(Machine& m, std::string_view message) {
  raise(m, structure(m, "syntax_error"_atom, intern(m, message)));
}

void system_error(Machine& m, std::string_view message) { raise(m, "system_error"_atom, message); }

void out_of_memory(Machine& m) {
  m.state->collector.ran_out = true;
  forget_context(m);
  resource_error(m, "memory"_atom);
}

}  // namespace hornc::detail
