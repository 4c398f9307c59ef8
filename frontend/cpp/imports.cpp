#include "frontend/cpp/imports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "frontend/cpp/selection.hpp"
#include "frontend/cpp/signature.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/standard_predicates.hpp"

namespace hornc::detail::frontend {
namespace {

namespace fs = std::filesystem;

void add_once(std::vector<std::string>& texts, const std::string& text) {
  if (std::ranges::count(texts, text) == 0) texts.push_back(text);
}

class Importer {
 public:
  Importer(Program& program, const ImportOptions& options)
      : program_(program),
        diagnostics_(program.diagnostics()),
        options_(options),
        positions_(diagnostics_.sources()) {}

  Imports run() {
    for (const CppHeaderRequest& request : program_.cpp_headers) serve(request);
    std::set<const Module*> checked;
    for (const CppHeaderRequest& request : program_.cpp_headers) {
      if (checked.insert(request.module).second) check_exports(*request.module);
    }
    return std::move(imports_);
  }

 private:
  void serve(const CppHeaderRequest& request) {
    const std::optional<std::string> include = include_for(request);
    if (!include) return;
    HeaderQuestion question{*include, options_.flags, {}};
    std::vector<ImportSpecification> wanted;
    for (const Node* const name : request.names) {
      if (auto specification = read_specification(name, diagnostics_)) {
        question.names.push_back(snake_case(specification->simple_name()));
        wanted.push_back(std::move(*specification));
      }
    }
    const HeaderAnswer header = options_.read_header(question);
    for (const std::string& file : header.files) add_once(program_.files, fs::absolute(file));
    for (const HeaderError& error : header.errors) report(error, request);
    if (!header.errors.empty()) return;
    add_once(imports_.includes, *include);
    for (const ImportSpecification& specification : wanted) {
      for (const CppFunction* const function :
           select_functions(specification, header, positions_, diagnostics_)) {
        define(*request.module, specification, *function);
      }
    }
  }

  /// The loader cannot, before the headers are read.
  void check_exports(const Module& module) {
    if (diagnostics_.has_errors()) return;
    for (const auto& [indicator, position] : module.exports) {
      const Resolution found = program_.resolve(module, indicator.name, indicator.arity);
      if (found.is_builtin || (found.predicate != nullptr && found.predicate->is_defined()))
        continue;
      diagnostics_.warning(position, indicator_to_text(indicator.name, indicator.arity) +
                                         " is exported but not defined");
    }
  }

  /// A header beside the Prolog file comes before one on the include path.
  std::optional<std::string> include_for(const CppHeaderRequest& request) {
    std::error_code error;
    const fs::path beside = fs::absolute(fs::path(request.directory) / request.header);
    const bool is_beside = fs::is_regular_file(beside, error);
    if (!is_beside) add_once(program_.absent_files, beside);
    const std::string name = is_beside ? fs::canonical(beside).string() : request.header;
    const std::string include = is_beside ? '"' + name + '"' : '<' + name + '>';
    const auto is_unsafe = [&](unsigned char c) { return c < ' ' || c == include.back(); };
    if (!name.empty() && std::ranges::none_of(name, is_unsafe)) return include;
    diagnostics_.error(request.position, "C++ cannot include a file named " + atom_to_text(name));
    return std::nullopt;
  }

  void report(const HeaderError& error, const CppHeaderRequest& request) {
    if (error.place.line == 0) {
      diagnostics_.error(request.position, error.message);
    } else {
      diagnostics_.error(positions_.of(error.place), error.message)
          .note(request.position, "while reading this header");
    }
  }

  void define(Module& module, const ImportSpecification& wanted, const CppFunction& function) {
    const NodeBuilder build(program_.arena, wanted.position);
    const Node* const head = mode_head(build, wanted.predicate, function);
    Predicate& predicate = program_.declare(module, head->name(), head->arity(), wanted.position);
    const std::string mode = mode_text(head);
    if (std::ranges::any_of(imports_.functions, [&](const ImportedFunction& known) {
          return known.predicate == &predicate && known.mode == mode &&
                 known.function.qualified_name == function.qualified_name;
        })) {
      return;
    }
    if (predicate.is_defined() || is_standard_predicate(head->name(), head->arity())) {
      refuse(predicate, wanted);
      return;
    }
    predicate.is_foreign = true;
    if (predicate.modes.empty()) predicate.modes.push_back(declaration(head, function));
    if (const Node* const meta = meta_specification(build, head, function)) {
      predicate.meta_predicate = meta;
    }
    for (const ImportedArgument& argument : arguments_of(function)) {
      declare_types(module, build, *argument.type);
    }
    imports_.functions.push_back({&predicate, function, mode, declaration(head, function)});
  }

  void refuse(const Predicate& predicate, const ImportSpecification& wanted) {
    Diagnostic& error = diagnostics_.error(
        wanted.position,
        fmt::format("{} is already defined; import the function as `{} as other_name`",
                    indicator_to_text(predicate.name, predicate.arity),
                    atom_to_text(wanted.cpp_name)));
    if (predicate.is_defined()) error.note(predicate.position, "it is defined here");
  }

  static ModeDeclaration declaration(const Node* head, const CppFunction& function) {
    ModeDeclaration mode;
    for (const Node* const argument : head->arguments()) {
      const auto sign = static_cast<ArgumentMode>(std::string_view("+-?").find(argument->name()));
      mode.arguments.push_back({sign, argument->argument(0), head->position()});
    }
    mode.determinism = determinism_of(function);
    mode.position = head->position();
    mode.source = head;
    return mode;
  }

  /// Null unless the function takes a callback.
  static const Node* meta_specification(const NodeBuilder& build, const Node* head,
                                        const CppFunction& function) {
    std::vector<const Node*> arguments;
    for (const auto& [type, is_output] : arguments_of(function)) {
      arguments.push_back(build.atom(type->kind == CppType::Kind::callback ? ":" : "?"));
    }
    if (std::ranges::none_of(arguments, [](const Node* node) { return node->is(":"); })) return {};
    return build.compound(head->name(), arguments);
  }

  /// As `:- type` would, unless the program has a type of that name.
  void declare_types(const Module& module, const NodeBuilder& build, const CppType& type) {
    for (const CppType& part : type.parts) declare_types(module, build, part);
    const bool is_enumeration = type.kind == CppType::Kind::enumeration;
    if (!is_enumeration && type.kind != CppType::Kind::structure) return;
    if (std::ranges::count(program_.types, type.name, &TypeDeclaration::name) != 0) return;
    std::vector<const Node*> parts;
    for (std::size_t i = 0; i < type.members.size(); ++i) {
      const CppType::Member& member = type.members[i];
      parts.push_back(is_enumeration
                          ? build.atom(member.atom)
                          : build.compound(":", {build.atom(member.identifier),
                                                 prolog_type(build, type.parts[i], true)}));
    }
    const Node* const name = build.atom(type.name);
    if (!is_enumeration) parts = {build.compound(type.name, parts)};
    program_.types.push_back({&module, name->name(), {}, std::move(parts), name->position()});
  }

  Program& program_;
  Diagnostics& diagnostics_;
  const ImportOptions& options_;
  HeaderPositions positions_;
  Imports imports_;
};

}  // namespace

Imports import_functions(Program& program, const ImportOptions& options) {
  return Importer(program, options).run();
}

}  // namespace hornc::detail::frontend
