// Finding and adding the nodes of a trie.
#include "library/tabling/trie.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <new>
#include <utility>

namespace hornc::detail {
namespace {

std::uint32_t hash_of(Trie::Node parent, Term symbol) {
  const Word mixed = (word(symbol) + parent * Word{0xd6e8feb86659fd93}) * 0x9e3779b97f4a7c15;
  return static_cast<std::uint32_t>(((mixed ^ (mixed >> 29)) * 0xbf58476d1ce4e5b9) >> 32);
}

}  // namespace

Trie::Node Trie::insert(Symbols symbols) {
  if (nodes_.empty()) {
    nodes_.reserve(1 + symbols.size());
    nodes_.push_back({nil, root, 0});
  }
  Node node = root;
  for (const Term symbol : symbols) node = child(node, symbol);
  return node;
}

Trie::Edge Trie::approach(Symbols symbols) {
  const Edge edge{insert(symbols.first(symbols.size() - 1)), symbols.back()};
  if (!slots_.empty()) __builtin_prefetch(&slots_[hash_of(edge.parent, edge.symbol) >> shift_]);
  return edge;
}

Trie::Node Trie::child(Node parent, Term symbol) {
  const auto is_child = [&](Node node) {
    return nodes_[node].symbol == symbol && nodes_[node].parent == parent;
  };
  if (slots_.empty()) {
    for (Node node = parent + 1; node < nodes_.size(); ++node) {
      if (is_child(node)) return node;
    }
    return add(parent, symbol);
  }
  if (parent + 1 == nodes_.size()) return add(parent, symbol);
  if (is_child(parent + 1)) return parent + 1;
  const std::uint32_t hash = hash_of(parent, symbol);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t i = hash >> shift_; slots_[i].node != root; i = (i + 1) & mask) {
    if (slots_[i].hash == hash && is_child(slots_[i].node)) return slots_[i].node;
  }
  return add(parent, symbol);
}

Trie::Node Trie::add(Node parent, Term symbol) {
  if (nodes_.size() == std::numeric_limits<Node>::max()) throw std::bad_alloc();
  const auto node = static_cast<Node>(nodes_.size());
  const bool is_hashed = node != parent + 1;
  if (node > scan_limit && std::size_t{3} * hashed_ >= 2 * slots_.size()) grow();
  nodes_.push_back({symbol, parent, 0});
  if (is_hashed) ++hashed_;
  if (is_hashed && !slots_.empty()) place({hash_of(parent, symbol), node});
  return node;
}

void Trie::place(Slot slot) {
  std::size_t i = slot.hash >> shift_;
  while (slots_[i].node != root) i = (i + 1) & (slots_.size() - 1);
  slots_[i] = slot;
}

void Trie::grow() {
  const std::size_t size = std::bit_ceil(2 * (hashed_ + scan_limit));
  if (size > std::numeric_limits<Node>::max()) throw std::bad_alloc();
  const LargeVector<Slot> old = std::exchange(slots_, LargeVector<Slot>(size));
  shift_ = 32 - static_cast<unsigned>(std::countr_zero(size));
  for (const Slot& slot : old) {
    if (slot.node != root) place(slot);
  }
  if (!old.empty()) return;
  for (Node node = 1; node < nodes_.size(); ++node) {
    const Entry& entry = nodes_[node];
    if (node != entry.parent + 1) place({hash_of(entry.parent, entry.symbol), node});
  }
}

void Trie::read(Node node, std::vector<Term>& symbols) const {
  symbols.clear();
  for (; node != root; node = nodes_[node].parent) symbols.push_back(nodes_[node].symbol);
  std::ranges::reverse(symbols);
}

/// A word of a box may be taken for an atom, which at worst keeps that atom.
void Trie::mark_atoms(AtomTable& atoms) const {
  for (const Entry& entry : nodes_) atoms.mark(entry.symbol);
}

}  // namespace hornc::detail
