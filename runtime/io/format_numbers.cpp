// The numeric directives of format/2.
#include <algorithm>
#include <charconv>
#include <cmath>

#include "hornc/detail/evaluate.hpp"
#include "runtime/arithmetic/big_numbers.hpp"
#include "runtime/arithmetic/number_text.hpp"
#include "runtime/io/format.hpp"

namespace hornc::detail {
namespace {

/// Rounds half away from zero.
Term scale_and_round(Machine& m, Term rational, std::size_t digits) {
  const LargeWork work(
      m, limbs_of(rational) + require_room_for_bits(m, 4.0 * static_cast<double>(digits)));
  const RationalView value(rational);
  BigInteger result;
  BigInteger half;
  mpz_ui_pow_ui(result.get(), 10, digits);
  mpz_mul(result.get(), result.get(), value.numerator());
  mpz_tdiv_q_2exp(half.get(), value.denominator(), 1);
  if (sign_of_rational(rational) < 0) mpz_neg(half.get(), half.get());
  mpz_add(result.get(), result.get(), half.get());
  mpz_tdiv_q(result.get(), result.get(), value.denominator());
  return integer_from_gmp(m, result.get());
}

}  // namespace

void append_grouped(Machine& m, std::string& out, Term integer, std::size_t decimals,
                    char separator, std::size_t group) {
  if (decimals == 0 && separator == 0) return append_integer(m, out, integer);
  std::string digits;
  append_integer(m, digits, integer);
  if (digits.front() == '-') {
    out += '-';
    digits.erase(0, 1);
  }
  if (digits.size() <= decimals) digits.insert(0, decimals + 1 - digits.size(), '0');
  const std::size_t whole = digits.size() - decimals;
  for (std::size_t index = 0; index < whole; ++index) {
    if (separator != 0 && group > 0 && index > 0 && (whole - index) % group == 0) out += separator;
    out += digits[index];
  }
  if (decimals > 0) out.append(".").append(digits, whole);
}

void append_localised(std::string& out, std::string_view number, const NumberStyle& style) {
  const std::size_t first = number.starts_with('-') ? 1 : 0;
  const std::size_t end = std::min(number.find_first_not_of("0123456789", first), number.size());
  std::vector<std::size_t> breaks;
  for (std::size_t place = end, index = 0; index < style.groups.size();) {
    const std::size_t size = style.groups[index];
    if (size == 0 || place <= first + size) break;
    breaks.push_back(place -= size);
    if (index + 1 < style.groups.size() || !style.repeats_last) ++index;
  }
  for (std::size_t place = 0; place < number.size(); ++place) {
    if (!breaks.empty() && breaks.back() == place) {
      out += style.separator;
      breaks.pop_back();
    }
    out += number[place] == '.' ? style.point : number.substr(place, 1);
  }
}

void append_rounded(Machine& m, std::string& out, Term number, char style, std::size_t digits) {
  if (style == 'f' && is_rational(number)) {
    const Term scaled = scale_and_round(m, number, digits);
    if (scaled == small(0) && sign_of_rational(number) < 0) out += '-';
    return append_grouped(m, out, scaled, digits, 0);
  }
  const double value = evaluate_float(m, number);
  if (std::isnan(value)) {
    out += "nan";
    return;
  }
  constexpr std::size_t longest_whole_part = 320;
  const auto format = style == 'f'   ? std::chars_format::fixed
                      : style == 'e' ? std::chars_format::scientific
                                     : std::chars_format::general;
  const std::size_t start = out.size();
  out.resize(start + longest_whole_part + digits);
  const auto result = std::to_chars(out.data() + start, out.data() + out.size(), value, format,
                                    static_cast<int>(digits));
  out.resize(static_cast<std::size_t>(result.ptr - out.data()));
}

}  // namespace hornc::detail
