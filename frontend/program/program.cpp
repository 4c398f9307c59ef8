// The containers of a program, and what a name means in it.
#include "frontend/program/program.hpp"

#include <algorithm>

#include "frontend/program/builder.hpp"

namespace hornc::detail::frontend {

Program::Program(const LoadOptions& options, Diagnostics& diagnostics)
    : dialect(options.dialect), strict(options.strict), diagnostics_(&diagnostics) {
  add_module("user");
  builder_ = std::make_unique<Builder>(options, *this);
}

Program::~Program() = default;

Module* Program::find_module(std::string_view name) const {
  const auto found = modules_by_name_.find(name);
  return found == modules_by_name_.end() ? nullptr : found->second;
}

Module& Program::module_named(std::string_view name) {
  Module* module = find_module(name);
  const LibraryFile* file = module == nullptr ? builder_->library().file_of_module(name) : nullptr;
  if (file != nullptr) module = find_module(builder_->loader().load_library(*file));
  return module != nullptr ? *module : add_module(name);
}

Module& Program::add_module(std::string_view name) {
  Module& module = modules.emplace_back();
  module.index = modules.size() - 1;
  if (module.index != 0) module.operators = user().operators;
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

Goal* goal_of(LoadStep& step) {
  if (auto* const directive = std::get_if<Directive>(&step)) return &directive->goal;
  auto* const initialization = std::get_if<Initialization>(&step);
  return initialization == nullptr ? nullptr : &initialization->goal;
}

const Goal* goal_of(const LoadStep& step) { return goal_of(const_cast<LoadStep&>(step)); }

bool Module::is_exporting(Indicator indicator) const {
  return std::ranges::find(exports, indicator, &Export::indicator) != exports.end();
}

Predicate* Program::visible_in(const Module& module, Indicator indicator) const {
  const Module* holder = &module;
  for (std::size_t hops = 0; hops <= modules.size(); ++hops) {
    const auto own = holder->predicates.find(indicator);
    if (own != holder->predicates.end() && own->second->is_defined()) return own->second;
    const auto import = holder->imports.find(indicator);
    if (import == holder->imports.end()) break;
    holder = import->second.from;
    indicator.name = import->second.name;
  }
  return nullptr;
}

Resolution Program::resolve(const Module& module, std::string_view name, std::size_t arity) {
  const Indicator indicator{name, arity};
  if (Predicate* predicate = visible_in(module, indicator)) return {predicate, false};
  if (Predicate* predicate = module.is_library ? nullptr : visible_in(user(), indicator))
    return {predicate, false};
  if (builder_->is_builtin(indicator)) return {nullptr, true};

  const LibraryFile* file = builder_->library().autoload(name, arity);
  const Module* exporter =
      file == nullptr ? nullptr : find_module(builder_->loader().load_library(*file));
  return {exporter == nullptr ? nullptr : visible_in(*exporter, indicator), false};
}

}  // namespace hornc::detail::frontend
