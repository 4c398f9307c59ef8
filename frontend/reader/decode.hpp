// Source files as people save them, turned into the text that the reader takes.
#pragma once

#include "frontend/reader/reader.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace hornc::detail::frontend {

struct DecodedSource {
  std::string text;  ///< valid UTF-8 with LF line ends, even after an error
  std::optional<SyntaxError> error;
};

/// Honours byte-order marks and `:- encoding(...)`, recognises UTF-16, turns CRLF and CR into LF,
/// and makes a comment of a `#!` line. Lines and columns stay as an editor shows them.
/// `encoding` names that of a file which says nothing itself; the default is UTF-8.
DecodedSource decode_source(std::string_view bytes, FileId file = 0,
                            std::string_view encoding = {});

bool is_source_encoding(std::string_view name);

}  // namespace hornc::detail::frontend
