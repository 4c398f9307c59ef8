// Each generated file is compiled by itself, in parallel, and then all are linked with the runtime.
#include "driver/toolchain.hpp"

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

}  // namespace

bool is_native_file(const Path& path) {
  const Path extension = path.extension();
  return is_cpp_source(path) || extension == ".o" || extension == ".a" || extension == ".so";
}

Toolchain::Toolchain(const Options& options)
    : options_(options), prefix_(installation_prefix()), compiler_(find_compiler()) {
  const CompileOptions& compile = options.compile;
  compile_flags_ = {"-std=c++20", fmt::format("-O{}", compile.optimisation), "-pipe", "-pthread"};
  append(compile_flags_, split_words(code_flags()));
  if (compile.debug) compile_flags_.emplace_back("-g");
  append(compile_flags_, split_words(runtime_flags()));

  // A shared library takes longer to load than a small program takes to run.
  link_flags_ = {"-Wl,--gc-sections"};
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
  Fingerprint print;
  print.add(compiler_).add(compile_flags_).add(link_flags_).add(stamp(own_executable()));
  for (const std::string& word : compiler_) print.add(stamp(find_program(word).value_or(word)));
  for (const char* archive : runtime_archives) print.add(stamp(prefix_ / archive));
  return print.text();
}

CommandLine Toolchain::compile_command(const Path& source, const Path& object,
                                       bool imports_cpp) const {
  CommandLine command = compiler_;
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
  append(command, {"-l:libboost_context.a", "-l:libutf8proc.a", "-l:libpcre2-8.a", "-lgmp",
                   "-Wl,--as-needed", "-lnettle", "-o", output});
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
  const Supervisor supervisor(options_.verbose);
  const ScratchFolder scratch;
  const Path generated = scratch.path() / "generated";
  fs::create_directory(generated);

  std::vector<Path> parts;
  for (const codegen::File& file : translation.files) {
    write_file(generated / file.name, file.text);
    if (is_cpp_source(file.name)) parts.push_back(generated / file.name);
  }
  for (const std::string& file : options_.compile.native_files) parts.push_back(fs::absolute(file));

  std::vector<CommandLine> compilations;
  CommandLine objects;
  for (const Path& part : parts) {
    if (!is_cpp_source(part)) {
      objects.push_back(part);
      continue;
    }
    objects.push_back(scratch.path() / fmt::format("{}.o", objects.size()));
    compilations.push_back(compile_command(part, objects.back(), translation.imports_cpp));
  }
  supervisor.run(compilations, scratch.path());

  const Path executable = scratch.path() / "executable";
  supervisor.run(std::array{link_command(objects, executable)}, scratch.path());
  std::optional<std::string> image = read_file(executable);
  if (!image) throw Failure(fmt::format("{} made no executable", compiler_.front()));
  return std::move(*image);
}

}  // namespace hornc::detail::driver
