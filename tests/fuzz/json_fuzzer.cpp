// Feeds arbitrary bytes to the reader of JSON. Beyond not crashing, what it reads must be written,
// and read back the same.
//
//     build-fuzz/tests/json_fuzzer -max_total_time=600
#include "tests/fuzz/data_fuzzer.hpp"

namespace hornc::detail {

namespace builtin {
bool json_read(Machine& m, Term stream, Term form, Term at_end, Term value);
bool json_write(Machine& m, Term stream, Term term, Term form, Term layout, Term indent);
}  // namespace builtin

namespace {

Term read_value(Machine& m, Term stream, Term form) {
  const Term value = new_variable(m);
  require(builtin::json_read(m, stream, form, "error"_atom, value));
  return deref(value);
}

void check(Machine& m, Term stream, unsigned choice) {
  const Term form =
      structure(m, "form"_atom, "null"_atom, "true"_atom, "false"_atom, "string"_atom,
                (choice & 4U) != 0 ? "dict"_atom : "classic"_atom, ""_atom, "json"_atom);
  const Term value = read_value(m, stream, form);
  try {
    std::string text;
    Stream& out = streams(m).open(writing_device([&](std::string_view bytes) { text += bytes; }),
                                  StreamMode::write);
    const Term layout =
        structure(m, "layout"_atom, small(choice >> 3), small(2), small(8), "false"_atom);
    builtin::json_write(m, out.term(), value, form, layout, small(0));
    streams(m).close(out);
    Stream& in = streams(m).open(text_device(text), StreamMode::read);
    require(identical(m, value, read_value(m, in.term(), form)));
    streams(m).close(in);
  } catch (const PrologError&) {
    std::abort();
  }
}

}  // namespace
}  // namespace hornc::detail

/// The first byte chooses the encoding, the form and the width.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hornc::detail;
  if (size == 0) return 0;
  read_bytes(data[0], {data + 1, size - 1},
             [&](Machine& m, Term stream) { check(m, stream, data[0]); });
  return 0;
}
