// Snapshots: a copy of what lasts in a machine, and machines that start from such a copy.
//
// Atoms and procedures are shared, and so cost a new machine nothing. The rest is small, and is
// copied into each. A snapshot refers to no other, so replacing one frees it.
#include <mutex>

#include "hornc/engine.hpp"
#include "runtime/core/flags.hpp"
#include "runtime/database/globals.hpp"
#include "runtime/database/shared_database.hpp"
#include "runtime/embed/embedding.hpp"
#include "runtime/io/format.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/system/sources.hpp"
#include "runtime/unit/installer.hpp"

namespace hornc::detail {
namespace {

/// Orders the end of each worker before the end of any snapshot. The counts of their owners do that
/// too, but a host's ThreadSanitizer does not see those in a runtime that is not instrumented.
void synchronise_ends() {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
}

}  // namespace

class SharedMachine {
 public:
  explicit SharedMachine(Machine& m);
  ~SharedMachine() { synchronise_ends(); }

  [[nodiscard]] EngineOptions engine_options() const {
    return {.memory_limit = options_.memory_limit,
            .count_stored_data = options_.counts_stored_data};
  }
  /// Starts a new machine.
  void bequeath(Machine& heir) const;

 private:
  struct File {
    Term identity;
    Term module;  // none if it declares none
    bool is_library;
  };

  void keep_atoms(Machine& m, std::span<const Term> cells);
  void keep_files(Machine& m);

  MachineOptions options_;
  Capabilities capabilities_;
  bool occurs_check_;
  bool is_calm_;
  std::shared_ptr<AtomTable> atoms_ = std::make_shared<AtomTable>();
  std::shared_ptr<const SharedDatabase> database_;
  FlagValues flags_;
  GlobalValues globals_;
  frontend::Notation notation_{frontend::Dialect::iso, false};
  std::map<char32_t, FormatSettings::Handler> format_handlers_;
  NumberStyle number_style_;
  std::vector<File> files_;
  LoadedUnits units_;
  std::vector<UnitFunction> unit_functions_;
};

SharedMachine::SharedMachine(Machine& m)
    : options_(m.state->options),
      capabilities_(m.state->capabilities),
      occurs_check_(m.occurs_check),
      is_calm_(m.is_calm),
      flags_(flags(m)),
      globals_(copy_globals(m)),
      format_handlers_(service<FormatSettings>(m).handlers),
      number_style_(service<FormatSettings>(m).numbers),
      units_(service<Units>(m)),
      unit_functions_(service<Embedding>(m).units()) {
  const auto keep = [&](std::span<const Term> cells) { keep_atoms(m, cells); };
  atoms_->copy_pinned(m.state->atoms);
  database_ = std::make_shared<const SharedDatabase>(database(m), keep);
  keep(flags_.arguments.cells());
  for (const FlagValues::Stored& flag : flags_.stored) {
    keep({&flag.name, 1});
    keep(flag.value.cells());
  }
  keep(globals_.names);
  keep(globals_.flag_keys);
  keep(globals_.values.cells());
  notation_.assign(syntax(m).notation());
  keep_files(m);
}

void SharedMachine::keep_atoms(Machine& m, std::span<const Term> cells) {
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (is_box_header(cells[i])) {
      i += words_after(cells[i]);
    } else if (is_atom(cells[i])) {
      const Term atom = name_of(as_functor(cells[i]));
      // Its frames hold addresses within the machine that made it.
      if (atom == "$continuation"_atom && atom != cells[i]) {
        throw UsageError("a snapshot cannot hold a continuation from reset/3");
      }
      atoms_->copy(m.state->atoms, atom);
    }
  }
}

void SharedMachine::keep_files(Machine& m) {
  auto rest = sources(m).files();
  const auto add = [&](Term identity, const Sources::File& file, bool is_library) {
    const Term module = file.module == nullptr ? Term::none : file.module->name;
    files_.push_back({identity, module, is_library});
  };
  for (const Term identity : sources(m).listed()) {
    add(identity, rest.extract(identity).mapped(), false);
  }
  for (const auto& [identity, file] : rest) add(identity, file, true);
}

void SharedMachine::bequeath(Machine& heir) const {
  MachineState& state = *heir.state;
  state.options.swi_dialect = options_.swi_dialect;
  state.options.strict = options_.strict;
  state.options.debug = options_.debug;
  state.options.program_arguments = options_.program_arguments;
  state.capabilities = capabilities_;
  heir.occurs_check = occurs_check_;
  heir.is_calm = is_calm_;
  state.atoms.inherit(atoms_);
  SharedDatabase::bequeath(database_, database(heir));
  static_cast<FlagValues&>(flags(heir)) = flags_;
  syntax(heir).notation().assign(notation_);
  service<FormatSettings>(heir).handlers = format_handlers_;
  service<FormatSettings>(heir).numbers = number_style_;
  // The new machine's loader has not read them, so to it they came with the program.
  for (const File& file : files_) {
    Module* const module = database(heir).find_module(file.module);
    sources(heir).add(file.identity, file.is_library) = {module, true};
  }
  static_cast<LoadedUnits&>(service<Units>(heir)) = units_;
  for (const Unit* const unit : units_.loaded)
    state.linkage.places.emplace_back(unit->places, unit->places_size);
  service<Embedding>(heir).units() = unit_functions_;
  restore_globals(heir, globals_);
}

namespace {

constexpr Export copying{"snapshot", nullptr,
                         [](Machine& /*m*/, Term /*k*/) { return Next::succeeded; }, 0, true};

}  // namespace
}  // namespace hornc::detail

namespace hornc {

// Both steps are taken within a call, which checks the engine and converts its errors.

Snapshot Engine::snapshot() {
  return Snapshot(detail::call_det(*this, detail::copying, detail::nothing, [](const auto& out) {
    return std::make_shared<const detail::SharedMachine>(out.m);
  }));
}

Engine::Engine(const Snapshot& snapshot) : Engine(snapshot, snapshot.contents_->engine_options()) {}

Engine::Engine(const Snapshot& snapshot, const EngineOptions& options) : Engine(options) {
  origin_.reset(snapshot.contents_.get(), [held = snapshot.contents_](const void* /*contents*/) {
    detail::synchronise_ends();
  });
  detail::call_det(*this, detail::copying, detail::nothing, [&](const auto& out) {
    snapshot.contents_->bequeath(out.m);
    return true;
  });
}

}  // namespace hornc
