// The command line. A subcommand is a row of `subcommands` and a function that adds its options.
// This is the only file that includes CLI11, which is slow to compile.
#include "driver/commands.hpp"
#include "driver/dialect.hpp"
#include "driver/failure.hpp"
#include "driver/installation.hpp"
#include "driver/process.hpp"
#include "driver/toolchain.hpp"

#include <fmt/format.h>
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <new>

namespace hornc::detail::driver {
namespace {

using Texts = std::vector<std::string>;

/// An option that takes one value each time it is given.
CLI::Option* add_list(CLI::App& app, const char* name, const char* value, Texts& values,
                      const char* help) {
  return app.add_option(name, values, help)
      ->allow_extra_args(false)
      ->take_all()
      ->option_text(value);
}

CLI::Option* add_text(CLI::App& app, const char* name, const char* value, std::string& text,
                      const char* help) {
  return app.add_option(name, text, help)->option_text(value);
}

/// An option whose value is one of a few words.
template <class Value>
void add_choice(CLI::App& app, const char* name, Value& result,
                const std::vector<std::pair<std::string, Value>>& choices, const char* help) {
  std::string words;
  for (const auto& choice : choices) words += (words.empty() ? "" : "|") + choice.first;
  const auto choose = [=, &result](const std::string& word) {
    const auto found = std::ranges::find(choices, word, &std::pair<std::string, Value>::first);
    if (found == choices.end()) {
      throw CLI::ValidationError(fmt::format("{} takes {}, not '{}'", name, words, word));
    }
    result = found->second;
  };
  app.add_option_function<std::string>(name, choose, help)->option_text(words);
}

std::size_t parse_memory_limit(const std::string& text) {
  constexpr std::string_view units = "kKmMgGtT";
  std::size_t count = 0;
  const char* digits_end = std::from_chars(text.data(), text.data() + text.size(), count).ptr;
  std::string_view unit(digits_end, text.data() + text.size());
  if (unit.ends_with('B') || unit.ends_with('b')) unit.remove_suffix(1);
  const bool has_unit = unit.size() == 1 && units.find(unit) != std::string_view::npos;
  const std::size_t shift = has_unit ? (units.find(unit) / 2 + 1) * 10 : 0;
  const bool fits = count <= (std::size_t{1} << 44U) >> shift;
  if ((!has_unit && !unit.empty()) || !fits || count << shift < std::size_t{1} << 20U) {
    throw CLI::ValidationError(
        fmt::format("--memory-limit takes a size from 1M to 16T, such as 512M, not '{}'", text));
  }
  return count << shift;
}

CLI::Option* add_source_options(CLI::App& app, Options& options) {
  CompileOptions& compile = options.compile;
  add_list(app, "-I", "DIR", compile.include_paths, "Look here for files, libraries and headers");
  add_choice(app, "--dialect", compile.dialect,
             {{"iso", frontend::Dialect::iso}, {"swi", frontend::Dialect::swi}},
             "How to read and evaluate (default: iso)");
  app.get_option("--dialect")->each([&compile](const std::string&) {
    compile.has_chosen_dialect = true;
  });
  app.add_flag("--strict", compile.strict, "Refuse the syntax that the standard refuses");
  app.add_flag("--occurs-check", compile.occurs_check, "Unify with the occurs check");
  app.add_option_function<std::string>(
         "--memory-limit",
         [&compile](const std::string& text) { compile.memory_limit = parse_memory_limit(text); },
         "The program's memory, such as 512M (default: 2G)")
      ->option_text("SIZE");
  return app.add_option("FILE", compile.files, "Prolog sources")->take_all()->type_name("");
}

void add_compiler_options(CLI::App& app, Options& options) {
  CompileOptions& compile = options.compile;
  add_choice(app, "-O", compile.optimisation, {{"0", 0}, {"2", 2}, {"3", 3}},
             "Optimise not at all, within a budget, or however long it takes (default: 2)");
  add_list(app, "-D", "NAME[=VALUE]", compile.definitions, "Define a macro for C++ headers");
  add_text(app, "--profile", "FILE", compile.profile,
           "Compile only what a profile shows to be hot");
  app.add_flag("--Werror", compile.warnings_are_errors, "Treat warnings as errors");
  app.add_flag("--debug", compile.debug,
               "Backtraces, and debug information that leads to the source");
  app.add_flag("--line-directives", compile.line_directives, "Put #line in the C++");
  add_list(app, "--disable", "PASS", compile.disabled_passes,
           "Switch an optimisation off; `help` lists them")
      ->delimiter(',');
  add_list(app, "--dump", "PASS", options.dumped_passes,
           "Print the program after a pass; `help` lists them")
      ->delimiter(',');
  app.add_flag("--time-passes", options.times_passes, "Print the time that each pass takes");
}

void add_goal_options(CLI::App& app, Options& options) {
  add_list(app, "-g", "GOAL", options.compile.goals, "Prove a goal once, after loading");
  add_list(app, "--query", "GOAL", options.compile.queries, "Print every answer of a goal");
}

void add_link_options(CLI::App& app, Options& options) {
  app.add_flag("--static", options.compile.link_statically, "Use no shared libraries");
  app.add_option("-j,--jobs", options.jobs,
                 "How many C++ compilers run at once (default: one for each processor)")
      ->option_text("N")
      ->check(CLI::Range(1, 4096));
  app.add_flag("-v,--verbose", options.verbose, "Show the commands that are run");
}

void describe_build(CLI::App& app, Options& options) {
  add_text(app, "-o", "EXE", options.output, "The executable (default: the first file's stem)");
  add_goal_options(app, options);
  add_source_options(app, options)->required();
  add_compiler_options(app, options);
  add_link_options(app, options);
}

void describe_run(CLI::App& app, Options& options) {
  add_goal_options(app, options);
  app.add_flag("--interpret", options.interpret, "Use the interpreter, and no C++ compiler");
  add_source_options(app, options);
  add_compiler_options(app, options);
  add_link_options(app, options);
  app.footer("Whatever follows -- is passed to the program, in the flag argv.");
}

void add_coverage_option(CLI::App& app, Options& options) {
  app.add_flag("--coverage", options.compile.measures_coverage,
               "Report the clauses that no test enters");
}

void describe_test(CLI::App& app, Options& options) {
  app.add_flag("--interpret", options.interpret, "Use the interpreter, and no C++ compiler");
  add_coverage_option(app, options);
  add_text(app, "--junit", "FILE", options.junit, "Also write the results as JUnit XML");
  add_source_options(app, options)->required();
  add_compiler_options(app, options);
  add_link_options(app, options);
  app.footer("After -- may stand what to run: UNIT or UNIT:TEST. The default is all.");
}

void describe_emit(CLI::App& app, Options& options) {
  add_text(app, "-o", "DIR", options.output, "Where to write")->required();
  add_choice(app, "--as", options.product,
             {{"executable", Product::executable}, {"library", Product::library}},
             "Default: library for a module with no initialization goal");
  app.add_flag("--tests", options.compile.runs_tests, "The executable runs the unit tests");
  add_coverage_option(app, options);
  add_text(app, "--name", "NAME", options.name, "The stem of the C++ files");
  app.add_flag("--single-file", options.single_file, "Do not split a large program");
  app.add_option("--parts", options.parts,
                 "Write exactly this many files of code, for a build system")
      ->option_text("N")
      ->check(CLI::Range(1, 4096));
  add_text(app, "--depfile", "FILE", options.depfile, "List the files read, as a rule for Make");
  add_goal_options(app, options);
  add_source_options(app, options)->required();
  add_compiler_options(app, options);
}

void describe_check(CLI::App& app, Options& options) {
  app.add_flag("--report", options.report, "Print each version of each predicate");
  app.add_flag("--pldoc", options.pldoc, "Also check the modes in %! comments");
  add_choice(app, "--format", options.format, {{"text", "text"}, {"json", "json"}},
             "JSON goes to standard output (default: text)");
  add_goal_options(app, options);
  add_source_options(app, options)->required();
  add_compiler_options(app, options);
}

void describe_profile(CLI::App& app, Options& options) {
  add_text(app, "-o", "PROFILE", options.output, "Where to keep the profile, for --profile");
  add_text(app, "--flame-graph", "SVG", options.flame_graph,
           "Where to draw the calls and their times");
  add_goal_options(app, options);
  add_source_options(app, options)->required();
  app.footer("Whatever follows -- is passed to the program, in the flag argv.");
}

void describe_repl(CLI::App& app, Options& options) {
  add_source_options(app, options);
  app.footer("Whatever follows -- is passed to the program, in the flag argv.");
}

void describe_explain(CLI::App& app, Options& options) {
  ExplainOptions& explain = options.explain;
  const auto add_count = [&app](const char* name, int& count, const char* help) {
    app.add_option(name, count, help)->option_text("N")->check(CLI::Range(1, 100'000'000));
  };
  add_text(app, "--query", "GOAL", explain.query, "The goal to explain");
  add_choice(app, "--tree", explain.view,
             {{"proof", ExplainView::proof},
              {"search", ExplainView::search},
              {"sld", ExplainView::search}},
             "The proof of an answer, or the whole SLD tree (default: proof)");
  app.add_flag_callback(
         "--model", [&explain] { explain.view = ExplainView::model; },
         "The least model of a definite program, round by round")
      ->excludes("--tree");
  add_choice(app, "--format", explain.format, {{"text", "text"}, {"dot", "dot"}, {"svg", "svg"}},
             "Default: by the extension of -o, or else text");
  add_text(app, "-o", "FILE", options.output, "Where to write (default: standard output)");
  add_count("--depth", explain.depth, "The bound on nested calls (200), steps or rounds (20)");
  add_count("--limit", explain.limit, "The bound on the nodes shown (default: 2000)");
  add_count("--answers", explain.answers, "How many answers to prove (default: 1)");
  add_source_options(app, options)->required();
}

void describe_lsp(CLI::App& app, Options& options) {
  app.add_flag("--stdio")->description("Accepted, since some editors give it");
  app.add_flag("--pldoc", options.pldoc, "Also check the modes in %! comments");
  add_list(app, "-D", "NAME[=VALUE]", options.compile.definitions,
           "Define a macro for C++ headers");
  add_source_options(app, options);
  app.footer("The files, if any are given, are checked together as one program.");
}

struct Subcommand {
  const char* name;
  const char* summary;
  void (*describe)(CLI::App&, Options&);
  int (*execute)(const Options&);
  bool passes_arguments_on = false;  ///< what follows `--` is for the program
};

constexpr std::array subcommands{
    Subcommand{"build", "Make a native executable", describe_build, build_command},
    Subcommand{"run", "Build, or find in the cache, and run", describe_run, run_command, true},
    Subcommand{"test", "Run the unit tests", describe_test, test_command, true},
    Subcommand{"emit", "Write the C++ sources and header", describe_emit, emit_command},
    Subcommand{"check", "Analyse, and prove the mode declarations", describe_check, check_command},
    Subcommand{"profile", "Run, and say where the time went", describe_profile, profile_command,
               true},
    Subcommand{"repl", "Ask queries at the top level", describe_repl, repl_command, true},
    Subcommand{"explain", "Draw a proof tree, a search tree or a model", describe_explain,
               explain_command},
    Subcommand{"lsp", "Serve an editor on standard input and output", describe_lsp, lsp_command},
};

const Subcommand* find_subcommand(std::string_view name) {
  const auto found = std::ranges::find(subcommands, name, &Subcommand::name);
  return found == subcommands.end() ? nullptr : &*found;
}

void refuse_unknown_subcommand(const std::string& word) {
  std::vector<std::string_view> names;
  for (const Subcommand& subcommand : subcommands) names.emplace_back(subcommand.name);
  std::string advice = "see `hornc --help`";
  if (const auto name = frontend::closest_spelling(word, names)) {
    advice = fmt::format("did you mean `hornc {}`?", *name);
  } else if (word.ends_with(".pl")) {
    advice = fmt::format("did you mean `hornc run {}`?", word);
  }
  throw Failure(fmt::format("'{}' is not a command; {}", word, advice), status_wrong_call);
}

void separate_native_files(CompileOptions& options) {
  std::ranges::copy_if(options.files, std::back_inserter(options.native_files), is_native_file);
  std::erase_if(options.files, is_native_file);
}

int dispatch(Texts words) {
  Options options;
  CLI::App app("An ahead-of-time Prolog to C++ compiler.", "hornc");
  app.option_defaults()->take_last();
  app.require_subcommand(0, 1);
  const std::string banner = fmt::format("hornc {}", version());
  app.set_version_flag("--version", banner, "Print the version and exit");
  for (const Subcommand& subcommand : subcommands) {
    CLI::App& parser = *app.add_subcommand(subcommand.name, subcommand.summary);
    parser.set_version_flag("--version", banner, "Print the version and exit");
    subcommand.describe(parser, options);
  }

  const Subcommand* chosen = words.empty() ? nullptr : find_subcommand(words.front());
  if (!words.empty() && chosen == nullptr && !words.front().starts_with('-')) {
    refuse_unknown_subcommand(words.front());
  }
  const auto separator = std::ranges::find(words, "--");
  if (chosen != nullptr && chosen->passes_arguments_on && separator != words.end()) {
    options.arguments.assign(separator + 1, words.end());
    words.erase(separator, words.end());
  }
  try {
    app.parse(Texts(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw Failure(fmt::format("{}\nSee `hornc {}--help`.", error.what(),
                              chosen == nullptr ? "" : words.front() + " "),
                  status_wrong_call);
  }
  if (chosen == nullptr) {
    fmt::print(stderr, "{}", app.help());
    return status_wrong_call;
  }
  separate_native_files(options.compile);
  adopt_expected_dialect(options.compile);
  return chosen->execute(options);
}

int complain(const char* message, int status) {
  std::fprintf(stderr, "hornc: error: %s\n", message);
  return status;
}

}  // namespace

int run_command_line(int argc, char** argv) {
  try {
    const int status = dispatch(Texts(argv + std::min(argc, 1), argv + argc));
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw Failure(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
    }
    return status;
  } catch (const Failure& failure) {
    return complain(failure.what(), failure.status);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", status_faulty_input);
  } catch (const std::exception& error) {
    return complain(error.what(), status_faulty_input);
  }
}

}  // namespace hornc::detail::driver
