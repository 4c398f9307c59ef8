// Finding the files that directives and goals name, and bringing them in.
#include <fmt/format.h>

#include <algorithm>

#include "frontend/loader/loader.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend::loading {

/// `library(Name)` is looked for in hornc's library, in the include paths, and last where the
/// program says.
std::optional<FoundFile> Loader::find(const Node* spec, const FoundFile* from) {
  const bool in_library = spec->is("library", 1);
  const std::optional<std::string> name = path_text(in_library ? spec->argument(0) : spec);
  if (name && (in_library || (from != nullptr && from->library != nullptr))) {
    if (const LibraryFile* file = find_library_file(library_.files(), *name))
      return file_in_library(*file);
    if (std::optional<FoundFile> file = finder_.find_in_include_paths(*name)) return file;
  } else if (name) {
    return find_plain(*name, from);
  }
  return spec->arity() == 1 ? find_by_alias(spec, from) : std::nullopt;
}

std::optional<FoundFile> Loader::find_by_alias(const Node* spec, const FoundFile* from) {
  const NodeBuilder build(arena(), spec->position());
  if (!host_.may_apply({"user", {"file_search_path", 2}}, build.atom(spec->name())) &&
      !(spec->is("library", 1) && host_.may_apply({"user", {"library_directory", 1}}, nullptr))) {
    return std::nullopt;
  }
  const Node* path = build.variable("_", count_variables(spec));
  for (const std::string& name :
       ask_for_names(build.compound("expand_file_search_path", {spec, path}), path)) {
    if (std::optional<FoundFile> file = find_plain(name, from)) return file;
  }
  return std::nullopt;
}

/// A program may name more extensions.
std::optional<FoundFile> Loader::find_plain(const std::string& name, const FoundFile* from) {
  std::optional<FoundFile> file = finder_.find(name, from);
  if (file || !host_.may_apply({"user", {"prolog_file_type", 2}}, nullptr)) return file;
  const NodeBuilder build(arena(), load().position);
  const Node* extension = build.variable("_", 0);
  for (const std::string& each : ask_for_names(
           build.compound("prolog_file_type", {extension, build.atom("prolog")}), extension)) {
    if (!file) file = finder_.find(fmt::format("{}.{}", name, each), from);
  }
  return file;
}

/// The text of a variable in each answer of a goal of `user`.
std::vector<std::string> Loader::ask_for_names(const Node* goal, const Node* name) {
  const NodeBuilder build(arena(), goal->position());
  const std::uint32_t count = count_variables(goal);
  const Node* list = build.variable("_", count);
  const Goal all{build.compound("findall", {name, goal, list}), "user", count + 1,
                 goal->position()};
  std::vector<std::string> names;
  const Node* found = host_.answer({all, list, "the search for a file", context()}, arena());
  for (const Node* each :
       found == nullptr ? std::vector<const Node*>() : split_list(found).elements) {
    if (std::optional<std::string> text = path_text(each)) names.push_back(std::move(*text));
  }
  return names;
}

bool Loader::exists(const Node* spec, const FoundFile* from) {
  const TermScope scope(*this);
  return find(spec, from).has_value();
}

void Loader::include(const Goal& directive) {
  const Node* spec = directive.term->argument(0);
  const std::optional<FoundFile> found = is_loading() ? find(spec, context().file) : std::nullopt;
  if (!found) {
    diagnostics_.error(spec->position(), fmt::format("cannot find the file {}", quote(spec)));
    return;
  }
  const FoundFile& file = remember(*found);
  const auto& files = load().files;
  auto open = std::ranges::find(files, &file, [](const auto& entry) { return entry.first; });
  if (open == files.end()) {
    const Position position = load().position;
    read_file(file, spec->position(), std::nullopt, load().encoding);
    load().position = position;
    return;
  }
  Diagnostic& error = diagnostics_.error(
      spec->position(), fmt::format("include cycle: {} includes itself", file.path));
  while (++open != files.end()) {
    error.note(open->second,
               fmt::format("by way of {}, which is included here", open->first->path));
  }
}

bool Loader::load(const Node* spec, std::string_view module, const Request& request,
                  const FoundFile* from, std::optional<std::string> bytes) {
  const TermScope scope(*this);
  spec = strip_modules(spec, module);
  if (spec->is_cons() && !path_text(spec)) {
    return std::ranges::all_of(split_list(spec).elements,
                               [&](const Node* each) { return load(each, module, request, from); });
  }
  std::optional<FoundFile> file;
  if (bytes) {
    const std::string name = path_text(spec).value_or(to_text(spec));
    file = {name, name, name};
  } else {
    file = find(spec, from);
  }
  if (!file) return is_needless(spec, request);

  FileRecord& record = record_of(std::move(*file));
  const std::string_view declared =
      load_file(record, module, request, spec->position(), std::move(bytes));
  if (!declared.empty()) {
    import(module, declared, request, spec->position());
  } else if (request.must_be_module) {
    diagnostics_.error(spec->position(), fmt::format("{} declares no module", record.file.path));
  }
  host_.show_diagnostics();
  return true;
}

/// Only SWI-Prolog's dialect has a directive load a file of the same program a second time.
void Loader::load_files(const Goal& directive) {
  Request request = request_of(directive.term);
  if (request.stream != nullptr) return run_goal(directive);
  if (const Node* option = request.wrong_option) {
    diagnostics_.error(option->position(),
                       fmt::format("load_files/2 cannot honour the option {}", quote(option)));
    return;
  }
  if (!is_swi() && group_ == 0) request.condition = Request::Condition::not_loaded;
  for (const Node* qualified : request.files) {
    std::string_view module = directive.module;
    const Node* spec = strip_modules(qualified, module);
    if (!load(spec, module, request, context().file)) report_missing(spec, module, request);
  }
}

/// A missing library is no loss if its work is done here without it.
bool Loader::is_needless(const Node* spec, const Request& request) {
  if (request.may_be_absent) return true;
  if (!spec->is("library", 1)) return false;
  // Such as library(dif), which is named after its one predicate.
  const std::string name = path_text(spec->argument(0)).value_or("");
  if (is_needless_library(name) || is_predefined({name, 2}) || is_predefined({name, 3}))
    return true;
  if (request.imports == nullptr || !request.imports->is_cons()) return false;
  return std::ranges::all_of(split_list(request.imports).elements, [&](const Node* item) {
    const std::optional<Indicator> indicator = indicator_of(item);
    return indicator && is_predefined(*indicator);
  });
}

/// A missing library becomes a fault only where something of it is called.
void Loader::report_missing(const Node* spec, std::string_view module, const Request& request) {
  if (!spec->is("library", 1)) {
    Diagnostic& error =
        diagnostics_.error(spec->position(), fmt::format("cannot find the file {}", quote(spec)));
    if (spec->arity() == 1) {
      error.note(fmt::format("{} is an alias, whose directories come from user:file_search_path/2",
                             atom_to_text(spec->name())));
    }
    return;
  }
  MissLibrary missing{module, spec, std::nullopt, request.kind == ImportKind::autoload};
  if (request.imports != nullptr && !request.imports->is("except", 1)) {
    missing.imports.emplace();
    for (const Node* item : split_list(request.imports).elements) {
      std::optional<Indicator> indicator =
          indicator_of(item->is("as", 2) ? item->argument(0) : item);
      if (indicator && item->is("as", 2)) indicator->name = item->argument(1)->name();
      if (indicator) missing.imports->push_back(*indicator);
    }
  }
  sink_.take(missing);
  if (missing.is_on_demand) return;

  std::vector<std::string_view> names;
  for (const LibraryFile& file : library_.files()) {
    if (file.is_public()) names.push_back(file.public_name());
  }
  const std::optional<std::string_view> likely =
      closest_spelling(path_text(spec->argument(0)).value_or(""), names);
  Diagnostic& note = diagnostics_.note(
      spec->position(),
      fmt::format("{} is not available; {}", to_text(spec, {.max_length = 100}),
                  likely ? fmt::format("did you mean library({})?", *likely)
                         : "it is not in hornc's library, nor in a directory given with -I"));
  if (const Node* name = spec->argument(0); likely && name->is_atom())
    note.fix(Fix::replacement(name->position(), name->name(), *likely));
}

}  // namespace hornc::detail::frontend::loading
