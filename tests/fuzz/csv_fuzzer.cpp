// Feeds arbitrary bytes to the reader of CSV. Beyond not crashing, it must give ground rows, which
// have one arity if that is asked for.
//
//     build-fuzz/tests/csv_fuzzer -max_total_time=600
#include "tests/fuzz/data_fuzzer.hpp"

namespace hornc::detail {

namespace builtin {
bool csv_rows(Machine& m, Term stream, Term options, Term rows);
}

namespace {

void check(Machine& m, Term stream, unsigned choice) {
  const auto option = [&](unsigned bit) { return make_boolean((choice & (1U << bit)) != 0); };
  const Term separator = option(2) == "true"_atom ? small('\t') : "default"_atom;
  const Term options = structure(m, "csv_options"_atom, separator, option(3), option(4), option(5),
                                 nil, "row"_atom, fresh, option(6), nil);
  const Term rows = new_variable(m);
  require(builtin::csv_rows(m, stream, options, rows) && is_ground(m, rows));
  const Term arity = argument_at(options, 7);
  for (const Term row : list_items(m, rows))
    require(is_variable(arity) || arity_of(row) == natural_value(m, arity));
}

}  // namespace
}  // namespace hornc::detail

/// The first byte chooses the encoding and the options.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace hornc::detail;
  if (size == 0) return 0;
  read_bytes(data[0], {data + 1, size - 1},
             [&](Machine& m, Term stream) { check(m, stream, data[0]); });
  return 0;
}
