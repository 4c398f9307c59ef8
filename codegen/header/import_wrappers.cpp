// See hornc/detail/imports.hpp for what the wrappers are made of. The names from users' headers
// start with `::`, so that none of the runtime's can hide them.
#include "codegen/header/import_wrappers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codegen/header/codecs.hpp"
#include "frontend/cpp/signature.hpp"

namespace hornc::detail::codegen {
namespace header {
namespace {

using frontend::CppFunction;
using frontend::CppParameter;
using frontend::CppType;
using frontend::DeclaredDeterminism;
using Kind = CppType::Kind;
using Passing = CppParameter::Passing;

bool takes(const CppFunction& function, Kind kind) {
  return std::ranges::any_of(function.parameters,
                             [kind](const CppParameter& p) { return p.type.kind == kind; });
}

/// What an argument is on success, in the language of the table of built-ins.
std::string type_on_success(const CppType& type, bool is_output) {
  switch (type.kind) {
    case Kind::integer: return "integer";
    case Kind::floating: return is_output ? "float" : "number";
    case Kind::boolean:
    case Kind::enumeration: return "atom";
    case Kind::text: return is_output ? "atom" : "ground";
    case Kind::list: return fmt::format("list({})", type_on_success(type.parts[0], is_output));
    case Kind::pair:
    case Kind::structure: return frontend::holds_terms(type) ? "nonvar" : "ground";
    default: return "any";
  }
}

analysis::ForeignPredicate describe(const frontend::ImportedFunction& imported) {
  const CppFunction& function = imported.function;
  analysis::ForeignPredicate foreign;
  foreign.module = imported.predicate->module->name;
  foreign.name = imported.predicate->name;
  foreign.arity = imported.predicate->arity;
  foreign.traits = effects | makes_atoms;
  std::vector<std::string> modes;
  for (const auto& [type, is_output] : frontend::arguments_of(function)) {
    const std::string on_success = type_on_success(*type, is_output);
    const char* const input =
        type->kind == Kind::callback ? ":" : (on_success == "any" ? "@" : "+");
    modes.push_back((is_output ? "-" : input) + on_success);
    if (is_output && frontend::holds_terms(*type)) foreign.traits |= reads_terms;
  }
  foreign.signature = fmt::format("{}", fmt::join(modes, ", "));
  if (takes(function, Kind::engine) || takes(function, Kind::callback)) {
    foreign.traits |= calls_goals | reads_terms;
  }
  const DeclaredDeterminism determinism = frontend::determinism_of(function);
  foreign.kind = determinism == DeclaredDeterminism::det ? BuiltinKind::det : BuiltinKind::semidet;
  if (determinism == DeclaredDeterminism::nondet) foreign.kind = BuiltinKind::control;
  return foreign;
}

/// Prints one wrapper. Each argument has a term, and each parameter a C++ variable.
class Wrapper {
 public:
  Wrapper(const frontend::ImportedFunction& imported, Codecs& codecs)
      : function_(imported.function), predicate_(*imported.predicate), codecs_(codecs) {
    for (const CppParameter& parameter : function_.parameters) add(parameter);
    if (terms_.size() < predicate_.arity) terms_.emplace_back("result_term");
  }

  std::string text(const std::string& name) {
    const std::string import = fmt::format("  static constexpr Import import{{{}, {}}};\n",
                                           message_literal(predicate_.name), predicate_.arity);
    if (function_.result.kind == Kind::range) {
      std::string terms;
      for (std::size_t i = 0; i < terms_.size(); ++i) {
        terms += fmt::format("  const Term {} = m.arguments[{}];\n", terms_[i], i);
      }
      return fmt::format(
          "Next {}(Machine& m, Term k) {{\n{}{}  {}  return Next::backtrack;\n}}\n\n", name, import,
          terms, guarded(range_body()));
    }
    std::string parameters;
    for (const std::string& term : terms_) parameters += ", Term " + term;
    return fmt::format("bool {}(Machine& m{}) {{\n{}  return {}}}\n\n", name, parameters, import,
                       guarded(plain_body()));
  }

 private:
  void add(const CppParameter& parameter) {
    const CppType& type = parameter.type;
    if (type.kind == Kind::engine) {
      arguments_.emplace_back("engine_of(m)");
      return;
    }
    const std::string name =
        names_.claim(identifier(parameter.name.empty() ? "arg" : parameter.name));
    terms_.push_back(names_.claim(identifier(name + "_term")));
    const std::string codec = codecs_.of(type);
    if (parameter.passing == Passing::output) {
      variables_ += fmt::format("    {}::Value {}{{}};\n", codec, name);
      outputs_.push_back(fmt::format("give<{}>(transfer, {}, {})", codec, terms_.back(), name));
      arguments_.push_back(name);
      return;
    }
    variables_ += fmt::format("    {} {} = {}::get(transfer, {});\n",
                              type.kind == Kind::callback ? type.spelling : "auto", name, codec,
                              terms_.back());
    captures_ += fmt::format(", {0} = std::move({0})", name);
    arguments_.push_back(as_argument(parameter, name));
  }

  /// An expression of the parameter's very type, so that it selects the overload that was read.
  static std::string as_argument(const CppParameter& parameter, const std::string& name) {
    const CppType& type = parameter.type;
    if (type.spelling == frontend::c_string) return name + ".c_str()";
    if (type.spelling == frontend::text_view || type.spelling.starts_with("::std::span")) {
      return fmt::format("{}({})", type.spelling, name);
    }
    if (parameter.passing == Passing::borrowed) return fmt::format("std::as_const({})", name);
    return fmt::format("std::move({})", name);
  }

  [[nodiscard]] std::string call() const {
    return fmt::format("({})({})", function_.qualified_name, fmt::join(arguments_, ", "));
  }

  [[nodiscard]] std::string guarded(const std::string& body) const {
    return fmt::format(
        "guarded(m, import, [&]([[maybe_unused]] Transfer& transfer) {{\n{}{}  }});\n", variables_,
        body);
  }

  std::string plain_body() {
    const CppType& result = function_.result;
    std::string value =
        fmt::format("call_out(m, [&]() -> decltype(auto) {{ return {}; }})", call());
    const bool is_c_string = result.spelling == frontend::c_string;
    if (is_c_string) value = fmt::format("text_if_any({})", value);
    std::vector<std::string> tests = outputs_;
    if (frontend::determinism_of(function_) == DeclaredDeterminism::semidet) {
      tests.insert(tests.begin(), "result");
    }
    if (result.kind == Kind::optional || is_c_string) {
      const CppType& type = is_c_string ? result : result.parts[0];
      tests.push_back(fmt::format("give<{}>(transfer, result_term, *result)", codecs_.of(type)));
    } else if (result.kind != Kind::nothing && result.kind != Kind::boolean) {
      tests.push_back(fmt::format("give<{}>(transfer, result_term, result)", codecs_.of(result)));
    }
    if (tests.empty()) tests.emplace_back("true");
    return fmt::format("    {}{};\n    return {};\n",
                       result.kind == Kind::nothing ? "" : "const auto& result = ", value,
                       fmt::join(tests, " && "));
  }

  std::string range_body() {
    const std::string codec = codecs_.of(function_.result.parts[0]);
    const std::string range =
        takes(function_, Kind::engine) ? fmt::format("drained<{}>({})", codec, call()) : call();
    return fmt::format(
        "    return push_range<{}>(\n        m, import, k, result_term,\n"
        "        [&{}]() mutable -> decltype(auto) {{ return {}; }});\n",
        codec, captures_, range);
  }

  const CppFunction& function_;
  const frontend::Predicate& predicate_;
  Codecs& codecs_;
  Scope names_{"m",           "k",           "import",   "transfer",  "result",
               "result_term", "give",        "call_out", "engine_of", "drained",
               "push_range",  "text_if_any", "guarded"};
  std::vector<std::string> terms_;
  std::vector<std::string> arguments_;
  std::vector<std::string> outputs_;
  std::string variables_;
  std::string captures_;
};

}  // namespace
}  // namespace header

ImportWrappers wrap_imports(const frontend::Imports& imports, const std::string& name) {
  ImportWrappers result{{name + "_imports.cpp", "// Generated by hornc. Do not edit.\n"}, {}};
  if (imports.functions.empty()) return result;
  const std::string space = "hornc::detail::" + header::identifier("imported_" + name);
  header::Codecs codecs;
  header::Scope scope;
  std::string wrappers;
  for (const frontend::ImportedFunction& imported : imports.functions) {
    const std::string function = scope.claim(header::identifier(
        fmt::format("{}_{}", imported.predicate->name, imported.predicate->arity)));
    wrappers +=
        header::doc_comment(imported.mode) + header::Wrapper(imported, codecs).text(function);
    result.predicates.push_back(header::describe(imported));
    result.predicates.back().function = space + "::" + function;
  }
  // The runtime's header comes first, out of the reach of users' macros.
  result.file.text += "#include \"hornc/detail/imports.hpp\"\n\n";
  for (const std::string& include : imports.includes)
    result.file.text += "#include " + include + '\n';
  result.file.text += fmt::format("\nnamespace {0} {{\n\n{1}{2}}}  // namespace {0}\n", space,
                                  codecs.definitions(), wrappers);
  return result;
}

}  // namespace hornc::detail::codegen
