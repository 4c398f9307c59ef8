#include "analysis/analysis.hpp"

#include "analysis/entries.hpp"
#include "analysis/undefined.hpp"

namespace hornc::detail::analysis {

std::unique_ptr<Compilation> analyse_program(frontend::Program& program, const Options& options) {
  std::unique_ptr<Compilation> compilation;
  // Features only grow, and there are few.
  Features features{.occurs_check = options.occurs_check};
  do {
    compilation = std::make_unique<Compilation>(program, options, features);
    features = analyse_modes(*compilation);
  } while (features != compilation->features);
  warn_of_undefined(*compilation);
  return compilation;
}

}  // namespace hornc::detail::analysis
