// What the command line asked for.
#pragma once

#include "frontend/reader/syntax.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hornc::detail::driver {

/// The exit statuses of the command itself.
inline constexpr int status_success = 0;
inline constexpr int status_faulty_input = 1;
inline constexpr int status_wrong_call = 2;

/// What a compilation is for. `automatic` is a library if the program is a module that starts
/// nothing.
enum class Product : std::uint8_t { automatic, executable, library, report };

/// The options that decide what is compiled. All of them are part of the cache's key.
struct CompileOptions {
  std::vector<std::string> files;
  std::vector<std::string> native_files;  ///< C++ sources, objects and libraries among the files
  std::vector<std::string> include_paths;
  std::vector<std::string> definitions;  ///< -D, for C++ headers
  std::vector<std::string> goals;
  std::vector<std::string> queries;
  std::vector<std::string> disabled_passes;
  frontend::Dialect dialect = frontend::Dialect::iso;
  std::size_t memory_limit = 0;  ///< in bytes; zero leaves the runtime's default
  int optimisation = 2;
  bool strict = false;
  bool occurs_check = false;
  bool debug = false;
  bool line_directives = false;
  bool link_statically = false;
  bool warnings_are_errors = false;
  bool runs_tests = false;
  bool measures_coverage = false;
};

enum class ExplainView : std::uint8_t { proof, search, model };

struct ExplainOptions {
  std::string query;
  std::string format;  ///< empty to go by the name of the output
  ExplainView view = ExplainView::proof;
  int depth = 0;  ///< zero for the view's default
  int limit = 2000;
  int answers = 1;
};

struct Options {
  CompileOptions compile;
  std::vector<std::string> dumped_passes;
  bool times_passes = false;
  bool verbose = false;

  // build and emit
  std::string output;
  std::string depfile;
  std::string name;
  Product product = Product::automatic;
  bool single_file = false;

  // run
  std::vector<std::string> arguments;  ///< what follows `--`
  bool interpret = false;

  // test
  std::string junit;

  // check
  std::string format = "text";
  bool report = false;
  bool pldoc = false;

  ExplainOptions explain;
};

}  // namespace hornc::detail::driver
