// Names are given in order of precedence: those asked for with `as`, the predicates' own, the
// functions that change facts, and then types. So a new type never renames a function.
#include "codegen/header/interface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "frontend/reader/printer.hpp"

namespace hornc::detail::codegen::header {
namespace {

using frontend::ArgumentMode;
using frontend::CppType;
using frontend::Node;
using Kind = CppType::Kind;
using Purpose = Function::Purpose;

/// The variable in a PlDoc argument such as `+Name:type`, or in a clause head.
const Node* variable_in(const Node* argument, bool is_documentation) {
  while (is_documentation && argument->is_compound()) argument = argument->argument(0);
  return argument->is_variable() && !argument->name().starts_with('_') ? argument : nullptr;
}

const Node* documented_head(const Node* header) {
  if (header->is("is", 2)) header = header->argument(0);
  if (header->is(":", 2)) header = header->argument(1);
  return header->is("//", 1) ? header->argument(0) : header;
}

/// From the documentation, or else from the first clause that has a variable only there.
std::string argument_name(const frontend::Predicate& predicate, std::size_t index) {
  for (const frontend::DocComment& comment : predicate.documentation) {
    const Node* const head = documented_head(comment.header);
    if (index >= head->arity()) continue;
    const Node* const name = variable_in(head->argument(index), true);
    if (name != nullptr) return identifier(name->name());
  }
  for (const frontend::Clause& clause : predicate.clauses) {
    const Node* const name = variable_in(clause.head->argument(index), false);
    const auto is_it = [name](const Node* argument) { return frontend::identical(argument, name); };
    if (name != nullptr && std::ranges::count_if(clause.head->arguments(), is_it) == 1) {
      return identifier(name->name());
    }
  }
  return fmt::format("arg{}", index + 1);
}

/// The functions of a namespace, which may overload where their parameters differ.
class Overloads {
 public:
  /// False if the name has such a function already.
  bool add(const std::string& name, const Function& function) {
    Parameters parameters;
    for (const Argument& argument : function.arguments) {
      if (argument.is_parameter()) parameters.push_back(as_overload(argument.type));
    }
    return known_.emplace(name, std::move(parameters)).second;
  }

 private:
  using Parameters = std::vector<std::string>;

  /// A string literal converts equally well to text and to a term.
  static std::string as_overload(const CppType& type) {
    return type.spelling == "hornc::Term" ? "std::string" : type.spelling;
  }

  std::set<std::pair<std::string, Parameters>> known_{{"load_module", {}}};
};

class Describer {
 public:
  Describer(const frontend::Program& program, const frontend::Module& module,
            const std::string& name)
      : program_(program),
        module_(module),
        space_(namespace_name(name)),
        scope_{"std", "hornc", "detail", "codec", "load_module", "to_term", "from_term", space_},
        types_(program, space_, scope_) {}

  Interface describe(std::span<const ExportedMode> exports) {
    for (const ExportedMode& mode : exports) {
      if (mode.module == &module_) add_function(mode, Purpose::call);
    }
    const frontend::Predicate* previous = nullptr;
    for (const ExportedMode& mode : exports) {
      if (mode.module != &module_ || !mode.predicate->is_dynamic) continue;
      if (std::exchange(previous, mode.predicate) == mode.predicate) continue;
      add_function(mode, Purpose::assertion);
      add_function(mode, Purpose::retraction);
    }
    types_.define_all(module_);
    for (Function& function : functions_) add_arguments(function);
    name_functions();
    return {std::string(module_.name), {}, space_, types_.definitions(), std::move(functions_)};
  }

 private:
  static bool has_own_name(const Function& function) {
    const frontend::ModeDeclaration* const declaration = function.source->declaration;
    return function.purpose == Purpose::call && declaration != nullptr &&
           !declaration->cpp_name.empty();
  }

  void add_function(const ExportedMode& mode, Purpose purpose) {
    Function function;
    function.purpose = purpose;
    function.source = &mode;
    std::string name(has_own_name(function) ? mode.declaration->cpp_name : mode.indicator.name);
    if (purpose != Purpose::call) {
      name.insert(0, purpose == Purpose::assertion ? "assert_" : "retract_");
      function.determinism = frontend::DeclaredDeterminism::det;
    } else if (mode.declaration != nullptr && mode.declaration->determinism) {
      function.determinism = *mode.declaration->determinism;
    }
    function.name = function_name(name);
    scope_.reserve(function.name);
    functions_.push_back(std::move(function));
  }

  void add_arguments(Function& function) {
    const ExportedMode& source = *function.source;
    Scope names{"engine", "in", "out", "mode"};
    for (std::size_t i = 0; i < source.indicator.arity; ++i) {
      const frontend::ModeArgument declared = source.declaration != nullptr
                                                  ? source.declaration->arguments[i]
                                                  : frontend::ModeArgument{};
      const ArgumentMode mode =
          function.purpose == Purpose::call ? declared.mode : ArgumentMode::in;
      CppType type = types_.of(declared.type, *source.predicate->module);
      if (mode == ArgumentMode::any || function.purpose == Purpose::retraction) {
        type = perhaps_unbound(std::move(type));
      }
      function.arguments.push_back(
          {names.claim(argument_name(*source.predicate, i)), mode, std::move(type)});
    }
  }

  static CppType perhaps_unbound(CppType type) {
    if (type.kind == Kind::ground_term) return {Kind::term, type.spelling};
    return {Kind::optional, fmt::format("std::optional<{}>", type.spelling), {}, {std::move(type)}};
  }

  void name_functions() {
    Overloads overloads;
    for (const Function& function : functions_) {
      if (has_own_name(function) && !overloads.add(function.name, function)) refuse(function);
    }
    for (Function& function : functions_) {
      if (!has_own_name(function) && !overloads.add(function.name, function)) rename(function);
      const std::size_t results = function.results().size();
      if (results > 1 || (results == 0 && function.gives_range())) {
        function.result_struct = scope_.claim(identifier(function.name + "_result"));
      }
    }
  }

  /// After its modes: `plus_out_in_in`.
  void rename(Function& function) {
    constexpr std::array suffixes{"_in", "_out", "_any"};
    std::string name = function.name;
    for (const Argument& argument : function.arguments) {
      name += suffixes[static_cast<std::size_t>(argument.mode)];
    }
    function.name = scope_.claim(identifier(name));
  }

  void refuse(const Function& function) const {
    program_.diagnostics()
        .error(function.source->declaration->position,
               fmt::format("there is already a C++ function {}::{} with such parameters", space_,
                           function.name))
        .note("choose another name after `as`");
  }

  const frontend::Program& program_;
  const frontend::Module& module_;
  std::string space_;
  Scope scope_;
  DeclaredTypes types_;
  std::vector<Function> functions_;
};

}  // namespace

std::vector<const Argument*> Function::results() const {
  std::vector<const Argument*> found;
  for (const Argument& argument : arguments) {
    if (argument.is_result()) found.push_back(&argument);
  }
  return found;
}

Interface describe_interface(const frontend::Program& program, const frontend::Module& module,
                             const std::string& name, std::span<const ExportedMode> exports) {
  Interface interface = Describer(program, module, name).describe(exports);
  interface.file_name = file_stem(name) + ".hpp";
  return interface;
}

std::string parameter_type(const CppType& type) {
  switch (type.kind) {
    case Kind::integer:
    case Kind::floating:
    case Kind::boolean:
    case Kind::enumeration: return type.spelling;
    case Kind::atom:
    case Kind::text: return "std::string_view";
    default: return fmt::format("const {}&", type.spelling);
  }
}

std::string mode_text(const ExportedMode& mode) {
  constexpr std::array determinisms{"det", "semidet", "multi", "nondet"};
  constexpr std::string_view signs = "+-?";
  std::vector<std::string> arguments(mode.indicator.arity, "?");
  for (std::size_t i = 0; mode.declaration != nullptr && i < arguments.size(); ++i) {
    const frontend::ModeArgument& argument = mode.declaration->arguments[i];
    arguments[i] = signs[static_cast<std::size_t>(argument.mode)];
    if (argument.type != nullptr) arguments[i] += frontend::to_text(argument.type);
  }
  std::string text = frontend::atom_to_text(mode.indicator.name);
  if (!arguments.empty()) text += fmt::format("({})", fmt::join(arguments, ", "));
  if (mode.declaration != nullptr && mode.declaration->determinism) {
    text += " is ";
    text += determinisms[static_cast<std::size_t>(*mode.declaration->determinism)];
  }
  return text;
}

}  // namespace hornc::detail::codegen::header
