// Each generated file is compiled by itself, in parallel, unless the cache has its object. Then all
// are linked with the runtime.
#include "driver/toolchain.hpp"

#include "driver/cache.hpp"
#include "driver/digest.hpp"
#include "driver/failure.hpp"
#include "driver/installation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <system_error>

namespace hornc::detail::driver {
namespace {

namespace fs = std::filesystem;

constexpr std::array runtime_archives{"lib/libhornc_runtime.a", "lib/libhornc_reader.a"};

void append(CommandLine& command, const CommandLine& words) {
  command.insert(command.end(), words.begin(), words.end());
}

CommandLine words_of(const char* variable) {
  return split_words(environment(variable).value_or(""));
}

CommandLine find_compiler() {
  if (CommandLine chosen = words_of("CXX"); !chosen.empty()) return chosen;
  for (const std::string& name : CommandLine{std::string(runtime_compiler()), "g++", "clang++"}) {
    if (find_program(name)) return {name};
  }
  return {"c++"};
}

bool is_cpp_source(const Path& path) {
  const Path extension = path.extension();
  return extension == ".cpp" || extension == ".cc" || extension == ".cxx";
}

/// Stands for the content of a file that is too large to read on every run.
std::string stamp(const Path& path) {
  std::error_code ignored;
  return fmt::format("{} {} {}", path.string(), fs::file_size(path, ignored),
                     fs::last_write_time(path, ignored).time_since_epoch().count());
}

/// A file to be compiled.
struct Job {
  Path source;
  Path object;
  std::string key;  // in the cache, or empty
  std::size_t size;
};

}  // namespace

bool is_native_file(const Path& path) {
  const Path extension = path.extension();
  return is_cpp_source(path) || extension == ".o" || extension == ".a" || extension == ".so";
}

Toolchain::Toolchain(const Options& options)
    : options_(options),
      prefix_(installation_prefix()),
      launcher_(words_of("HORNC_LAUNCHER")),
      compiler_(find_compiler()) {
  const CompileOptions& compile = options.compile;
  compile_flags_ = {"-std=c++20", compile.optimisation == 0 ? "-O0" : "-O2", "-pipe", "-pthread"};
  append(compile_flags_, split_words(code_flags()));
  if (compile.debug) compile_flags_.emplace_back("-g");
  append(compile_flags_, split_words(runtime_flags()));

  // A shared library takes longer to load than a small program takes to run.
  link_flags_ = {"-Wl,--gc-sections"};
  if (compile.debug) link_flags_.emplace_back("-Wl,-u,hornc_gdb_printers");
  if (compile.link_statically) {
    link_flags_.emplace_back("-static");
  } else if (runtime_flags().empty()) {
    append(link_flags_, {"-static-libstdc++", "-static-libgcc"});
    if (find_program("ld.gold")) link_flags_.emplace_back("-fuse-ld=gold");
  }
  append(compile_flags_, words_of("CXXFLAGS"));
  append(link_flags_, words_of("LDFLAGS"));
}

std::string Toolchain::identity() const {
  return Fingerprint().add(compiler_identity()).add(link_flags_).text();
}

/// The headers of the runtime change only with its archives.
std::string Toolchain::compiler_identity() const {
  Fingerprint print;
  print.add(compiler_).add(compile_flags_).add(stamp(own_executable()));
  for (const std::string& word : compiler_) print.add(stamp(find_program(word).value_or(word)));
  for (const char* archive : runtime_archives) print.add(stamp(prefix_ / archive));
  return print.text();
}

CommandLine Toolchain::compile_command(const Path& source, const Path& object,
                                       bool imports_cpp) const {
  CommandLine command = launcher_;
  append(command, compiler_);
  append(command, {"-I", prefix_ / "include"});
  if (imports_cpp) {
    for (const std::string& path : options_.compile.include_paths) append(command, {"-I", path});
    for (const std::string& macro : options_.compile.definitions) append(command, {"-D", macro});
  }
  append(command, compile_flags_);
  append(command, {"-c", source, "-o", object});
  return command;
}

CommandLine Toolchain::link_command(const CommandLine& objects, const Path& output) const {
  CommandLine command = compiler_;
  append(command, compile_flags_);
  append(command, objects);
  append(command, link_flags_);
  for (const char* archive : runtime_archives) command.push_back(prefix_ / archive);
  append(command, {"-l:libutf8proc.a", "-l:libpcre2-8.a", "-lgmp", "-Wl,--as-needed", "-lnettle",
                   "-o", output});
  return command;
}

void Toolchain::require_tools() const {
  if (!find_program(compiler_.front())) {
    throw Failure(fmt::format(
        "cannot find the C++ compiler '{}': install g++ or set CXX (`hornc run --interpret` "
        "needs none)",
        compiler_.front()));
  }
  for (const char* archive : runtime_archives) {
    if (fs::exists(prefix_ / archive)) continue;
    throw Failure(fmt::format("cannot find {}: hornc must stay with the folders beside its bin/",
                              (prefix_ / archive).string()));
  }
}

std::string Toolchain::build(const Translation& translation) const {
  require_tools();
  const Supervisor supervisor(options_.verbose, options_.jobs);
  const ScratchFolder scratch;
  const std::optional<Cache> cache = Cache::open();
  const std::string compiler = compiler_identity();
  const Path generated = scratch.path() / "generated";
  fs::create_directory(generated);

  CommandLine objects;
  std::vector<Job> jobs;
  const auto new_object = [&] {
    return Path(objects.emplace_back(scratch.path() / fmt::format("{}.o", objects.size())));
  };
  for (const codegen::File& file : translation.files) {
    if (!cache || !file.is_self_contained) {
      write_file(generated / file.name, file.text);
      if (is_cpp_source(file.name))
        jobs.push_back({generated / file.name, new_object(), "", file.text.size()});
      continue;
    }
    const std::string key = Fingerprint().add(compiler).add(file.text).text();
    if (const std::optional<std::string> object = cache->find_object(key)) {
      write_file(new_object(), *object);
      continue;
    }
    Path source;
    if (!launcher_.empty()) update_cache([&] { source = cache->store_source(key, file.text); });
    if (source.empty()) write_file(source = generated / file.name, file.text);
    jobs.push_back({source, new_object(), key, file.text.size()});
  }
  for (const std::string& file : options_.compile.native_files) {
    if (is_cpp_source(file)) {
      jobs.push_back({fs::absolute(file), new_object(), "", 0});
    } else {
      objects.push_back(fs::absolute(file));
    }
  }

  std::ranges::stable_sort(jobs, std::greater{}, &Job::size);
  std::vector<CommandLine> compilations;
  for (const Job& job : jobs) {
    compilations.push_back(
        compile_command(job.source, job.object, translation.imports_cpp && job.key.empty()));
  }
  supervisor.run(compilations, scratch.path(), [&](std::size_t index) {
    const Job& job = jobs[index];
    const auto object = job.key.empty() ? std::nullopt : read_file(job.object);
    if (object) update_cache([&] { cache->store_object(job.key, *object); });
  });
  if (cache) cache->trim();

  const Path executable = scratch.path() / "executable";
  supervisor.run(std::array{link_command(objects, executable)}, scratch.path());
  std::optional<std::string> image = read_file(executable);
  if (!image) throw Failure(fmt::format("{} made no executable", compiler_.front()));
  return std::move(*image);
}

}  // namespace hornc::detail::driver
