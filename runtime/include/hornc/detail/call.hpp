// Calls from C++ into Prolog. The usual course of one is inline, and all else is in runtime/embed/.
//
// A call pushes a choice point, its base, and builds its arguments above that. It ends by rewinding
// to the base, so it leaves nothing behind. Calls that stay open between answers are cursors. They
// form a stack, like their bases, and each belongs to the host or to the callback that started it.
#pragma once

#include <atomic>
#include <memory>

#include "hornc/detail/solve.hpp"
#include "hornc/engine.hpp"

namespace hornc::detail {

class Embedding;
class Service;
struct Unit;

using UnitFunction = const Unit& (*)();

/// `[[likely]]` for one part of a condition.
[[gnu::always_inline]] inline bool usually(bool condition) {
  return __builtin_expect(static_cast<long>(condition), 1) != 0;
}

/// One mode of an exported predicate, or another goal that C++ calls.
struct Export {
  const char* description;  // for messages
  UnitFunction unit;        // loaded before the first call; may be null
  Code entry;
  std::size_t outputs;  // how many results the entry gives
  bool must_succeed;
};

/// The part of an `Embedding` that every call looks at.
struct Port {
  static Port& of(Engine& engine) {
    if (engine.port_ == nullptr) [[unlikely]]
      moved_from();
    return *engine.port_;
  }
  [[noreturn]] static void moved_from();

  [[nodiscard]] bool is_interrupted() const { return interruptions != 0; }

  Machine& m;
  const Term stop;
  const std::unique_ptr<Service>& streams;  // null until the program first uses one
  UnitFunction ready_unit = nullptr;        // a call into it needs no preparation
  std::atomic<unsigned> interruptions = 0;
};

/// Every step is to be taken inside a `try` whose handler calls `fail`.
class Call {
 public:
  Call(Port& port, const Export& target) : port_(&port), m_(&port.m), target_(&target) {}

  [[nodiscard]] Machine& machine() const { return *m_; }
  [[nodiscard]] const Export& target() const { return *target_; }

  void prepare() {
    if (port_->ready_unit != target_->unit || m_->driver != nullptr || needs_attention(*m_) ||
        port_->is_interrupted()) [[unlikely]]
      prepare_slowly();
  }

  /// There is no check for room, because an overflow would have no driver loop to jump to. The
  /// slack takes this one, and the next is Prolog's own.
  void open() {
    Machine& m = *m_;
    base_ = m.choice + 1;
    *base_ = Choice{exhausted, m.choice, m.heap, m.trail};
    m.choice = base_;
    m.old_heap = m.heap;
  }

  /// Finds the first answer for `Machine::arguments`. `kept` is a list of more results, last first.
  template <Stack Where>
  bool first(Code entry, Term kept) {
    if (solve_for_cpp<Where>(*m_, kept == nil ? port_->stop : appending(kept), entry, base_))
        [[likely]]
      return true;
    if (target_->must_succeed) broken_promise();
    return false;
  }

  void finish() {
    Machine& m = *m_;
    if (m.cleanup > base_) [[unlikely]]
      run_cleanups(m, base_);
    undo_bindings(m, base_->trail);
    m.heap = base_->heap;
    m.choice = base_->previous;
    m.old_heap = m.choice->heap;
    base_ = nullptr;
    if (outer_pin_ != nullptr) [[unlikely]]
      unpin();
    flush();
  }

  /// Ends the call, and throws the exception that is being handled as one of the public ones.
  [[noreturn, gnu::cold]] void fail();

 protected:
  void flush() {
    if (port_->streams) [[unlikely]]
      flush_streams();
  }
  void finish_quietly() noexcept;
  [[nodiscard]] Embedding& embedding() const;

  Port* port_;
  Machine* m_;
  const Export* target_;
  Choice* base_ = nullptr;

 private:
  void prepare_slowly();
  void cut_quietly() noexcept;
  void flush_streams();
  void unpin();
  Term appending(Term kept);
  [[noreturn]] void broken_promise() const;

  Term* outer_pin_ = nullptr;  // in a callback, whose caller's terms must not move
};

class CallCursor : public Call {
 public:
  CallCursor(Port& port, const Export& target);
  CallCursor& operator=(const CallCursor&) = delete;
  ~CallCursor();

  /// Makes this the innermost cursor. False if it has no more answers; throws if it is misused.
  bool approach();
  [[nodiscard]] bool is_started() const { return base_ != nullptr; }
  template <Stack Where>
  bool next() {
    rewind(*m_);
    return solve_for_cpp<Where>(*m_, nil, resume_choice, base_);
  }

  /// Comes after each answer, and after the failure to find one.
  void pause();

  // The same steps where the host simply asks for another answer, and there is nothing to undo.

  template <Stack Where>
  [[nodiscard]] bool can_resume() const {
    return usually(state_ == State::innermost) && usually(!port_->is_interrupted()) &&
           usually(can_start<Where>(*m_)) && usually(m_->trail == m_->choice->trail);
  }
  template <Stack Where>
  [[gnu::always_inline]] Next resume() {
    m_->heap = m_->choice->heap;
    return start<Where>(*m_, nil, resume_choice);
  }
  [[nodiscard]] bool needs_pause() const {
    return !usually(m_->choice != base_) || !usually(!port_->streams);
  }
  bool go_on(Next next) { return next == Next::succeeded || continue_in_loop(*m_, next, base_); }

  void close();
  [[noreturn, gnu::cold]] void fail();

 private:
  friend class Embedding;

  enum class State { unstarted, innermost, covered, finished, stale };

  CallCursor(const CallCursor&) = default;

  [[nodiscard]] bool is_open() const {
    return state_ == State::innermost || state_ == State::covered;
  }
  void check_usable() const;
  void link();
  void unlink(State state);

  State state_ = State::unstarted;
  bool is_orphan_ = false;    // stands in for a cursor that was destroyed from a callback
  Driver* driver_ = nullptr;  // under which it was started
  CallCursor* outer_ = nullptr;
  std::shared_ptr<Embedding*> lifeline_;
};

}  // namespace hornc::detail
