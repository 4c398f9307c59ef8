// The streams of library(memfile). The bytes of a memory file are kept in Prolog, as a string with
// a character for each.
#include <memory>
#include <string>

#include "frontend/reader/characters.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/update.hpp"
#include "runtime/io/streams.hpp"

namespace hornc::detail {
namespace {

/// When it is closed, it asserts Module:Name(Key, Bytes).
class AssertingDevice final : public Device {
 public:
  AssertingDevice(Machine& m, Term module, Term name, std::int64_t key)
      : m_(m), module_(module), name_(name), key_(key) {
    pin_atom(m, module);
    pin_atom(m, name);
  }

  void write(std::string_view bytes) override {
    for (const char byte : bytes) frontend::append_utf8(text_, static_cast<unsigned char>(byte));
  }

  void close() override {
    assert_clause(m_, structure(m_, name_, small(key_), make_string(m_, text_)), End::back,
                  module_);
  }

 private:
  Machine& m_;
  Term module_;
  Term name_;
  std::int64_t key_;
  std::string text_;
};

}  // namespace

namespace builtin {

/// Opens a stream whose bytes, once it is closed, are the second argument of a new fact.
bool collect_bytes(Machine& m, Term name, Term key, Term result) {
  Term module = "user"_atom;
  name = must_be_atom(m, strip_module(name, module));
  auto device = std::make_unique<AssertingDevice>(m, module, name, integer_value(m, key));
  return unify(m, result, streams(m).open(std::move(device), StreamMode::write).term());
}

/// Opens a stream that reads a byte for each character of a string.
bool open_bytes(Machine& m, Term text, Term result) {
  if (!is_string(must_be_bound(m, text))) type_error(m, "string"_atom, text);
  const std::string_view characters = string_text(deref(text));
  std::string bytes;
  for (std::size_t offset = 0; offset < characters.size();)
    bytes += static_cast<char>(frontend::next_utf8(characters, offset));
  Stream& stream = streams(m).open(text_device(std::move(bytes)), StreamMode::read);
  stream.repositionable = true;
  stream.eof_action = EofAction::eof_code;
  return unify(m, result, stream.term());
}

}  // namespace builtin

std::span<const Builtin> memory_file_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("$collect_bytes", collect_bytes, ":ground, +integer, -ground", det, effects),
      HORNC_BUILTIN("$open_bytes", open_bytes, "+string, -ground", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
