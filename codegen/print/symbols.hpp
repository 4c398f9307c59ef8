// The names at file level in generated code, and the constants behind some of them.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "analysis/ir/compilation.hpp"
#include "codegen/linear/expression.hpp"
#include "codegen/linear/names.hpp"
#include "codegen/linear/places.hpp"

namespace hornc::detail {
class MachineState;
}

namespace hornc::detail::codegen {

struct Symbol {
  enum class Kind { version, constant, builtin };

  Kind kind;
  std::string name;
  std::string text;  // the definition of a constant, or the declaration of a built-in
  const analysis::Version* version = nullptr;
};

class Symbols {
 public:
  explicit Symbols(const analysis::Compilation& compilation);
  Symbols(const Symbols&) = delete;
  Symbols& operator=(const Symbols&) = delete;
  ~Symbols();

  /// Such as `plus_iio`, with a letter for each mode: in, bound, any and out.
  const Symbol& function(const analysis::Version& version);
  const Symbol& builtin(const Builtin& builtin);

  struct Constant {
    std::string text;
    const Symbol* array = nullptr;  // of its cells, unless it is immediate
  };

  /// An expression for a ground term.
  Constant constant(const frontend::Node* node);
  const Symbol& packed(const node::Packed& image);
  std::string atom(std::string_view name);
  std::string functor(std::string_view name, std::size_t arity);

  /// `stem`, or something like it, that no other name at file level has.
  std::string unique(const std::string& stem) { return names_.claim(stem); }

  /// The atoms that the code knows by their hashes.
  [[nodiscard]] const std::set<std::string, std::less<>>& atoms() const { return atoms_; }

  [[nodiscard]] bool mentions(const Builtin& builtin) const { return builtins_.contains(&builtin); }

  Places places;

 private:
  Constant data(const frontend::Node* node);
  std::string immediate(Term cell);
  const Symbol& array(std::string_view stem, const frontend::Node* node,
                      std::span<const Term> cells,
                      std::string (*pointer)(const std::string& name, Term cell));

  std::deque<Symbol> symbols_;
  UniqueNames names_;
  std::map<const analysis::Version*, const Symbol*> functions_;
  std::map<const Builtin*, const Symbol*> builtins_;
  std::map<std::pair<std::string_view, std::vector<Term>>, const Symbol*> arrays_;
  std::set<std::string, std::less<>> atoms_;
  std::unique_ptr<MachineState> scratch_;  // lays constants out just as the runtime does
};

}  // namespace hornc::detail::codegen
