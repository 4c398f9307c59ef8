// When to collect, and how much.
#include "runtime/core/collector.hpp"

#include <algorithm>
#include <chrono>

#include "runtime/core/compaction.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/machine_stack.hpp"
#include "runtime/core/state.hpp"

namespace hornc::detail {
namespace {

/// The nursery stays in the processor's cache for as long as little of it survives.
constexpr std::size_t least_nursery_bytes = std::size_t{1} << 20;
constexpr std::size_t most_nursery_bytes = std::size_t{8} << 20;
constexpr std::size_t nursery_per_survivor = 64;
constexpr std::size_t least_major_bytes = std::size_t{16} << 20;
/// The stacks keep their pages for so long, since a deep recursion is often repeated.
constexpr std::chrono::seconds stack_patience{10};

std::size_t distance(const void* from, const void* to) {
  return reinterpret_cast<std::uintptr_t>(to) - reinterpret_cast<std::uintptr_t>(from);
}

/// The size of what every collection has to scan, however little is new.
std::size_t root_bytes(Machine& m) {
  const MemoryUse use = memory_use(m);
  return use.trail + use.choices + distance(m.state->areas.roots(), m.roots);
}

std::size_t bytes_in_services(const Machine& m) {
  std::size_t bytes = 0;
  for (const auto& service : m.state->services) bytes += service ? service->stored_bytes() : 0;
  return bytes;
}

/// All that counts towards the limit, with its garbage.
std::size_t counted_bytes(Machine& m) {
  const std::size_t bytes = memory_use(m).total();
  if (!m.state->options.counts_stored_data) return bytes;
  return bytes + m.state->atoms.bytes() + bytes_in_services(m);
}

// Past the first mark, everything is collected. Memory has run out if that leaves more than the
// second, since the next collection would follow too soon.
std::size_t crowded(const Machine& m) { return m.state->areas.limit() / 16 * 15; }
std::size_t full(const Machine& m) { return m.state->areas.limit() / 8 * 7; }

void sweep_atoms(Machine& m) {
  MachineState& state = *m.state;
  state.atoms.blocks.start_marking(state.atoms);
  state.atoms.mark(m.heap_start, m.heap);
  for_each_stacked_root(m, reinterpret_cast<Term*>(state.areas.roots()),
                        [&](Term root) { state.atoms.mark(root); });
  state.ball.mark_atoms(state.atoms);
  std::vector<Term*> held;
  for (const auto& service : state.services) {
    if (!service) continue;
    service->add_roots(held);
    service->mark_atoms(state.atoms);
  }
  for (const Term* const place : held) state.atoms.mark(*place);
  state.atoms.sweep();
}

}  // namespace

MemoryUse memory_use(Machine& m) {
  const Areas& areas = m.state->areas;
  const std::size_t frames =
      is_stack_taken(m) ? reinterpret_cast<std::uintptr_t>(areas.stack_top()) - stack_pointer() : 0;
  return {.heap = distance(m.heap_start, m.heap),
          .trail = distance(areas.trail(), m.trail),
          .choices = distance(areas.choices(), m.choice),
          .stack = distance(areas.roots(), m.roots) + frames};
}

/// Services are refused before the machine is full, so that the program can handle the error.
void check_storage(Machine& m) {
  if (!m.state->options.counts_stored_data) return;
  if (bytes_in_services(m) > m.state->areas.limit() / 4 * 3) out_of_memory(m);
  if (counted_bytes(m) > crowded(m)) m.state->collector.request_major(m);
}

std::size_t storage_step(const Machine& m) { return m.state->areas.limit() / 64; }

void Collector::start(Machine& m) {
  if (m.state->options.counts_stored_data) {
    m.state->atoms.sweep_at_least_every(m.state->areas.limit() / 16);
  }
  pinned_ = m.heap_start;
  survivors_ = m.heap_start;
  nursery_bytes_ = least_nursery_bytes;
  major_threshold_ = least_major_bytes / sizeof(Term);
  plan_next(m);
  m.heap_limit = m.state->options.stress_collector ? nullptr : due_;
}

/// False if the heap cannot get that far.
bool Collector::plan_next(Machine& m) {
  const std::size_t limit = m.state->areas.limit();
  const std::size_t room = limit - std::min(limit, counted_bytes(m));
  const std::size_t wanted = std::max(std::min(nursery_bytes_, limit / 4), 4 * root_bytes(m));
  due_ = m.heap + std::min(wanted, std::max(room / 2, limit / 64)) / sizeof(Term);
  if (due_ <= m.heap_end ||
      m.state->areas.widen_heap(m, static_cast<std::size_t>(due_ - m.heap_end)))
    return true;
  due_ = m.heap_end;
  return false;
}

bool Collector::collect_if_due(Machine& m) {
  const bool stress = m.state->options.stress_collector;
  const bool atoms_due = m.state->atoms.wants_sweep() && pinned_ == m.heap_start;
  bool fits = true;
  if (m.heap >= due_ || major_requested_ || atoms_due || (stress && stress_delay_-- == 0)) {
    const auto start = std::chrono::steady_clock::now();
    const auto old_cells = static_cast<std::size_t>(survivors_ - m.heap_start);
    const bool major = major_requested_ || atoms_due || old_cells > major_threshold_ ||
                       (stress && statistics_.collections % 3 == 0);
    if (major_requested_ || start - m.state->areas.widened() > stack_patience)
      m.state->areas.narrow_stacks(m);
    if (!major) collect(m, std::max(survivors_, pinned_));
    if (major || counted_bytes(m) > crowded(m) || !plan_next(m)) {
      collect_all(m);
      fits = plan_next(m) && counted_bytes(m) <= full(m);
    }
    // Stress eases off only where the data is so large that a run would not end.
    stress_delay_ = memory_use(m).total() >> 14;
    statistics_.seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  await_next(m);
  return fits && m.state->areas.widen_stacks(m);
}

void Collector::await_next(Machine& m) {
  // Code that has paused must get past its safe point, so even stress waits for one more cell.
  Term* const limit = m.state->options.stress_collector ? m.heap + 1 : due_;
  m.state->is_interruption_requested = false;
  __atomic_store_n(&m.heap_limit, limit, __ATOMIC_SEQ_CST);
}

void Collector::collect(Machine& m, Term* from) {
  Term* const top = m.heap;
  if (statistics_.collections == 0)
    m.state->areas.prefer_large_pages(top + most_nursery_bytes / sizeof(Term) / 2);
  compact_heap(m, from, remembered_);
  if (from >= survivors_) {
    nursery_bytes_ = std::clamp(std::max(nursery_bytes_ - nursery_bytes_ / 16,
                                         nursery_per_survivor * distance(from, m.heap)),
                                least_nursery_bytes, most_nursery_bytes);
  }
  survivors_ = m.heap;
  std::erase_if(remembered_, [&](const Term* cell) { return cell >= pinned_; });
  std::ranges::sort(remembered_);
  remembered_.erase(std::unique(remembered_.begin(), remembered_.end()), remembered_.end());
  ++statistics_.collections;
  statistics_.bytes_freed += distance(m.heap, top);
}

void Collector::collect_all(Machine& m) {
  collect(m, pinned_);
  ++statistics_.major_collections;
  const MachineOptions& options = m.state->options;
  const bool needs_room = options.counts_stored_data && counted_bytes(m) > full(m);
  if (pinned_ == m.heap_start && (sweep_requested_ || needs_room || m.state->atoms.wants_sweep() ||
                                  options.stress_collector)) {
    sweep_atoms(m);
  }
  major_requested_ = sweep_requested_ = false;
  const auto live = static_cast<std::size_t>(m.heap - m.heap_start);
  major_threshold_ = std::max(least_major_bytes / sizeof(Term), live + live * 3 / 4);
  m.state->areas.narrow_heap(m, 2 * major_threshold_ * sizeof(Term));
}

void Collector::request_major(Machine& m, bool with_atoms) {
  major_requested_ = true;
  sweep_requested_ |= with_atoms;
  request_attention(m);
}

void Collector::request_sweep(Machine& m) {
  if (pinned_ == m.heap_start) {
    request_attention(m);
  } else if (m.state->options.counts_stored_data && m.state->atoms.bytes() > crowded(m)) {
    request_major(m);  // It cannot sweep, and so finds that memory has run out.
  }
}

void Collector::recover(Machine& m, Term& frame) {
  if (!ran_out) return;
  ran_out = false;
  save(m, frame);
  collect_all(m);
  restore(m, frame);
  m.state->areas.narrow_stacks(m);
  plan_next(m);
  request_attention(m);
}

void Collector::remember(Term* cell) {
  const bool is_old = cell < std::max(survivors_, pinned_);
  if (is_old && (remembered_.empty() || remembered_.back() != cell)) remembered_.push_back(cell);
}

void Collector::forget_young_cells() {
  const Term* const young = std::max(survivors_, pinned_);
  std::erase_if(remembered_, [&](const Term* cell) { return cell >= young; });
}

void keep_on_backtracking(Machine& m, const Term* cell) {
  for (Choice* choice = m.choice; choice != nullptr && choice->heap > cell;
       choice = choice->previous) {
    choice->heap = m.heap;
  }
  m.old_heap = m.choice->heap;
}

void assign_permanently(Machine& m, Term* cell, Term value) {
  *cell = value;
  if (!is_pointer(value)) return;
  keep_on_backtracking(m, cell);
  m.state->collector.remember(cell);
}

}  // namespace hornc::detail
