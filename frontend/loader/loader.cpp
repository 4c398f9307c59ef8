// From files to terms.
#include "frontend/loader/loader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "frontend/loader/functions.hpp"
#include "frontend/reader/decode.hpp"
#include "frontend/reader/swi_terms.hpp"

namespace hornc::detail::frontend::loading {
namespace {

/// A file with more syntax errors is probably not Prolog.
constexpr std::size_t most_syntax_errors = 1000;

/// In which a library file is read until it has declared its own.
constexpr std::string_view library_header_module = "$library";

/// SWI-Prolog's operators for declarations, so that a directive reads in either dialect.
OperatorTable with_directive_operators(OperatorTable operators) {
  for (const std::string_view name :
       {"block", "module_transparent", "thread_initialization", "thread_local", "volatile"}) {
    operators.define(1150, OperatorType::fx, name);
  }
  operators.define(700, OperatorType::xfx, "as");
  return operators;
}

/// The operators that hold inside `:- mode` and `:- type`.
OperatorTable with_mode_operators(OperatorTable operators) {
  operators.define(1150, OperatorType::fx, "mode");
  operators.define(1150, OperatorType::fx, "type");
  operators.define(1130, OperatorType::xfx, "--->");
  operators.define(800, OperatorType::xfx, "as");
  for (const std::string_view sign : {"+", "-", "?"}) operators.define(200, OperatorType::fy, sign);
  return operators;
}

}  // namespace

/// Opens a load, and at its end puts back what a file may change only for itself.
class Loader::FileScope {
 public:
  FileScope(Loader& loader, FileRecord& record, std::string_view into)
      : loader_(loader),
        flags_(loader.notation_.flags),
        source_module_(loader.notation_, into),
        depth_(loader.depth_) {
    const Load& outer = loader.load();
    Load& load = loader.loads_.emplace_back();
    load.record = &record;
    load.module = into;
    load.style = outer.style;
    load.encoding = outer.encoding;
    loader.sink_.take(BeginFile{&record.file});
    if (!load.is_library()) return;
    load.module = library_header_module;
    load.style = {.singleton = false};
    loader.notation_.isolate(load.module);
    loader.notation_.set_source_module(load.module);
    loader.notation_.flags = {};
  }
  FileScope(const FileScope&) = delete;
  FileScope& operator=(const FileScope&) = delete;

  /// As in SWI-Prolog, under its dialect the quotes belong to the module and not to the file.
  ~FileScope() {
    const Load& load = loader_.load();
    if (load.is_library()) {
      loader_.notation_.flags = flags_;
    } else if (!load.is_argument && (load.declares_module || !loader_.is_swi())) {
      loader_.set_quotes(flags_);
    }
    loader_.sink_.take(EndFile{load.module});
    loader_.loads_.pop_back();
    loader_.depth_ = depth_;
  }

 private:
  Loader& loader_;
  SyntaxFlags flags_;
  SourceModule source_module_;
  std::size_t depth_;
};

Loader::Loader(const LibraryIndex& library, Sink& sink, Host& host, Notation& notation,
               Diagnostics& diagnostics)
    : library_(library),
      sink_(sink),
      host_(host),
      notation_(notation),
      diagnostics_(diagnostics),
      advisor_(diagnostics, [this](Indicator indicator) { return is_predefined(indicator); }),
      loads_(1),
      true_(NodeBuilder(own_nodes_).atom("true")) {}

Context Loader::context() {
  const Load& current = load();
  if (current.files.empty()) return {};
  return {current.module, &current.record->file, current.files.back().first, current.position,
          current.term};
}

Goal Loader::keep(const Goal& goal, Arena& fallback) {
  const Node* term = sink_.arena() != nullptr ? goal.term : copy_node(fallback, goal.term);
  return {term, keep(goal.module), goal.variable_count, goal.position};
}

Loader::FileRecord& Loader::record_of(FoundFile file) {
  const auto [entry, is_new] = files_.try_emplace(file.identity);
  if (is_new) entry->second.file = std::move(file);
  return entry->second;
}

const FoundFile& Loader::remember(FoundFile file) { return record_of(std::move(file)).file; }

std::string_view Loader::load_argument(const std::string& path) {
  if (const std::optional<FoundFile> file = finder_.find_argument(path))
    return load_argument(*file, std::nullopt);
  std::error_code ignored;
  const bool is_directory = std::filesystem::is_directory(path, ignored);
  diagnostics_.error({}, fmt::format("cannot read {}: {}", path,
                                     is_directory ? "it is a directory" : "no such file"));
  host_.show_diagnostics();
  return {};
}

std::string_view Loader::load_argument(const FoundFile& file, std::optional<std::string> bytes) {
  const TermScope scope(*this);
  const std::string_view module =
      load_file(record_of(file), "user", {}, {}, std::move(bytes), true);
  if (!module.empty()) import("user", module, {}, sink_.module(module).position);
  if (runs_tests_) load_companion_tests(file, module);
  host_.show_diagnostics();
  return module;
}

std::string_view Loader::load_library(const LibraryFile& file) {
  return load_file(record_of(file_in_library(file)), "user", {}, {}, std::nullopt);
}

void Loader::add(const Goal& term) {
  const TermScope scope(*this);
  // The predicate that the text is in the middle of does not count as interrupted.
  const Run interrupted = std::exchange(load().run, {});
  ListParts parts = split_list(term.term);
  if (!parts.tail->is_nil()) parts.elements.push_back(parts.tail);
  for (const Node* each : parts.elements)
    add_term({each, term.module, term.variable_count, load().position}, true);
  load().run = interrupted;
  refresh_run();
  host_.show_diagnostics();
}

/// A file is loaded again only if that is asked for, and never while it is being loaded.
bool Loader::is_wanted(FileRecord& record, std::string_view into, Request::Condition condition) {
  const std::optional<FileFacts> facts = sink_.file(record.file.identity);
  if (!facts) return true;
  if (record.file.library != nullptr || std::ranges::count(loads_, &record, &Load::record) != 0)
    return false;
  if (condition == Request::Condition::always) return true;
  if (facts->is_compiled) return false;
  if (facts->module.empty() && !record.importers.contains(into)) return true;
  if (condition == Request::Condition::not_loaded) return false;
  const std::optional<std::string> bytes = finder_.read(record.file, {}, diagnostics_);
  return bytes && std::hash<std::string>()(*bytes) != record.hash;
}

/// Gives the module that the file declares, or empty text.
std::string_view Loader::load_file(FileRecord& record, std::string_view into,
                                   const Request& request, Position position,
                                   std::optional<std::string> bytes, bool is_argument) {
  if (is_wanted(record, into, request.condition)) {
    into = keep(into);
    const std::optional<FileFacts> earlier = sink_.file(record.file.identity);
    const bool is_compiled = earlier && earlier->is_compiled;
    if (earlier && (!earlier->module.empty() || record.importers.contains(into))) forget(record);
    record.importers.insert(into);
    if (!is_loading() && !is_argument && record.file.library == nullptr) ++group_;

    Arena nodes;
    std::vector<Task> initializations;
    {
      const FileScope scope(*this, record, into);
      load().is_argument = is_argument;
      load().is_compiled = is_compiled;
      load().forced_name = keep(request.module);
      read_file(record.file, position, std::move(bytes),
                request.encoding.empty() ? load().encoding : request.encoding);
      initializations = std::move(load().initializations);
      for (Task& task : initializations) task.goal = keep(task.goal, nodes);
    }
    if (!initializations.empty() && record.file.library == nullptr) {
      advisor_.advise();
      host_.show_diagnostics();
    }
    // As in SWI-Prolog, they run in the context of the file that asked for this one.
    for (Task& task : initializations) {
      if (task.kind == TaskKind::initialization) task.context = context();
      if (record.file.library != nullptr)
        task.context = {task.goal.module, &record.file, &record.file, {}};
      host_.run(task);
    }
  }
  const std::optional<FileFacts> facts = sink_.file(record.file.identity);
  return facts ? keep(facts->module) : std::string_view();
}

/// Takes back what an earlier load of the file defined.
void Loader::forget(FileRecord& record) {
  for (const PredicateName& name : std::exchange(record.predicates, {})) {
    const std::optional<PredicateFacts> facts = sink_.predicate(name);
    if (!facts || facts->is_compiled) continue;
    if (facts->is_multifile) {
      remove_clauses({name, record.texts});
    } else if (definitions_.at(name).file == &record) {
      remove_clauses({name, {}, true});
      transparent_.erase(name);
      checks_det_.erase(name);
    }
  }
  record.texts.clear();
}

void Loader::read_file(const FoundFile& file, Position position, std::optional<std::string> bytes,
                       std::string_view encoding) {
  if (depth_ >= max_load_depth) {
    diagnostics_.error(position,
                       fmt::format("files may load one another at most {} deep", max_load_depth));
    return;
  }
  Load& current = load();
  DecodedSource source;
  if (file.library != nullptr) {
    source.text = file.library->text;
  } else {
    if (!bytes) bytes = finder_.read(file, position, diagnostics_);
    if (!bytes) return;
    if (current.files.empty()) current.record->hash = std::hash<std::string>()(*bytes);
    source = decode_source(*bytes, 0, encoding);
    bytes.reset();
  }
  const FileId id = diagnostics_.sources().add(file.path, std::move(source.text));
  current.record->texts.push_back(id);
  if (file.library == nullptr) advisor_.see_file(id);
  if (source.error) {
    source.error->position.file = id;
    diagnostics_.error(source.error->position, source.error->message);
    return;
  }

  ++depth_;
  current.files.emplace_back(&file, position);
  const std::vector<Conditional> outer = std::exchange(current.conditionals, {});
  read_terms(id);
  close_conditionals();
  current.conditionals = outer;
  if (current.files.size() == 1 && !current.is_abandoned) {
    const TermScope scope(*this);
    close_units();
    current.term = NodeBuilder(arena(), current.position).atom("end_of_file");
    take_term({current.term, current.module, 0, current.position});
    translate_chr_terms();
    if (!current.is_argument && !current.is_library()) host_.catch_up(Host::Need::next_term);
  }
  host_.show_diagnostics();
  if (sink_.arena() == nullptr && !advisor_.may_quote(id)) diagnostics_.sources().forget_text(id);
  current.files.pop_back();
  --depth_;
}

void Loader::read_terms(FileId file) {
  Load& current = load();
  const std::string_view text = diagnostics_.sources().text(file);
  Reader reader(text, file);
  TermScope scope(*this);
  current.position = {file, 1, 1};
  for (std::size_t errors = 0; errors < most_syntax_errors; scope.next_term()) {
    host_.show_diagnostics();
    const std::size_t offset = reader.offset();
    const ReadResult& result = read_term(reader);
    if (on_term && !result.at_end() && !current.is_library())
      on_term({result.term, current.module, 0, result.start});
    if (result.error) {
      if (current.is_skipping()) continue;
      report_syntax_error(reader, *result.error, text.substr(offset));
      ++errors;
      continue;
    }
    if (!result.comments.empty() && !current.is_skipping()) sink_.take(Comments{result.comments});
    if (result.at_end() || (result.term->is("end_of_file") && !current.is_skipping())) return;

    current.position = result.start;
    current.term = result.term;
    Goal source{result.term, current.module, static_cast<std::uint32_t>(result.variables.size()),
                result.start};
    if (take_conditional(source) || current.is_skipping()) continue;
    if (!current.is_library()) advisor_.see_term(source.term);
    for (const VariableUse& use : result.variables) {
      if (current.style.singleton && use.occurrences == 1 && !use.first->name().starts_with('_'))
        current.singletons.push_back(use.first);
    }
    if (reads_swi() && mentions_compound(source.term, quotation_name)) {
      current.singletons.clear();  // The text of a quotation may use any variable.
      if (!parse_quotations(source)) continue;
    }
    take_term(source);
    if (current.is_abandoned) return;
  }
  diagnostics_.error({file, 0, 0}, "too many syntax errors; the rest of the file is not read");
}

/// Some directives have operators of their own, and are read a second time with those.
const ReadResult& Loader::read_term(Reader& reader) {
  const auto flags = [&] {
    SyntaxFlags current = notation_.flags;
    current.keep_comments = sink_.arena() != nullptr && !load().is_library();
    return current;
  };
  const auto operators = [&]() -> const OperatorTable& {
    return notation_.operators_of(load().module);
  };
  const ReadResult& result = reader.read(arena(), operators(), flags());
  if (result.at_end() || load().is_library()) return result;
  if (host_.catch_up(Host::Need::next_term)) reader.reread(arena(), operators(), flags());

  if (reader.starts_with({":-", "mode"}) || reader.starts_with({":-", "type"}) ||
      reader.starts_with({":-", "use_cpp_header"})) {
    SyntaxFlags lenient = flags();
    lenient.strict = false;
    return reader.reread(arena(), with_mode_operators(operators()), lenient);
  }
  if (!result.error || load().is_skipping()) return result;
  if (!flags().strict && reader.starts_with({":-"}) &&
      !reader.reread(arena(), with_directive_operators(operators()), flags()).error) {
    return result;
  }
  host_.catch_up(Host::Need::syntax_error);
  return reader.reread(arena(), operators(), flags());
}

/// The text starts with the faulty term.
void Loader::report_syntax_error(Reader& reader, SyntaxError error, std::string_view text) {
  const bool is_syntax = error.kind == SyntaxError::Kind::syntax;
  Diagnostic& diagnostic =
      diagnostics_.error(error.position, (is_syntax ? "syntax error: " : "") + error.message);
  if (!error.meant.empty())
    diagnostic.fix(Fix::replacement(error.position, error.written, error.meant));
  if (!is_syntax) return;
  SyntaxFlags lenient = notation_.flags;
  if (!std::exchange(lenient.strict, false)) {
    const Dialect other = is_swi() ? Dialect::iso : Dialect::swi;
    if (reads_in(other, text)) advisor_.see_foreign_syntax(diagnostic, other);
  } else if (!reader.reread(arena(), OperatorTable(lenient.dialect), lenient).error) {
    diagnostic.note("this is accepted without --strict");
  }
}

/// Whether the first term of the text is well formed in a dialect, with the program's operators.
bool Loader::reads_in(Dialect dialect, std::string_view text) {
  const OperatorTable predefined(notation_.dialect());
  OperatorTable operators(dialect);
  for (const auto& [name, priority, type] : notation_.operators_of(load().module).all()) {
    if (!predefined.is_operator(name)) operators.define(priority, type, name);
  }
  Arena scratch;
  return Reader(text).read(scratch, operators, SyntaxFlags::initial(dialect)).term != nullptr;
}

/// Replaces each quasi quotation by what its syntax makes of it. False if one gives nothing.
bool Loader::parse_quotations(Goal& source) {
  const Node* names = variable_names(arena(), source.term);
  bool is_parsed = true;
  source.term = substitute(arena(), source.term, [&](const Node* part) -> const Node* {
    if (!part->is(quotation_name, 2)) return nullptr;
    const NodeBuilder build(arena(), part->position());
    const Node* result = build.variable("_", source.variable_count++);
    const Node* syntax = build.compound(":", {build.atom(source.module), part->argument(0)});
    const Node* goal =
        build.compound("$parse_quotation", {syntax, part->argument(1), names, result});
    const Node* answer =
        host_.answer({{goal, source.module, source.variable_count, part->position()},
                      result,
                      "this quasi quotation",
                      context()},
                     arena());
    is_parsed = is_parsed && answer != nullptr;
    if (answer == nullptr) return part;
    source.variable_count = std::max(source.variable_count, count_variables(answer));
    return answer;
  });
  return is_parsed;
}

void Loader::take_term(const Goal& source) {
  const auto expansion = Expander(host_, context(), arena()).expand_term(source);
  if (!expansion) return add_term(source, false);
  for (const Node* term : *expansion) {
    const Goal expanded{term, load().module, count_variables(term), source.position};
    if (!take_conditional(expanded) && !load().is_skipping()) add_term(expanded, true);
  }
}

}  // namespace hornc::detail::frontend::loading
