// Cutting blocks from chunks, which double in size up to a large page.
#include "runtime/database/clause_pool.hpp"

#include <algorithm>

namespace hornc::detail {

void* ClausePool::cut(std::size_t words) {
  if (words > left_) {
    left_ = std::size_t{256} << std::min<std::size_t>(chunks_.size(), 10);
    next_ = chunks_.emplace_back(left_).data();
  }
  Word* const block = next_;
  next_ += words;
  left_ -= words;
  return block;
}

}  // namespace hornc::detail
