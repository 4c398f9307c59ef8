// What the fuzzers of JSON and CSV share: a machine, and a stream over the bytes.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <span>
#include <string>

#include "runtime/core/terms.hpp"
#include "runtime/io/streams.hpp"

namespace hornc::detail {

inline void require(bool condition) {
  if (!condition) std::abort();
}

/// Calls `read(machine, stream)`, for which a Prolog error is a fine outcome. The low two bits of
/// `choice` give the encoding.
template <class Read>
void read_bytes(unsigned choice, std::span<const std::uint8_t> bytes, Read read) {
  constexpr Encoding encodings[] = {Encoding::utf8, Encoding::utf8, Encoding::latin1,
                                    Encoding::utf16le};
  static MachineState state;
  Machine& m = state.machine;
  Stream& stream = streams(m).open(text_device({bytes.begin(), bytes.end()}), StreamMode::read);
  stream.set_encoding(encodings[choice & 3U]);
  const Mark before = mark(m);
  try {
    read(m, stream.term());
  } catch (const PrologError& error) {
    require(has_functor(deref(error.ball), "error"_atom / 2));
  }
  undo(m, before);
  streams(m).close(stream);
}

}  // namespace hornc::detail
