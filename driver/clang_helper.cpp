#include "driver/clang_helper.hpp"

#include "driver/files.hpp"
#include "driver/installation.hpp"
#include "driver/process.hpp"

#include <algorithm>
#include <array>

namespace hornc::detail::driver {
namespace {

/// A larger file is mostly data, and would take longer to format than to compile.
constexpr std::size_t largest_formatted = std::size_t{1} << 20;

Path helper() { return installation_prefix() / "libexec/hornc/hornc-clang"; }

/// Has the helper rewrite the texts.
void rewrite(const char* command, const std::vector<std::string*>& texts, const Options& options) {
  const Supervisor supervisor(options.verbose);
  const ScratchFolder scratch;
  std::vector<CommandLine> commands;
  for (const std::string* const text : texts) {
    const Path file = scratch.path() / ("text" + std::to_string(commands.size()));
    write_file(file, *text);
    commands.push_back({helper(), command, file});
  }
  supervisor.run(commands, scratch.path());
  for (std::size_t i = 0; i < texts.size(); ++i) *texts[i] = read_file(commands[i].back()).value();
}

/// In the order in which the C++ compiler will be given them.
CommandLine preprocessor_flags(const CompileOptions& options) {
  CommandLine flags{"-isystem", installation_prefix() / "include"};
  for (const std::string& path : options.include_paths) flags.insert(flags.end(), {"-I", path});
  for (const std::string& macro : options.definitions) flags.insert(flags.end(), {"-D", macro});
  const CommandLine words = split_words(environment("CXXFLAGS").value_or(""));
  constexpr std::array with_values{"-I", "-D", "-U", "-isystem", "-iquote", "-include"};
  for (std::size_t i = 0; i < words.size(); ++i) {
    for (const std::string_view option :
         {"-I", "-D", "-U", "-isystem", "-iquote", "-include", "-std=", "-O", "-funsigned-char",
          "-fsigned-char", "-fshort-enums", "-fchar8_t", "-fno-char8_t"}) {
      if (!words[i].starts_with(option)) continue;
      flags.push_back(words[i]);
      if (words[i] == option && std::ranges::count(with_values, option) != 0 &&
          i + 1 < words.size())
        flags.push_back(words[++i]);
      break;
    }
  }
  return flags;
}

}  // namespace

frontend::Imports import_cpp(frontend::Program& program, const Options& options) {
  if (program.cpp_headers.empty()) return {};
  const auto read_header = [&](const frontend::HeaderQuestion& question) {
    if (!std::filesystem::exists(helper())) {
      frontend::HeaderAnswer refusal;
      refusal.errors.push_back(
          {{}, "use_cpp_header needs a hornc that was built with HORNC_CPP_IMPORTS=ON"});
      return refusal;
    }
    std::string message = frontend::encode(question);
    rewrite("read", {&message}, options);
    return frontend::decode_answer(message);
  };
  return frontend::import_functions(program, {preprocessor_flags(options.compile), read_header});
}

void format_cpp(std::vector<codegen::File>& files, const Options& options) {
  if (!std::filesystem::exists(helper())) return;
  std::vector<std::string*> texts;
  for (codegen::File& file : files) {
    // A build system waits for the sources, and people look only at its headers.
    const bool is_read = options.depfile.empty() || file.name.ends_with(".hpp");
    if (is_read && file.text.size() <= largest_formatted) texts.push_back(&file.text);
  }
  rewrite("format", texts, options);
}

}  // namespace hornc::detail::driver
