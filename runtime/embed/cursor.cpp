// The stack of open cursors.
//
// A cursor may be used only under the driver loop that it was started under: by the same callback,
// or by the host. One that is destroyed elsewhere leaves an orphan in its place, because its choice
// points cannot go yet.
#include "runtime/core/errors.hpp"
#include "runtime/embed/embedding.hpp"

namespace hornc::detail {
namespace {

[[noreturn]] void misuse(const Export& target, std::string_view fault) {
  throw UsageError(std::string(target.description) + ": " + std::string(fault));
}

}  // namespace

CallCursor::CallCursor(Port& port, const Export& target)
    : Call(port, target), lifeline_(embedding().lifeline()) {}

CallCursor::~CallCursor() {
  if (!is_open()) return;
  Embedding& owner = embedding();
  if (driver_ == m_->driver) {
    while (is_open()) owner.close_innermost();
    return;
  }
  CallCursor** link = &owner.innermost;
  while (*link != this) link = &(*link)->outer_;
  *link = new CallCursor(*this);
  (*link)->is_orphan_ = true;
  ++owner.orphans;
  owner.ready_unit = nullptr;  // Calls into units are now prepared slowly, which closes orphans.
}

void CallCursor::check_usable() const {
  if (*lifeline_ == nullptr) misuse(*target_, "the query's engine has been destroyed");
  if (state_ == State::stale) {
    misuse(*target_, "the query is stale, because the query or the call around it has moved on");
  }
  if (is_busy_elsewhere(*m_)) refuse_busy_engine();
  if (is_open() && driver_ != m_->driver) {
    misuse(*target_, "a callback cannot use a query that was started outside it");
  }
}

void CallCursor::pause() {
  if (m_->choice == base_) {
    finish();
    unlink(State::finished);
  } else {
    flush();
  }
}

bool CallCursor::approach() {
  if (state_ == State::finished) return false;
  check_usable();
  while (state_ == State::covered) embedding().close_innermost();
  try {
    if (state_ == State::unstarted) {
      prepare();
      link();
    } else if (port_->is_interrupted()) {
      throw PrologError{abort_ball};
    }
    return true;
  } catch (...) {
    fail();
  }
}

void CallCursor::link() {
  outer_ = std::exchange(embedding().innermost, this);
  if (outer_ != nullptr) outer_->state_ = State::covered;
  state_ = State::innermost;
  driver_ = m_->driver;
}

void CallCursor::unlink(State state) {
  if (is_open()) {
    embedding().innermost = outer_;
    if (outer_ != nullptr) outer_->state_ = State::innermost;
  }
  state_ = state;
}

void CallCursor::close() {
  if (!is_open()) {
    state_ = State::finished;
    return;
  }
  check_usable();
  while (state_ == State::covered) embedding().close_innermost();
  try {
    finish();
    unlink(State::finished);
  } catch (...) {
    fail();
  }
}

void CallCursor::fail() {
  try {
    Call::fail();
  } catch (...) {
    unlink(State::finished);
    throw;
  }
}

void Embedding::close_innermost() noexcept {
  CallCursor* const cursor = innermost;
  cursor->finish_quietly();
  cursor->unlink(CallCursor::State::stale);
  if (cursor->is_orphan_) {
    --orphans;
    delete cursor;
  }
}

bool Embedding::close_orphans() noexcept {
  while (innermost != nullptr && innermost->is_orphan_ && innermost->driver_ == m.driver) {
    close_innermost();
  }
  return orphans == 0;
}

void no_more_answers() { throw UsageError("the query has no more answers"); }

}  // namespace hornc::detail
