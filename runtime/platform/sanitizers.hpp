// What AddressSanitizer and ThreadSanitizer must be told. A host may have either while the runtime
// was built with neither, so they are looked for when the program runs.
#pragma once

#include <cstddef>

namespace hornc::detail::platform {

bool has_sanitizer();
bool finds_leaks();

/// Tells of a visit to another stack. The steps come in the order of their declarations.
class StackVisit {
 public:
  void depart(const void* bottom, std::size_t size);
  void arrive();
  void turn_back();
  void come_home(bool by_exception);

 private:
  void* home_state_ = nullptr;
  const void* home_bottom_ = nullptr;
  std::size_t home_size_ = 0;
};

/// The frames between two addresses are about to be left by an exception.
void forget_frames(const void* from, const void* to);

// ThreadSanitizer sees the runtime's calls of the C library, but not its atomic operations.

/// What a thread did before `publish` comes before what another does after `receive`.
void publish(const void* object);
void receive(const void* object);

void stop_watching();
void watch_again();

/// Makes the value of a static constant that threads share, and that may never be freed.
template <class Make>
auto unwatched(Make make) {
  struct Pause {
    Pause() { stop_watching(); }
    ~Pause() { watch_again(); }
  } const pause;
  return make();
}

}  // namespace hornc::detail::platform
