// The operator table, which programs change while they are being read and while they run.
#pragma once

#include "frontend/reader/syntax.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

enum class OperatorType : std::uint8_t { fx, fy, xfx, xfy, yfx, xf, yf };
enum class Fixity : std::uint8_t { prefix, infix, postfix };

constexpr int max_priority = 1200;
constexpr int argument_priority = 999;

Fixity fixity_of(OperatorType type);
std::string_view name_of(OperatorType type);
std::optional<OperatorType> operator_type_named(std::string_view name);

/// A priority of zero means that there is no such operator.
struct Operator {
  int priority = 0;
  OperatorType type = OperatorType::xfx;

  explicit operator bool() const { return priority != 0; }
  /// The highest priority that the operand on each side may have.
  [[nodiscard]] int left_priority() const {
    return type == OperatorType::yfx || type == OperatorType::yf ? priority : priority - 1;
  }
  [[nodiscard]] int right_priority() const {
    return type == OperatorType::xfy || type == OperatorType::fy ? priority : priority - 1;
  }
};

/// All the operators of one name.
struct OperatorSet {
  Operator prefix;
  Operator infix;
  Operator postfix;

  [[nodiscard]] bool any() const { return prefix || infix || postfix; }
};

struct NamedOperator {
  std::string name;
  int priority = 0;
  OperatorType type = OperatorType::xfx;
};

/// Why op/3 refuses a definition, named after the error that it raises.
enum class OperatorRefusal : std::uint8_t {
  none,
  priority,  ///< domain_error(operator_priority, Priority)
  modify,    ///< permission_error(modify, operator, ',')
  create,    ///< permission_error(create, operator, Name)
};

/// The predefined operators are constant data, and a table holds only its differences from them:
/// making one allocates nothing, and copying one costs as much as the program has changed.
class OperatorTable {
 public:
  /// A strict table holds the operators of the standard alone.
  explicit OperatorTable(Dialect dialect = Dialect::iso, bool strict = false)
      : dialect_(dialect), strict_(strict) {}

  [[nodiscard]] OperatorSet find(std::string_view name) const;
  [[nodiscard]] Operator prefix(std::string_view name) const { return find(name).prefix; }
  [[nodiscard]] Operator infix(std::string_view name) const { return find(name).infix; }
  [[nodiscard]] Operator postfix(std::string_view name) const { return find(name).postfix; }
  [[nodiscard]] bool is_operator(std::string_view name) const { return find(name).any(); }

  /// Applies the rules of op/3 without changing anything.
  [[nodiscard]] OperatorRefusal check(std::int64_t priority, OperatorType type,
                                      std::string_view name) const;
  /// Defines an operator that `check` allows. Priority zero removes it.
  void define(int priority, OperatorType type, std::string_view name);

  /// Every operator, sorted by name.
  [[nodiscard]] std::vector<NamedOperator> all() const;

 private:
  Dialect dialect_;
  bool strict_;
  std::map<std::string, OperatorSet, std::less<>> changed_;
};

}  // namespace hornc::detail::frontend
