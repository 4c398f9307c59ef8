// The life of an embedding, its interruptions, and the exceptions that it shows to C++.
#include "runtime/embed/embedding.hpp"

#include <algorithm>
#include <new>

#include "hornc/detail/unit.hpp"
#include "runtime/core/alarm.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/query.hpp"
#include "runtime/embed/early_facts.hpp"
#include "runtime/embed/transfer.hpp"
#include "runtime/interpreter/backtrace.hpp"
#include "runtime/io/messages.hpp"

namespace hornc::detail {
namespace {

const char marker = 0;

}  // namespace

void Port::moved_from() { throw UsageError("this hornc::Engine has been moved from"); }

Embedding::Embedding(Machine& machine)
    : Port{machine, detail::stop(),
           machine.state->services[static_cast<std::size_t>(ServiceId::streams)]},
      home_(&marker),
      lifeline_(std::make_shared<Embedding*>(this)) {}

Embedding::~Embedding() { *lifeline_ = nullptr; }

Engine& Embedding::engine() {
  if (engine_ == nullptr) {
    view_.reset(new Engine(*this));
    engine_ = view_.get();
  }
  return *engine_;
}

void Embedding::load(UnitFunction unit) {
  if (unit == nullptr || std::ranges::find(units_, unit) != units_.end()) return;
  // The machine is about to keep addresses in the unit, which may belong to a plugin.
  if (platform::CodeHold hold = platform::hold_code(unit().image, home_))
    m.state->held_code.push_back(std::move(hold));
  on_machine_stack(m, [&] {
    const EarlyFacts early_facts(m);
    load_unit(m, unit());
    early_facts.hand_over();
  });
  units_.push_back(unit);
}

void Embedding::interrupt(Interruption reason) noexcept {
  interruptions |= reason;
  request_interruption(m);
}

void Embedding::set_deadline(std::chrono::steady_clock::time_point time) {
  if (!alarm_ && time != Alarm::Time::max()) {
    alarm_ = std::make_unique<Alarm>(m, [this] { interruptions |= deadline; });
  }
  if (alarm_) alarm_->set(Alarm::Time::max());
  withdraw(deadline);
  if (time <= Alarm::Time::clock::now()) {
    interrupt(deadline);
  } else if (alarm_) {
    alarm_->set(time);
  }
}

void Embedding::check_interruption(Machine& /*machine*/) {
  if (alarm_) alarm_->keep_going();
  if (is_interrupted()) throw PrologError{abort_ball};
}

std::exception_ptr Embedding::interruption() {
  const bool is_late = (interruptions & deadline) != 0;
  if (m.driver == nullptr) {
    withdraw(cancellation);
  } else {
    request_interruption(m);  // The call around this one stops too, whatever the callback does.
  }
  if (is_late) return std::make_exception_ptr(DeadlineExceeded("the engine's deadline has passed"));
  return std::make_exception_ptr(Cancelled("the call was cancelled"));
}

std::exception_ptr Embedding::public_exception(const Export& target) try {
  try {
    throw;
  } catch (const PrologError& error) {
    if (error.ball == abort_ball && is_interrupted()) return interruption();
    Place place;
    if (const std::optional<Location> origin =
            error.is_passing ? origin_of_exception(m) : std::nullopt)
      place = {origin->predicate, origin->file, origin->line};
    throw PrologException(copy_of_ball(m, error.ball), describe_exception(m, error.ball),
                          std::move(place));
  } catch (const Halt& halt) {
    throw Halted(halt.status);
  } catch (const Mismatch& mismatch) {
    const Term error = structure(m, "error"_atom, mismatch.formal, fresh);
    throw ConversionError(
        std::string(target.description) + ": in an answer: " +
        (mismatch.message.empty() ? describe_exception(m, error) : mismatch.message));
  } catch (const ConversionError& error) {
    throw ConversionError(std::string(target.description) + ": " + error.what());
  }
} catch (const PrologError&) {  // Describing a ball can take long enough to be interrupted.
  return is_interrupted() ? interruption() : std::make_exception_ptr(std::bad_alloc());
} catch (...) {
  return std::current_exception();
}

}  // namespace hornc::detail
