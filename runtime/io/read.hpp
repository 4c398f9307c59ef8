// Reading terms at run time, under the machine's operators and flags.
#pragma once

#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

class Stream;

struct NamedTerm {
  Term term;            // end_of_file if there is none
  Term variable_names;  // a list of Name = Variable
};

/// Reads the next term. Raises syntax_error, and leaves the stream behind the next full stop.
NamedTerm read_from_stream(Machine& m, Stream& stream);

/// Reads text that holds one term, with or without a full stop. Raises syntax_error.
NamedTerm read_from_text(Machine& m, std::string_view text);

}  // namespace hornc::detail
