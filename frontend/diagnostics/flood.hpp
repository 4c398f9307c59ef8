// Keeps many diagnostics of one kind from burying the others.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "frontend/diagnostics/diagnostics.hpp"

namespace hornc::detail::frontend {

/// Two diagnostics are of one kind if their messages differ only in what they quote.
class Flood {
 public:
  static constexpr std::size_t most_of_a_kind = 25;

  /// Counts the diagnostic, and says whether it is to be shown.
  bool admits(const Diagnostic& diagnostic);

  /// A note for each kind of which some were held back. Counting then starts again.
  std::vector<Diagnostic> summaries();

 private:
  struct Kind {
    std::size_t count = 0;
    Diagnostic first_held_back;
  };

  std::map<std::string, Kind> kinds_;
};

}  // namespace hornc::detail::frontend
