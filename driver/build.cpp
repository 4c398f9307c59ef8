// `hornc build` and `hornc emit`: the subcommands that write files.
#include "codegen/linear/names.hpp"
#include "driver/clang_helper.hpp"
#include "driver/commands.hpp"
#include "driver/compilation.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/toolchain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <system_error>

namespace hornc::detail::driver {
namespace {

namespace fs = std::filesystem;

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

/// A program that has changed leaves parts, NAME_2.cpp and so on, that `*.cpp` would pick up.
void remove_stale_parts(const Path& folder, const std::vector<codegen::File>& files) {
  const std::string prefix = Path(files.front().name).stem().string() + "_";
  const std::string mark = files.front().text.substr(0, files.front().text.find('\n') + 1);
  std::vector<Path> stale;
  for (const Path& path : fs::directory_iterator(folder)) {
    const std::string stem = path.stem();
    const bool is_part = path.extension() == ".cpp" && stem.starts_with(prefix) &&
                         stem.find_first_not_of("0123456789", prefix.size()) == std::string::npos;
    if (!is_part || std::ranges::count(files, path.filename().string(), &codegen::File::name) != 0)
      continue;
    // The first file of another program, NAME_2, has its unit.
    const std::string text = read_file(path).value_or("");
    if (text.starts_with(mark) &&
        text.find("unit_" + codegen::identifier(stem) + " {") == std::string::npos)
      stale.push_back(path);
  }
  for (const Path& path : stale) fs::remove(path);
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
  remove_stale_parts(folder, translation->files);
  return status_success;
}

}  // namespace hornc::detail::driver
