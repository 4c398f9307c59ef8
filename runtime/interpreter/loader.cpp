// From files to terms.
#include "runtime/interpreter/loader.hpp"

#include <cerrno>
#include <cstring>

#include "frontend/reader/decode.hpp"
#include "runtime/core/driver.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/consult.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/text/nodes.hpp"

namespace hornc::detail {

using frontend::Node;
using frontend::OperatorTable;
using frontend::OperatorType;

namespace {

constexpr std::size_t deepest_load = 200;

/// The operators that hold inside some directives only.
OperatorTable with_directive_operators(OperatorTable operators) {
  for (const std::string_view name : {"mode", "type", "block", "module_transparent",
                                      "thread_initialization", "thread_local", "volatile"}) {
    operators.define(1150, OperatorType::fx, name);
  }
  operators.define(1130, OperatorType::xfx, "--->");
  operators.define(800, OperatorType::xfx, "as");
  operators.define(200, OperatorType::fy, "?");
  return operators;
}

/// Puts back the reader's flags when a file ends, and the operators too if it is a module.
class SyntaxScope {
 public:
  SyntaxScope(Machine& m, const Load& load, bool keeps_flags)
      : syntax_(syntax(m)),
        load_(load),
        operators_(syntax_.operators()),
        flags_(syntax_.flags),
        keeps_flags_(keeps_flags) {
    if (!load.is_library()) return;
    syntax_.set_operators(OperatorTable());
    syntax_.flags = {};
  }
  SyntaxScope(const SyntaxScope&) = delete;
  SyntaxScope& operator=(const SyntaxScope&) = delete;
  ~SyntaxScope() {
    if (load_.declared_module != nullptr || load_.is_library()) {
      syntax_.set_operators(std::move(operators_));
    }
    if (keeps_flags_) return;
    const frontend::SyntaxFlags inner = std::exchange(syntax_.flags, flags_);
    if (!load_.is_library()) syntax_.flags.char_conversion = inner.char_conversion;
  }

 private:
  Syntax& syntax_;
  const Load& load_;
  OperatorTable operators_;
  frontend::SyntaxFlags flags_;
  bool keeps_flags_;
};

template <class Item>
class Pushed {
 public:
  Pushed(std::vector<Item>& stack, Item item) : stack_(stack) { stack.push_back(std::move(item)); }
  Pushed(const Pushed&) = delete;
  Pushed& operator=(const Pushed&) = delete;
  ~Pushed() { stack_.pop_back(); }

 private:
  std::vector<Item>& stack_;
};

}  // namespace

bool is_unwinding(Term ball) {
  ball = deref(ball);
  return ball == "$aborted"_atom || has_functor(ball, "unwind"_atom / 1);
}

std::string Loader::place() const {
  const Load* const load = current();
  if (load == nullptr) return {};
  std::string text = load->sources.back().path + ':';
  if (load->position.is_known()) {
    text += std::to_string(load->position.line) + ':' + std::to_string(load->position.column) + ':';
  }
  return text + ' ';
}

void Loader::error(std::string_view message) {
  report(m_, place().append("error: ").append(message));
  ++fault_count_;
  if (status_ == 0) status_ = 1;
}

void Loader::warning(std::string_view message) {
  report(m_, place().append("warning: ").append(message));
}

std::optional<Source> Loader::find(const Node* specification) const {
  const Load* const load = current();
  return find_source(specification, load != nullptr ? directory_of(load->sources.back().path) : "",
                     search_path);
}

Module* Loader::module_of_library(const frontend::LibraryFile& file) const {
  const auto found = loaded_.find(library_source(file).identity);
  return found == loaded_.end() ? nullptr : found->second;
}

Module& Loader::load_library(const frontend::LibraryFile& file) {
  Module* const module = load_file(library_source(file), "user"_atom, std::nullopt);
  return module != nullptr ? *module : db_.module("user"_atom);
}

void Loader::consult(const Source& source, Term module, std::optional<std::string> text) {
  if (loads_.empty()) first_file_of_group_ = files_.size();
  Module* const declared = load_file(source, module, std::move(text));
  if (declared != nullptr) import(db_.module(module), *declared, {});
}

void Loader::load_argument(const Source& source) {
  const auto known = loaded_.find(source.identity);
  Module* const declared =
      known != loaded_.end() ? known->second : load_file(source, "user"_atom, std::nullopt, true);
  if (declared != nullptr) import(db_.module("user"_atom), *declared, {});
}

/// Gives the module that the file declares, or null.
Module* Loader::load_file(const Source& source, Term into, std::optional<std::string> text,
                          bool is_argument) {
  Load load;
  load.sources.push_back(source);
  load.file = intern_pinned(m_, source.identity);
  load.module = &db_.module(into);
  for (const Load* const outer : loads_) {
    if (outer->file == load.file) return outer->declared_module;
  }
  if (loads_.size() >= deepest_load) resource_error(m_, "nested_loads"_atom);
  if (!loaded_.emplace(source.identity, nullptr).second) forget_definitions(load.file);
  if (!load.is_library()) files_.push_back(load.file);

  const SyntaxScope scope(m_, load, is_argument);
  {
    const Pushed pushed(loads_, &load);
    read_file(load, std::move(text));
    if (has_hook(load, "term_expansion"_atom)) {
      frontend::Arena arena;
      take_guarded(load, frontend::NodeBuilder(arena).atom("end_of_file"), arena);
    }
  }
  finish(load, is_argument);
  return load.declared_module;
}

void Loader::forget_definitions(Term file) {
  for (Procedure& procedure : db_.procedures()) {
    if (procedure.file == file) db_.undefine(procedure);
  }
}

void Loader::finish(Load& load, bool is_argument) {
  for (DeferredGoal& goal : load.initializations) {
    if (is_argument) {
      program_initializations_.push_back(std::move(goal));
    } else {
      run(goal, "initialization goal");
    }
  }
}

void Loader::start_program() {
  for (const DeferredGoal& goal : std::exchange(program_initializations_, {})) {
    run(goal, "initialization goal");
  }
}

void Loader::run_main_goal() {
  if (const auto goal = std::exchange(main_goal_, std::nullopt)) run(*goal, "main goal");
}

/// Reads the last of the load's sources.
void Loader::read_file(Load& load, std::optional<std::string> text) {
  load.position = {};
  if (const frontend::LibraryFile* const library = load.sources.back().library) {
    return read_terms(load, library->text);
  }
  if (!text) text = read_source(load.sources.back());
  if (!text) return error(std::string("cannot read the file: ") + std::strerror(errno));
  const frontend::DecodedSource decoded = frontend::decode_source(std::move(*text));
  if (decoded.error) {
    load.position = decoded.error->position;
    return error(decoded.error->message);
  }
  read_terms(load, decoded.text);
}

void Loader::read_terms(Load& load, std::string_view text) {
  const std::vector<Load::Branch> outer = std::exchange(load.branches, {});
  frontend::Reader reader(text);
  for (frontend::Arena arena;; arena.reset()) {
    const frontend::ReadResult& result = read_term(reader, arena);
    if (result.at_end()) break;
    load.position = result.error ? result.error->position : result.start;
    if (result.error) {
      if (!load.is_skipping()) error("syntax error: " + result.error->message);
      continue;
    }
    if (!load.is_skipping()) {
      if (result.term->is("end_of_file")) break;
      if (load.checks_singletons && !load.is_library()) check_singletons(result);
    }
    take_guarded(load, result.term, arena);
  }
  if (!load.branches.empty()) error("an `:- if` has no `:- endif`");
  load.branches = outer;
}

const frontend::ReadResult& Loader::read_term(frontend::Reader& reader, frontend::Arena& arena) {
  const Syntax& current_syntax = syntax(m_);
  const OperatorTable& operators = current_syntax.operators();
  const frontend::ReadResult& first = reader.read(arena, operators, current_syntax.flags);
  if (!first.error) return first;

  frontend::SyntaxFlags lenient = current_syntax.flags;
  lenient.strict = false;
  const frontend::ReadResult& second =
      reader.reread(arena, with_directive_operators(operators), lenient);
  if (second.term != nullptr && second.term->is(":-", 1)) {
    const Node* const goal = second.term->argument(0);
    if (!current_syntax.flags.strict || goal->is("mode", 1) || goal->is("type", 1)) return second;
  }
  return reader.reread(arena, operators, current_syntax.flags);
}

void Loader::check_singletons(const frontend::ReadResult& result) {
  if (result.term->is(":-", 1) || result.term->is("?-", 1)) return;
  std::string names;
  for (const frontend::VariableUse& use : result.variables) {
    if (use.occurrences != 1 || use.first->name().starts_with('_')) continue;
    names.append(names.empty() ? "" : ", ").append(use.first->name());
  }
  if (!names.empty()) warning("singleton variables: " + names);
}

/// Reports the errors that a term causes, and afterwards frees the heap that it took.
void Loader::take_guarded(Load& load, const Node* term, frontend::Arena& arena) {
  const Term before = barrier(m_);
  push_choice(m_, exhausted);
  try {
    forget_context(m_);
    if (!take_conditional(load, term) && !load.is_skipping()) expand_and_take(load, term, arena);
  } catch (const PrologError& raised) {
    if (is_unwinding(raised.ball)) {
      cut(m_, before);
      throw;
    }
    error(describe_exception(m_, raised.ball));
  }
  rewind(m_);
  drop_choice(m_);
}

void Loader::include(Load& load, const Node* specification) {
  const std::optional<Source> source = find(specification);
  if (!source) {
    existence_error(m_, "source_sink"_atom, term_from_node(m_, specification));
  }
  for (const Source& open : load.sources) {
    if (open.identity == source->identity) {
      return error("include cycle: " + open.path + " includes itself");
    }
  }
  const Pushed pushed(load.sources, *source);
  read_file(load, std::nullopt);
}

namespace {

bool consult_source(Machine& m, const Source& source, Term module,
                    std::optional<std::string> text) {
  const KeepTermsInPlace pinned(m);
  Loader& loader = service<Loader>(m);
  const std::size_t faults = loader.fault_count();
  loader.consult(source, module, std::move(text));
  return loader.fault_count() == faults;
}

}  // namespace

bool consult_file(Machine& m, std::string_view path, Term module) {
  const auto source = find_file(std::string(path), "", service<Loader>(m).search_path);
  if (!source) existence_error(m, "source_sink"_atom, intern(m, path));
  return consult_source(m, *source, module, std::nullopt);
}

bool consult_text(Machine& m, std::string_view path, std::string text, Term module) {
  return consult_source(m, {std::string(path), std::string(path)}, module, std::move(text));
}

void add_include_path(Machine& m, std::string directory) {
  service<Loader>(m).search_path.push_back(std::move(directory));
}

}  // namespace hornc::detail
