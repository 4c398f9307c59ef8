// Buffering, encoding and decoding.
#include "runtime/io/stream.hpp"

#include <algorithm>
#include <cstring>
#include <system_error>
#include <utility>

#include "runtime/core/errors.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t buffer_size = std::size_t{32} << 10;

/// What decoding gives for bytes that are no character.
constexpr int malformed = -2;

constexpr bool is_utf16(Encoding encoding) {
  return encoding == Encoding::utf16be || encoding == Encoding::utf16le;
}

/// Blocks of a fixed size with a narrow sum are what compilers turn into vector code.
template <class Test>
std::int64_t count_bytes(std::string_view text, Test test) {
  constexpr std::size_t block = 128;
  std::int64_t total = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    std::uint8_t count = 0;
    for (std::size_t index = 0; index < block; ++index) count += test(text[index]) ? 1 : 0;
    total += count;
  }
  return total + std::count_if(text.begin(), text.end(), test);
}

[[noreturn]] void malformed_input(Machine& m) {
  raise(m, structure(m, "representation_error"_atom, "character"_atom),
        "the input is not valid in the stream's encoding");
}

}  // namespace

void StreamPosition::pass(char32_t character) {
  ++characters;
  switch (character) {
    case '\n': ++line; [[fallthrough]];
    case '\r': column = 0; break;
    case '\t': column = (column | 7) + 1; break;
    case '\b': column -= column > 0 ? 1 : 0; break;
    default: ++column;
  }
}

void StreamPosition::pass(std::string_view text) {
  // Columns matter on the last line only; the lines before it are counted in bulk.
  const std::string_view lines = text.substr(0, text.rfind('\n') + 1);
  if (!lines.empty()) {
    characters += count_bytes(lines, [](char byte) { return !is_continuation_byte(byte); });
    line += count_bytes(lines, [](char byte) { return byte == '\n'; });
    column = 0;
  }
  for (const char byte : text.substr(lines.size())) {
    if (!is_continuation_byte(byte)) pass(static_cast<char32_t>(byte));
  }
}

Stream::Stream(Machine& m, std::unique_ptr<Device> device, StreamMode mode)
    : m_(m), device_(std::move(device)), mode_(mode) {
  if (device_->is_terminal()) buffering = Buffering::line;
}

Stream::~Stream() {
  if (is_input() || end_ == 0) return;
  const platform::Uncancellable closing;
  try {
    device_->write({buffer_.get(), end_});
  } catch (...) {  // Nobody is left to tell: `close` and `Streams::at_exit` report errors.
  }
}

Term Stream::term() const { return structure(m_, "$stream"_atom, small(number)); }

void Stream::fail(Term action, int code) const {
  raise(m_, structure(m_, "io_error"_atom, action, term()), std::generic_category().message(code));
}

void Stream::reserve(std::size_t capacity) {
  if (capacity <= capacity_) return;
  auto larger = std::make_unique_for_overwrite<char[]>(capacity);
  std::copy_n(buffer_.get(), end_, larger.get());
  buffer_ = std::move(larger);
  capacity_ = capacity;
}

void Stream::set_end(std::size_t end) {
  end_ = end;
  plain_end_ = is_utf16(encoding_) ? 0 : end;
}

void Stream::set_encoding(Encoding encoding) {
  count();
  encoding_ = encoding;
  set_end(end_);
}

void Stream::close() {
  const auto close_device = [this] {
    try {
      device_->close();
    } catch (const DeviceError& error) {
      fail("close"_atom, error.code);
    }
  };
  try {
    flush();
  } catch (...) {
    close_device();
    throw;
  }
  close_device();
}

// Positions. UTF-16 is counted character by character as it passes, so none is left for `count`.

void Stream::count() {
  const std::size_t end = is_input() ? next_ : end_;
  const std::string_view bytes(buffer_.get() + counted_, end - counted_);
  counted_ = end;
  position_.bytes += static_cast<std::int64_t>(bytes.size());
  if (binary) {
    position_.characters += static_cast<std::int64_t>(bytes.size());
  } else if (encoding_ == Encoding::utf8) {
    position_.pass(bytes);
  } else if (!is_utf16(encoding_)) {
    for (const char byte : bytes) position_.pass(static_cast<char32_t>(byte));
  }
}

const StreamPosition& Stream::position() {
  count();
  return position_;
}

void Stream::set_column(std::int64_t column) {
  count();
  position_.column = column;
}

bool Stream::set_position(const StreamPosition& position) {
  flush();
  if (!device_->seek(position.bytes, Device::Origin::start)) return false;
  discard_buffer();
  forget_end();
  position_ = position;
  return true;
}

// Output.

void Stream::empty_buffer() {
  count();
  // The bytes are dropped before they are written, so that one failure raises one error.
  const std::string_view bytes(buffer_.get(), std::exchange(end_, 0));
  counted_ = 0;
  try {
    device_->write(bytes);
  } catch (const DeviceError& error) {
    fail("write"_atom, error.code);
  }
}

void Stream::flush() {
  if (is_input() || end_ == 0) return;
  if (tied != nullptr) tied->flush();
  empty_buffer();
}

void Stream::append(std::string_view bytes) {
  reserve(buffer_size);
  while (true) {
    const std::size_t count = bytes.copy(buffer_.get() + end_, capacity_ - end_);
    end_ += count;
    bytes.remove_prefix(count);
    if (bytes.empty()) return;
    flush();
  }
}

void Stream::append_encoded(char32_t character) {
  if (!is_utf16(encoding_)) {
    if (character > (encoding_ == Encoding::ascii ? 0x7FU : 0xFFU)) {
      raise(m_, structure(m_, "representation_error"_atom, "encoding"_atom),
            "the stream's encoding has no such character");
    }
    const char byte = static_cast<char>(character);
    append({&byte, 1});
    return;
  }
  const auto append_unit = [this](char32_t unit) {
    char bytes[2] = {static_cast<char>(unit >> 8), static_cast<char>(unit)};
    if (encoding_ == Encoding::utf16le) std::swap(bytes[0], bytes[1]);
    append({bytes, 2});
  };
  if (character > 0xFFFF) {
    append_unit(0xD800 + ((character - 0x10000) >> 10));
    append_unit(0xDC00 + (character & 0x3FF));
  } else {
    append_unit(character);
  }
  position_.pass(character);
}

void Stream::write_slowly(std::string_view text) {
  if (encoding_ == Encoding::utf8) {
    append(text);
  } else {
    for (std::size_t offset = 0; offset < text.size();) append_encoded(next_utf8(text, offset));
  }
  if (buffering == Buffering::none ||
      (buffering == Buffering::line && text.find('\n') != std::string_view::npos)) {
    flush();
  }
}

void Stream::put_character(char32_t character) {
  if (character < 0x80) {
    const char byte = static_cast<char>(character);
    write({&byte, 1});
  } else {
    std::string text;
    append_utf8(text, character);
    write(text);
  }
}

void Stream::put_byte(unsigned char byte) {
  if (end_ == capacity_) {
    flush();
    reserve(buffer_size);
  }
  buffer_[end_++] = static_cast<char>(byte);
  if (buffering == Buffering::none) flush();
}

// Input.

bool Stream::fill(std::size_t count) {
  while (end_ - next_ < count) {
    if (device_ended_) return false;
    if (tied != nullptr && device_->may_wait()) tied->flush();
    this->count();
    if (next_ > 0) std::memmove(buffer_.get(), buffer_.get() + next_, end_ - next_);
    set_end(end_ - next_);
    next_ = counted_ = 0;
    if (end_ == capacity_) reserve(std::max(buffer_size, 2 * capacity_));
    try {
      const std::size_t received = device_->read({buffer_.get() + end_, capacity_ - end_});
      device_ended_ = received == 0;
      set_end(end_ + received);
    } catch (const DeviceError& error) {
      fail("read"_atom, error.code);
    }
  }
  return true;
}

void Stream::forget_end() { past_end = device_ended_ = false; }

void Stream::discard_buffer() {
  count();
  next_ = counted_ = 0;
  set_end(0);
}

int Stream::peek_byte() {
  return next_ < end_ || fill(1) ? static_cast<unsigned char>(buffer_[next_]) : end_of_file;
}

int Stream::get_byte() {
  const int byte = peek_byte();
  if (byte != end_of_file) ++next_;
  return byte;
}

Stream::Decoded Stream::decode_utf8() {
  const int first = peek_byte();
  if (first < 0xC2 || first > 0xF4) return {malformed, 1};
  const std::size_t size = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
  int character = first & (0x7F >> size);
  for (std::size_t index = 1; index < size; ++index) {
    if (!fill(index + 1) || !is_continuation_byte(buffer_[next_ + index]))
      return {malformed, index};
    character = (character << 6) | (buffer_[next_ + index] & 0x3F);
  }
  const bool overlong = character < (size == 4 ? 0x10000 : size == 3 ? 0x800 : 0x80);
  return {overlong || !is_character_code(character) ? malformed : character, size};
}

Stream::Decoded Stream::decode_utf16() {
  const auto unit = [this](std::size_t offset) {
    const int first = static_cast<unsigned char>(buffer_[next_ + offset]);
    const int second = static_cast<unsigned char>(buffer_[next_ + offset + 1]);
    return encoding_ == Encoding::utf16be ? (first << 8) | second : (second << 8) | first;
  };
  if (!fill(2)) return {malformed, 1};
  const int high = unit(0);
  if (is_character_code(high)) return {high, 2};
  if (high >= 0xDC00 || !fill(4) || (unit(2) & 0xFC00) != 0xDC00) return {malformed, 2};
  return {0x10000 + ((high & 0x3FF) << 10) + (unit(2) & 0x3FF), 4};
}

Stream::Decoded Stream::decode() {
  const int byte = peek_byte();
  if (byte == end_of_file) return {end_of_file, 0};
  if (is_utf16(encoding_)) return decode_utf16();
  if (byte < 0x80) return {byte, 1};
  if (encoding_ == Encoding::utf8) return decode_utf8();
  return {encoding_ == Encoding::ascii ? malformed : byte, 1};
}

int Stream::peek_slowly() {
  const int character = decode().character;
  if (character == malformed) malformed_input(m_);
  return character;
}

int Stream::get_slowly() {
  const auto [character, size] = decode();
  next_ += size;
  if (character == malformed) malformed_input(m_);
  if (is_utf16(encoding_) && character != end_of_file) {
    position_.pass(static_cast<char32_t>(character));
  }
  return character;
}

void Stream::detect_byte_order_mark() {
  struct Signature {
    std::string_view bytes;
    Encoding encoding;
  };
  static constexpr Signature signatures[] = {{"\xEF\xBB\xBF", Encoding::utf8},
                                             {"\xFE\xFF", Encoding::utf16be},
                                             {"\xFF\xFE", Encoding::utf16le}};
  for (const auto& [bytes, encoding] : signatures) {
    if (peek_byte() == static_cast<unsigned char>(bytes[0]) && fill(bytes.size()) &&
        buffered().starts_with(bytes)) {
      set_encoding(encoding);
      counted_ = next_ += bytes.size();
      position_.bytes += static_cast<std::int64_t>(bytes.size());
      has_byte_order_mark = true;
      return;
    }
  }
}

}  // namespace hornc::detail
