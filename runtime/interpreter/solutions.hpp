// The buffers in which findall/3 collects answers, one for each call that is running.
#pragma once

#include <vector>

#include "runtime/core/state.hpp"

namespace hornc::detail {

class Solutions final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::solutions;

  explicit Solutions(Machine& /*m*/) {}
  void mark_atoms(AtomTable& atoms) override;
  void after_exception(Machine& m) override;

  /// How many buffers are open.
  [[nodiscard]] std::size_t depth() const { return depth_; }

  /// A buffer is known by its depth.
  Term open(Machine& m);
  void add(Machine& m, Term handle, Term answer);
  /// Closes a buffer, and gives its answers as a list that ends in `tail`.
  Term collect(Machine& m, Term handle, Term tail);

 private:
  /// Many answers lie in pieces, so that none is moved and each is freed as soon as it is
  /// collected.
  struct Buffer {
    std::vector<Record> earlier;
    std::size_t earlier_bytes = 0;
    Record answers;
    const Choice* choice = nullptr;  // the newest when it was opened
  };

  /// Any buffers opened after it have been abandoned, and are closed.
  Buffer& buffer(Machine& m, Term handle);
  void close_newest();

  std::vector<Buffer> buffers_;  // closed ones are kept for their memory
  std::size_t depth_ = 0;
};

}  // namespace hornc::detail
