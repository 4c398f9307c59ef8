// From files to terms.
#include "frontend/loader/loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "frontend/reader/decode.hpp"

namespace hornc::detail::frontend {
namespace {

/// A file with more syntax errors is probably not Prolog.
constexpr std::size_t most_syntax_errors = 1000;

/// SWI-Prolog's operators for declarations, so that a directive reads in either dialect.
OperatorTable with_directive_operators(OperatorTable operators) {
  for (const std::string_view name :
       {"block", "module_transparent", "thread_initialization", "thread_local", "volatile"}) {
    operators.define(1150, OperatorType::fx, name);
  }
  operators.define(700, OperatorType::xfx, "as");
  return operators;
}

Nodes singletons_of(const ReadResult& result, Arena& arena) {
  std::vector<const Node*> singletons;
  for (const VariableUse& use : result.variables) {
    if (use.occurrences == 1 && !use.first->name().starts_with('_'))
      singletons.push_back(use.first);
  }
  return arena.copy_array(Nodes(singletons));
}

}  // namespace

Loader::Loader(LoadOptions options, Program& program)
    : options_(std::move(options)),
      program_(program),
      diagnostics_(program.diagnostics()),
      finder_(options_, program),
      expander_(options_, program),
      true_(NodeBuilder(program.arena).atom("true")),
      command_flags_(SyntaxFlags::initial(options_.dialect, options_.strict)) {
  for (const auto& [name, arity] : options_.builtins) builtins_.insert({name, arity});
}

void Loader::load_argument(const std::string& path) {
  if (const std::optional<FoundFile> file = finder_.find_argument(path)) {
    load_argument(*file, std::nullopt);
    return;
  }
  std::error_code ignored;
  const bool is_directory = std::filesystem::is_directory(path, ignored);
  diagnostics_.error({}, fmt::format("cannot read {}: {}", path,
                                     is_directory ? "it is a directory" : "no such file"));
}

void Loader::load_argument(const FoundFile& file, std::optional<std::string> bytes) {
  Module* module = load_file(file, program_.user(), {}, true, std::move(bytes));
  if (module == nullptr || std::ranges::count(program_.top_modules, module) != 0) return;
  program_.top_modules.push_back(module);
  Load command_line;
  import_all(command_line, program_.user(), *module, nullptr, ImportKind::use, module->position);
}

void Loader::finish() {
  close_matching_rules(false);
  check_exports();
  for (const Goal& goal : argument_initializations_)
    program_.steps.emplace_back(Initialization{goal});
  read_command_goals(options_.goals, "-g", program_.goals);
  read_command_goals(options_.queries, "--query", program_.queries);
  for (const Goal& goal : program_.goals) supply_main(goal);
  if (program_.main_goal) supply_main(*program_.main_goal);
  expander_.stop();
}

/// A script that defines only main/1 gets the main/0 that calls it with its arguments.
void Loader::supply_main(const Goal& goal) {
  if (!goal.term->is("main") || visible_in(program_.user(), {"main", 1}) == nullptr ||
      !resolve(*goal.module, {"main", 0}).is_undefined())
    return;
  const LibraryFile* file = library_index().exporter("main", 0);
  if (Module* from =
          file == nullptr ? nullptr : load_file(file_in_library(*file), program_.user(), {})) {
    import_predicate(*goal.module, {"main", 0}, {from, "main", goal.position}, ImportKind::use);
  }
}

/// Loads a file unless that has been done or begun, and gives the module that it declares.
Module* Loader::load_file(const FoundFile& file, Module& into, Position position, bool is_argument,
                          std::optional<std::string> bytes) {
  if (const auto known = module_files_.find(file.identity); known != module_files_.end()) {
    return known->second;
  }
  if (!plain_files_.emplace(file.identity, into.index).second) return nullptr;

  Load load;
  load.id = ++load_count_;
  load.module = &into;
  load.is_library = file.library != nullptr;
  load.is_argument = is_argument;
  if (!load.is_library) {
    load.flags = SyntaxFlags::initial(options_.dialect, options_.strict);
    load.flags.keep_comments = true;
  }
  read_file(load, file, position, std::move(bytes));
  end_load(load);
  return load.declared_module;
}

void Loader::read_file(Load& load, const FoundFile& file, Position position,
                       std::optional<std::string> bytes) {
  if (load_depth_ >= max_load_depth) {
    diagnostics_.error(position,
                       fmt::format("files may load one another at most {} deep", max_load_depth));
    return;
  }
  DecodedSource source;
  if (file.library != nullptr) {
    source.text = file.library->text;
  } else {
    if (!bytes) bytes = finder_.read(file, position);
    if (!bytes) return;
    source = decode_source(*bytes);
    bytes.reset();
  }
  const FileId id = diagnostics_.sources().add(file.path, std::move(source.text));
  if (source.error) {
    source.error->position.file = id;
    diagnostics_.error(source.error->position, source.error->message);
    return;
  }

  ++load_depth_;
  load.files.emplace_back(file, position);
  const std::vector<Conditional> outer = std::exchange(load.conditionals, {});
  read_terms(load, id);
  close_conditionals(load);
  load.conditionals = outer;
  if (load.files.size() == 1 && expander_.may_have_hooks()) {
    const Position start{id, 1, 1};
    take_term(load, {NodeBuilder(program_.arena, start).atom("end_of_file"), load.module, 0, start},
              {});
  }
  load.files.pop_back();
  --load_depth_;
}

void Loader::read_terms(Load& load, FileId file) {
  Reader reader(program_.sources().text(file), file);
  for (std::size_t errors = 0; errors < most_syntax_errors;) {
    const ReadResult& result = read_term(load, reader);
    if (result.error) {
      if (load.is_skipping()) continue;
      report_syntax_error(load, reader, *result.error);
      ++errors;
      continue;
    }
    if (!result.comments.empty() && !load.is_skipping()) {
      const std::vector<DocComment> found = read_documentation(result.comments, program_.arena);
      load.documentation.insert(load.documentation.end(), found.begin(), found.end());
    }
    if (result.at_end() || (result.term->is("end_of_file") && !load.is_skipping())) return;

    const Goal source{result.term, load.module, static_cast<std::uint32_t>(result.variables.size()),
                      result.start};
    if (take_conditional(load, source) || load.is_skipping()) continue;
    take_term(load, source,
              load.checks_singletons ? singletons_of(result, program_.arena) : Nodes());
  }
  diagnostics_.error({file, 0, 0}, "too many syntax errors; the rest of the file is not read");
}

/// Some directives have operators of their own, and are read a second time with those.
const ReadResult& Loader::read_term(Load& load, Reader& reader) {
  Arena& arena = program_.arena;
  const bool is_library_header = load.is_library && load.declared_module == nullptr;
  const OperatorTable& operators = is_library_header ? library_operators_ : load.module->operators;
  const ReadResult& result = reader.read(arena, operators, load.flags);

  if (reader.starts_with({":-", "mode"}) || reader.starts_with({":-", "type"}) ||
      reader.starts_with({":-", "use_cpp_header"})) {
    SyntaxFlags flags = load.flags;
    flags.strict = false;
    return reader.reread(arena, with_mode_operators(operators), flags);
  }
  if (!result.error || load.is_skipping()) return result;
  if (!load.flags.strict && reader.starts_with({":-"}) &&
      !reader.reread(arena, with_directive_operators(operators), load.flags).error) {
    return result;
  }
  learn_computed_operators(load, result.start);
  return reader.reread(arena, operators, load.flags);
}

void Loader::report_syntax_error(const Load& load, Reader& reader, SyntaxError error) {
  const bool is_syntax = error.kind == SyntaxError::Kind::syntax;
  Diagnostic& diagnostic =
      diagnostics_.error(error.position, (is_syntax ? "syntax error: " : "") + error.message);
  if (!load.flags.strict) return;
  SyntaxFlags lenient = load.flags;
  lenient.strict = false;
  if (!reader.reread(program_.arena, OperatorTable(load.flags.dialect), lenient).error) {
    diagnostic.note("this is accepted without --strict");
  }
}

void Loader::take_term(Load& load, const Goal& source, Nodes singletons) {
  Clause origin;
  origin.source = source.term;
  origin.singletons = singletons;
  origin.position = source.position;
  const auto expansion = expander_.may_have_hooks() ? expander_.expand_term(source) : std::nullopt;
  if (!expansion) {
    add_term(load, source, origin);
    return;
  }
  origin.is_expanded = true;
  for (const Node* term : *expansion) {
    const Goal expanded{term, load.module, count_variables(term), source.position};
    if (!take_conditional(load, expanded) && !load.is_skipping()) add_term(load, expanded, origin);
    origin.singletons = {};
  }
}

/// The files on the command line are one program: all their directives run before any of their
/// initialization goals.
void Loader::end_load(Load& load) {
  for (const DocComment& comment : load.documentation)
    attach_documentation(program_, *load.module, comment);
  if (load.is_library) close_matching_rules(true);
  if (load.is_argument) command_flags_ = load.flags;
  for (const Goal& goal : load.initializations) {
    if (load.is_argument) {
      argument_initializations_.push_back(goal);
    } else {
      steps_of(load).emplace_back(Initialization{goal});
    }
  }
}

void Loader::read_command_goals(const std::vector<std::string>& texts, const char* option,
                                std::vector<Goal>& goals) {
  for (const std::string& text : texts) {
    const FileId file = diagnostics_.sources().add(fmt::format("<{}>", option), text);
    const ReadResult result =
        read_term_from_text(text, program_.arena, program_.user().operators, command_flags_, file);
    if (result.error) {
      diagnostics_.error(result.error->position, "syntax error: " + result.error->message);
    } else if (result.at_end()) {
      diagnostics_.error({}, fmt::format("the goal of {} is empty", option));
    } else {
      const Node* term = result.term->is("?-", 1) ? result.term->argument(0) : result.term;
      Goal goal{term, &program_.user(), static_cast<std::uint32_t>(result.variables.size()),
                result.start};
      if (prepare_body(goal)) goals.push_back(goal);
    }
  }
}

std::vector<LoadStep>& Loader::steps_of(const Load& load) {
  return load.is_library ? program_.library_steps : program_.steps;
}

}  // namespace hornc::detail::frontend
