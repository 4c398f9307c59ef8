// `hornc run`: finds the executable in the cache or builds it, and then becomes it.
#include "runtime/loading/run.hpp"
#include "driver/cache.hpp"
#include "driver/commands.hpp"
#include "driver/compilation.hpp"
#include "driver/digest.hpp"
#include "driver/failure.hpp"
#include "driver/toolchain.hpp"
#include "runtime/core/environment.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <system_error>

namespace hornc::detail::driver {
namespace {

namespace fs = std::filesystem;

/// The value of the flag argv.
std::vector<std::string> program_arguments(const Options& options) {
  const std::vector<std::string>& files = options.compile.files;
  std::vector<std::string> words{files.empty() ? "hornc" : files.front()};
  words.insert(words.end(), options.arguments.begin(), options.arguments.end());
  return words;
}

/// Replaces this process with the open executable. Returns only if that fails.
void try_to_become(int executable, const Options& options) {
  std::vector<std::string> words = program_arguments(options);
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  std::fflush(nullptr);
  ::fexecve(executable, arguments.data(), environ);
}

int open_executable(const Path& path) { return ::open(path.c_str(), O_RDONLY | O_CLOEXEC); }

/// Returns if the entry is missing or cannot be run.
void try_cached(const Cache& cache, const std::string& key, const Options& options) {
  if (const auto path = cache.find_executable(key)) try_to_become(open_executable(*path), options);
}

[[noreturn]] void become(std::string_view image, const Options& options) {
  const int executable = [&] {
    const ScratchFolder scratch;  // The open file outlives it.
    write_file(scratch.path() / "executable", image, FileMode::executable);
    return open_executable(scratch.path() / "executable");
  }();
  try_to_become(executable, options);
  throw Failure(fmt::format("cannot start the program: {}", std::strerror(errno)));
}

std::string call_key(const CompileOptions& options, const std::string& toolchain) {
  // Naming every member makes a new option an error here, until it is part of the key.
  const auto& [files, native_files, include_paths, definitions, goals, queries, disabled_passes,
               profile, dialect, has_chosen_dialect, memory_limit, optimisation, strict,
               occurs_check, debug, line_directives, link_statically, warnings_are_errors,
               runs_tests, measures_coverage] = options;
  Fingerprint print;
  print.add(toolchain).add(fs::current_path().string()).add(use_colour());
  print.add(files).add(native_files).add(include_paths).add(definitions).add(goals).add(queries);
  print.add(disabled_passes).add(profile).add(static_cast<unsigned>(dialect)).add(memory_limit);
  print.add(optimisation).add(strict).add(occurs_check).add(debug).add(line_directives);
  print.add(runs_tests).add(measures_coverage).add(has_chosen_dialect);
  return print.add(link_statically).add(warnings_are_errors).text();
}

std::string executable_key(const Translation& translation, const CompileOptions& options,
                           const std::string& toolchain) {
  Fingerprint print;
  print.add(toolchain);
  for (const codegen::File& file : translation.files) print.add(file.name).add(file.text);
  if (translation.imports_cpp) {
    print.add(options.include_paths).add(options.definitions);
    for (const std::string& input : translation.inputs) print.add(file_digest(input));
  }
  return print.text();
}

/// Whether the inputs are ordinary files that nobody has changed since they were read.
bool are_settled(const std::vector<std::string>& inputs, fs::file_time_type start) {
  return std::ranges::all_of(inputs, [&](const std::string& input) {
    std::error_code error;
    return fs::is_regular_file(input, error) && fs::last_write_time(input, error) < start;
  });
}

void remember_call(const Cache& cache, const std::string& call, const std::string& executable,
                   const Translation& translation) {
  Manifest manifest{executable, translation.warnings, translation.inputs};
  const std::vector<std::string>& absent = translation.absent_files;
  manifest.inputs.insert(manifest.inputs.end(), absent.begin(), absent.end());
  cache.store_manifest(call, manifest);
}

int compile_and_run(const Options& options) {
  const Toolchain toolchain(options);
  // What the user's own C++ files include is not known, so they are always compiled.
  const auto cache = options.compile.native_files.empty() ? Cache::open() : std::nullopt;
  const std::string call = call_key(options.compile, toolchain.identity());
  if (cache && options.dumped_passes.empty() && !options.times_passes) {
    const std::optional<Manifest> manifest = cache->find_manifest(call);
    if (manifest && cache->find_executable(manifest->executable)) {
      fmt::print(stderr, "{}", manifest->warnings);
      try_cached(*cache, manifest->executable, options);
    }
  }

  const auto start = fs::file_time_type::clock::now();
  const std::optional<Translation> translation = translate(options, Product::executable);
  if (!translation) return status_faulty_input;
  if (!cache) become(toolchain.build(*translation), options);

  const std::string key = executable_key(*translation, options.compile, toolchain.identity());
  if (translation->is_repeatable && are_settled(translation->inputs, start)) {
    update_cache([&] { remember_call(*cache, call, key, *translation); });
  }
  try_cached(*cache, key, options);
  const std::string image = toolchain.build(*translation);
  update_cache([&] { cache->store_executable(key, image); });
  try_cached(*cache, key, options);
  become(image, options);
}

}  // namespace

MachineOptions machine_options(const Options& options) {
  const CompileOptions& compile = options.compile;
  MachineOptions machine;
  if (compile.memory_limit != 0) machine.limit_memory(compile.memory_limit);
  machine.swi_dialect = compile.dialect == frontend::Dialect::swi;
  machine.strict = compile.strict;
  machine.debug = compile.debug;
  machine.occurs_check = compile.occurs_check;
  machine.owns_process = true;
  machine.program_arguments = program_arguments(options);
  return with_environment(std::move(machine));
}

int run_command(const Options& options) {
  const CompileOptions& compile = options.compile;
  if (compile.files.empty() && compile.goals.empty() && compile.queries.empty()) {
    throw Failure("there is nothing to run: give a file, -g or --query", status_wrong_call);
  }
  if (!options.interpret) return compile_and_run(options);
  if (!compile.native_files.empty()) {
    throw Failure("--interpret cannot load " + compile.native_files.front(), status_wrong_call);
  }
  return run_interpreted(
      {compile.files, compile.include_paths, compile.goals, compile.queries, compile.runs_tests,
       compile.measures_coverage, advice_for(compile, Product::executable)},
      machine_options(options));
}

}  // namespace hornc::detail::driver
