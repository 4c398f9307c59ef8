// What steers reading and writing in a machine: operators, character conversion, the reader's
// flags.
#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "frontend/reader/notation.hpp"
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

  [[nodiscard]] frontend::Notation& notation() const { return *notation_; }
  /// For a machine inside the compiler, before it has read or written anything.
  void share_notation(std::shared_ptr<frontend::Notation> notation) {
    notation_ = std::move(notation);
  }

  /// From a cache: valid until the next call.
  const AtomSyntax& of(Term atom) {
    if (version_ != notation_->version()) [[unlikely]]
      forget_atoms();
    AtomSyntax& entry = cache_[hash_of_atom(atom) % cache_.size()];
    if (entry.atom != atom) [[unlikely]]
      entry = look_up(atom);
    return entry;
  }

  std::shared_ptr<BufferReader> buffer_reader;  // kept from one read/1 to the next

 private:
  [[nodiscard]] AtomSyntax look_up(Term atom) const;
  void forget_atoms();

  Machine& m_;
  std::shared_ptr<frontend::Notation> notation_;
  std::uint64_t version_ = 0;  // of the notation, as the cache has it
  std::array<AtomSyntax, 256> cache_;
};

inline Syntax& syntax(Machine& m) { return service<Syntax>(m); }

}  // namespace hornc::detail
