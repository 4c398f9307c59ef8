// A stream: a buffer over a device, with an encoding and a position.
//
// Text passes in and out as code points or UTF-8, and the buffer holds the device's bytes. Lines
// and columns are counted over the buffer only when it is emptied or somebody asks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "hornc/detail/machine.hpp"
#include "runtime/io/device.hpp"

namespace hornc::detail {

enum class StreamMode : std::uint8_t { read, write, append, update };
enum class Encoding : std::uint8_t { utf8, octet, latin1, ascii, utf16be, utf16le };
enum class EofAction : std::uint8_t { error, eof_code, reset };
enum class Buffering : std::uint8_t { full, line, none };

struct StreamPosition {
  std::int64_t characters = 0;
  std::int64_t line = 1;
  std::int64_t column = 0;
  std::int64_t bytes = 0;

  /// Steps over UTF-8 text, leaving `bytes` alone.
  void pass(std::string_view text);
  void pass(char32_t character);
};

class Stream {
 public:
  static constexpr int end_of_file = -1;

  Stream(Machine& m, std::unique_ptr<Device> device, StreamMode mode);
  Stream(const Stream&) = delete;
  Stream& operator=(const Stream&) = delete;

  /// Writes what is pending, if it can.
  ~Stream();

  // Output. All of it raises io_error when the device fails.

  /// Writes UTF-8 text in the stream's encoding.
  void write(std::string_view text) {
    if (buffering == Buffering::full && encoding_ == Encoding::utf8 &&
        text.size() <= capacity_ - end_) [[likely]] {
      end_ += text.copy(buffer_.get() + end_, text.size());
    } else {
      write_slowly(text);
    }
  }
  void put_character(char32_t character);
  void put_byte(unsigned char byte);
  void flush();

  // Input. These give `end_of_file` at the end, and know nothing of `eof_action`.

  int peek_character() {
    if (next_ < plain_end_ && is_ascii(buffer_[next_])) [[likely]]
      return buffer_[next_];
    return peek_slowly();
  }
  int get_character() {
    if (next_ < plain_end_ && is_ascii(buffer_[next_])) [[likely]]
      return buffer_[next_++];
    return get_slowly();
  }
  int peek_byte();
  int get_byte();

  /// The bytes that can be read without asking the device.
  [[nodiscard]] std::string_view buffered() const { return {buffer_.get() + next_, end_ - next_}; }
  /// Consumes the first bytes of `buffered`, in a UTF-8 stream.
  void skip(std::size_t bytes) { next_ += bytes; }
  /// Reads until `count` bytes are buffered. False if the input ends before that.
  bool fill(std::size_t count);
  /// Whether the device has reported its end, and everything before it has been consumed.
  [[nodiscard]] bool is_drained() const { return device_ended_ && next_ == end_; }
  /// Makes the next read ask the device again, although it has reported its end.
  void forget_end();
  void discard_buffer();

  /// Consumes a byte-order mark, if there is one, and takes the encoding from it.
  void detect_byte_order_mark();

  const StreamPosition& position();
  void set_column(std::int64_t column);
  /// Moves the device to `position.bytes`. False if it cannot be repositioned.
  bool set_position(const StreamPosition& position);

  [[nodiscard]] Encoding encoding() const { return encoding_; }
  void set_encoding(Encoding encoding);

  /// Flushes and closes the device, which is closed even if this raises an error.
  void close();

  [[nodiscard]] StreamMode mode() const { return mode_; }
  [[nodiscard]] bool is_input() const { return mode_ == StreamMode::read; }
  [[nodiscard]] Device& device() const { return *device_; }

  /// '$stream'(Number).
  [[nodiscard]] Term term() const;

  std::int64_t number = -1;
  std::string file_name;
  bool binary = false;
  bool repositionable = false;
  bool has_byte_order_mark = false;
  bool past_end = false;
  std::optional<bool> tty;  // as set_stream/2 has it, whatever the device is
  EofAction eof_action = EofAction::error;
  Buffering buffering = Buffering::full;
  Stream* tied = nullptr;  // flushed before this stream uses its device

 private:
  struct Decoded {
    int character;
    std::size_t size;
  };

  static bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

  void write_slowly(std::string_view text);
  void append(std::string_view bytes);
  void append_encoded(char32_t character);
  void empty_buffer();
  void reserve(std::size_t capacity);
  void set_end(std::size_t end);
  void count();

  Decoded decode();
  Decoded decode_utf8();
  Decoded decode_utf16();
  int peek_slowly();
  int get_slowly();

  [[noreturn]] void fail(Term action, int code) const;

  Machine& m_;
  std::unique_ptr<Device> device_;
  std::unique_ptr<char[]> buffer_;
  std::size_t capacity_ = 0;
  std::size_t next_ = 0;       // the next byte to read
  std::size_t end_ = 0;        // of the bytes in the buffer
  std::size_t plain_end_ = 0;  // `end_` if ASCII bytes stand for themselves, otherwise 0
  std::size_t counted_ = 0;    // `position_` is that of this byte
  StreamPosition position_;
  StreamMode mode_;
  Encoding encoding_ = Encoding::utf8;
  bool device_ended_ = false;
};

}  // namespace hornc::detail
