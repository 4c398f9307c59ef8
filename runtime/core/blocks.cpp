#include "runtime/core/blocks.hpp"

#include <algorithm>

namespace hornc::detail {
namespace {

Word start_of(const Block* block) { return reinterpret_cast<Word>(block->extent().data()); }

}  // namespace

void Block::let_go() {
  if (--holders_ == 0) owner_->idle_bytes_ += bytes();
}

Blocks::~Blocks() {
  while (!blocks_.empty()) blocks_.pop_back();
}

void Blocks::adopt(std::unique_ptr<Block> block) {
  block->owner_ = this;
  bytes_ += block->bytes();
  blocks_.push_back(std::move(block));
}

const Block* Blocks::containing(Word address) const {
  const auto found = std::ranges::find_if(blocks_, [&](const auto& block) {
    return address - start_of(block.get()) < block->extent().size();
  });
  return found == blocks_.end() ? nullptr : found->get();
}

void Blocks::start_marking(AtomTable& atoms) {
  for (const auto& block : blocks_) block->mark_atoms(atoms);
  for (const auto& block : blocks_) {
    block->is_marked_ = block->holders_ != 0;
    if (!block->is_marked_) idle_.push_back(block.get());
  }
  std::ranges::sort(idle_, {}, start_of);
}

void Blocks::mark(Term integer) {
  const auto address = static_cast<Word>(small_value(integer));
  if (idle_.empty() || address < start_of(idle_.front())) return;
  Block& block = *std::ranges::upper_bound(idle_, address, {}, start_of)[-1];
  block.is_marked_ |= address - start_of(&block) < block.extent().size();
}

void Blocks::sweep() {
  idle_.clear();
  idle_bytes_ = 0;
  for (auto& block : blocks_) {
    if (block->is_marked_) continue;
    bytes_ -= block->bytes();
    block.reset();
  }
  std::erase(blocks_, nullptr);
}

}  // namespace hornc::detail
