// A trie of sequences of symbols, for calls and for answers.
//
// A node knows only its parent and the symbol that leads to it; one hash table over those pairs
// finds children. So a node takes the same small room whatever its fan-out, and a sequence is read
// back from its leaf. A child that lies directly after its parent is found there and not hashed, so
// a long term is walked in the order of memory.
#pragma once

#include <cstdint>
#include <vector>

#include "library/tabling/symbols.hpp"
#include "runtime/core/atoms.hpp"
#include "runtime/core/large_pages.hpp"

namespace hornc::detail {

class Trie {
 public:
  using Node = std::uint32_t;

  /// The node at which a sequence ends, made if it is new.
  Node insert(Symbols symbols);

  /// The last step of an insertion.
  struct Edge {
    Node parent;
    Term symbol;
  };

  /// Inserts all but the last symbol, and starts to fetch the memory that `child` will need for it.
  Edge approach(Symbols symbols);
  /// The node that a symbol leads to, made if it is new.
  Node child(Node parent, Term symbol);

  /// Whether the trie has outgrown the processor's caches.
  [[nodiscard]] bool is_large() const { return nodes_.size() > std::size_t{1} << 14; }

  /// A number that the trie's owner keeps at a node. It starts as zero.
  std::uint32_t& value(Node node) { return nodes_[node].value; }

  /// Replaces the contents of `symbols` by the sequence that ends at a node.
  void read(Node node, std::vector<Term>& symbols) const;

  /// Whether the sequence that ends at a node is so many constants of one word each.
  [[nodiscard]] bool ends_constants(Node node, std::size_t count) const {
    for (; count > 0 && is_constant_symbol(nodes_[node].symbol); --count)
      node = nodes_[node].parent;
    return count == 0 && node == root;
  }
  /// The last step to a node.
  [[nodiscard]] Edge edge_to(Node node) const { return {nodes_[node].parent, nodes_[node].symbol}; }

  [[nodiscard]] std::size_t bytes() const {
    return nodes_.size() * sizeof(Entry) + slots_.size() * sizeof(Slot);
  }
  void mark_atoms(AtomTable& atoms) const;

 private:
  static constexpr Node root = 0;
  /// A trie of no more nodes has no hash table.
  static constexpr std::size_t scan_limit = 8;

  struct Entry {
    Term symbol;
    Node parent;
    std::uint32_t value;
  };
  struct Slot {
    std::uint32_t hash;
    Node node;  // the root in an empty slot
  };

  Node add(Node parent, Term symbol);
  void place(Slot slot);
  void grow();

  LargeVector<Entry> nodes_;
  LargeVector<Slot> slots_;
  std::uint32_t hashed_ = 0;  // nodes that do not lie directly after their parents
  unsigned shift_ = 0;        // a slot is chosen by the high bits of a hash
};

}  // namespace hornc::detail
