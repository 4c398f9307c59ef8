// The host's threads, signals and children.
#include <gtest/gtest.h>

#include <chrono>
#include <csignal>
#include <memory>
#include <thread>

#include "guest.hpp"
#include "host.hpp"
#include "tests/hosts/child.hpp"

namespace {

using namespace std::chrono_literals;

/// Cancels a thread once it has reached an import, and tells whether its stack was unwound.
template <class Work>
bool is_unwound_by_cancel(Work work) {
  bool is_unwound = false;
  is_waiting = false;
  std::thread thread([&] {
    const std::shared_ptr<void> guard(nullptr, [&](void*) { is_unwound = true; });
    work();
  });
  while (!is_waiting) std::this_thread::yield();
  ::pthread_cancel(thread.native_handle());
  thread.join();
  return is_unwound;
}

TEST(Threads, CancelledThreadLeavesTheEngineUsable) {
  hornc::Engine engine;
  EXPECT_TRUE(is_unwound_by_cancel([&] { guest::wait(engine); }));
  EXPECT_TRUE(is_unwound_by_cancel([&] { guest::waits_inside(engine); }));
  EXPECT_TRUE(guest::tidied(engine));
  EXPECT_TRUE(is_unwound_by_cancel([&] { engine.query("member(_, [a, b]), wait").to_vector(); }));
  EXPECT_TRUE(is_unwound_by_cancel([&] {
    on_call = [&](long) { return guest::wait(engine), 0; };
    guest::visit(engine, 0);
  }));
  EXPECT_TRUE(is_unwound_by_cancel([&] {
    on_call = [](long) { return is_waiting = true, 0; };
    engine.once("visit(0, _), sleep(1000)");
  }));
  EXPECT_EQ(guest::caught(engine, 1000), -1);
}

TEST(Fork, DeadlinesWorkInTheChild) {
  auto engine = std::make_unique<hornc::Engine>();
  const auto spin = [&] { EXPECT_THROW(engine->once("repeat, fail"), hornc::DeadlineExceeded); };
  engine->set_deadline(100ms);
  EXPECT_EQ(status_of_child(spin), 0);
  EXPECT_EQ(status_of_child([&] { engine.reset(); }), 0);
  engine->clear_deadline();
  EXPECT_EQ(status_of_child([&] { engine->set_deadline(10ms), spin(); }), 0);
  engine->set_deadline(10ms);
  spin();
}

TEST(Signals, OurThreadTakesNone) {
  const auto body = [] {
    hornc::Engine engine;
    engine.set_deadline(1h);
    sigset_t wanted;
    ::sigemptyset(&wanted);
    ::sigaddset(&wanted, SIGTERM);
    ::pthread_sigmask(SIG_BLOCK, &wanted, nullptr);
    ::kill(::getpid(), SIGTERM);
    int received = 0;
    ::sigwait(&wanted, &received);
    EXPECT_EQ(received, SIGTERM);
  };
  EXPECT_EQ(status_of_child(body), 0);
}

TEST(Signals, CommandHasItsStatusWhateverBecomesOfSigchld) {
  void (*const reap)(int) = [](int /*signal*/) { ::waitpid(-1, nullptr, WNOHANG); };
  for (const auto handler : {SIG_DFL, SIG_IGN, reap}) {
    const auto body = [&] {
      std::signal(SIGCHLD, handler);
      hornc::Engine engine;
      EXPECT_TRUE(engine.once("shell('exit 3', 3), shell('test \"$0 $#\" = \"sh 0\"')"));
      EXPECT_TRUE(engine.once("shell('kill -PIPE $$', 141)"));
      EXPECT_EQ(std::signal(SIGCHLD, SIG_DFL), handler);
    };
    EXPECT_EQ(status_of_child(body), 0);
  }
}

}  // namespace
