#include "runtime/core/areas.hpp"

#include <algorithm>
#include <cstdint>
#include <new>

#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

using platform::granule;

constexpr std::size_t megabyte = std::size_t{1} << 20;
constexpr std::size_t least_limit = 4 * granule;
constexpr std::size_t greatest_limit = std::size_t{1} << 59;  // It is a small integer in Prolog.
constexpr std::size_t first_room = 2 * megabyte;
/// No frame of an import is likely to reach over it.
constexpr std::size_t guard = megabyte;
/// The stacks may pass the limit by this, so that the runtime's own frames fit under a small one.
constexpr std::size_t stack_extra = megabyte;

std::size_t round_up(std::size_t value) { return (value + granule - 1) & ~(granule - 1); }

}  // namespace

const Areas::Part Areas::stack_parts[] = {{1, stack_margin, true}, {1, 4 * megabyte}};
const Areas::Part Areas::heap_parts[] = {{2, heap_slack}, {3, heap_slack}};
const Areas::Part Areas::choice_parts[] = {{4, 4 * megabyte}};

Areas::Areas(std::size_t limit)
    : limit_(round_up(std::clamp(limit, least_limit, greatest_limit))),
      stride_(std::min(limit_, platform::largest_area()) + heap_slack),
      range_(5 * stride_, guard) {
  const std::size_t size = std::min(first_room, limit_);
  if (resize(stacks_, stack_extra) && resize(heap_, size) && resize(choices_, size)) return;
  close_all();
  throw std::bad_alloc();
}

Areas::~Areas() { close_all(); }

void Areas::close_all() {
  if (!range_.is_sparse()) return;
  for (const Room& room : {stacks_, heap_, choices_}) {
    if (room.size == 0) continue;
    for (const Part& part : room.parts)
      range_.close(lowest(part, 0, room.size + part.slack), room.size + part.slack);
  }
}

void Areas::start(Machine& m) const {
  m.heap = m.heap_start = reinterpret_cast<Term*>(heap());
  m.heap_end = reinterpret_cast<Term*>(heap() + heap_.size);
  m.trail = reinterpret_cast<Term*>(trail());
  m.roots = reinterpret_cast<Term*>(roots());
  m.choice = reinterpret_cast<Choice*>(choices());
  set_stack_limits(m);
}

void Areas::set_stack_limits(Machine& m) const {
  m.stack_room = stacks_.size;
  m.choice_limit = reinterpret_cast<Choice*>(choices() + choices_.size);
}

/// The lowest address of what lies between two distances from the origin of an area.
std::byte* Areas::lowest(const Part& part, std::size_t from, std::size_t to) const {
  std::byte* const origin = range_.start() + part.place * stride_;
  return part.grows_down ? origin - to : origin + from;
}

/// Changes nothing if it fails, which it can only when the room grows.
bool Areas::resize(Room& room, std::size_t size, std::size_t spare) {
  const auto end_of = [](const Part& part, std::size_t bytes) {
    return bytes == 0 ? 0 : bytes + part.slack;
  };
  const std::size_t less = std::min(size, room.size);
  const std::size_t more = std::max(size, room.size);
  const auto difference = [&](const Part& part) {
    return std::span(lowest(part, end_of(part, less), end_of(part, more)),
                     end_of(part, more) - end_of(part, less));
  };
  const auto close = [&](const Part& part) {
    range_.close(difference(part).data(), difference(part).size());
  };
  for (const Part& part : room.parts) {
    if (size < room.size) {
      close(part);
      platform::discard_pages(lowest(part, size, size + part.slack), part.slack);
    } else if (!range_.open(difference(part).data(), difference(part).size(), spare)) {
      std::for_each(room.parts.data(), &part, close);
      return false;
    }
  }
  room.size = size;
  return true;
}

bool Areas::widen(Room& room, std::size_t needed, std::size_t most) {
  most = std::min(most, stride_ - heap_slack + (most - limit_));
  if (needed > most) return false;
  // The collector needs memory of its own, and so does the host.
  const std::size_t spare = 16 * megabyte + needed / 4;
  return resize(room, std::min(most, round_up(2 * needed)), 4 * spare) ||
         resize(room, std::min(most, round_up(needed + needed / 8)), spare);
}

bool Areas::widen_heap(Machine& m, std::size_t cells) {
  const std::size_t before = heap_.size;
  if (cells > limit_ / sizeof(Term) || !widen(heap_, before + cells * sizeof(Term), limit_))
    return false;
  m.heap_end += (heap_.size - before) / sizeof(Term);  // It may have been lent some of the slack.
  return true;
}

bool Areas::widen_stacks(Machine& m) {
  const auto fit = [&](Room& room, std::size_t used, std::size_t most) {
    // A little early, since what has asked for attention may be gone again by now.
    if (used + granule > room.size && room.size < most) {
      widened_ = std::chrono::steady_clock::now();
      widen(room, std::min(used + granule, most), most);
    }
    return used <= room.size;
  };
  const MemoryUse use = memory_use(m);
  const bool fits =
      fit(stacks_, use.stack, limit_ + stack_extra) && fit(choices_, use.choices, limit_);
  set_stack_limits(m);
  return fits;
}

void Areas::narrow_heap(Machine& m, std::size_t bytes) {
  bytes = round_up(bytes);
  if (bytes >= heap_.size) return;
  m.heap_end -= (heap_.size - bytes) / sizeof(Term);
  resize(heap_, bytes);
}

void Areas::narrow_stacks(Machine& m) {
  const auto narrow = [&](Room& room, std::size_t used) {
    const std::size_t size = round_up(std::max(first_room, 2 * used));
    if (size < room.size) resize(room, size);
  };
  const MemoryUse use = memory_use(m);
  narrow(stacks_, use.stack);
  narrow(choices_, use.choices);
  set_stack_limits(m);
}

void Areas::prefer_large_pages(const void* from) const {
  const auto prefer = [](const void* begin, std::byte* end) {
    auto* const first = reinterpret_cast<std::byte*>(round_up(reinterpret_cast<Word>(begin)));
    if (first < end) platform::prefer_large_pages(first, static_cast<std::size_t>(end - first));
  };
  prefer(from, trail());
  // The first choice points stay in small pages, since most programs need no more.
  prefer(choices() + first_room, choices() + stride_);
}

void widen_heap(Machine& m, std::size_t cells) {
  const auto used = static_cast<std::size_t>(m.heap - m.heap_start);
  const auto room = static_cast<std::size_t>(m.heap_end - m.heap_start);
  Areas& areas = m.state->areas;
  if (cells > areas.limit() || !areas.widen_heap(m, used + cells - room)) out_of_memory(m);
}

void widen_stacks(Machine& m) {
  if (!m.state->areas.widen_stacks(m)) out_of_memory(m);
}

}  // namespace hornc::detail
