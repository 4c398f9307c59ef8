// The table of predefined flags, and the flags that programs make.
#include "runtime/system/flags.hpp"

#include <unistd.h>

#include <algorithm>
#include <limits>

#include "frontend/reader/characters.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/io/files.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/system/sources.hpp"
#include "runtime/system/swi_flags.hpp"

namespace hornc::detail {
namespace {

constexpr Named<bool> switch_names[] = {
    {"on"_atom, true}, {"off"_atom, false}, {"true"_atom, true}, {"false"_atom, false}};
constexpr Named<Unknown> unknown_names[] = {{"error"_atom, Unknown::error},
                                            {"fail"_atom, Unknown::fail},
                                            {"warning"_atom, Unknown::warning}};
constexpr Named<bool> overflow_names[] = {{"error"_atom, true}, {"infinity"_atom, false}};
constexpr Named<bool> undefined_names[] = {{"error"_atom, true}, {"nan"_atom, false}};

struct Flag {
  Term name;
  Term (*get)(Machine&);
  bool (*set)(Machine&, Term value) = nullptr;  // false for a bad value; null if it is read-only
};

template <Term Value>
Term constant(Machine& /*m*/) {
  return Value;
}

template <class Value, std::size_t Size>
bool choose(Value& target, const Named<Value> (&names)[Size], Term name) {
  const std::optional<Value> value = value_named(names, name);
  if (value) target = *value;
  return value.has_value();
}

/// A flag that is a member of `Flags`.
template <auto Member, auto& Names>
constexpr Flag member_flag(Term name) {
  return {name, [](Machine& m) { return name_for(Names, flags(m).*Member); },
          [](Machine& m, Term value) { return choose(flags(m).*Member, Names, value); }};
}

template <auto Member>
constexpr Flag quotes_flag(Term name) {
  return {name,
          [](Machine& m) { return name_for(quoted_as_names, syntax(m).notation().flags.*Member); },
          [](Machine& m, Term value) {
            return choose(syntax(m).notation().flags.*Member, quoted_as_names, value);
          }};
}

Term switch_name(Machine& m, bool on) {
  return m.state->options.swi_dialect ? make_boolean(on) : name_for(switch_names, on);
}

bool choose_switch(Machine& m, bool& target, Term value) {
  if (m.state->options.strict && value_named(boolean_names, value)) return false;
  return choose(target, switch_names, value);
}

bool set_char_conversion(Machine& m, Term value) {
  bool on = false;
  if (!choose_switch(m, on, value)) return false;
  syntax(m).notation().flags.char_conversion = on ? &syntax(m).notation().conversion : nullptr;
  return true;
}

bool set_unknown(Machine& m, Term value) {
  Unknown action = Unknown::error;
  if (!choose(action, unknown_names, value)) return false;
  auto& actions = flags(m).unknown;
  const Term module = sources(m).context.module;
  const auto own = std::ranges::find(actions, module, &std::pair<Term, Unknown>::first);
  (own == actions.end() ? actions.emplace_back(module, action) : *own).second = action;
  return true;
}

bool set_occurs_check(Machine& m, Term value) {
  if (value == "true"_atom && !m.state->capabilities.occurs_check) {
    permission_error(m, "modify"_atom, "flag"_atom, "occurs_check"_atom,
                     "the program was compiled without it: build with --occurs-check");
  }
  if (value == "true"_atom && m.state->capabilities.occurs_check_disturbs) m.is_calm = false;
  return choose(m.occurs_check, boolean_names, value);
}

Term program_arguments(Machine& m) {
  reach_outside(m, Outside::input);
  ListBuilder list(m);
  for (const std::string& argument : m.state->options.program_arguments) {
    list.add(system_atom(m, argument));
  }
  return list.finish();
}

Term current_arguments(Machine& m) {
  return flags(m).arguments.empty() ? program_arguments(m) : flags(m).arguments.term(m);
}

bool set_arguments_flag(Machine& m, Term value) {
  if (skip_list(value).tail != nil || !is_ground(m, value)) return false;
  flags(m).arguments = Record(m, value);
  return true;
}

/// The limit is fixed when the machine starts, so a program can ask only for what it has already.
bool set_stack_limit(Machine& m, Term value) {
  if (!is_small(value) || small_value(value) <= 0) return false;
  if (static_cast<std::size_t>(small_value(value)) > m.state->areas.limit()) {
    report(m,
           "warning: the flag stack_limit cannot raise the memory limit: set HORNC_MEMORY_LIMIT");
  }
  return true;
}

using Limits = std::numeric_limits<std::int64_t>;

constexpr Flag predefined[] = {
    {"bounded"_atom, constant<"false"_atom>},
    {"max_integer"_atom, [](Machine& m) { return make_integer(m, Limits::max()); }},
    {"min_integer"_atom, [](Machine& m) { return make_integer(m, Limits::min()); }},
    {"max_tagged_integer"_atom, constant<small(largest_small)>},
    {"min_tagged_integer"_atom, constant<small(smallest_small)>},
    {"integer_rounding_function"_atom, constant<"toward_zero"_atom>},
    {"max_arity"_atom, constant<small(frontend::limits::max_arity)>},
    {"max_procedure_arity"_atom, constant<small(max_procedure_arity)>},
    {"max_char_code"_atom, constant<small(frontend::max_code_point)>},
    {"char_conversion"_atom,
     [](Machine& m) {
       return switch_name(m, syntax(m).notation().flags.char_conversion != nullptr);
     },
     set_char_conversion},
    {"debug"_atom, [](Machine& m) { return switch_name(m, flags(m).debug); },
     [](Machine& m, Term value) { return choose_switch(m, flags(m).debug, value); }},
    {"unknown"_atom,
     [](Machine& m) {
       return name_for(unknown_names, flags(m).unknown_in(sources(m).context.module));
     },
     set_unknown},
    quotes_flag<&frontend::SyntaxFlags::double_quotes>("double_quotes"_atom),
    quotes_flag<&frontend::SyntaxFlags::back_quotes>("back_quotes"_atom),
    {"occurs_check"_atom, [](Machine& m) { return make_boolean(m.occurs_check); },
     set_occurs_check},
    member_flag<&Flags::prefer_rationals, boolean_names>("prefer_rationals"_atom),
    member_flag<&Flags::float_overflow_raises, overflow_names>("float_overflow"_atom),
    member_flag<&Flags::float_zero_div_raises, overflow_names>("float_zero_div"_atom),
    member_flag<&Flags::float_undefined_raises, undefined_names>("float_undefined"_atom),
    {"dialect"_atom,
     [](Machine& m) { return m.state->options.swi_dialect ? "swi"_atom : "hornc"_atom; }},
    {"argv"_atom, current_arguments, set_arguments_flag},
    {"os_argv"_atom, program_arguments},
    {"pid"_atom, [](Machine& /*m*/) { return small(::getpid()); }},
    {"unix"_atom, constant<"true"_atom>},
    {"address_bits"_atom, constant<small(64)>},
    {"threads"_atom, constant<"false"_atom>},
    {"stack_limit"_atom,
     [](Machine& m) { return small(static_cast<std::int64_t>(m.state->areas.limit())); },
     set_stack_limit},
};

/// Flags of other systems that programs set in passing. They can be read and set, to no effect.
constexpr Named<Term> inert[] = {{"encoding"_atom, "utf8"_atom},
                                 {"gc"_atom, "true"_atom},
                                 {"generate_debug_info"_atom, "false"_atom},
                                 {"last_call_optimisation"_atom, "true"_atom},
                                 {"optimise"_atom, "false"_atom},
                                 {"verbose"_atom, "normal"_atom},
                                 {"verbose_load"_atom, "silent"_atom}};

const Flag* find_predefined(Term name) {
  const Flag* const flag = std::ranges::find(predefined, name, &Flag::name);
  return flag == std::end(predefined) ? nullptr : flag;
}

Flags::Stored* find_stored(Machine& m, Term name) {
  std::vector<Flags::Stored>& stored = flags(m).stored;
  const auto entry = std::ranges::find(stored, name, &Flags::Stored::name);
  return entry == stored.end() ? nullptr : &*entry;
}

constexpr Named<bool (*)(Term)> flag_types[] = {
    {"boolean"_atom, [](Term value) { return value_named(boolean_names, value).has_value(); }},
    {"atom"_atom, is_atom},
    {"integer"_atom, is_integer},
    {"float"_atom, is_float},
    {"term"_atom, [](Term /*value*/) { return true; }}};

Term type_of(Term value) {
  return std::ranges::find_if(flag_types, [&](const auto& type) { return type.value(value); })
      ->name;
}

[[noreturn]] void bad_value(Machine& m, Term name, Term value) {
  domain_error(m, "flag_value"_atom, structure(m, "+"_atom, name, value));
}

void store(Machine& m, Term name, Term value, Term type, bool read_only) {
  if (!is_ground(m, value)) instantiation_error(m);
  if (!(*value_named(flag_types, type))(value)) bad_value(m, name, value);
  Flags::Stored entry{name, Record(m, value), type, read_only};
  if (Flags::Stored* const old = find_stored(m, name)) {
    *old = std::move(entry);
  } else {
    flags(m).stored.push_back(std::move(entry));
  }
}

std::vector<Term> flag_names(Machine& m) {
  std::vector<Term> names;
  for (const Flag& flag : predefined) names.push_back(flag.name);
  for (const auto& flag : inert) {
    if (find_stored(m, flag.name) == nullptr) names.push_back(flag.name);
  }
  for (const SwiFlag& flag : swi_flags(m)) {
    if (find_stored(m, flag.name) == nullptr) names.push_back(flag.name);
  }
  for (const Flags::Stored& flag : flags(m).stored) names.push_back(flag.name);
  return names;
}

}  // namespace

Term flag_value(Machine& m, Term name) {
  if (const Flag* const flag = find_predefined(name)) return flag->get(m);
  if (const Flags::Stored* const flag = find_stored(m, name)) return flag->value.term(m);
  for (const SwiFlag& flag : swi_flags(m)) {
    if (flag.name == name) return flag.get(m);
  }
  return value_named(inert, name).value_or(Term::none);
}

void set_flag(Machine& m, Term name, Term value) {
  value = must_be_bound(m, value);
  name = must_be_atom(m, name);
  const Flag* const flag = find_predefined(name);
  const Flags::Stored* const stored = find_stored(m, name);
  if ((flag != nullptr && flag->set == nullptr) || (stored != nullptr && stored->read_only)) {
    permission_error(m, "modify"_atom, "flag"_atom, name);
  }
  if (flag != nullptr) {
    if (!flag->set(m, value)) bad_value(m, name, value);
  } else if (stored != nullptr) {
    store(m, name, value, stored->type, false);
  } else if (m.state->options.swi_dialect || value_named(inert, name)) {
    store(m, name, value, "term"_atom, false);
  } else {
    domain_error(m, "prolog_flag"_atom, name);
  }
  if (m.state->options.swi_dialect && is_atom(value))
    syntax(m).notation().flags.follow(text_of(m, name), text_of(m, value));
}

namespace builtin {

/// Changes a flag.
bool set_prolog_flag(Machine& m, Term name, Term value) {
  set_flag(m, name, value);
  return true;
}

/// The list of Name-Value for one flag, or for all. Only strict ISO refuses an unknown name.
bool current_flags(Machine& m, Term name, Term result) {
  name = deref(name);
  ListBuilder list(m);
  for (const Term each : is_variable(name) ? flag_names(m) : std::vector{must_be_atom(m, name)}) {
    if (const Term value = flag_value(m, each); value != Term::none) {
      list.add(structure(m, "-"_atom, each, value));
    } else if (m.state->options.strict) {
      domain_error(m, "prolog_flag"_atom, name);
    }
  }
  return unify(m, result, list.finish());
}

/// Makes a flag. The options are type/1, access/1 and keep/1.
bool create_prolog_flag(Machine& m, Term name, Term value, Term options) {
  static constexpr Named<bool> accesses[] = {{"read_write"_atom, false}, {"read_only"_atom, true}};
  name = must_be_atom(m, name);
  value = must_be_bound(m, value);
  Term type = type_of(value);
  bool read_only = false;
  bool keep = false;
  for (const Term item : option_items(m, options)) {
    const Option option(m, item, "prolog_flag_option"_atom);
    if (option.is("type"_atom)) {
      type = name_for(flag_types, option.one_of(flag_types));
    } else if (option.is("access"_atom)) {
      read_only = option.one_of(accesses);
    } else if (option.is("keep"_atom)) {
      keep = option.boolean();
    } else {
      option.unknown();
    }
  }
  if (keep && flag_value(m, name) != Term::none) return true;
  if (find_predefined(name) != nullptr) {
    set_flag(m, name, value);
  } else {
    store(m, name, value, type, read_only);
  }
  return true;
}

}  // namespace builtin

std::span<const Builtin> flag_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("set_prolog_flag", set_prolog_flag, "+atom, +nonvar", det,
                    effects | changes_state | steers_loading),
      HORNC_BUILTIN("$current_prolog_flag", current_flags, "@any, -list(compound)", det,
                    effects | makes_atoms),
      HORNC_BUILTIN("create_prolog_flag", create_prolog_flag, "+atom, +nonvar, +nonvar", det,
                    effects | changes_state),
  };
  return rows;
}

}  // namespace hornc::detail
