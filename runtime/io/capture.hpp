// Collecting output as text, and the sinks of with_output_to/2 and format/3.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "runtime/io/streams.hpp"

namespace hornc::detail {

/// While it lives, the current output is a stream in memory.
class CapturedOutput {
 public:
  explicit CapturedOutput(Machine& m, std::int64_t column = 0);
  CapturedOutput(const CapturedOutput&) = delete;
  CapturedOutput& operator=(const CapturedOutput&) = delete;
  ~CapturedOutput();

  /// What has been written so far.
  const std::string& text();

 private:
  Streams& streams_;
  std::int64_t previous_;
  std::string text_;
  std::shared_ptr<Stream> stream_;
};

/// Whether a dereferenced term is atom(_), string(_), codes(_), codes(_, _), chars(_) or
/// chars(_, _).
bool is_text_sink(Term term);

bool unify_text_sink(Machine& m, Term sink, std::string_view text);

/// Raises a resource error if text of this many bytes would not fit the machine's memory.
void require_room_for_text(Machine& m, std::size_t bytes);

}  // namespace hornc::detail
