#include "codegen/image.hpp"

#include <fmt/format.h>

#include <bit>
#include <unordered_map>
#include <variant>

#include "frontend/reader/goal_positions.hpp"
#include "frontend/reader/printer.hpp"
#include "hornc/detail/unit.hpp"

namespace hornc::detail::codegen {
namespace {

using analysis::Procedure;
using analysis::Storage;
using frontend::Node;
using frontend::NodeKind;
using frontend::loading::TaskKind;

class ImageWriter {
 public:
  ImageWriter(const analysis::Compilation& compilation, Places& places)
      : compilation_(compilation), program_(compilation.program), places_(places) {}

  Image run(const Symbols& symbols) {
    image_.text = interface_stamp();
    for (const std::string& name : symbols.atoms()) step("atom", name);
    for (const frontend::Module& module : program_.modules) write_module(module);
    for (const Procedure& procedure : compilation_.procedures) write_procedure(procedure);
    if (compilation_.reads_sources) write_sources();
    for (const frontend::LoadStep& each : compilation_.library_steps) {
      step("owner", source_module(each)->name);
      std::visit([&](const auto& item) { write_step(item); }, each);
    }
    for (const frontend::LoadStep& each : program_.steps) {
      if (const frontend::Module* const module = source_module(each)) step("owner", owner(*module));
      std::visit([&](const auto& item) { write_step(item); }, each);
    }
    step("owner", "[]");
    for (const frontend::Goal& goal : program_.goals) write_goal(goal, TaskKind::goal);
    for (const frontend::Goal& goal : program_.queries) write_goal(goal, TaskKind::query);
    if (program_.main_goal) write_goal(*program_.main_goal, TaskKind::main);
    return std::move(image_);
  }

 private:
  void item(char letter, std::int64_t number) {
    fmt::format_to(std::back_inserter(image_.text), "{}{},", letter, number);
  }

  void item(char letter, std::string_view text) {
    item(letter, std::ssize(text));
    image_.text += text;
  }

  void put(std::string_view atom) {
    const auto known = atoms_.find(atom);
    if (known != atoms_.end()) return item('a', known->second);
    atoms_.emplace(names_.copy(atom), std::ssize(atoms_));
    item('n', atom);
  }

  void put(std::integral auto number) { item('i', static_cast<std::int64_t>(number)); }

  void put(const std::vector<std::uint32_t>& list) {
    for (const std::uint32_t number : list) {
      item('c', 2);
      put(".");
      put(number);
    }
    put("[]");
  }

  void put(const Node* term) {
    frontend::for_each_subterm(term, [&](const Node* node) {
      switch (node->kind()) {
        case NodeKind::variable:
          return item(
              'v',
              variables_.try_emplace(node->variable_index(), std::ssize(variables_)).first->second);
        case NodeKind::integer: return put(node->integer());
        case NodeKind::big_integer: return item('b', node->name());
        case NodeKind::rational: return item('r', node->name());
        case NodeKind::floating: return item('f', std::bit_cast<std::int64_t>(node->floating()));
        case NodeKind::string: return item('s', node->name());
        case NodeKind::compound: item('c', std::ssize(node->arguments())); [[fallthrough]];
        case NodeKind::atom: return put(node->name());
      }
    });
  }

  template <class... Arguments>
  void step(std::string_view name, const Arguments&... arguments) {
    if (!variables_.empty()) variables_ = {};
    if (sizeof...(arguments) > 0) item('c', std::int64_t{sizeof...(arguments)});
    put(name);
    (put(arguments), ...);
  }

  std::size_t entry_number(const analysis::Version* entry) {
    image_.entries.push_back(entry);
    return image_.entries.size() - 1;
  }

  /// Null for a step that every unit takes.
  const frontend::Module* source_module(const frontend::LoadStep& step) const {
    if (const frontend::Goal* const goal = goal_of(step)) return goal->module;
    if (const auto* const effect = std::get_if<frontend::Effect>(&step))
      return program_.find_module(effect->goal.context.module);
    const auto* const clauses = std::get_if<frontend::DynamicClauses>(&step);
    if (clauses == nullptr) return nullptr;
    const frontend::Predicate& predicate = *clauses->predicate;
    return predicate.is_library || clauses->count == 0 ? predicate.module
                                                       : predicate.clauses[clauses->first].module;
  }

  [[nodiscard]] std::string_view path_of(const frontend::FoundFile* file) const {
    if (file == nullptr) return {};
    return compilation_.reads_sources ? file->identity : file->path;
  }

  /// A module that a file declares may be in another unit too.
  static std::string_view owner(const frontend::Module& module) {
    return module.file == nullptr || module.is_library ? "[]" : module.name;
  }

  /// Tells apart modules of one name, by the predicates and the clauses that their files have. The
  /// clauses are taken as they were read, since their expansion may depend on other modules.
  static Word fingerprint(const frontend::Module& module) {
    Word hash = 0;
    const auto mix = [&](std::string_view name, Word number) {
      hash = std::rotl(hash, 23) ^ word(natural_atom(name.data(), name.size()));
      hash = (hash + number) * 0x9e3779b97f4a7c15;
    };
    const auto mix_node = [&](const Node* node) {
      mix({}, static_cast<Word>(node->kind()));
      switch (node->kind()) {
        case NodeKind::variable: return mix({}, node->variable_index());
        case NodeKind::integer: return mix({}, static_cast<Word>(node->integer()));
        case NodeKind::floating: return mix({}, std::bit_cast<Word>(node->floating()));
        case NodeKind::compound: return mix(node->name(), node->arity());
        default: return mix(node->name(), 0);
      }
    };
    for (const auto& [indicator, predicate] : module.predicates) {
      const bool is_own = predicate->position.file == module.position.file;
      if (is_own) mix(indicator.name, indicator.arity);
      const bool is_included = predicate->file == module.file && !predicate->is_multifile;
      for (const frontend::Clause& clause : predicate->clauses) {
        if (clause.source != nullptr &&
            (is_included || clause.position.file == module.position.file))
          frontend::for_each_subterm(clause.source, mix_node);
      }
    }
    return hash >> 4;
  }

  void write_module(const frontend::Module& module) {
    step("module", module.name, module.is_library ? "true" : "false", path_of(module.file),
         owner(module) == "[]" ? 0 : fingerprint(module));
    if (module.is_library) return;
    for (const frontend::Export& each : module.exports)
      step("export", module.name, each.indicator.name, each.indicator.arity);
    for (const auto& [local, import] : module.imports) {
      step("import", module.name, local.name, local.arity, import.from->name, import.name);
    }
  }

  void write_sources() {
    for (const auto& [file, module] : program_.source_files)
      step("source", file->identity, module == nullptr ? "[]" : module->name);
  }

  std::vector<std::uint32_t> places_of(const frontend::Clause& rule) {
    std::vector<std::uint32_t> numbers;
    if (!places_.is_users(rule.position)) return numbers;
    for (const frontend::Position& goal : frontend::goal_positions(rule.body, rule.position))
      numbers.push_back(places_.number_of(goal));
    return numbers;
  }

  void write_clauses(std::span<const frontend::Clause> clauses, const frontend::Module& module) {
    for (const frontend::Clause& clause : clauses) {
      const frontend::NodeBuilder build(names_);
      if (clause.is_fact()) {
        step("fact", clause.head);
      } else if (clause.module == &module) {
        step("rule", clause.head, clause.body, places_of(clause));
      } else {
        step("rule", clause.head,
             build.compound(":", {build.atom(clause.module->name), clause.body}),
             places_of(clause));
      }
    }
  }

  void write_properties(const frontend::Predicate& predicate) {
    if (predicate.meta_predicate != nullptr) step("meta", predicate.meta_predicate);
    if (compilation_.reads_sources && !predicate.is_library && predicate.file != nullptr)
      step("file", predicate.file->identity);
    const bool is_readable = program_.dialect == frontend::Dialect::swi && !predicate.is_library;
    for (const auto& [holds, property] : {std::pair{predicate.is_public || is_readable, "public"},
                                          {predicate.is_discontiguous, "discontiguous"},
                                          {predicate.is_multifile, "multifile"},
                                          {predicate.table != nullptr, "tabled"},
                                          {predicate.is_det, "det"},
                                          {predicate.is_transparent, "transparent"},
                                          {predicate.has_matching_rules, "ssu"}}) {
      if (holds) step("is", property);
    }
  }

  void write_procedure(const Procedure& procedure) {
    const frontend::Predicate* const source = procedure.source;
    const auto entry = compilation_.general_entries.find(&procedure);
    const bool has_entry = entry != compilation_.general_entries.end();
    const bool is_users = source != nullptr && !procedure.is_library && source->is_defined();
    const bool is_interpreted = compilation_.interprets_clauses && procedure.can_be_interpreted &&
                                !procedure.is_library && (is_users || source == nullptr);
    if (!is_users && !has_entry && !is_interpreted && procedure.storage == Storage::code) return;
    step("owner", procedure.is_library && procedure.storage != Storage::code
                      ? procedure.module->name
                      : owner(*procedure.module));
    step("select", procedure.module->name, procedure.name, procedure.arity);
    const bool keeps_clauses =
        is_interpreted || (is_users && (compilation_.reads_static_clauses || source->is_public) &&
                           source->table == nullptr && !source->is_foreign);
    const bool starts_static = source != nullptr && source->starts_static;
    if (procedure.storage == Storage::dynamic && !starts_static) {
      step("dynamic");
    } else if (procedure.storage != Storage::code || keeps_clauses) {
      step("clauses");
      if (procedure.storage == Storage::table) step("is", "sealed");
      write_clauses(
          keeps_clauses && source != nullptr ? std::span(source->clauses) : procedure.clauses,
          *procedure.module);
    }
    if (compilation_.taken_for_facts.contains(source)) step("is", "facts");
    if (has_entry && entry->second->needs_calm) step("is", "calm");
    if (procedure.storage == Storage::code) {
      auto written = source != nullptr ? std::span(source->clauses) : procedure.clauses;
      // The last of `=>` rules is the one that the loader adds.
      if (source != nullptr && source->has_matching_rules)
        written = written.first(written.size() - 1);
      step("compiled", has_entry ? static_cast<std::int64_t>(entry_number(entry->second)) : -1,
           written.size(), std::ranges::count(written, false, &frontend::Clause::is_fact));
    }
    if (source != nullptr) write_properties(*source);
  }

  /// Gives the place in the text to the next `run` or `effect`.
  void write_context(const frontend::loading::Context& context) {
    if (context.source == nullptr || context.is_library()) return;
    if (compilation_.reads_sources) {
      step("context", context.module, context.source->identity, context.file->identity,
           context.position.line);
    } else if (context.module != "user") {
      step("context", context.module, "", "", 0);
    }
  }

  void write_goal(const frontend::Goal& goal, TaskKind kind) {
    const bool is_placed =
        goal.position.is_known() && kind != TaskKind::goal && kind != TaskKind::query;
    write_context(goal.context);
    for (const std::string& key : goal.loads) step("loads", key);
    step("run", entry_number(compilation_.start_entries.at(&goal)),
         is_placed ? program_.sources().describe(goal.position) + ": " : "", name_of(kind),
         frontend::to_text(goal.term, {.max_length = 200}));
  }

  void write_step(const frontend::Directive& each) { write_goal(each.goal, TaskKind::directive); }
  void write_step(const frontend::Initialization& each) {
    write_goal(each.goal, TaskKind::initialization);
  }
  void write_step(const frontend::BeginLoad& /*each*/) { step("begin"); }
  void write_step(const frontend::EndLoad& /*each*/) { step("end"); }

  void write_step(const frontend::DeferredGoals& each) {
    if (compilation_.reads_sources)
      step("deferred", each.directive.file->identity, each.directive.position.line);
  }

  void write_step(const frontend::Effect& each) {
    write_context(each.goal.context);
    step("effect", each.goal.term);
  }

  void write_step(const frontend::loading::DefineOperator& each) {
    const auto& [name, priority, type] = each.definition;
    step("op", each.module, priority, static_cast<int>(type), name, each.is_exported ? 1 : 0);
  }

  void write_step(const frontend::loading::SetQuotes& each) {
    step("quotes", static_cast<int>(each.double_quotes), static_cast<int>(each.back_quotes));
  }

  void write_step(const frontend::DynamicClauses& each) {
    const auto& [predicate, first, count] = each;
    step("select", predicate->module->name, predicate->name, predicate->arity);
    step("dynamic");
    write_clauses(std::span(predicate->clauses).subspan(first, count), *predicate->module);
  }

  const analysis::Compilation& compilation_;
  const frontend::Program& program_;
  Places& places_;
  Image image_;
  frontend::Arena names_;
  std::unordered_map<std::string_view, std::int64_t> atoms_;
  std::unordered_map<std::uint32_t, std::int64_t> variables_;
};

}  // namespace

Image write_image(const analysis::Compilation& compilation, Symbols& symbols) {
  return ImageWriter(compilation, symbols.places).run(symbols);
}

}  // namespace hornc::detail::codegen
