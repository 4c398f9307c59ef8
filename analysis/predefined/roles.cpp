#include "analysis/predefined/roles.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace hornc::detail::analysis {
namespace {

/// In the order of `LibraryRole`.
constexpr auto role_names = std::to_array<std::string_view>(
    {"wakeup", "print_answers", "swi_arg", "phrase_list_check", "partial_list_check",
     "control_construct", "hook", "delays_goal", "shows_goal"});

}  // namespace

LibraryRoles::LibraryRoles(frontend::Program& program) {
  const frontend::Predicate* const facts =
      program.resolve(program.module_named("$roles"), "role", 2).predicate;
  if (facts == nullptr) throw std::logic_error("the library declares no roles");
  for (const frontend::Clause& fact : facts->clauses) {
    const auto* const name = std::ranges::find(role_names, fact.head->argument(0)->name());
    if (name == role_names.end()) throw std::logic_error("the library declares an unknown role");
    const frontend::Nodes player = fact.head->argument(1)->arguments();
    castings_.push_back({static_cast<LibraryRole>(name - role_names.begin()),
                         {player[0]->name(), static_cast<std::size_t>(player[1]->integer())}});
  }
}

frontend::Indicator LibraryRoles::player(LibraryRole role) const {
  const auto casting = std::ranges::find(castings_, role, &Casting::role);
  if (casting == castings_.end()) throw std::logic_error("nothing in the library plays a role");
  return casting->player;
}

bool LibraryRoles::plays(LibraryRole role, std::string_view name, std::size_t arity) const {
  return std::ranges::any_of(castings_, [&](const Casting& casting) {
    return casting.role == role && casting.player == frontend::Indicator{name, arity};
  });
}

}  // namespace hornc::detail::analysis
