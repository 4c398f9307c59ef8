// Numbers to and from text. Anything but plain digits is read by the reader.
#include "runtime/arithmetic/number_text.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

#include "frontend/reader/reader.hpp"
#include "runtime/arithmetic/big_numbers.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t digits_per_limb = 19;

void append_small(std::string& out, std::int64_t value, int base = 10) {
  std::array<char, 64> buffer;
  out.append(buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value, base).ptr);
}

void append_gmp(Machine& m, std::string& out, mpz_srcptr value, int base) {
  const LargeWork work(m, mpz_size(value));
  const std::size_t start = out.size();
  out.resize(start + mpz_sizeinbase(value, base) + 2);
  mpz_get_str(&out[start], base, value);
  out.resize(start + std::strlen(&out[start]));
}

/// Appends significant digits with the decimal point after `whole` of them, padded with zeros.
void append_positional(std::string& out, std::string_view digits, int whole) {
  if (whole <= 0) {
    out.append("0.").append(static_cast<std::size_t>(-whole), '0').append(digits);
    return;
  }
  const auto point = static_cast<std::size_t>(whole);
  if (digits.size() <= point) {
    out.append(digits).append(point - digits.size(), '0').append(".0");
  } else {
    out.append(digits.substr(0, point)).append(".").append(digits.substr(point));
  }
}

bool parse_int64(std::string_view text, std::int64_t& value) {
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc() && stop == end;
}

}  // namespace

void append_integer(Machine& m, std::string& out, Term integer, int base) {
  if (is_small(integer)) return append_small(out, small_value(integer), base);
  append_gmp(m, out, IntegerView(integer), base);
}

void append_float(std::string& out, double value) {
  if (std::isnan(value)) {
    out += "1.5NaN";
    return;
  }
  if (std::signbit(value)) out += '-';
  if (std::isinf(value)) {
    out += "1.0Inf";
    return;
  }
  // The library gives D[.DDD]e±XX with the fewest digits that identify the value.
  std::array<char, 32> buffer{};
  std::to_chars(buffer.begin(), buffer.end(), std::abs(value), std::chars_format::scientific);
  const char* const mark = std::strchr(buffer.data(), 'e');
  const int exponent = std::atoi(mark + 1);
  char* first = buffer.data();
  if (buffer[1] == '.') *++first = buffer[0];
  const std::string_view digits(first, static_cast<std::size_t>(mark - first));
  const bool has_fraction = exponent + 1 < static_cast<int>(digits.size());
  if (exponent >= -4 && (exponent < 15 || has_fraction)) {
    return append_positional(out, digits, exponent + 1);
  }
  append_positional(out, digits, 1);
  out += exponent < 0 ? "e" : "e+";
  append_small(out, exponent);
}

void append_number(Machine& m, std::string& out, Term number) {
  if (is_integer(number)) return append_integer(m, out, number);
  if (is_float(number)) return append_float(out, float_value(number));
  const RationalView view(number);
  append_gmp(m, out, view.numerator(), 10);
  out += 'r';
  append_gmp(m, out, view.denominator(), 10);
}

Term integer_from_decimal(Machine& m, std::string_view digits) {
  if (std::int64_t value = 0; parse_int64(digits, value)) return make_integer(m, value);
  const LargeWork work(m, digits.size() / digits_per_limb);
  BigInteger value;
  mpz_set_str(value, std::string(digits).c_str(), 10);
  return integer_from_gmp(m, value);
}

Term rational_from_fraction(Machine& m, std::string_view fraction) {
  const LargeWork work(m, fraction.size() / digits_per_limb);
  BigRational value;
  mpq_set_str(value, std::string(fraction).c_str(), 10);
  mpq_canonicalize(value);
  return rational_from_gmp(m, value);
}

Term number_from_text(Machine& m, std::string_view text) {
  if (std::int64_t value = 0; parse_int64(text, value)) return make_integer(m, value);
  using frontend::Dialect;
  using frontend::NodeKind;
  const MachineOptions& options = m.state->options;
  const Dialect dialect = options.swi_dialect ? Dialect::swi : Dialect::iso;
  frontend::Arena arena;
  const frontend::Node* const node =
      parse_number(text, arena, frontend::SyntaxFlags::initial(dialect, options.strict));
  if (node == nullptr) return Term::none;
  switch (node->kind()) {
    case NodeKind::integer: return make_integer(m, node->integer());
    case NodeKind::big_integer: return integer_from_decimal(m, node->name());
    case NodeKind::rational: return rational_from_fraction(m, node->name());
    default: return make_float(m, node->floating());
  }
}

}  // namespace hornc::detail
