// What steers reading and writing in a machine: operators, character conversion, the reader's
// flags.
#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "frontend/reader/operators.hpp"
#include "frontend/reader/syntax.hpp"
#include "runtime/core/state.hpp"
#include "runtime/io/options.hpp"

namespace hornc::detail {

inline constexpr Named<frontend::QuotedAs> quoted_as_names[] = {
    {"codes"_atom, frontend::QuotedAs::codes},
    {"chars"_atom, frontend::QuotedAs::chars},
    {"atom"_atom, frontend::QuotedAs::atom},
    {"string"_atom, frontend::QuotedAs::string}};

struct BufferReader;

/// What the writer needs to know of an atom.
struct AtomSyntax {
  Term atom = Term::none;
  std::string_view text;
  frontend::OperatorSet operators;
  bool needs_quotes = false;
};

class Syntax final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::syntax;

  explicit Syntax(Machine& m);
  void mark_atoms(AtomTable& /*atoms*/) override { forget_atoms(); }

  [[nodiscard]] const frontend::OperatorTable& operators() const { return operators_; }
  void set_operators(frontend::OperatorTable operators);
  /// Defines an operator that `OperatorTable::check` allows.
  void define_operator(int priority, frontend::OperatorType type, std::string_view name);

  /// From a cache: valid until the next call.
  const AtomSyntax& of(Term atom) {
    AtomSyntax& entry = cache_[hash_of_atom(atom) % cache_.size()];
    if (entry.atom != atom) [[unlikely]]
      entry = look_up(atom);
    return entry;
  }

  std::shared_ptr<BufferReader> buffer_reader;  // kept from one read/1 to the next

  frontend::SyntaxFlags flags;          // as the Prolog flags now stand
  frontend::CharConversion conversion;  // in force while `flags.char_conversion` points to it

 private:
  [[nodiscard]] AtomSyntax look_up(Term atom) const;
  void forget_atoms() { cache_.fill({}); }

  Machine& m_;
  frontend::OperatorTable operators_;
  std::array<AtomSyntax, 256> cache_;
};

inline Syntax& syntax(Machine& m) { return service<Syntax>(m); }

/// op/3, with its errors.
void define_operators(Machine& m, Term priority, Term type, Term names);

}  // namespace hornc::detail
