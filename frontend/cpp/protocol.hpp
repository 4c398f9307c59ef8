// What hornc asks of the program hornc-clang, and what that answers. Clang's libraries take longer
// to load than hornc takes to start, so they live in a program of their own.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "frontend/cpp/types.hpp"

namespace hornc::detail::frontend {

struct HeaderQuestion {
  std::string include;             ///< what follows `#include`
  std::vector<std::string> flags;  ///< for the compiler
  std::vector<std::string> names;  ///< of the functions to describe: unqualified, in snake case
};

struct HeaderPlace {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;  ///< in bytes
};

struct HeaderError {
  HeaderPlace place;
  std::string message;
};

struct CppParameter {
  enum class Passing : std::uint8_t { moved, borrowed, output };

  std::string name;
  CppType type;
  Passing passing = Passing::moved;
  HeaderPlace place;
};

struct CppFunction {
  /// Where a function is declared, from the likeliest to be meant to the least.
  enum class Origin : std::uint8_t { header, other_header, system_global, system_namespace };

  std::string qualified_name;  ///< `::geo::area`
  std::string obstacle;        ///< why it cannot be imported, whatever its types
  std::vector<CppParameter> parameters;
  CppType result;
  Origin origin = Origin::header;
  HeaderPlace place;
};

struct HeaderAnswer {
  std::vector<HeaderError> errors;
  std::vector<CppFunction> functions;
  std::vector<std::string> all_names;  ///< of the functions outside system headers
  std::vector<std::string> files;      ///< that were read, other than system headers
};

std::string encode(const HeaderQuestion& question);
std::string encode(const HeaderAnswer& answer);
HeaderQuestion decode_question(const std::string& bytes);
HeaderAnswer decode_answer(const std::string& bytes);

}  // namespace hornc::detail::frontend
