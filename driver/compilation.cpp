// Hands the command line's options to each stage.
#include "driver/compilation.hpp"

#include "codegen/atom_clashes.hpp"
#include "codegen/header/typed_header.hpp"
#include "driver/clang_helper.hpp"
#include "driver/commands.hpp"
#include "driver/failure.hpp"
#include "driver/files.hpp"
#include "driver/large_stack.hpp"
#include "driver/profile.hpp"
#include "driver/rehearsal/rehearsal.hpp"
#include "frontend/program/load.hpp"
#include "runtime/builtins/table.hpp"
#include "runtime/interpreter/library_files.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <span>
#include <variant>

namespace hornc::detail::driver {
namespace {

/// Refuses a name that is not among the known ones.
std::set<std::string> known_names(const std::vector<std::string>& names, std::string_view option,
                                  std::span<const codegen::Description> known) {
  for (const std::string& name : names) {
    if (std::ranges::find(known, name, &codegen::Description::name) != known.end()) continue;
    std::string message = fmt::format("{} does not know '{}'. It takes:", option, name);
    for (const auto& [choice, summary] : known)
      message += fmt::format("\n  {:16} {}", choice, summary);
    throw Failure(message, status_wrong_call);
  }
  return {names.begin(), names.end()};
}

codegen::PassOptions pass_options(const Options& options) {
  return {.optimise = options.compile.optimisation != 0,
          .disabled =
              known_names(options.compile.disabled_passes, "--disable", codegen::optimisations()),
          .dumps = known_names(options.dumped_passes, "--dump", codegen::dumpable_forms()),
          .verifies = environment("HORNC_VERIFY").value_or("0") != "0"};
}

analysis::CheckOptions check_options(const Options& options, Product product,
                                     const frontend::Imports& imports) {
  analysis::CheckOptions check{.is_building = product != Product::report,
                               .warnings_are_errors = options.compile.warnings_are_errors,
                               .pldoc = options.pldoc};
  for (const frontend::ImportedFunction& function : imports.functions)
    check.imported.emplace(function.predicate, function.declaration);
  return check;
}

bool starts_itself(const frontend::Program& program) {
  return program.main_goal || !program.goals.empty() || !program.queries.empty() ||
         std::ranges::any_of(program.steps, [](const frontend::LoadStep& step) {
           return std::holds_alternative<frontend::Initialization>(step);
         });
}

analysis::Target target_for(Product product, const frontend::Program& program) {
  switch (product) {
    case Product::report: return analysis::Target::report;
    case Product::library: return analysis::Target::library;
    case Product::executable: return analysis::Target::executable;
    case Product::automatic: break;
  }
  const bool is_library = !program.top_modules.empty() && !starts_itself(program);
  return is_library ? analysis::Target::library : analysis::Target::executable;
}

/// The stem of the generated files: --name, else the first module, else the first file.
std::string unit_name(const Options& options, const frontend::Program& program) {
  std::string name = options.name;
  if (name.empty() && !program.top_modules.empty()) name = program.top_modules.front()->name;
  if (name.empty() && !options.compile.files.empty()) name = Path(options.compile.files[0]).stem();
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; }, '_');
  return name.empty() ? "program" : name;
}

}  // namespace

Compilation::Compilation(const Options& options)
    : options_(options), passes_(pass_options(options)) {
  diagnostics_.treat_warnings_as_errors(options.compile.warnings_are_errors);
}

frontend::Program& Compilation::load(Product product,
                                     const std::function<void(frontend::LoadOptions&)>& adjust) {
  const CompileOptions& compile = options_.compile;
  frontend::LoadOptions load;
  load.dialect = compile.dialect;
  load.strict = compile.strict;
  load.include_paths = compile.include_paths;
  load.goals = compile.goals;
  load.queries = compile.queries;
  load.runs_tests = compile.runs_tests;
  load.measures_coverage = compile.measures_coverage;
  load.advice = advice_for(compile, product);
  for (const LibraryFile& file : library_files()) load.library.push_back({file.path, file.text});
  for (const Builtin* builtin : all_builtins()) {
    load.builtins.push_back({builtin->name, builtin->arity});
  }
  load.make_rehearsal = [this](frontend::Program& program) {
    return make_rehearsal(program, machine_options(options_), [this] { ran_user_code_ = true; });
  };
  if (adjust) adjust(load);
  program_ = frontend::load_program(compile.files, load, diagnostics_);
  return *program_;
}

bool Compilation::analyse(Product product) {
  load(product);
  if (!diagnostics_.has_errors()) examine(product);
  return !diagnostics_.has_errors();
}

void Compilation::examine(Product product) {
  const std::size_t earlier_errors = diagnostics_.error_count();
  const frontend::Imports imported = import_cpp(*program_, options_);
  imports_ = codegen::wrap_imports(imported, unit_name(options_, *program_));
  if (diagnostics_.error_count() != earlier_errors) return;
  analysis::Options options;
  options.occurs_check = options_.compile.occurs_check;
  if (const std::string& profile = options_.compile.profile; !profile.empty())
    options.hot_predicates = hot_predicates(read_profile(profile));
  options.has_budget = options_.compile.optimisation < 3;
  options.debug = options_.compile.debug;
  // A backtrace shows each call, with the arguments that it was given.
  if (options.debug)
    options.disabled = {analysis::Optimisation::inlining, analysis::Optimisation::unboxing};
  options.foreign = imports_.predicates;
  proofs_ = analysis::check_program(*program_, check_options(options_, product, imported));
  options.target = target_ = target_for(product, *program_);
  pipeline_ = std::make_unique<codegen::Pipeline>(*program_, std::move(options), passes_);
  fmt::print("{}", pipeline_->analyse());
  codegen::report_atom_clashes(pipeline_->compilation(), diagnostics_);
  show_times();
}

void Compilation::show_times() {
  if (options_.times_passes) fmt::print(stderr, "{}", pipeline_->take_times());
}

std::vector<codegen::File> Compilation::generate() {
  codegen::Options options;
  options.name = unit_name(options_, *program_);
  options.single_file = options_.single_file;
  options.parts = options_.parts;
  options.line_directives = options_.compile.line_directives || options_.compile.debug;
  options.memory_limit = options_.compile.memory_limit;
  codegen::Output output = pipeline_->generate(options);
  show_times();
  if (target_ == analysis::Target::library) {
    std::ranges::move(codegen::typed_headers(*program_, output, options),
                      std::back_inserter(output.files));
  }
  // A build system must know the files before it knows the program.
  if (!imports_.predicates.empty() || options.single_file || options.parts != 0)
    output.files.push_back(imports_.file);
  return std::move(output.files);
}

std::optional<Translation> translate(const Options& options, Product product) {
  std::optional<Translation> result;
  with_large_stack([&] {
    Compilation compilation(options);
    Translation translation;
    if (compilation.analyse(product)) translation.files = compilation.generate();
    translation.warnings = compilation.diagnostics().render(use_colour());
    fmt::print(stderr, "{}", translation.warnings);
    if (compilation.diagnostics().has_errors()) return;

    const frontend::Program& program = compilation.program();
    translation.inputs = program.files;
    if (const std::string& profile = options.compile.profile; !profile.empty())
      translation.inputs.push_back(std::filesystem::absolute(profile));
    translation.absent_files = program.absent_files;
    translation.imports_cpp = !program.cpp_headers.empty();
    translation.is_repeatable = !compilation.ran_user_code();
    result = std::move(translation);
  });
  return result;
}

frontend::loading::Advice advice_for(const CompileOptions& options, Product product) {
  using Start = frontend::loading::Advice::Start;
  Start start = product == Product::executable ? Start::expected : Start::expected_of_main;
  if (product == Product::library || options.runs_tests) start = Start::optional;
  return {.on_dialect = !options.has_chosen_dialect && !options.strict, .start = start};
}

bool use_colour() {
  return ::isatty(STDERR_FILENO) != 0 && !environment("NO_COLOR") && environment("TERM") != "dumb";
}

}  // namespace hornc::detail::driver
