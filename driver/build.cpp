// `hornc build` and `hornc emit`: the subcommands that write files.
#include "driver/clang_helper.hpp"
#include "driver/commands.hpp"
#include "driver/compilation.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/toolchain.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <list>
#include <system_error>

namespace hornc::detail::driver {
namespace {

namespace fs = std::filesystem;

void refuse_to_overwrite(const std::vector<std::string>& inputs, const Path& output) {
  for (const std::string& input : inputs) {
    std::error_code ignored;
    if (!fs::equivalent(input, output, ignored)) continue;
    throw Failure(fmt::format("the output {} is one of the inputs", output.string()),
                  status_wrong_call);
  }
}

/// Finds the usual faults before the time is spent on compiling.
void require_place_for(const Path& output) {
  const auto refuse = [&](std::string_view reason, int status) {
    throw Failure(fmt::format("cannot write {}: {}", output.string(), reason), status);
  };
  if (output.extension() == ".pl") refuse("that is the name of a Prolog source", status_wrong_call);
  std::error_code ignored;
  if (fs::is_directory(output, ignored)) refuse("it is a directory", status_faulty_input);
  if (fs::exists(output, ignored)) return;
  const Path folder = fs::absolute(output).parent_path();
  if (::access(folder.c_str(), W_OK) != 0) refuse(std::strerror(errno), status_faulty_input);
}

std::string escape_for_make(std::string_view path) {
  std::string text;
  for (const char c : path) {
    if (c == ' ' || c == '#') text += '\\';
    if (c == '$') text += '$';
    text += c;
  }
  return text;
}

/// The depfile is its own target: unlike the C++ files, it is written even if nothing changed.
std::string dependency_rule(const std::string& depfile, const std::vector<std::string>& inputs) {
  std::string rule = escape_for_make(depfile) + ":";
  for (const std::string& input : inputs) rule += " \\\n  " + escape_for_make(input);
  return rule + "\n";
}

}  // namespace

int build_command(const Options& options) {
  if (options.compile.files.empty()) throw Failure("no Prolog file is given", status_wrong_call);
  const Path output =
      options.output.empty() ? Path(options.compile.files.front()).stem() : Path(options.output);
  refuse_to_overwrite(options.compile.files, output);
  refuse_to_overwrite(options.compile.native_files, output);
  require_place_for(output);

  const std::optional<Translation> translation = translate(options, Product::executable);
  if (!translation) return status_faulty_input;
  refuse_to_overwrite(translation->inputs, output);
  write_file(output, Toolchain(options).build(*translation), FileMode::executable);
  return status_success;
}

int emit_command(const Options& options) {
  std::optional<Translation> translation = translate(options, options.product);
  if (!translation) return status_faulty_input;
  format_cpp(translation->files, options);

  const Path folder = options.output;
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw Failure(fmt::format("cannot create {}: {}", folder.string(), error.message()));

  // Nothing is replaced until all is written. A file that would not change keeps its time, so that
  // a build system does not compile it again.
  std::list<StagedFile> staged;
  for (const codegen::File& file : translation->files) {
    const Path path = folder / file.name;
    refuse_to_overwrite(translation->inputs, path);
    if (read_file(path) != file.text) staged.emplace_back(path, file.text);
  }
  if (!options.depfile.empty()) {
    refuse_to_overwrite(translation->inputs, options.depfile);
    staged.emplace_back(options.depfile, dependency_rule(options.depfile, translation->inputs));
  }
  for (StagedFile& file : staged) file.commit();
  return status_success;
}

}  // namespace hornc::detail::driver
