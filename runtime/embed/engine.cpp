// Making and destroying engines, and their settings.
#include "hornc/engine.hpp"

#include <cerrno>
#include <istream>
#include <ostream>

#include "runtime/embed/embedding.hpp"
#include "runtime/io/streams.hpp"

namespace hornc {

using detail::Embedding;
using detail::StandardStream;
using Clock = std::chrono::steady_clock;

namespace {

/// Reads no further than a newline, so that a dialogue does not wait for text it has not asked for.
std::size_t read_line(std::istream& input, std::span<char> buffer) {
  std::size_t size = 0;
  while (size < buffer.size() && input.get(buffer[size]) && buffer[size++] != '\n') {
  }
  if (input.bad()) throw detail::DeviceError{EIO};
  return size;
}

std::unique_ptr<detail::Device> device_for(std::ostream& output) {
  return detail::writing_device([&output](std::string_view bytes) {
    if (!(output << bytes).flush()) throw detail::DeviceError{EIO};
  });
}

void redirect(Engine& engine, StandardStream which, std::unique_ptr<detail::Device> device) {
  detail::streams(Embedding::of(engine).m).redirect(which, std::move(device));
}

}  // namespace

Engine::Engine(const EngineOptions& options) {
  detail::MachineOptions machine_options;
  machine_options.memory_limit = options.memory_limit;
  machine_options.counts_stored_data = options.count_stored_data;
  state_ = std::make_unique<detail::MachineState>(std::move(machine_options));
  detail::link_everything(state_->machine);
  port_ = &detail::service<Embedding>(state_->machine);
  Embedding::of(*this).set_engine(*this);
}

Engine::Engine(detail::Port& port) : port_(&port) {}

Engine::Engine(Engine&& other) noexcept { *this = std::move(other); }

Engine& Engine::operator=(Engine&& other) noexcept {
  if (this == &other) return *this;
  if (state_) Embedding::of(*this).close_leftovers();
  state_ = std::move(other.state_);
  origin_ = std::move(other.origin_);
  port_ = std::exchange(other.port_, nullptr);
  if (port_ != nullptr) Embedding::of(*this).set_engine(*this);
  return *this;
}

// Cleanup goals may call back, so they run while the engine is whole.
Engine::~Engine() {
  if (state_) Embedding::of(*this).close_leftovers();
}

void Engine::cancel() noexcept {
  if (port_ != nullptr) Embedding::of(*this).interrupt(Embedding::cancellation);
}

void Engine::clear_cancel() noexcept {
  if (port_ != nullptr) Embedding::of(*this).withdraw(Embedding::cancellation);
}

void Engine::set_deadline(Clock::time_point deadline) {
  Embedding::of(*this).set_deadline(deadline);
}

void Engine::set_deadline(Clock::duration from_now) {
  const Clock::time_point now = Clock::now();
  set_deadline(now + std::min(from_now, Clock::time_point::max() - now));
}

void Engine::clear_deadline() { set_deadline(Clock::time_point::max()); }

void Engine::set_input(std::istream& input) {
  redirect(*this, StandardStream::input, detail::reading_device([&input](std::span<char> buffer) {
    return read_line(input, buffer);
  }));
}

void Engine::set_output(std::ostream& output) {
  redirect(*this, StandardStream::output, device_for(output));
}

void Engine::set_error(std::ostream& output) {
  redirect(*this, StandardStream::error, device_for(output));
}

void Engine::reset_streams() {
  for (const auto which : {StandardStream::input, StandardStream::output, StandardStream::error}) {
    redirect(*this, which, nullptr);
  }
}

}  // namespace hornc
