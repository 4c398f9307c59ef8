// Memory for clauses. Small blocks are cut from large chunks and reused by size, with no header.
#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <vector>

#include "hornc/detail/term.hpp"
#include "runtime/core/large_pages.hpp"

namespace hornc::detail {

class ClausePool {
 public:
  void* allocate(std::size_t words) {
    if (words > largest_pooled) return ::operator new(words * sizeof(Word));
    FreeBlock* const block = free_[words];
    if (block == nullptr) return cut(words);
    free_[words] = block->next;
    return block;
  }

  void release(void* memory, std::size_t words) {
    if (words > largest_pooled) return ::operator delete(memory);
    free_[words] = new (memory) FreeBlock{free_[words]};
  }

 private:
#if defined(__SANITIZE_ADDRESS__)
  static constexpr std::size_t largest_pooled = 0;  // lets the sanitizer see each clause
#else
  static constexpr std::size_t largest_pooled = 24;
#endif

  struct FreeBlock {
    FreeBlock* next;
  };

  void* cut(std::size_t words);

  std::array<FreeBlock*, largest_pooled + 1> free_{};
  std::vector<LargeVector<Word>> chunks_;
  Word* next_ = nullptr;
  std::size_t left_ = 0;
};

}  // namespace hornc::detail
