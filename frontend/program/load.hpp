// Turns source files into a `Program`.
#pragma once

#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/program/program.hpp"
#include "frontend/reader/library_index.hpp"
#include "frontend/reader/syntax.hpp"

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::frontend {

class Rehearsal;

/// The program keeps a copy. What the views in it refer to must outlive the program.
struct LoadOptions {
  Dialect dialect = Dialect::iso;
  bool strict = false;
  std::vector<std::string> include_paths;  ///< -I
  std::vector<std::string> goals;          ///< -g
  std::vector<std::string> queries;        ///< --query
  bool runs_tests = false;
  bool measures_coverage = false;

  std::vector<LibraryFile> library;
  /// The predicates written in C++. The loader itself knows which ones the standard protects.
  std::vector<Indicator> builtins;

  /// Without one, no hook, condition or directive can run while the program is loaded.
  std::function<std::unique_ptr<Rehearsal>(Program&)> make_rehearsal;
};

/// Loads the files in order. Faults go to `diagnostics`, which must outlive the program; the
/// program then holds all that could be loaded.
std::unique_ptr<Program> load_program(const std::vector<std::string>& files,
                                      const LoadOptions& options, Diagnostics& diagnostics);

}  // namespace hornc::detail::frontend
