// Feeds arbitrary bytes to the decoder, the reader and the translations. Beyond not crashing, text
// and streams must read alike, and every term must read back from what the printer writes.
//
//     cmake --preset fuzz && cmake --build --preset fuzz
//     build-fuzz/tests/reader_fuzzer -max_total_time=600 -dict=tests/fuzz/prolog.dict
#include <cstdint>
#include <cstdlib>
#include <string>

#include "frontend/reader/characters.hpp"
#include "frontend/reader/decode.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/reader.hpp"
#include "frontend/reader/translate.hpp"

namespace hornc::detail::frontend {
namespace {

class TextSource final : public CharacterSource {
 public:
  explicit TextSource(std::string_view text) : text_(text) {}

  int peek() override {
    std::size_t offset = offset_;
    return offset < text_.size() ? static_cast<int>(next_utf8(text_, offset)) : end_of_input;
  }
  void advance() override { next_utf8(text_, offset_); }

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
};

void require(bool condition) {
  if (!condition) std::abort();
}

void check_term(const Node* term, Arena& arena, const OperatorTable& operators,
                const SyntaxFlags& flags) {
  const std::string text = to_text(term, {.operators = &operators});
  const Node* back = read_term_from_text(text, arena, operators, flags).term;
  require(back != nullptr && to_text(back, {.operators = &operators}) == text);

  std::uint32_t count = count_variables(term);
  if (term->is("-->", 2)) translate_grammar_rule(arena, term, count, flags.dialect);
  if (term->is("=>", 2)) translate_matching_rule(arena, term, count);
}

void read_all(std::string_view text, const SyntaxFlags& flags) {
  OperatorTable operators(flags.dialect, flags.strict);
  operators.define(200, OperatorType::yf, "post");
  Arena arena;
  parse_number(text, arena, flags);

  TextSource source(text);
  Reader of_text(text);
  Reader of_stream(source);
  while (true) {
    const ReadResult& first = of_text.read(arena, operators, flags);
    const ReadResult& second = of_stream.read(arena, operators, flags);
    require(first.start == second.start && (first.term == nullptr) == (second.term == nullptr));
    if (first.at_end()) return;
    if (first.term == nullptr) continue;
    require(identical(first.term, second.term));
    check_term(first.term, arena, operators, flags);
  }
}

}  // namespace
}  // namespace hornc::detail::frontend

/// The first byte chooses the flags.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hornc::detail::frontend;
  if (size == 0) return 0;
  SyntaxFlags flags =
      SyntaxFlags::initial((data[0] & 1U) != 0 ? Dialect::swi : Dialect::iso, (data[0] & 2U) != 0);
  flags.keep_comments = (data[0] & 4U) != 0;
  flags.end_optional = (data[0] & 8U) != 0;
  const std::string bytes(data + 1, data + size);
  read_all(decode_source(bytes).text, flags);
  return 0;
}
