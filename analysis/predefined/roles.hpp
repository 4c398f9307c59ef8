// The parts that predicates of the library play for the compiler, as library/system/roles.pl
// declares them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "frontend/program/program.hpp"

namespace hornc::detail::analysis {

enum class LibraryRole : std::uint8_t {
  wakeup,
  print_answers,
  swi_arg,
  phrase_list_check,
  partial_list_check,
  control_construct,
  hook,
  delays_goal,
  shows_goal,
};

class LibraryRoles {
 public:
  explicit LibraryRoles(frontend::Program& program);

  /// For a role that exactly one predicate plays.
  [[nodiscard]] frontend::Indicator player(LibraryRole role) const;

  [[nodiscard]] bool plays(LibraryRole role, std::string_view name, std::size_t arity) const;

 private:
  struct Casting {
    LibraryRole role;
    frontend::Indicator player;
  };

  std::vector<Casting> castings_;
};

}  // namespace hornc::detail::analysis
