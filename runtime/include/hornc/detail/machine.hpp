// The registers of one Prolog machine, and the operations on its heap, trail and root stack.
//
// The collector moves terms, and runs only at safe points. A term that is live across a safe point
// is on the root stack, in a continuation frame or in a choice point. Built-ins contain no safe
// points, so they keep terms in C++ variables freely.
#pragma once

#include "hornc/detail/term.hpp"

namespace hornc::detail {

struct Machine;
struct Driver;
class MachineState;

/// What the driver loop runs next: a continuation frame, or one of these.
enum class Next : Word { backtrack = 0, succeeded = 1, exhausted = 2, raised = 4 };

/// Resumes a choice point, which is still on the stack, after its bindings have been undone.
using Alternative = Next (*)(Machine&);

/// A choice point. The terms that it saves lie between the previous choice point and this record.
struct Choice {
  Alternative alternative;
  Choice* previous;
  Term* heap;
  Term* trail;
};

/// The most arguments that a predicate can have.
inline constexpr std::size_t max_procedure_arity = large_arity - 1;

struct Machine {
  Term* heap;                   // the next free cell
  Term* volatile heap_limit;    // passing it leads to the collector; cleared to ask for attention
  Term* old_heap;               // cells below it are older than the newest choice point
  Term* trail;                  // the next free entry
  Choice* choice;               // the newest choice point
  Choice* choice_limit;         // passing it asks for attention
  Choice* cleanup;              // the newest choice point with a cleanup goal, or null
  Term* roots;                  // the root stack, which grows away from the C++ stack
  std::uintptr_t stack_window;  // generators return to the driver loop below this address
  Term* heap_start;
  std::uintptr_t stack_room;  // what the two stacks may take together before they need attention
  Driver* driver;
  Driver* outermost;  // for `solve_for_cpp`; null if the machine's stack is taken by another job
  void (*builtin)();  // the built-in called last, named in the errors that it raises
  // What may raise an error next: see runtime/interpreter/backtrace.hpp.
  Word place;        // twice the number of a compiled goal, and one more if `step` came after it
  const void* step;  // an instruction of bytecode
  Term step_frame;   // its continuation, which is no root
  MachineState* state;
  bool occurs_check;
  /// Nothing has happened that some compiled code has left out of account: see `Unit::is_gated`.
  bool is_calm;
  Term* heap_end;  // built-ins allocate up to here; compiled code may run a little past it
  /// Of general entries, with room for a barrier after them; also a generator's results.
  Term arguments[max_procedure_arity + 1];
};

/// The machine, as one of the user's goals gives it to an operation that may raise an error. An
/// inline one uses it as a machine only off its usual path, so that path costs nothing more.
struct At {
  operator Machine&() const {  // NOLINT(google-explicit-constructor)
    m.place = place;
    return m;
  }
  Machine& m;
  Word place;
};

inline At at(Machine& m, Word number) { return {m, 2 * number}; }
inline Machine& machine_of(Machine& m) { return m; }
inline Machine& machine_of(const At& at) { return at.m; }

[[noreturn, gnu::cold]] void out_of_memory(Machine& m);
[[noreturn, gnu::cold]] void stack_overflow(Machine& m);

/// `request_attention` from the machine's own thread. An area that has used up its room gets more,
/// or raises a resource error, at the next safe point.
inline void note_lack_of_room(Machine& m) {
#if defined(__SANITIZE_THREAD__)
  __atomic_store_n(&m.heap_limit, nullptr, __ATOMIC_RELAXED);
#else
  m.heap_limit = nullptr;
#endif
}

// The heap. `allocate` is for a bounded number of cells between two safe points.

inline Term* allocate(Machine& m, std::size_t cells) {
  Term* const start = m.heap;
  m.heap = start + cells;
  return start;
}

/// Makes room for so many more cells, or raises a resource error.
[[gnu::cold]] void widen_heap(Machine& m, std::size_t cells);

/// Allocates any number of cells, or raises a resource error.
inline Term* allocate_checked(Machine& m, std::size_t cells) {
  if (m.heap > m.heap_end || cells > static_cast<std::size_t>(m.heap_end - m.heap)) [[unlikely]]
    widen_heap(m, cells);
  return allocate(m, cells);
}

inline Term new_variable(Machine& m) { return unbound(allocate(m, 1)); }

/// In place of an argument of `cons` or `structure`, makes that cell a new variable.
struct Fresh {};
inline constexpr Fresh fresh;

inline void initialise(Term* cell, Term value) { *cell = value; }
inline void initialise(Term* cell, Fresh /*unused*/) { unbound(cell); }

template <class Head, class Tail>
inline Term cons(Machine& m, Head head, Tail tail) {
  Term* const cells = allocate(m, 2);
  initialise(cells, head);
  initialise(cells + 1, tail);
  return tagged(cells, Tag::list);
}

/// A structure with the given name, which is not '.' if there are two arguments.
template <class... Arguments>
inline Term structure(Machine& m, Term name, Arguments... arguments) {
  Term* const cells = allocate(m, 1 + sizeof...(arguments));
  Term* cell = cells;
  *cell = as_cell(name / sizeof...(arguments));
  (initialise(++cell, arguments), ...);
  return tagged(cells, Tag::structure);
}

Term box_float(Machine& m, double value);

inline Term make_float(Machine& m, double value) {
  const Term term = immediate_float(value);
  if (is_immediate_float(term)) [[likely]]
    return term;
  return box_float(m, value);
}

// The trail. An entry is a variable to unbind, or a list cell holding a reference to an assigned
// cell and its old value. Either way it takes a heap cell, so the trail cannot outgrow the heap.

/// Binds an unbound variable, and wakes no goals.
inline void bind(Machine& m, Term variable, Term value) {
  Term* const cell = cell_of(variable);
  *cell = value;
  if (cell < m.old_heap) *m.trail++ = variable;
}

/// Overwrites a heap cell until backtracking.
inline void assign(Machine& m, Term* cell, Term value) {
  if (cell < m.old_heap) *m.trail++ = cons(m, reference(cell), *cell);
  *cell = value;
}

inline void undo_bindings(Machine& m, const Term* mark) {
  Term* top = m.trail;
  if (top == mark) return;
  do {
    const Term entry = *--top;
    if (is_variable(entry)) [[likely]] {
      *cell_of(entry) = entry;
    } else {
      *cell_of(head_of(entry)) = tail_of(entry);
    }
  } while (top != mark);
  m.trail = top;
}

/// The list of `wake(Attributes, Value)` for attributed variables bound since it was last emptied,
/// newest first. It is a heap cell so that backtracking restores it.
inline Term& pending_wakeups(Machine& m) { return m.heap_start[0]; }

/// The state to return to when a test fails after binding variables. No safe point and no choice
/// point may come between `mark` and `keep` or `undo`.
struct Mark {
  Term* heap;
  Term* old_heap;
  Term* trail;
};

inline Mark mark(Machine& m) {
  const Mark state{m.heap, m.old_heap, m.trail};
  m.old_heap = m.heap;
  return state;
}
inline void keep(Machine& m, const Mark& state) { m.old_heap = state.old_heap; }
inline void undo(Machine& m, const Mark& state) {
  undo_bindings(m, state.trail);
  m.heap = state.heap;
  m.old_heap = state.old_heap;
}

// The root stack.

template <class... Roots>
inline void save(Machine& m, Roots... roots) {
  Term* slot = m.roots;
  m.roots = slot + sizeof...(roots);
  ((*slot++ = roots), ...);
}

template <class... Roots>
inline void restore(Machine& m, Roots&... roots) {
  Term* slot = m.roots - sizeof...(roots);
  m.roots = slot;
  ((roots = *slot++), ...);
}

// Safe points.

inline std::uintptr_t stack_pointer() {
#if defined(__x86_64__)
  std::uintptr_t address = 0;
  asm volatile("mov %%rsp, %0" : "=r"(address));
  return address;
#else
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
#endif
}

/// What the C++ stack has beyond its room, for built-ins, imports and calls that are not recursive.
inline constexpr std::uintptr_t stack_margin = std::uintptr_t{1} << 23;

inline bool is_stack_full(const Machine& m) {
  return reinterpret_cast<std::uintptr_t>(m.roots) - stack_pointer() > m.stack_room;
}

/// Comes before a safe point.
inline void check_stack(Machine& m) {
  if (is_stack_full(m)) [[unlikely]]
    note_lack_of_room(m);
}

inline bool needs_attention(Machine& m) {
#if defined(__SANITIZE_THREAD__)
  return m.heap >= __atomic_load_n(&m.heap_limit, __ATOMIC_RELAXED);
#elif defined(__x86_64__) && !defined(__clang_analyzer__)
  bool is_due = false;  // In one instruction, where a volatile load would take its own.
  asm volatile("cmp %2, %1" : "=@ccae"(is_due) : "r"(m.heap), "m"(m.heap_limit));
  return is_due;
#else
  return m.heap >= m.heap_limit;
#endif
}

/// Collects garbage and serves interruptions. It may leave by `throw_ball`.
[[gnu::cold]] void attend(Machine& m);

template <class... Roots>
inline void safe_point(auto&& m, Roots&... roots) {
  if (needs_attention(machine_of(m))) [[unlikely]] {
    if constexpr (sizeof...(roots) > 0) save(machine_of(m), roots...);
    attend(m);
    if constexpr (sizeof...(roots) > 0) restore(machine_of(m), roots...);
  }
}

}  // namespace hornc::detail
