// Memory off the heap that frames and choice points point into by `opaque` addresses: bytecode.
//
// A block lives while something holds it. After that it is idle, and goes at the first sweep of
// atoms that meets no address within it. So running code pays nothing for the right to erase it.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail {

class AtomTable;
class Blocks;

class Block {
 public:
  Block() = default;
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  virtual ~Block() = default;

  /// The part that terms may point into.
  [[nodiscard]] virtual std::span<const std::byte> extent() const = 0;
  /// All the memory that it takes.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
  virtual void mark_atoms(AtomTable& /*atoms*/) const {}

  void hold() { ++holders_; }
  void let_go();

 private:
  friend class Blocks;

  Blocks* owner_ = nullptr;
  std::size_t holders_ = 1;
  bool is_marked_ = false;
};

class Blocks {
 public:
  Blocks() = default;
  Blocks(const Blocks&) = delete;
  Blocks& operator=(const Blocks&) = delete;
  ~Blocks();

  /// The caller holds the block. It may hold older blocks only.
  template <class Type>
  Type& add(std::unique_ptr<Type> block) {
    Type& added = *block;
    adopt(std::move(block));
    return added;
  }

  /// The block with this address in its extent, or null. It looks at them all.
  [[nodiscard]] const Block* containing(Word address) const;

  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  /// Of the blocks that have become idle since the last sweep.
  [[nodiscard]] std::size_t idle_bytes() const { return idle_bytes_; }

  // A sweep: `start_marking`, `mark` for every small integer in the machine, and `sweep`.
  void start_marking(AtomTable& atoms);
  void mark(Term integer);
  void sweep();

 private:
  friend class Block;

  void adopt(std::unique_ptr<Block> block);

  std::vector<std::unique_ptr<Block>> blocks_;  // oldest first
  std::vector<Block*> idle_;                    // during a sweep, by address
  std::size_t bytes_ = 0;
  std::size_t idle_bytes_ = 0;
};

}  // namespace hornc::detail
