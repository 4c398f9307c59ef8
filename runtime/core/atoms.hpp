// The texts of atoms.
//
// An atom is the hash of its text. Should two texts made at run time have one hash, the later one
// takes a neighbouring atom. Atoms that nothing refers to are reclaimed at safe points.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "hornc/detail/machine.hpp"
#include "runtime/core/blocks.hpp"
#include "runtime/core/large_pages.hpp"

namespace hornc::detail {

struct AtomEntry {
  enum class Life : std::uint8_t { unmarked, marked, pinned, shared };

  Term atom;
  std::size_t size;    // in bytes
  std::size_t length;  // in code points
  Life life;

  /// The text, in UTF-8, follows the entry and ends in a zero byte.
  [[nodiscard]] std::string_view text() const {
    return {reinterpret_cast<const char*>(this + 1), size};
  }
};

/// The first bytes of a text, the first of them highest. UTF-8 sorts as its code points do, so
/// texts whose ranks differ are in the order of those.
Word text_rank(std::string_view text);

class AtomTable {
 public:
  /// Starts with the atoms that the runtime's sources name, and those of ASCII characters.
  AtomTable();
  AtomTable(const AtomTable&) = delete;
  AtomTable& operator=(const AtomTable&) = delete;
  ~AtomTable();

  Term intern(std::string_view text);

  [[nodiscard]] const AtomEntry& entry(Term atom) const {
    const AtomEntry* const own = slots_[find(atom)];
    return *(own != nullptr ? own : inherited_entry(atom));
  }
  /// Null for an atom that has been reclaimed.
  [[nodiscard]] const AtomEntry* find_entry(Term atom) const;
  /// `text_rank` of an atom, from a cache that spares the look-up.
  [[nodiscard]] Word rank(Term atom) {
    Ranked& known = ranked_[hash_of_atom(atom) % ranked_.size()];
    if (known.atom != atom) [[unlikely]]
      known = {atom, text_rank(entry(atom).text())};
    return known.rank;
  }
  [[nodiscard]] std::size_t count() const { return count_; }

  /// The memory of the table, with the atoms that the next sweep will reclaim.
  [[nodiscard]] std::size_t bytes() const {
    return swept_bytes_ + bytes_since_sweep_ + slots_.size() * sizeof(AtomEntry*) + blocks.bytes();
  }

  /// Keeps an atom for the life of the machine.
  void pin(Term atom);

  /// Keeps the atom in a cell, if it holds an atom or a functor, through the next `sweep`.
  void mark(Term cell);
  /// Marks a run of cells, which may hold boxes.
  void mark(const Term* begin, const Term* end);

  /// Whether enough has been interned since the last sweep for another to pay.
  [[nodiscard]] bool wants_sweep() const {
    return bytes_since_sweep_ + blocks.idle_bytes() > sweep_threshold_;
  }
  void sweep();
  /// Wants a sweep whenever this much has been interned, whether it pays or not.
  void sweep_at_least_every(std::size_t bytes) {
    greatest_sweep_threshold_ = bytes;
    sweep_threshold_ = std::min(sweep_threshold_, bytes);
  }

  /// Wants a sweep, however little has been interned.
  void sweep_soon() { sweep_threshold_ = 0; }
  [[nodiscard]] std::size_t sweep_count() const { return sweep_count_; }
  /// The bytes that the last sweep had to look at.
  [[nodiscard]] std::size_t sweep_work() const { return sweep_work_; }

  // For snapshots. Nothing changes a table that is inherited, so any thread may read it.

  /// Takes over an atom of another table, or all that are pinned there, with their values.
  void copy(const AtomTable& source, Term atom);
  void copy_pinned(const AtomTable& source);
  /// Has the atoms of `base` too from now on. Nothing has been interned yet.
  void inherit(std::shared_ptr<const AtomTable> base) { base_ = std::move(base); }

  /// Marking and sweeping serve these too.
  Blocks blocks;

 private:
  struct Shared {};
  explicit AtomTable(Shared /*unused*/);

  /// The slot of an atom, or the empty slot where it would go.
  [[nodiscard]] std::size_t find(Term atom) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t index = home(atom) & mask;
    while (slots_[index] != nullptr && slots_[index]->atom != atom) index = (index + 1) & mask;
    return index;
  }
  /// Atoms that differ only in their last bits have one home, so one search meets them all.
  static std::size_t home(Term atom) { return hash_of_atom(atom) >> neighbour_bits; }
  void rebuild(std::size_t capacity);
  [[nodiscard]] const AtomEntry* find_text(Term natural, std::string_view text) const;
  [[nodiscard, gnu::pure]] const AtomEntry* inherited_entry(Term atom) const;
  AtomEntry* add(Term atom, std::string_view text);

  static constexpr unsigned neighbour_bits = 4;
  /// Small, so that short-lived atoms stay in the cache.
  static constexpr std::size_t least_sweep_threshold = std::size_t{512} << 10;

  struct Ranked {
    Term atom;
    Word rank;
  };

  LargeVector<AtomEntry*> slots_;
  std::array<Ranked, 512> ranked_{};  // the atoms that were compared lately
  std::size_t count_ = 0;
  std::size_t swept_bytes_ = 0;  // what the last sweep left
  std::size_t bytes_since_sweep_ = 0;
  std::size_t cells_marked_ = 0;
  std::size_t sweep_threshold_ = least_sweep_threshold;
  std::size_t greatest_sweep_threshold_ = SIZE_MAX;
  std::size_t sweep_count_ = 0;
  std::size_t sweep_work_ = 0;
  std::shared_ptr<const AtomTable> base_;  // which has none itself
};

Term intern(Machine& m, std::string_view text);

/// Interns an atom that is never reclaimed: for names of predicates, aliases, operators and such.
Term intern_pinned(Machine& m, std::string_view text);
void pin_atom(Machine& m, Term atom);

/// The text of an atom in UTF-8, valid while the atom lives.
std::string_view text_of(Machine& m, Term atom);

/// The length of an atom in code points.
std::size_t length_of(Machine& m, Term atom);

/// The atom of one character.
Term character_atom(Machine& m, char32_t code);

}  // namespace hornc::detail
