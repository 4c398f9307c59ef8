// The life of an embedding, its interruptions, and the exceptions that it shows to C++.
#include "runtime/embed/embedding.hpp"

#include "runtime/core/errors.hpp"
#include "runtime/embed/alarm.hpp"
#include "runtime/embed/transfer.hpp"
#include "runtime/io/messages.hpp"

namespace hornc::detail {

Embedding::Embedding(Machine& machine)
    : m(machine), lifeline_(std::make_shared<Embedding*>(this)) {}

Embedding::~Embedding() {
  close_above(0);
  *lifeline_ = nullptr;
}

Engine& Embedding::engine() {
  if (engine_ == nullptr) {
    view_.reset(new Engine(*this));
    engine_ = view_.get();
  }
  return *engine_;
}

void Embedding::interrupt(Interruption reason) noexcept {
  interruptions_ |= reason;
  request_attention(m);
}

void Embedding::set_deadline(std::chrono::steady_clock::time_point time) {
  if (!alarm_ && time != Alarm::Time::max()) {
    alarm_ = std::make_unique<Alarm>([this] { interrupt(deadline); });
  }
  if (alarm_) alarm_->set(Alarm::Time::max());
  withdraw(deadline);
  if (time <= Alarm::Time::clock::now()) {
    interrupt(deadline);
  } else if (alarm_) {
    alarm_->set(time);
  }
}

void Embedding::at_safe_point(Machine& /*machine*/) {
  if (is_interrupted()) throw PrologError{abort_ball};
}

std::exception_ptr Embedding::interruption(Caller caller) {
  const bool is_late = (interruptions_ & deadline) != 0;
  if (caller == Caller::holds_roots) {
    withdraw(cancellation);
  } else {
    request_attention(m);  // The call around this one stops too, whatever the callback does.
  }
  if (is_late) return std::make_exception_ptr(DeadlineExceeded("the engine's deadline has passed"));
  return std::make_exception_ptr(Cancelled("the call was cancelled"));
}

std::exception_ptr Embedding::public_exception(const OpenQuery* open, Caller caller) try {
  try {
    throw;
  } catch (const PrologError& error) {
    if (error.ball == abort_ball && is_interrupted()) return interruption(caller);
    throw PrologException(copy_of_ball(m, error.ball), describe_exception(m, error.ball));
  } catch (const Halt& halt) {
    throw Halted(halt.status);
  } catch (const Mismatch& mismatch) {
    const Term error = structure(m, "error"_atom, mismatch.formal, fresh);
    throw ConversionError(
        std::string(open->request->target.description) + ": in an answer: " +
        (mismatch.message.empty() ? describe_exception(m, error) : mismatch.message));
  } catch (const ConversionError& error) {
    if (open == nullptr) throw;
    throw ConversionError(std::string(open->request->target.description) + ": " + error.what());
  }
} catch (...) {
  return std::current_exception();
}

}  // namespace hornc::detail
