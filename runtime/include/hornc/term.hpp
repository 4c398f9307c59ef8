// Prolog terms as C++ values.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hornc {

namespace detail {

class TermAccess;
struct TermNode;

template <class T>
concept WholeNumber = std::integral<T> && !std::same_as<T, bool> && !std::same_as<T, char> &&
                      sizeof(T) <= sizeof(std::int64_t);

template <class T>
inline constexpr bool is_vector = false;
template <class T>
inline constexpr bool is_vector<std::vector<T>> = true;

}  // namespace detail

/// A handle to an immutable term. It belongs to no engine, so it outlives garbage collection,
/// backtracking and the engine itself, and threads may share it. Copying a handle takes constant
/// time; passing it to or from Prolog copies the term.
///
/// A type `T` of your own converts to and from terms if its namespace has the functions
/// `Term to_term(const T&)` and `void from_term(const Term&, T&)`. Generated types have them.
class Term {
 public:
  enum class Kind : std::uint8_t { variable, integer, rational, floating, atom, string, compound };

  /// `_`: a new variable wherever it is used.
  Term() noexcept = default;

  template <detail::WholeNumber T>
  Term(T value) : kind_(Kind::integer), payload_{.integer = static_cast<std::int64_t>(value)} {
    if constexpr (std::is_unsigned_v<T>) {
      if (payload_.integer < 0) *this = big_integer(value);
    }
  }
  template <std::floating_point T>
  Term(T value) : kind_(Kind::floating), payload_{.floating = static_cast<double>(value)} {}

  /// The atom `true` or `false`.
  template <std::same_as<bool> T>
  Term(T value) : Term(value ? "true" : "false") {}

  /// An atom. The text is UTF-8, and is not parsed.
  Term(std::string_view atom);
  Term(const std::string& atom) : Term(std::string_view(atom)) {}
  Term(const char* atom) : Term(std::string_view(atom)) {}
  Term(std::nullptr_t) = delete;

  /// A list.
  template <std::convertible_to<Term> T>
  Term(const std::vector<T>& items) : Term(list(std::vector<Term>(items.begin(), items.end()))) {}

  template <class T>
    requires(!std::same_as<T, Term>) && requires(const T& value) { to_term(value); }
  Term(const T& value) : Term(to_term(value)) {}

  Term(const Term& other) noexcept
      : kind_(other.kind_), shared_(other.shared_), payload_(other.payload_) {
    if (shared_) retain(payload_.node);
  }
  Term(Term&& other) noexcept { swap(other); }
  Term& operator=(Term other) noexcept {
    swap(other);
    return *this;
  }
  ~Term() {
    if (shared_) release(payload_.node);
  }

  /// A variable that is the same wherever a copy of this handle appears in one call. The name is
  /// only for printing.
  static Term variable(std::string_view name = "_");
  /// `Term::compound("point", {1, 2})`. Without arguments it is an atom.
  static Term compound(std::string_view name, std::vector<Term> arguments);
  static Term list(std::vector<Term> items, Term tail = "[]");
  /// A string of the `swi` dialect.
  static Term string(std::string_view text);
  /// A list of character codes, which is what "text" means in the `iso` dialect.
  static Term codes(std::string_view text);
  /// Reads a term in the `iso` dialect with the predefined operators, or throws `ConversionError`.
  static Term parse(std::string_view text);

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool is_variable() const { return kind_ == Kind::variable; }
  [[nodiscard]] bool is_integer() const { return kind_ == Kind::integer; }
  [[nodiscard]] bool is_float() const { return kind_ == Kind::floating; }
  [[nodiscard]] bool is_atom() const { return kind_ == Kind::atom; }
  [[nodiscard]] bool is_string() const { return kind_ == Kind::string; }
  [[nodiscard]] bool is_compound() const { return kind_ == Kind::compound; }
  /// Whether it is a list that ends in `[]`.
  [[nodiscard]] bool is_list() const;
  /// Whether it is the atom or compound term `name/arity`.
  [[nodiscard]] bool is(std::string_view name, std::size_t arity = 0) const;

  /// The name of an atom or compound term. Throws `ConversionError` for other terms.
  [[nodiscard]] const std::string& name() const;
  /// Empty for everything but a compound term.
  [[nodiscard]] std::span<const Term> arguments() const;
  [[nodiscard]] std::size_t arity() const { return arguments().size(); }
  /// An argument, counted from zero. Throws `ConversionError` if there is none.
  const Term& operator[](std::size_t index) const;

  /// The value as an integer or floating type, `bool`, `std::string` (from any text), a
  /// `std::vector` or a type with `from_term`. Throws `ConversionError` if it does not fit.
  template <class T>
  [[nodiscard]] T as() const;

  /// Prolog text, with quotes where they are needed.
  [[nodiscard]] std::string to_string() const;
  friend std::ostream& operator<<(std::ostream& out, const Term& term);

  /// As ==/2.
  friend bool operator==(const Term& left, const Term& right);

 private:
  friend class detail::TermAccess;

  union Payload {
    std::int64_t integer;
    double floating;
    detail::TermNode* node;
  };

  void swap(Term& other) noexcept {
    std::swap(kind_, other.kind_);
    std::swap(shared_, other.shared_);
    std::swap(payload_, other.payload_);
  }
  static void retain(detail::TermNode* node) noexcept;
  static void release(detail::TermNode* node) noexcept;
  static Term big_integer(std::uint64_t value);

  [[nodiscard]] std::int64_t as_signed(std::int64_t least, std::int64_t most) const;
  [[nodiscard]] std::uint64_t as_unsigned(std::uint64_t most) const;
  [[nodiscard]] double as_floating(long double most) const;
  [[nodiscard]] bool as_bool() const;
  [[nodiscard]] std::string as_text() const;
  [[nodiscard]] std::vector<Term> as_items() const;

  Kind kind_ = Kind::variable;
  bool shared_ = false;  // the payload is a node
  Payload payload_{};
};

template <class T>
T Term::as() const {
  using Limits = std::numeric_limits<T>;
  if constexpr (std::same_as<T, Term>) {
    return *this;
  } else if constexpr (std::same_as<T, bool>) {
    return as_bool();
  } else if constexpr (detail::WholeNumber<T> && std::is_signed_v<T>) {
    return static_cast<T>(as_signed(Limits::min(), Limits::max()));
  } else if constexpr (detail::WholeNumber<T>) {
    return static_cast<T>(as_unsigned(Limits::max()));
  } else if constexpr (std::floating_point<T>) {
    return static_cast<T>(as_floating(Limits::max()));
  } else if constexpr (std::same_as<T, std::string>) {
    return as_text();
  } else if constexpr (detail::is_vector<T>) {
    T values;
    for (const Term& item : as_items()) values.push_back(item.as<typename T::value_type>());
    return values;
  } else {
    T value{};
    from_term(*this, value);
    return value;
  }
}

}  // namespace hornc
