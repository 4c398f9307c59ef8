// The codecs of hornc/detail/codecs.hpp for the types of one generated file.
#pragma once

#include <map>
#include <string>

#include "codegen/header/spelling.hpp"
#include "frontend/cpp/types.hpp"

namespace hornc::detail::codegen::header {

class Codecs {
 public:
  /// The C++ name of a type's codec, which is defined if it has to be.
  std::string of(const frontend::CppType& type);

  /// The codecs of enumerations and structures, in an unnamed namespace.
  [[nodiscard]] std::string definitions() const;

 private:
  std::string define(const frontend::CppType& type);
  std::string of_callback(const frontend::CppType& type);

  Scope scope_;
  std::map<std::string, std::string> names_;  // by the spelling of the type
  std::string definitions_;
};

}  // namespace hornc::detail::codegen::header
