// Names for slots, labels and functions, made of users' text. They are safe in C++ as they are.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "codegen/linear/routine.hpp"

namespace hornc::detail::codegen {

/// Letters, digits and single underscores, starting with a letter. Symbols are spelled out.
std::string identifier(std::string_view name);

/// The name of a Prolog variable, changed if it could be a macro or a name that the code uses.
std::string variable_name(std::string_view name);

class UniqueNames {
 public:
  /// `stem`, with a number after it if that has been claimed before.
  std::string claim(const std::string& stem);

 private:
  std::map<std::string, int> last_numbers_;  // has every name that is taken
};

/// Tells labels with one hint apart, by numbering them as they are asked for.
class LabelNames {
 public:
  explicit LabelNames(const Routine& routine) : routine_(routine) {}

  const std::string& operator[](Label label);

 private:
  const Routine& routine_;
  std::map<Label, std::string> names_;
  UniqueNames taken_;
};

}  // namespace hornc::detail::codegen
