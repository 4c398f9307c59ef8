#include "analysis/entries.hpp"

#include <algorithm>
#include <variant>

#include "analysis/modes/solver.hpp"
#include "analysis/normal/normaliser.hpp"
#include "analysis/usage.hpp"
#include "frontend/reader/transparent.hpp"
#include "runtime/arithmetic/evaluables.hpp"

namespace hornc::detail::analysis {
namespace {

using frontend::Node;
using frontend::Predicate;

/// call/N adds at most this many arguments, as far as the search of the library is concerned.
constexpr std::size_t most_added_arguments = 4;

bool is_mentioned(const Mentions& mentions, std::string_view name, std::size_t arity) {
  const auto entry = mentions.find(name);
  return entry != mentions.end() && entry->second <= arity;
}

/// The interpreter runs these, although they do not count as unknown goals.
bool stores_library_rules(const Procedure& procedure) {
  return procedure.is_library && procedure.storage != Storage::code &&
         !std::ranges::all_of(procedure.clauses, &frontend::Clause::is_fact);
}

class Entries {
 public:
  explicit Entries(Compilation& compilation)
      : compilation_(compilation), program_(compilation.program), solver_(compilation) {}

  Features run() {
    const Target target = compilation_.options.target;
    if (compilation_.features.is_gated)
      compilation_.taken_for_facts = predicates_of_facts(program_);
    add_start_goals();
    if (target != Target::executable) add_exports();
    if (target == Target::report || (target == Target::executable && !starts_anything()))
      add_unreached();
    for (std::size_t count = ~std::size_t{0}; count != compilation_.entries.size();) {
      count = compilation_.entries.size();
      solver_.solve();
      usage_ = usage_of(compilation_, compilation_.reachable);
      stored_ = stored_mentions(compilation_);
      if (const Features needed = needed_features(); needed != compilation_.features) return needed;
      add_start_goals();
      if (target != Target::report) add_general_entries();
    }
    compilation_.reads_static_clauses =
        (usage_.traits & reads_rules) != 0 || is_open() ||
        (program_.dialect == frontend::Dialect::swi && usage_.calls_builtin("clause"));
    compilation_.reads_sources = (callable_traits() & reads_sources) != 0;
    const Builtin& shift = *find_builtin(BuiltinRole::captures);
    compilation_.captures_continuations =
        usage_.builtins.contains(&shift) ||
        (user_mentions(shift.name, shift.arity) && !user_mentions(shift.name, 0));
    compilation_.builtins = usage_.builtins;
    compilation_.links_everything =
        target != Target::executable || calls_unknown_goals() || stored_.has_effects ||
        std::ranges::any_of(compilation_.procedures, stores_library_rules);
    compilation_.runs_stored_rules = runs_stored_rules() || compilation_.features.is_gated;
    compilation_.interprets_clauses = compilation_.features.is_gated;
    return compilation_.features;
  }

 private:
  void add_start_goal(const frontend::Goal& goal, const Node* term) {
    if (compilation_.start_entries.contains(&goal)) return;
    const Node* const body = compilation_.nodes().at(goal.position).compound("call", {term});
    Procedure& procedure = compilation_.make_procedure("start", {}, body, *goal.module);
    compilation_.start_entries[&goal] =
        &solver_.add_entry(procedure, {}, setting_for(World::specific, false));
  }

  /// For an entry that is called whether the machine is calm or not.
  [[nodiscard]] Setting setting_for(World world, bool takes_variables) const {
    const Features& features = compilation_.features;
    const bool is_reached = takes_variables || features.mutation == Mutation::any_values;
    return {world, features.is_gated || (features.attributed_variables && is_reached),
            features.mutation};
  }

  /// A program that only defines predicates is compiled all the same, for `emit` to show.
  [[nodiscard]] bool starts_anything() const {
    return std::ranges::any_of(compilation_.start_entries, [](const auto& entry) {
      return !entry.first->term->is("set_prolog_flag", 2);
    });
  }

  void add_start_goals() {
    const auto add_step = [&](const frontend::LoadStep& step) {
      if (const frontend::Goal* const goal = goal_of(step)) add_start_goal(*goal, goal->term);
    };
    std::ranges::for_each(program_.steps, add_step);
    std::ranges::for_each(library_steps(), add_step);
    for (const frontend::Goal& goal : program_.goals) add_start_goal(goal, goal.term);
    for (const frontend::Goal& goal : program_.queries)
      add_start_goal(goal, printing_answers(goal));
    if (program_.main_goal) add_start_goal(*program_.main_goal, program_.main_goal->term);
  }

  /// A copy of the library's steps whose elements keep their addresses as it grows.
  const std::deque<frontend::LoadStep>& library_steps() {
    auto& steps = compilation_.library_steps;
    while (steps.size() < program_.library_steps.size())
      steps.push_back(program_.library_steps[steps.size()]);
    return steps;
  }

  const Node* printing_answers(const frontend::Goal& query) {
    const frontend::NodeBuilder build = compilation_.nodes().at(query.position);
    return build.compound(compilation_.roles.player(LibraryRole::print_answers).name,
                          {query.term, frontend::variable_names(program_.arena, query.term)});
  }

  /// The generated header guarantees these types of its inputs.
  Type declared_type(const Node* type) {
    Types& types = compilation_.types;
    if (type == nullptr) return types.ground();
    if (type->is("list", 1)) return types.list(declared_type(type->argument(0)));
    if (type->is("int")) return types.of_kinds(kind::integer);
    return type->is("float") || type->is("atom") ? types.named(type->name()) : types.ground();
  }

  Version& add_mode(const Predicate& predicate, const frontend::ModeDeclaration* declaration) {
    std::vector<Type> inputs(predicate.arity, compilation_.types.any());
    for (std::size_t i = 0; declaration != nullptr && i < inputs.size(); ++i) {
      const frontend::ModeArgument& argument = declaration->arguments[i];
      if (argument.mode == frontend::ArgumentMode::in) inputs[i] = declared_type(argument.type);
      if (argument.mode == frontend::ArgumentMode::out) inputs[i] = nullptr;
    }
    Procedure& procedure =
        predicate.is_foreign ? forwarder(predicate) : compilation_.procedure_of(predicate);
    const World world = declaration != nullptr ? World::specific : World::general;
    const bool takes_variables = std::ranges::count(inputs, compilation_.types.any()) != 0;
    return solver_.add_entry(procedure, inputs, setting_for(world, takes_variables));
  }

  /// A procedure that calls a predicate imported from C++.
  Procedure& forwarder(const Predicate& predicate) {
    const frontend::NodeBuilder build = compilation_.nodes().at(predicate.position);
    std::vector<const Node*> parameters;
    for (std::uint32_t i = 0; i < predicate.arity; ++i)
      parameters.push_back(build.variable("A", i));
    return compilation_.make_procedure(
        "import", parameters, build.compound(predicate.name, parameters), *predicate.module);
  }

  void add_exports() {
    for (const frontend::Module* module : program_.top_modules) {
      for (const frontend::Export& item : module->exports) {
        const Predicate* const predicate =
            program_.resolve(*module, item.indicator.name, item.indicator.arity).predicate;
        if (predicate == nullptr || !predicate->is_defined()) continue;
        const auto add = [&](const frontend::ModeDeclaration* mode) {
          compilation_.exports.push_back(
              {module, item.indicator, predicate, mode, &add_mode(*predicate, mode)});
        };
        for (const frontend::ModeDeclaration& mode : predicate->modes) add(&mode);
        if (predicate->modes.empty()) add(nullptr);
      }
    }
    if (program_.top_modules.empty() && compilation_.options.target == Target::library) {
      add_declared_as_exports();
    }
  }

  /// A library with no module exports the predicates that have modes.
  void add_declared_as_exports() {
    for (const auto& [indicator, predicate] : program_.user().predicates) {
      if (!predicate->is_defined()) continue;
      for (const frontend::ModeDeclaration& mode : predicate->modes) {
        compilation_.exports.push_back(
            {&program_.user(), indicator, predicate, &mode, &add_mode(*predicate, &mode)});
      }
    }
  }

  /// Every declared mode, and a general call of what nothing else reaches.
  void add_unreached() {
    for (const bool by_declaration : {true, false}) {
      for (std::size_t i = 0; i < program_.predicates.size(); ++i) {
        const Predicate& predicate = program_.predicates[i];
        if (predicate.is_library || predicate.clauses.empty()) continue;
        if (by_declaration) {
          for (const frontend::ModeDeclaration& mode : predicate.modes) add_mode(predicate, &mode);
        } else if (compilation_.procedure_of(predicate).versions.empty()) {
          add_mode(predicate, nullptr);
        }
        solver_.analyse_stale();
      }
    }
  }

  [[nodiscard]] bool calls_unknown_goals() const {
    return usage_.calls_unknown_goals || stored_.has_rules;
  }

  /// Whether the program can call a goal that it has read, which could be anything.
  [[nodiscard]] bool is_open() const {
    return calls_unknown_goals() && (usage_.traits & reads_terms) != 0;
  }

  [[nodiscard]] bool runs_stored_rules() const {
    return stored_.has_rules || usage_.adds_rules || is_open() || user_mentions(":-", 2) ||
           compilation_.options.target == Target::library;
  }

  [[nodiscard]] bool user_mentions(std::string_view name, std::size_t arity) const {
    return is_mentioned(usage_.in_user_code, name, arity) ||
           is_mentioned(stored_.in_rules, name, arity);
  }

  /// The traits of the built-ins that unknown goals may call, or with `only_mentioned` are likely
  /// to.
  [[nodiscard]] unsigned hidden_traits(bool only_mentioned = false) const {
    const bool takes_all = is_open() && !only_mentioned;
    unsigned traits = 0;
    for (const Builtin* const builtin : all_builtins()) {
      if (calls_unknown_goals() && (takes_all || user_mentions(builtin->name, builtin->arity)))
        traits |= builtin->traits;
    }
    return traits;
  }

  [[nodiscard]] unsigned callable_traits() const { return usage_.traits | hidden_traits(); }

  /// A word such as `when` in a program's data is no sign that it delays goals.
  [[nodiscard]] bool likely_makes_attributes() const {
    if ((hidden_traits(true) & attributes) != 0) return true;
    if ((usage_.traits & attributes) == 0) return false;
    std::vector<Version*> likely = compilation_.entries;
    std::erase_if(likely, [](const Version* entry) {
      return !entry->is_likely && entry->procedure->is_library;
    });
    return (usage_of(compilation_, reachable_from(compilation_, likely)).traits & attributes) != 0;
  }

  [[nodiscard]] Features needed_features() const {
    Features needed = compilation_.features;
    const unsigned traits = callable_traits();
    needed.mutation = std::max(needed.mutation, usage_.mutation);
    if ((hidden_traits() & mutates) != 0) needed.mutation = Mutation::any_values;
    needed.attributed_variables = needed.attributed_variables || likely_makes_attributes();
    needed.is_gated |= is_open() || ((traits & attributes) != 0 && !needed.attributed_variables);
    const bool has_attributes = needed.attributed_variables || needed.is_gated;
    needed.stored_rules |=
        (has_attributes || needed.mutation != Mutation::none) && runs_stored_rules();
    needed.shows_delayed_goals |=
        has_attributes && (compilation_.options.target == Target::library || is_open() ||
                           usage_.calls_builtin("get_attrs") || usage_.calls_builtin("=@=") ||
                           usage_.calls_builtin("\\=@="));
    needed.occurs_check |= user_mentions("occurs_check", 1) || user_mentions("finite_trees", 0);
    needed.volatile_arithmetic |= (traits & reads_terms) != 0;
    for (const Evaluable& evaluable : all_evaluables()) {
      needed.volatile_arithmetic |=
          evaluable.is_volatile && user_mentions(evaluable.name, evaluable.arity);
    }
    return needed;
  }

  /// How a goal that is only known at run time could come to name a predicate.
  enum class Naming { never, unlikely, likely };

  void add_general_entry(Procedure& procedure, Naming naming = Naming::likely) {
    if (procedure.storage != Storage::code || naming == Naming::never) return;
    // All that it could show is assumed already, and it would not be compiled.
    if (procedure.is_library && naming == Naming::unlikely && is_open()) return;
    Version*& entry = compilation_.general_entries[&procedure];
    if (entry == nullptr) {
      const Features& features = compilation_.features;
      const bool needs_calm =
          features.is_gated && !features.attributed_variables && procedure.can_be_interpreted;
      Setting setting = setting_for(World::general, true);
      setting.is_exposed &= !needs_calm;
      const std::vector<Type> inputs(procedure.arity, compilation_.types.any());
      const bool is_foreign = procedure.source != nullptr && procedure.source->is_foreign;
      entry = &solver_.add_entry(is_foreign ? forwarder(*procedure.source) : procedure, inputs,
                                 setting);
      entry->needs_calm = needs_calm;
      entry->is_likely = false;
    }
    entry->is_likely |= naming == Naming::likely;
  }

  [[nodiscard]] Naming naming_of(const Predicate& predicate) const {
    const auto in = [&](const Mentions& mentions) {
      return is_mentioned(mentions, predicate.name, predicate.arity);
    };
    const auto likely_if = [](bool holds) { return holds ? Naming::likely : Naming::never; };
    const bool is_hook =
        compilation_.roles.plays(LibraryRole::hook, predicate.name, predicate.arity);
    if (predicate.is_library) {
      // The interpreter can load the rest of the library from its text.
      const auto own = usage_.in_library.find(predicate.module);
      return likely_if((is_hook && compilation_.features.attributed_variables) ||
                       (calls_unknown_goals() && !predicate.is_exported &&
                        own != usage_.in_library.end() && in(own->second)));
    }
    if (is_hook || compilation_.options.target == Target::library) return Naming::likely;
    if (!calls_unknown_goals()) return Naming::never;
    if (frontend::is_transparent_worker(predicate.name) ||
        user_mentions(predicate.name, predicate.arity) || in(stored_.in_facts) ||
        std::ranges::any_of(usage_.in_library, [&](const auto& entry) { return in(entry.second); }))
      return Naming::likely;
    return (usage_.traits & (makes_atoms | reads_terms)) != 0 ? Naming::unlikely : Naming::never;
  }

  void add_general_entries() {
    if (compilation_.features.attributed_variables) {
      const auto [name, arity] = compilation_.roles.player(LibraryRole::wakeup);
      program_.resolve(program_.user(), name, arity);
    }
    for (const Mentions* mentions : {&usage_.in_user_code, &stored_.in_rules}) {
      for (const auto& [name, arity] : *mentions) {
        for (std::size_t added = 0; calls_unknown_goals() && added <= most_added_arguments;
             ++added) {
          const Predicate* const predicate =
              program_.resolve(program_.user(), name, arity + added).predicate;
          if (predicate == nullptr || !predicate->is_defined()) continue;
          const bool is_mere_word = predicate->is_library && arity == 0;
          add_general_entry(compilation_.procedure_of(*predicate),
                            is_mere_word ? Naming::unlikely : Naming::likely);
        }
      }
    }
    for (std::size_t i = 0; i < program_.predicates.size(); ++i) {
      const Predicate& predicate = program_.predicates[i];
      if (const Naming naming = naming_of(predicate);
          predicate.is_defined() && naming != Naming::never)
        add_general_entry(compilation_.procedure_of(predicate), naming);
    }
    for (std::size_t i = 0; i < compilation_.procedures.size(); ++i) {
      Procedure& procedure = compilation_.procedures[i];
      const bool is_named = user_mentions(procedure.name, procedure.arity) ||
                            std::ranges::any_of(usage_.in_library, [&](const auto& entry) {
                              return is_mentioned(entry.second, procedure.name, procedure.arity);
                            });
      if (procedure.source == nullptr && is_named) add_general_entry(procedure);
    }
  }

  Compilation& compilation_;
  frontend::Program& program_;
  Solver solver_;
  Usage usage_;
  StoredMentions stored_;
};

}  // namespace

Features analyse_modes(Compilation& compilation) { return Entries(compilation).run(); }

}  // namespace hornc::detail::analysis
