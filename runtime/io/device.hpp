// Devices: where the bytes of a stream come from and go to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace hornc::detail {

/// Thrown by a device, with the value of `errno`. Its stream turns it into a Prolog error.
struct DeviceError {
  int code;
};

class Device {
 public:
  enum class Origin : std::uint8_t { start, current, end };

  Device() = default;
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;
  virtual ~Device() = default;

  /// Waits for some bytes and returns how many there are: none at the end of the input.
  virtual std::size_t read(std::span<char> buffer);
  /// Writes all the bytes.
  virtual void write(std::string_view bytes);
  /// Returns the new offset, or nothing if the device cannot be repositioned.
  virtual std::optional<std::int64_t> seek(std::int64_t offset, Origin origin);
  virtual void close() {}

  /// Whether a read may have to wait for another party, as on a terminal or a pipe.
  [[nodiscard]] virtual bool may_wait() const { return false; }
  [[nodiscard]] virtual bool is_terminal() const { return false; }
  /// The file descriptor, or -1.
  [[nodiscard]] virtual int descriptor() const { return -1; }
};

enum class Ownership : bool { borrowed, owned };

std::unique_ptr<Device> descriptor_device(int descriptor, Ownership ownership);

/// Reads the given bytes.
std::unique_ptr<Device> text_device(std::string bytes);

/// Devices served by functions, as `Device::read` and `write` are. Their exceptions pass through.
std::unique_ptr<Device> reading_device(std::function<std::size_t(std::span<char>)> read);
std::unique_ptr<Device> writing_device(std::function<void(std::string_view)> write);

}  // namespace hornc::detail
