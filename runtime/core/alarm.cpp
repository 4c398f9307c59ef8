#include "runtime/core/alarm.hpp"

#include <condition_variable>
#include <mutex>
#include <set>
#include <utility>

#include "runtime/core/state.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail {
namespace {

// The alarms of the process, for the child of a fork. No destructor may run on them at exit, when
// a machine with static storage may still be alive.
constinit std::mutex registry_mutex;
constinit std::set<Alarm*>* registry = nullptr;
constinit bool is_watching_forks = false;

}  // namespace

class Alarm::Watcher {
 public:
  explicit Watcher(Alarm& alarm)
      : alarm_(alarm), thread_(platform::start_deaf_thread([this] { watch(); })) {}

  ~Watcher() {
    {
      const std::lock_guard lock(mutex_);
      ending_ = true;
    }
    changed_.notify_one();
    thread_.join();
  }

  void set(Time time) {
    const std::lock_guard lock(mutex_);
    due_ = time;
    if (time < waking_) changed_.notify_one();
  }

 private:
  void watch() {
    std::unique_lock lock(mutex_);
    while (!ending_) {
      if (due_ <= Time::clock::now()) {
        due_ = Time::max();
        if (alarm_.ring_) alarm_.ring_();
        request_interruption(alarm_.m_);
      }
      waking_ = due_;
      if (waking_ == Time::max()) {
        changed_.wait(lock);
      } else {
        changed_.wait_until(lock, waking_);
      }
    }
  }

  Alarm& alarm_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Time due_ = Time::max();
  Time waking_ = Time::max();  // the thread is not disturbed for anything later than this
  bool ending_ = false;
  std::thread thread_;
};

Alarm::Alarm(Machine& m, std::function<void()> ring) : m_(m), ring_(std::move(ring)) {
  const std::lock_guard lock(registry_mutex);
  if (!std::exchange(is_watching_forks, true))
    ::pthread_atfork([] { registry_mutex.lock(); }, [] { registry_mutex.unlock(); }, after_fork);
  if (registry == nullptr) registry = new std::set<Alarm*>;
  registry->insert(this);
}

Alarm::~Alarm() {
  const std::lock_guard lock(registry_mutex);
  registry->erase(this);
  if (registry->empty()) delete std::exchange(registry, nullptr);
}

void Alarm::after_fork() {
  const std::lock_guard lock(registry_mutex, std::adopt_lock);
  if (registry == nullptr) return;
  for (Alarm* const alarm : *registry) {
    // Its thread cannot be joined, and may hold its mutex.
    [[maybe_unused]] const Watcher* const abandoned = alarm->watcher_.release();
    if (alarm->due_ != Time::max()) request_interruption(alarm->m_);
  }
}

void Alarm::set(Time time) {
  if (!watcher_ && time != Time::max()) watcher_ = std::make_unique<Watcher>(*this);
  due_ = time;
  if (watcher_) watcher_->set(time);
}

}  // namespace hornc::detail
