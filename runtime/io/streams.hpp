// The open streams of a machine, their aliases, and the current input and output.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "runtime/core/state.hpp"
#include "runtime/io/stream.hpp"

namespace hornc::detail {

class CapturedOutput;

enum class StandardStream : std::size_t { input, output, error };

class Streams final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::streams;

  explicit Streams(Machine& m);
  ~Streams() override;

  /// Flushes everything. Output that is lost is reported, and noted in the machine's state.
  void at_exit(Machine& m) override;

  /// The streams that the aliases user_input, user_output and user_error name.
  [[nodiscard]] Stream& user_input() const { return standard(StandardStream::input); }
  [[nodiscard]] Stream& user_output() const { return standard(StandardStream::output); }
  [[nodiscard]] Stream& user_error() const { return standard(StandardStream::error); }

  /// Gives one of the three original streams another device. Null restores the process's own.
  void redirect(StandardStream which, std::unique_ptr<Device> device);

  /// Flushes user_output and user_error: for when control returns to the host.
  void flush_standard();

  Stream& open(std::unique_ptr<Device> device, StreamMode mode);
  /// The original streams are only flushed. Any other is gone even if this raises an error.
  void close(Stream& stream);

  /// The open stream with this number or alias, or null.
  [[nodiscard]] Stream* find(std::int64_t number) const {
    Stream* const recent = recent_[static_cast<std::size_t>(number) % recent_.size()];
    return recent != nullptr && recent->number == number ? recent : find_slowly(number);
  }
  [[nodiscard]] Stream* find_alias(Term alias) const;
  /// Takes the alias away from any stream that has it.
  void set_alias(Term alias, Stream& stream);
  [[nodiscard]] std::vector<Term> aliases_of(const Stream& stream) const;

  /// In the order of opening.
  [[nodiscard]] std::vector<Stream*> all() const;

  /// Keeps a stream's object alive across a call of Prolog, which might close it.
  [[nodiscard]] std::shared_ptr<Stream> hold(const Stream& stream) const;

  Stream* input = nullptr;
  Stream* output = nullptr;
  std::vector<std::shared_ptr<CapturedOutput>> captures;  // of with_output_to/2, innermost last

 private:
  struct Alias {
    Term name;
    Stream* stream;
  };

  [[nodiscard]] Stream& standard(StandardStream which) const {
    return *aliases_[static_cast<std::size_t>(which)].stream;
  }
  std::shared_ptr<Stream> make_standard(StandardStream which, std::unique_ptr<Device> device);
  void tie_standard();
  Stream* find_slowly(std::int64_t number) const;

  Machine& m_;
  std::map<std::int64_t, std::shared_ptr<Stream>> open_;
  mutable std::array<Stream*, 8> recent_{};  // a cache over `open_`
  std::vector<Alias> aliases_;               // the standard ones first
  std::int64_t next_number_ = 3;
};

inline Streams& streams(Machine& m) {
  Streams* const existing = existing_service<Streams>(m);
  return existing != nullptr ? *existing : service<Streams>(m);
}

/// '$stream_position'(Characters, Line, Column, Bytes).
Term position_term(Machine& m, const StreamPosition& position);

// A stream or an alias as the argument of a built-in, with the errors of ISO. `Term::none` stands
// for the current input or output.

enum class StreamType : std::uint8_t { text, binary, any };

/// Whether a dereferenced term has the form of a stream, open or not.
bool is_stream_term(Term term);

/// Null if the term names no open stream.
Stream* find_stream(Machine& m, Term stream);

Stream& any_stream(Machine& m, Term stream);
Stream& output_stream(Machine& m, Term stream, StreamType type = StreamType::text);

/// Also applies the stream's eof_action if it is past its end, unless the type is `any`.
Stream& input_stream(Machine& m, Term stream, StreamType type = StreamType::text);

}  // namespace hornc::detail
