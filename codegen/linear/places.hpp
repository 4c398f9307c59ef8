// Numbers for the places of the user's goals, and the table that an error is looked up in.
//
// A number is a hash of the predicate and of the place within its clause, so that an edit
// elsewhere leaves it alone.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "analysis/ir/compilation.hpp"

namespace hornc::detail::codegen {

class Places {
 public:
  explicit Places(const analysis::Compilation& compilation);

  [[nodiscard]] bool is_users(frontend::Position position) const {
    return position.is_known() && !library_files_.contains(position.file);
  }

  /// For a position that `is_users`. It is zero outside any rule.
  std::uint32_t number_of(frontend::Position position);

  /// Of the numbers so far, as `Unit::places` describes it.
  [[nodiscard]] std::string table() const;

 private:
  struct Rule {
    const frontend::Predicate* predicate = nullptr;  // null for a directive
    std::size_t ordinal = 0;
  };
  struct Numbered {
    std::uint32_t number;
    const frontend::Predicate* predicate;
  };

  const frontend::SourceFiles& sources_;
  std::set<frontend::FileId> library_files_;
  std::map<frontend::Position, Rule> rules_;  // by their starts
  std::map<frontend::Position, Numbered> numbered_;
  std::set<std::uint32_t> taken_{0};
};

}  // namespace hornc::detail::codegen
