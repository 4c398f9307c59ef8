// Single keys from a terminal.
#pragma once

namespace hornc::detail {

class Stream;

/// Reads one byte from the terminal behind a stream, without echo and without waiting for Enter.
/// Gives `Stream::end_of_file` for Ctrl-D, and when a signal comes first.
int read_key(Stream& terminal);

}  // namespace hornc::detail
