#include "analysis/predefined/signature.hpp"

#include <algorithm>

#include "runtime/builtins/table.hpp"

namespace hornc::detail::analysis {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text;
}

/// Removes the text up to the first separator, and the separator, and returns the former.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view front = text.substr(0, text.find(separator));
  text = trimmed(text.substr(std::min(front.size() + separator.size(), text.size())));
  return front;
}

Parameter parse_parameter(std::string_view text) {
  Parameter parameter{.sign = static_cast<Parameter::Sign>(text.front())};
  text.remove_prefix(1);
  for (constexpr std::string_view list = "list("; text.starts_with(list); ++parameter.list_depth) {
    text = text.substr(list.size(), text.size() - list.size() - 1);
  }
  if (text.starts_with('T') || text.starts_with('G')) {
    parameter.flow =
        take_until(text, ":") == "T" ? Parameter::Flow::same : Parameter::Flow::derived;
  }
  if (!text.empty()) parameter.innermost = text;
  return parameter;
}

std::vector<Parameter> parse_parameters(std::string_view text) {
  std::vector<Parameter> parameters;
  while (!text.empty()) parameters.push_back(parse_parameter(take_until(text, ",")));
  return parameters;
}

Signature parse_mode(std::string_view text) {
  Signature mode{.parameters = parse_parameters(take_until(text, " is "))};
  const std::string_view determinism = take_until(text, " ");
  mode.can_fail = determinism != "det" && determinism != "multi";
  mode.has_many_answers = determinism != "det" && determinism != "semidet";
  mode.has_effects = text == "with effects";
  return mode;
}

}  // namespace

Signature signature_of(const Builtin& builtin) {
  return {.parameters = parse_parameters(builtin.signature),
          .can_fail = builtin.kind != BuiltinKind::det,
          // An attribute may wake any goal later on.
          .has_many_answers = builtin.kind == BuiltinKind::control || builtin.has(attributes),
          .has_effects = builtin.has(effects) || builtin.has(calls_goals) || builtin.has(mutates),
          .mutates = builtin.has(mutates)};
}

std::vector<Signature> modes_of(const Builtin& builtin) {
  std::vector<Signature> modes;
  for (std::string_view rest = builtin.modes; !rest.empty();) {
    const Signature general = signature_of(builtin);
    Signature& mode = modes.emplace_back(parse_mode(take_until(rest, ";")));
    mode.has_effects = general.has_effects;
    mode.mutates = general.mutates;
  }
  return modes;
}

std::vector<Signature> modes_of(const frontend::Predicate& predicate,
                                const frontend::SourceFiles& sources) {
  std::vector<Signature> modes;
  if (!predicate.is_library || predicate.clauses.empty()) return modes;
  for (frontend::Position above = predicate.clauses.front().position; above.line-- > 1;) {
    std::string_view line = sources.line(above);
    if (take_until(line, " ") != "%" || take_until(line, " ") != "@mode") break;
    modes.insert(modes.begin(), parse_mode(line));
  }
  return modes;
}

}  // namespace hornc::detail::analysis
