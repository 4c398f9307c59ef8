// Decoding. A byte-order mark decides the encoding; without one, zero bytes in every second place
// mean UTF-16. Otherwise the text is UTF-8, up to an `encoding` directive that says something else.
// Bytes that are not UTF-8 are refused outside comments, since any code page could be meant.
#include "frontend/reader/decode.hpp"

#include "frontend/reader/characters.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>
#include <vector>

namespace hornc::detail::frontend {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xFFFD;
constexpr std::size_t sniffed_bytes = 512;

enum class Encoding : std::uint8_t { utf8, latin1, windows1252, unknown };

/// UTF-16 or UTF-32.
struct WideEncoding {
  std::string_view mark;
  std::size_t width = 0;
  bool is_big_endian = false;
};

constexpr std::array<WideEncoding, 4> wide_encodings{{
    {"\xFF\xFE\0\0"sv, 4, false},
    {"\0\0\xFE\xFF"sv, 4, true},
    {"\xFF\xFE"sv, 2, false},
    {"\xFE\xFF"sv, 2, true},
}};

/// What Windows-1252 has in the place of the control characters from 0x80 to 0x9F.
constexpr std::u32string_view windows_characters =
    U"\u20AC\uFFFD\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\uFFFD\u017D"
    U"\uFFFD\uFFFD\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\uFFFD"
    U"\u017E\u0178";

Encoding encoding_named(std::string_view name) {
  std::string plain;
  for (const char character : name) {
    if (character >= 'A' && character <= 'Z') {
      plain += static_cast<char>(character - 'A' + 'a');
    } else if ("'\"_- "sv.find(character) == std::string_view::npos) {
      plain += character;
    }
  }
  if (plain == "isolatin1" || plain == "latin1" || plain == "iso88591" || plain == "octet") {
    return Encoding::latin1;
  }
  if (plain == "cp1252" || plain == "windows1252") return Encoding::windows1252;
  const bool is_unicode = plain.starts_with("utf") || plain.starts_with("unicode");
  return is_unicode || plain == "ascii" || plain == "text" || plain == "default"
             ? Encoding::utf8
             : Encoding::unknown;
}

std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  for (const WideEncoding& encoding : wide_encodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  const std::string_view sample = bytes.substr(0, sniffed_bytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t index = 0; index < sample.size(); ++index) {
    if (sample[index] == '\0') ++zeros.at(index % 2);
  }
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (bytes.size() % 2 != 0 || more * 8 <= sample.size() || fewer * 4 > more) return std::nullopt;
  return WideEncoding{{}, 2, zeros[0] > zeros[1]};
}

struct Directive {
  std::size_t end = std::string_view::npos;
  std::string_view name;
};

/// The first `:- encoding(Name)` that starts a line.
Directive find_encoding_directive(std::string_view text) {
  constexpr std::string_view keyword = "encoding(";
  for (std::size_t at = text.find(keyword); at != std::string_view::npos;
       at = text.find(keyword, at + 1)) {
    std::string_view before = text.substr(0, at);
    before = before.substr(0, before.find_last_not_of(" \t") + 1);
    if (!before.ends_with(":-")) continue;
    before.remove_suffix(2);
    before = before.substr(0, before.find_last_not_of(" \t") + 1);
    if (!before.empty() && !before.ends_with('\n') && !before.ends_with('\r')) continue;

    const std::size_t start = at + keyword.size();
    const std::size_t close = text.find_first_of(")\r\n", start);
    if (close != std::string_view::npos && text[close] == ')') {
      return {close, text.substr(start, close - start)};
    }
  }
  return {};
}

/// The offset of the first of the characters at `offsets` that is not in a comment, if any is.
std::optional<std::size_t> first_outside_comments(std::string_view text,
                                                  const std::vector<std::size_t>& offsets) {
  SyntaxFlags flags;
  flags.keep_comments = true;
  Reader reader(text);
  Arena arena;
  std::size_t line_start = 0;
  std::uint32_t line = 1;
  auto next = offsets.begin();
  while (next != offsets.end()) {
    arena.reset();
    for (const Comment& comment : reader.read(arena, OperatorTable(), flags).comments) {
      for (; line < comment.position.line; ++line) line_start = text.find('\n', line_start) + 1;
      std::size_t start = line_start;
      for (std::uint32_t column = 1; column < comment.position.column; ++column)
        next_utf8(text, start);
      while (next != offsets.end() && *next >= start && *next < start + comment.text.size()) ++next;
    }
    if (next != offsets.end() && *next < reader.offset()) return *next;
  }
  return std::nullopt;
}

class Decoder {
 public:
  Decoder(FileId file, Encoding assumed) : file_(file), assumed_(assumed) {}

  DecodedSource decode(std::string_view bytes) {
    constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
    result_.text.reserve(bytes.size());
    if (bytes.size() > limits::max_text_bytes) {
      fail_at(0, "the file is larger than the limit of 1 GiB", SyntaxError::Kind::other_limit);
    } else if (bytes.starts_with(utf8_mark)) {
      decode_utf8(bytes.substr(utf8_mark.size()));
    } else if (const auto wide = detect_wide_encoding(bytes)) {
      decode_wide(bytes.substr(wide->mark.size()), *wide);
    } else {
      decode_as_declared(bytes);
    }

    std::string& text = result_.text;
    if (text.starts_with("#!")) text.replace(0, 2, "% ");
    if (!malformed_.empty() && text.find('\0') != std::string::npos)
      fail_at(0, "the file holds binary data, and not Prolog text");
    if (const auto offset =
            result_.error ? std::nullopt : first_outside_comments(text, malformed_)) {
      fail_at(*offset,
              "the file is not valid UTF-8 here; if it is Latin-1, save it as UTF-8 or start it "
              "with `:- encoding(iso_latin_1).`");
    }
    if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
    return std::move(result_);
  }

 private:
  /// The first directive also covers what stands before it, which is usually the author's name.
  void decode_as_declared(std::string_view bytes) {
    Directive directive = find_encoding_directive(bytes);
    Encoding encoding = directive.name.empty() ? assumed_ : encoding_named(directive.name);
    while (true) {
      const std::string_view part = bytes.substr(0, directive.end);
      if (encoding == Encoding::latin1 || encoding == Encoding::windows1252) {
        decode_single_bytes(part, encoding);
      } else {
        decode_utf8(part);
      }
      if (part.size() == bytes.size()) return;

      encoding = encoding_named(directive.name);
      if (encoding == Encoding::unknown) {
        fail("unknown encoding; those known are utf8, iso_latin_1, cp1252 and ascii");
      }
      bytes.remove_prefix(part.size());
      directive = find_encoding_directive(bytes);
    }
  }

  void decode_utf8(std::string_view bytes) {
    const auto is_special = [](char byte) {
      return byte == '\r' || static_cast<unsigned char>(byte) >= 0x80;
    };
    while (!bytes.empty()) {
      std::size_t size = 0;
      const char32_t character = next_utf8(bytes, size);
      if (character == replacement_character && size == 1) {
        malformed_.push_back(result_.text.size());
      }
      put(character);
      bytes.remove_prefix(size);
      if (after_return_) continue;
      const auto plain = std::ranges::find_if(bytes, is_special) - bytes.begin();
      result_.text += bytes.substr(0, static_cast<std::size_t>(plain));
      bytes.remove_prefix(static_cast<std::size_t>(plain));
    }
  }

  void decode_single_bytes(std::string_view bytes, Encoding encoding) {
    for (const char byte : bytes) {
      const char32_t character = static_cast<unsigned char>(byte);
      const std::size_t index = character - 0x80U;
      const bool is_mapped = encoding == Encoding::windows1252 && index < windows_characters.size();
      put(is_mapped ? windows_characters[index] : character);
    }
  }

  void decode_wide(std::string_view bytes, const WideEncoding& encoding) {
    const auto take_unit = [&] {
      char32_t unit = 0;
      for (std::size_t index = 0; index < encoding.width; ++index) {
        const std::size_t place = encoding.is_big_endian ? index : encoding.width - 1 - index;
        unit = (unit << 8U) | static_cast<unsigned char>(bytes[place]);
      }
      bytes.remove_prefix(encoding.width);
      return unit;
    };
    while (bytes.size() >= encoding.width) {
      char32_t character = take_unit();
      if (character >= 0xD800 && character < 0xDC00 && bytes.size() >= encoding.width) {
        const char32_t low = take_unit() - 0xDC00;
        if (low < 0x400) character = 0x10000 + ((character - 0xD800) << 10U) + low;
      }
      if (!is_code_point(character)) fail("the file is not valid UTF-16 or UTF-32 here");
      put(character);
    }
    if (!bytes.empty()) fail("the file ends in the middle of a UTF-16 or UTF-32 character");
  }

  void put(char32_t character) {
    if (character != '\n' || !after_return_) {
      append_utf8(result_.text, character == '\r' ? U'\n' : character);
    }
    after_return_ = character == '\r';
  }

  /// Reports at the end of the text so far.
  void fail(const char* message) { fail_at(result_.text.size(), message); }

  void fail_at(std::size_t end, const char* message,
               SyntaxError::Kind kind = SyntaxError::Kind::syntax) {
    if (result_.error) return;
    const std::string_view text = std::string_view(result_.text).substr(0, end);
    Position position{file_, static_cast<std::uint32_t>(std::ranges::count(text, '\n')) + 1, 1};
    for (std::size_t offset = text.rfind('\n') + 1; offset < text.size(); ++position.column) {
      next_utf8(text, offset);
    }
    result_.error = SyntaxError{position, message, kind};
  }

  FileId file_;
  Encoding assumed_;
  DecodedSource result_;
  std::vector<std::size_t> malformed_;  ///< where the text has a stand-in for a byte
  bool after_return_ = false;
};

}  // namespace

DecodedSource decode_source(std::string_view bytes, FileId file, std::string_view encoding) {
  return Decoder(file, encoding.empty() ? Encoding::utf8 : encoding_named(encoding)).decode(bytes);
}

bool is_source_encoding(std::string_view name) { return encoding_named(name) != Encoding::unknown; }

}  // namespace hornc::detail::frontend
