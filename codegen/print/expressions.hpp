// Expressions and types as C++.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "codegen/linear/routine.hpp"
#include "codegen/print/symbols.hpp"

namespace hornc::detail::codegen {

std::string cpp_type(Type type);

class ExpressionPrinter {
 public:
  /// `functions` has the names of those that start at labels.
  ExpressionPrinter(const Routine& routine, const std::map<Label, std::string>& functions,
                    Symbols& symbols)
      : routine_(routine), functions_(functions), symbols_(symbols) {}

  std::string text(const Expression& expression);

  /// What the expressions so far refer to at file level, in order.
  [[nodiscard]] const std::vector<const Symbol*>& used() const { return used_; }

 private:
  std::string machine_for(const Expression& expression, bool raises);
  std::string operand(const Expression& expression, int loosest);
  std::string infix(const Expression& expression, std::string_view sign);
  std::string call(std::string_view function, std::string_view first, const Expressions& others);
  const std::string& use(const Symbol& symbol);

  const Routine& routine_;
  const std::map<Label, std::string>& functions_;
  Symbols& symbols_;
  std::vector<const Symbol*> used_;
};

}  // namespace hornc::detail::codegen
