#include "driver/dialect.hpp"

#include "driver/files.hpp"
#include "frontend/loader/file_finder.hpp"
#include "frontend/reader/decode.hpp"

#include <algorithm>

namespace hornc::detail::driver {

void adopt_expected_dialect(CompileOptions& options, std::string_view bytes) {
  using namespace frontend;
  constexpr std::size_t longest_header = std::size_t{1} << 18U;
  if (options.has_chosen_dialect) return;
  const std::string text = decode_source(bytes.substr(0, longest_header)).text;
  if (text.find("expects_dialect") == std::string::npos) return;
  const OperatorTable operators(Dialect::swi);
  Arena arena;
  Reader reader(text);
  while (true) {
    const ReadResult& result = reader.read(arena, operators, SyntaxFlags::initial(Dialect::swi));
    if (!reader.starts_with({":-"}) || reader.starts_with({":-", "if"})) return;
    // A directive may need operators that are not known here.
    if (result.term == nullptr || !result.term->is(":-", 1)) continue;
    for (const Node* goal : flatten(result.term->argument(0), ",")) {
      if (!goal->is("expects_dialect", 1)) continue;
      if (goal->argument(0)->is("swi")) options.dialect = Dialect::swi;
      options.has_chosen_dialect = true;
      return;
    }
  }
}

void adopt_expected_dialect(CompileOptions& options) {
  if (options.has_chosen_dialect || options.files.empty()) return;
  if (const auto file = frontend::FileFinder().find_argument(options.files.front()))
    adopt_expected_dialect(options, read_file(file->location).value_or(""));
}

}  // namespace hornc::detail::driver
