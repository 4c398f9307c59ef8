// Devices over file descriptors, memory and functions.
#include "runtime/io/device.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <utility>

#include "runtime/platform/threads.hpp"

namespace hornc::detail {

std::size_t Device::read(std::span<char> /*buffer*/) { throw DeviceError{EBADF}; }
void Device::write(std::string_view /*bytes*/) { throw DeviceError{EBADF}; }
std::optional<std::int64_t> Device::seek(std::int64_t /*offset*/, Origin /*origin*/) { return {}; }

namespace {

/// Keeps SIGPIPE from this thread, so that a write to a pipe with no reader gives EPIPE instead of
/// ending the process. The disposition of the signal belongs to the host, and is left alone.
class PipeSignalShield {
 public:
  PipeSignalShield() {
    ::sigemptyset(&pipe_);
    ::sigaddset(&pipe_, SIGPIPE);
    ::pthread_sigmask(SIG_BLOCK, &pipe_, &previous_);
  }
  PipeSignalShield(const PipeSignalShield&) = delete;
  PipeSignalShield& operator=(const PipeSignalShield&) = delete;
  ~PipeSignalShield() {
    if (::sigismember(&previous_, SIGPIPE) != 0) return;
    const platform::Uncancellable waiting;
    constexpr timespec at_once{};
    ::sigtimedwait(&pipe_, nullptr, &at_once);
    ::pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
  }

 private:
  sigset_t pipe_{};
  sigset_t previous_{};
};

class DescriptorDevice final : public Device {
 public:
  DescriptorDevice(int descriptor, Ownership ownership)
      : descriptor_(descriptor), ownership_(ownership) {
    struct stat status{};
    regular_ = ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    terminal_ = S_ISCHR(status.st_mode) && ::isatty(descriptor) != 0;
  }
  ~DescriptorDevice() override {
    const platform::Uncancellable closing;
    if (ownership_ == Ownership::owned) ::close(descriptor_);
  }

  std::size_t read(std::span<char> buffer) override {
    while (true) {
      const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return static_cast<std::size_t>(count);
      prepare_retry(POLLIN);
    }
  }

  void write(std::string_view bytes) override {
    // What the C++ side of the program has printed comes first.
    if (descriptor_ == STDOUT_FILENO) std::fflush(stdout);
    // On the standard streams the signal ends a filter quietly, as users of `| head` expect.
    std::optional<PipeSignalShield> shield;
    if (ownership_ == Ownership::owned && !regular_) shield.emplace();
    while (!bytes.empty()) {
      const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
      if (count >= 0) {
        bytes.remove_prefix(static_cast<std::size_t>(count));
      } else {
        prepare_retry(POLLOUT);
      }
    }
  }

  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin) override {
    if (!regular_) return {};
    const int whence = origin == Origin::start ? SEEK_SET
                       : origin == Origin::end ? SEEK_END
                                               : SEEK_CUR;
    const off_t result = ::lseek(descriptor_, offset, whence);
    if (result < 0) return {};
    return result;
  }

  void close() override {
    if (std::exchange(ownership_, Ownership::borrowed) == Ownership::borrowed) return;
    if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) throw DeviceError{errno};
  }

  [[nodiscard]] bool may_wait() const override { return !regular_; }
  [[nodiscard]] bool is_terminal() const override { return terminal_; }
  [[nodiscard]] int descriptor() const override { return descriptor_; }

 private:
  /// An inherited descriptor may be non-blocking.
  void prepare_retry(short event) const {
    if (errno == EINTR) return;
    if (errno != EAGAIN) throw DeviceError{errno};
    pollfd request{descriptor_, event, 0};
    ::poll(&request, 1, -1);
  }

  int descriptor_;
  Ownership ownership_;
  bool regular_;
  bool terminal_;
};

class TextDevice final : public Device {
 public:
  explicit TextDevice(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size(), next_);
    next_ += count;
    return count;
  }

  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin) override {
    const std::size_t base = origin == Origin::start ? 0
                             : origin == Origin::end ? bytes_.size()
                                                     : next_;
    const std::size_t target = base + static_cast<std::size_t>(offset);
    if (target > bytes_.size()) return {};
    next_ = target;
    return static_cast<std::int64_t>(target);
  }

 private:
  std::string bytes_;
  std::size_t next_ = 0;
};

class ReadingDevice final : public Device {
 public:
  explicit ReadingDevice(std::function<std::size_t(std::span<char>)> read)
      : read_(std::move(read)) {}
  std::size_t read(std::span<char> buffer) override { return read_(buffer); }
  [[nodiscard]] bool may_wait() const override { return true; }

 private:
  std::function<std::size_t(std::span<char>)> read_;
};

class WritingDevice final : public Device {
 public:
  explicit WritingDevice(std::function<void(std::string_view)> write) : write_(std::move(write)) {}
  void write(std::string_view bytes) override { write_(bytes); }

 private:
  std::function<void(std::string_view)> write_;
};

}  // namespace

std::unique_ptr<Device> descriptor_device(int descriptor, Ownership ownership) {
  return std::make_unique<DescriptorDevice>(descriptor, ownership);
}

std::unique_ptr<Device> text_device(std::string bytes) {
  return std::make_unique<TextDevice>(std::move(bytes));
}

std::unique_ptr<Device> reading_device(std::function<std::size_t(std::span<char>)> read) {
  return std::make_unique<ReadingDevice>(std::move(read));
}

std::unique_ptr<Device> writing_device(std::function<void(std::string_view)> write) {
  return std::make_unique<WritingDevice>(std::move(write));
}

}  // namespace hornc::detail
