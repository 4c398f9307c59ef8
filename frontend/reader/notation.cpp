// A module has a table only once it differs from `user`.
#include "frontend/reader/notation.hpp"

#include <algorithm>
#include <utility>

namespace hornc::detail::frontend {

Notation::Notation(Dialect dialect, bool strict)
    : flags(SyntaxFlags::initial(dialect, strict)),
      dialect_(dialect),
      is_strict_(strict),
      user_(&scopes_.emplace("user", Scope{OperatorTable(dialect, strict), {}}).first->second),
      current_(&user_->operators) {}

void Notation::restart(Dialect dialect, bool strict) {
  dialect_ = dialect;
  is_strict_ = strict;
  flags = SyntaxFlags::initial(dialect, strict);
  user_->operators = OperatorTable(dialect, strict);
  refresh();
}

void Notation::assign(const Notation& other) {
  dialect_ = other.dialect_;
  is_strict_ = other.is_strict_;
  flags = other.flags;
  conversion = other.conversion;
  if (flags.char_conversion != nullptr) flags.char_conversion = &conversion;
  scopes_ = other.scopes_;
  user_ = &scopes_.find("user")->second;
  refresh();
}

void Notation::set_source_module(std::string_view module) {
  if (module == source_module_) return;
  source_module_ = module;
  if (&operators_of(module) != current_) refresh();
}

void Notation::refresh() {
  current_ = &operators_of(source_module_);
  ++version_;
}

const OperatorTable& Notation::operators_of(std::string_view module) const {
  const auto found = scopes_.find(module);
  return found == scopes_.end() ? user_->operators : found->second.operators;
}

std::span<const NamedOperator> Notation::exports_of(std::string_view module) const {
  const auto found = scopes_.find(module);
  if (found == scopes_.end()) return {};
  return found->second.exports;
}

Notation::Scope& Notation::scope_of(std::string_view module) {
  auto found = scopes_.find(module);
  if (found == scopes_.end()) found = scopes_.emplace(module, Scope{user_->operators, {}}).first;
  return found->second;
}

void Notation::define(std::string_view module, const NamedOperator& definition) {
  const auto& [name, priority, type] = definition;
  if (module == "user" || module == "system") {
    for (auto& [heir, scope] : scopes_) {
      if (!scope.is_isolated) scope.operators.define(priority, type, name);
    }
  } else {
    scope_of(module).operators.define(priority, type, name);
  }
  refresh();
}

void Notation::add_export(std::string_view module, const NamedOperator& definition) {
  std::vector<NamedOperator>& exports = scope_of(module).exports;
  std::erase_if(exports, [&](const NamedOperator& other) {
    return other.name == definition.name && fixity_of(other.type) == fixity_of(definition.type);
  });
  exports.push_back(definition);
  refresh();
}

void Notation::isolate(std::string_view module) {
  Scope& scope = scope_of(module);
  if (!std::exchange(scope.is_isolated, true)) scope.operators = OperatorTable();
  refresh();
}

void Notation::rename_isolated(std::string_view module, std::string_view name) {
  const auto found = scopes_.find(module);
  if (found == scopes_.end() || !found->second.is_isolated) return;
  auto entry = scopes_.extract(found);
  entry.key() = name;
  scopes_.insert(std::move(entry));
  refresh();
}

}  // namespace hornc::detail::frontend
