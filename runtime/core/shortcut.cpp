#include "runtime/core/shortcut.hpp"

#include "runtime/platform/sanitizers.hpp"

// Elsewhere a return address has no fixed place in its frame.
#if defined(__x86_64__)

#include <unwind.h>

namespace hornc::detail {
namespace {

std::uintptr_t read_leb128(const std::uint8_t*& next) {
  std::uintptr_t value = 0;
  for (unsigned shift = 0;; shift += 7) {
    value |= std::uintptr_t{*next & 0x7fU} << shift;
    if ((*next++ & 0x80U) == 0) return value;
  }
}

/// Looks a call up in its function's table of call sites, as the Itanium C++ ABI lays that out. A
/// table in any but the usual encoding counts as having something to do.
bool has_nothing_to_do(_Unwind_Context* context) {
  constexpr std::uint8_t omitted = 0xff;
  constexpr std::uint8_t in_leb128 = 0x01;
  const auto* next = static_cast<const std::uint8_t*>(_Unwind_GetLanguageSpecificData(context));
  if (next == nullptr) return true;
  if (*next++ != omitted) return false;
  if (*next++ != omitted) read_leb128(next);
  if (*next++ != in_leb128) return false;
  const std::uintptr_t call = _Unwind_GetIP(context) - 1 - _Unwind_GetRegionStart(context);
  const std::uintptr_t size = read_leb128(next);
  for (const std::uint8_t* const end = next + size; next < end;) {
    const std::uintptr_t start = read_leb128(next);
    const std::uintptr_t length = read_leb128(next);
    const std::uintptr_t landing = read_leb128(next);
    read_leb128(next);
    if (call - start < length) return landing == 0;
  }
  return false;
}

}  // namespace

bool Shortcuts::is_clear(const Machine& m, Code loop) {
  if (m.driver == nullptr || m.driver == m.outermost || platform::has_sanitizer()) return false;
  // Above the saved frame pointer lies the return address, and then the caller's frame.
  const auto* const top = static_cast<const std::uintptr_t*>(__builtin_frame_address(0)) + 2;
  const Verdict verdict = walk(top, m.driver);
  if (verdict != Verdict::unknown) return verdict == Verdict::arrives;
  learn(loop);
  return walk(top, m.driver) == Verdict::arrives;
}

Shortcuts::Call& Shortcuts::entry_for(std::uintptr_t address) {
  std::size_t index = (address ^ (address >> 9)) % calls_.size();
  while (calls_[index].return_address != address && calls_[index].verdict != Verdict::unknown)
    index = (index + 1) % calls_.size();
  return calls_[index];
}

void Shortcuts::remember(Call call) {
  if (entry_for(call.return_address).verdict == Verdict::unknown && ++count_ > calls_.size() / 2) {
    calls_ = {};
    count_ = 1;
  }
  entry_for(call.return_address) = call;
}

/// A frame whose size has changed leads to a word that is no known return address.
Shortcuts::Verdict Shortcuts::walk(const std::uintptr_t* top, const void* end) {
  while (top <= end) {
    const Call& call = entry_for(top[-1]);
    if (call.verdict != Verdict::passes) return call.verdict;
    top += call.frame_size / sizeof *top;
  }
  return Verdict::blocks;
}

void Shortcuts::learn(Code loop) {
  struct Progress {
    Shortcuts& self;
    std::uintptr_t loop;
    Call below{};  // its size is known when the next frame is reached
    std::uintptr_t top = 0;
  } progress{*this, reinterpret_cast<std::uintptr_t>(loop)};
  const auto visit = [](_Unwind_Context* context, void* data) {
    auto& [self, loop_start, below, top] = *static_cast<Progress*>(data);
    const std::uintptr_t size = _Unwind_GetCFA(context) - top;
    if (below.verdict == Verdict::passes) {
      below.frame_size = static_cast<std::uint32_t>(size);
      if (size == 0 || size > stack_margin) below.verdict = Verdict::blocks;
      self.remember(below);
    }
    top += size;
    below = {_Unwind_GetIP(context), 0, Verdict::passes};
    if (_Unwind_GetRegionStart(context) == loop_start) {
      below.verdict = Verdict::arrives;
    } else if (has_nothing_to_do(context)) {
      return _URC_NO_REASON;
    } else {
      below.verdict = Verdict::blocks;
    }
    self.remember(below);
    return _URC_END_OF_STACK;
  };
  _Unwind_Backtrace(visit, &progress);
}

}  // namespace hornc::detail

#else

namespace hornc::detail {

// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
bool Shortcuts::is_clear(const Machine& /*m*/, Code /*loop*/) { return false; }

}  // namespace hornc::detail

#endif
