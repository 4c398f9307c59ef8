// The flags that steer reading, and the reader's limits.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>

namespace hornc::detail::frontend {

enum class Dialect : std::uint8_t { iso, swi };

/// What text in double quotes or back quotes is read as.
enum class QuotedAs : std::uint8_t { codes, chars, atom, string };

/// The table of char_conversion/2. Characters that are not in it stand for themselves.
using CharConversion = std::map<char32_t, char32_t>;

struct SyntaxFlags {
  Dialect dialect = Dialect::iso;
  bool strict = false;  ///< refuse what the standard refuses
  QuotedAs double_quotes = QuotedAs::codes;
  QuotedAs back_quotes = QuotedAs::codes;
  const CharConversion* char_conversion = nullptr;  ///< null while the flag is off
  bool keep_comments = false;
  bool end_optional = false;       ///< the end of the text may stand for the final full stop
  bool ignores_rest = false;       ///< a text that holds one term may go on after its full stop
  bool variable_functors = false;  ///< `Name(a)` is a compound, as `'Name'(a)` is
  bool natural_rationals = false;  ///< `1/3` is a number

  /// The flags that a program in this dialect starts with.
  static SyntaxFlags initial(Dialect dialect, bool strict = false) {
    SyntaxFlags flags;
    flags.dialect = dialect;
    flags.strict = strict;
    flags.double_quotes = dialect == Dialect::swi ? QuotedAs::string : QuotedAs::codes;
    return flags;
  }

  /// Follows a change of one of SWI-Prolog's own flags, if that is of concern to the reader.
  void follow(std::string_view flag, std::string_view value) {
    if (dialect != Dialect::swi) return;
    if (flag == "allow_variable_name_as_functor") variable_functors = value == "true";
    if (flag == "rational_syntax") natural_rationals = value == "natural";
  }
};

namespace limits {

constexpr std::size_t max_arity = (std::size_t{1} << 24U) - 1;
constexpr std::size_t max_nesting = 10'000'000;
/// Of an integer in a radix other than ten.
constexpr std::size_t max_radix_digits = 100'000;
/// Of a source file, and of one term on a stream.
constexpr std::size_t max_text_bytes = std::size_t{1} << 30U;

}  // namespace limits

}  // namespace hornc::detail::frontend
