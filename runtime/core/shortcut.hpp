// Whether an error may jump to its driver loop, which is many times quicker than a C++ exception.
//
// It may if no function on the way has anything to destroy or to catch. The unwinder's tables say
// that of each call, and how large its frame is. They are read once for each return address, and
// from then on the stack is walked with what was learnt.
#pragma once

#include <array>
#include <cstdint>

#include "hornc/detail/control.hpp"

namespace hornc::detail {

class Shortcuts {
 public:
  /// Whether the way from the caller up to `loop`, which is running for `m.driver`, is clear.
  [[gnu::noinline]] bool is_clear(const Machine& m, Code loop);

 private:
  enum class Verdict : std::uint8_t { unknown, passes, arrives, blocks };

  struct Call {
    std::uintptr_t return_address = 0;
    std::uint32_t frame_size = 0;
    Verdict verdict = Verdict::unknown;
  };

  /// The entry of an address, or the empty one where it would go.
  Call& entry_for(std::uintptr_t address);
  void remember(Call call);
  [[nodiscard]] Verdict walk(const std::uintptr_t* top, const void* end);
  void learn(Code loop);

  std::array<Call, 512> calls_;
  std::size_t count_ = 0;
};

}  // namespace hornc::detail
