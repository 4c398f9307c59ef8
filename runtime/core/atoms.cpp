#include "runtime/core/atoms.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstring>
#include <new>

#include "runtime/core/errors.hpp"
#include "runtime/core/literal_atoms.hpp"
#include "runtime/core/state.hpp"
#include "runtime/platform/sanitizers.hpp"

namespace hornc::detail {

/// The slots of the tables that exist, for runtime/gdb/hornc_gdb.py, which has no types of the
/// runtime to go by. A table that finds no room here works all the same.
extern "C" {
std::array<std::atomic<const void*>, 64> hornc_atom_tables;
}
static_assert(sizeof(AtomEntry) == 32, "hornc_gdb.py finds the text there");

namespace {

void replace_for_debugger(const void* old_slots, const void* new_slots) {
  for (std::atomic<const void*>& entry : hornc_atom_tables) {
    const void* expected = old_slots;
    if (entry.compare_exchange_strong(expected, new_slots, std::memory_order_relaxed)) return;
  }
}

constexpr std::size_t ascii_size = 128;

constexpr auto ascii_atoms = [] {
  std::array<Term, ascii_size> atoms{};
  for (std::size_t code = 0; code < ascii_size; ++code) {
    const char character = static_cast<char>(code);
    atoms[code] = natural_atom(&character, 1);
  }
  return atoms;
}();

AtomEntry* make_entry(Term atom, std::string_view text) {
  const auto length = std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
  auto* const entry = new (::operator new(sizeof(AtomEntry) + text.size() + 1))
      AtomEntry{atom, text.size(), static_cast<std::size_t>(length), AtomEntry::Life::unmarked};
  char* const bytes = reinterpret_cast<char*>(entry + 1);
  *std::ranges::copy(text, bytes).out = '\0';
  return entry;
}

}  // namespace

Word text_rank(std::string_view text) {
  Word rank = 0;
  for (std::size_t i = 0; i < sizeof rank; ++i) {
    rank = (rank << 8) | (i < text.size() ? static_cast<unsigned char>(text[i]) : 0U);
  }
  return rank;
}

AtomTable::AtomTable(Shared /*unused*/) {
  slots_.resize(std::bit_ceil(3 * (literal_atoms().size() + ascii_size)));
  for (const std::string_view text : literal_atoms()) intern(text);
  for (std::size_t code = 0; code < ascii_size; ++code) {
    const char character = static_cast<char>(code);
    intern({&character, 1});
  }
  for (AtomEntry* const entry : slots_) {
    if (entry != nullptr) entry->life = AtomEntry::Life::shared;
  }
}

AtomTable::AtomTable() {
  // Never destroyed, since a machine with static storage may outlive it otherwise.
  static const AtomTable* const shared =
      platform::unwatched([] { return new AtomTable(Shared{}); });
  slots_ = shared->slots_;
  count_ = shared->count_;
  replace_for_debugger(nullptr, &slots_);
}

AtomTable::~AtomTable() {
  replace_for_debugger(&slots_, nullptr);
  for (AtomEntry* const entry : slots_) {
    if (entry != nullptr && entry->life != AtomEntry::Life::shared) ::operator delete(entry);
  }
}

inline const AtomEntry* AtomTable::find_text(Term natural, std::string_view text) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t i = home(natural) & mask; slots_[i] != nullptr; i = (i + 1) & mask) {
    if (home(slots_[i]->atom) == home(natural) && slots_[i]->text() == text) return slots_[i];
  }
  return nullptr;
}

const AtomEntry* AtomTable::inherited_entry(Term atom) const {
  return base_ ? base_->slots_[base_->find(atom)] : nullptr;
}

const AtomEntry* AtomTable::find_entry(Term atom) const {
  const AtomEntry* const own = slots_[find(atom)];
  return own != nullptr ? own : inherited_entry(atom);
}

/// Null if the table has that atom already.
inline AtomEntry* AtomTable::add(Term atom, std::string_view text) {
  if (2 * (count_ + 1) > slots_.size()) rebuild(2 * slots_.size());
  AtomEntry*& entry = slots_[find(atom)];
  if (entry != nullptr) return nullptr;
  entry = make_entry(atom, text);
  ++count_;
  bytes_since_sweep_ += sizeof(AtomEntry) + text.size();
  return entry;
}

Term AtomTable::intern(std::string_view text) {
  const Term natural = natural_atom(text.data(), text.size());
  const AtomEntry* known = find_text(natural, text);
  if (known == nullptr && base_) known = base_->find_text(natural, text);
  if (known != nullptr) return known->atom;
  for (Word step = 0; step < (Word{1} << neighbour_bits); ++step) {
    const Term atom = atom_from_hash(hash_of_atom(natural) ^ step);
    if (inherited_entry(atom) == nullptr && add(atom, text) != nullptr) return atom;
  }
  throw std::bad_alloc();
}

void AtomTable::copy(const AtomTable& source, Term atom) {
  if (slots_[find(atom)] == nullptr) add(atom, source.entry(atom).text());
}

void AtomTable::copy_pinned(const AtomTable& source) {
  if (source.base_) copy_pinned(*source.base_);
  for (const AtomEntry* const entry : source.slots_) {
    if (entry == nullptr || entry->life != AtomEntry::Life::pinned) continue;
    copy(source, entry->atom);
    pin(entry->atom);
  }
}

void AtomTable::rebuild(std::size_t capacity) {
  LargeVector<AtomEntry*> entries(capacity);
  entries.swap(slots_);
  for (AtomEntry* const entry : entries) {
    if (entry != nullptr) slots_[find(entry->atom)] = entry;
  }
}

void AtomTable::pin(Term atom) {
  AtomEntry* entry = slots_[find(atom)];
  // An inherited atom stays anyway, but a snapshot of this machine has to learn of the pin.
  const AtomEntry* const inherited = entry == nullptr ? inherited_entry(atom) : nullptr;
  if (inherited != nullptr && inherited->life < AtomEntry::Life::pinned) {
    entry = add(atom, inherited->text());
  }
  if (entry != nullptr && entry->life < AtomEntry::Life::pinned) {
    entry->life = AtomEntry::Life::pinned;
  }
}

void AtomTable::mark(Term cell) {
  ++cells_marked_;
  if (is_small(cell)) blocks.mark(cell);
  if (!is_atom(cell) || is_box_header(cell)) return;
  AtomEntry* const entry = slots_[find(name_of(as_functor(cell)))];
  if (entry != nullptr && entry->life == AtomEntry::Life::unmarked) {
    entry->life = AtomEntry::Life::marked;
  }
}

void AtomTable::mark(const Term* begin, const Term* end) {
  for (const Term* cell = begin; cell < end; ++cell) {
    if (is_box_header(*cell)) {
      cell += words_after(*cell);
    } else {
      mark(*cell);
    }
  }
}

void AtomTable::sweep() {
  blocks.sweep();
  ranked_ = {};
  swept_bytes_ = 0;
  for (AtomEntry*& entry : slots_) {
    if (entry == nullptr) continue;
    if (entry->life == AtomEntry::Life::unmarked) {
      ::operator delete(entry);
      entry = nullptr;
      --count_;
      continue;
    }
    if (entry->life == AtomEntry::Life::marked) entry->life = AtomEntry::Life::unmarked;
    swept_bytes_ += sizeof(AtomEntry) + entry->size;
  }
  rebuild(slots_.size());
  // The next sweep waits for as much interning as this one was work.
  sweep_work_ = swept_bytes_ + cells_marked_ * sizeof(Term) / 2;
  sweep_threshold_ =
      std::min(greatest_sweep_threshold_, std::max(least_sweep_threshold, sweep_work_));
  ++sweep_count_;
  bytes_since_sweep_ = 0;
  cells_marked_ = 0;
}

Term intern(Machine& m, std::string_view text) {
  AtomTable& atoms = m.state->atoms;
  if (text.size() > m.state->areas.limit()) out_of_memory(m);
  if (atoms.wants_sweep()) m.state->collector.request_sweep(m);
  return atoms.intern(text);
}

Term intern_pinned(Machine& m, std::string_view text) {
  const Term atom = m.state->atoms.intern(text);
  pin_atom(m, atom);
  return atom;
}

void pin_atom(Machine& m, Term atom) { m.state->atoms.pin(atom); }

std::string_view text_of(Machine& m, Term atom) { return m.state->atoms.entry(atom).text(); }

std::size_t length_of(Machine& m, Term atom) { return m.state->atoms.entry(atom).length; }

Term character_atom(Machine& m, char32_t code) {
  if (code < ascii_size) return ascii_atoms[code];
  const std::size_t size = 2 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  std::array<char, 4> bytes{};
  for (std::size_t i = size - 1; i > 0; --i, code >>= 6) {
    bytes[i] = static_cast<char>(0x80 | (code & 0x3F));
  }
  bytes[0] = static_cast<char>((0xF00U >> size) | code);
  return intern(m, {bytes.data(), size});
}

}  // namespace hornc::detail
