// The C++ types that cross to and from Prolog, in imported functions and in generated headers.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

struct CppType {
  enum class Kind : std::uint8_t {
    // Data.
    integer,
    floating,
    boolean,
    atom,
    text,  ///< `name` is the form that is built: atom, string, codes or chars
    term,
    ground_term,
    list,  ///< of `parts[0]`
    pair,
    enumeration,
    structure,  ///< with a part for each member

    // Only as a whole parameter or result.
    nothing,
    optional,
    range,
    callback,  ///< the result, and then the parameters
    engine,

    unsupported,  ///< `name` says why
  };

  /// An enumerator or a field.
  struct Member {
    std::string identifier;
    std::string atom;  ///< of an enumerator
  };

  Kind kind = Kind::unsupported;
  std::string spelling;  ///< valid in any scope; without const and reference
  std::string name{};    ///< in Prolog
  std::vector<CppType> parts{};
  std::vector<Member> members{};

  [[nodiscard]] bool is_data() const { return kind < Kind::nothing; }
};

/// The spellings of the text types that do not own their characters.
inline constexpr std::string_view c_string = "const char*";
inline constexpr std::string_view text_view = "std::string_view";

/// `DarkRed`, `darkRed` and `DARK_RED` are all `dark_red`.
std::string snake_case(std::string_view name);

}  // namespace hornc::detail::frontend
