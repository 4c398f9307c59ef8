// What each built-in needs and gives. The table of built-ins has one signature for each; the rows
// here add the other directions, and stand in for library predicates that inference cannot follow.
#pragma once

#include "analysis/check/types.hpp"
#include "frontend/loader/declarations.hpp"

#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <vector>

namespace hornc::detail {
struct Builtin;
}

namespace hornc::detail::analysis::check {

struct Parameter {
  enum class Role : char {
    needed = '+',    ///< must be instantiated as far as its type says
    selector = '=',  ///< the row applies only if it is known to be of its type
    result = '-',    ///< is unified with a term of its type
    open = '?',      ///< may be bound, and is of its type afterwards
    untouched = '@',
  };
  /// Where the innermost part of the type comes from.
  enum class Source : std::uint8_t {
    fixed,
    same,     ///< `T`: the union of the types that the inputs have there
    derived,  ///< `G`: ground if all inputs are
  };

  Role role = Role::open;
  Source source = Source::fixed;
  int list_depth = 0;
  Type innermost = nullptr;

  [[nodiscard]] bool is_input() const { return role != Role::result && role != Role::open; }
};

struct BuiltinMode {
  std::vector<Parameter> parameters;
  bool can_fail = false;
  bool has_many_answers = false;
  bool has_effects = false;
  bool mutates = false;
};

class BuiltinModes {
 public:
  BuiltinModes(Types& types, std::span<const Builtin* const> builtins);

  /// The first one that applies is to be used.
  std::span<const BuiltinMode> find(Symbol predicate);

 private:
  std::vector<Parameter> parse_parameters(std::string_view text);
  Type type_named(std::string_view name);
  void add_row(std::string_view row);
  void add_signature(const Builtin& builtin);

  Types* types_;
  std::map<Symbol, std::vector<BuiltinMode>> modes_;
};

}  // namespace hornc::detail::analysis::check
