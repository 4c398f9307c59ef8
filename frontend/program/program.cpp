// The containers of a program, and the entry points of loading.
#include "frontend/program/program.hpp"

#include <algorithm>

#include "frontend/loader/loader.hpp"

namespace hornc::detail::frontend {

Program::Program(const LoadOptions& options, Diagnostics& diagnostics)
    : dialect(options.dialect), strict(options.strict), diagnostics_(&diagnostics) {
  add_module("user");
  loader_ = std::make_unique<Loader>(options, *this);
}

Program::~Program() = default;

Module* Program::find_module(std::string_view name) const {
  const auto found = modules_by_name_.find(name);
  return found == modules_by_name_.end() ? nullptr : found->second;
}

Module& Program::module_named(std::string_view name) {
  Module* module = find_module(name);
  if (module == nullptr) module = loader_->library_module_named(name);
  return module != nullptr ? *module : add_module(name);
}

Module& Program::add_module(std::string_view name) {
  Module& module = modules.emplace_back();
  module.index = modules.size() - 1;
  module.operators = module.index == 0 ? OperatorTable(dialect, strict) : user().operators;
  name_module(module, name);
  return module;
}

void Program::name_module(Module& module, std::string_view name) {
  if (find_module(module.name) == &module) modules_by_name_.erase(module.name);
  module.name = arena.copy(name);
  modules_by_name_[module.name] = &module;
}

Predicate& Program::declare(Module& module, std::string_view name, std::size_t arity,
                            Position position) {
  const auto found = module.predicates.find({name, arity});
  if (found != module.predicates.end()) return *found->second;

  Predicate& predicate = predicates.emplace_back();
  predicate.index = predicates.size() - 1;
  predicate.module = &module;
  predicate.name = arena.copy(name);
  predicate.arity = arity;
  predicate.position = position;
  predicate.is_library = module.is_library;
  const Indicator indicator{predicate.name, arity};
  predicate.is_exported = module.is_exporting(indicator);
  module.predicates.emplace(indicator, &predicate);
  return predicate;
}

bool Module::is_exporting(Indicator indicator) const {
  return std::ranges::find(exports, indicator, &Export::indicator) != exports.end();
}

Resolution Program::resolve(const Module& module, std::string_view name, std::size_t arity) {
  return loader_->resolve(module, {name, arity});
}

std::string Program::suggest(const Module& module, std::string_view name, std::size_t arity) {
  return loader_->suggest(module, {name, arity});
}

std::unique_ptr<Program> load_program(const std::vector<std::string>& files,
                                      const LoadOptions& options, Diagnostics& diagnostics) {
  auto program = std::make_unique<Program>(options, diagnostics);
  for (const std::string& file : files) program->loader().load_argument(file);
  program->loader().finish();
  return program;
}

std::unique_ptr<Program> load_program_text(const std::string& path, std::string text,
                                           const LoadOptions& options, Diagnostics& diagnostics) {
  auto program = std::make_unique<Program>(options, diagnostics);
  program->loader().load_argument(file_on_disk(path), std::move(text));
  program->loader().finish();
  return program;
}

}  // namespace hornc::detail::frontend
