#include "runtime/database/shared_database.hpp"

#include <utility>

#include "runtime/database/clause_list.hpp"

namespace hornc::detail {

SharedDatabase::SharedDatabase(Database& source, const KeepCells& keep)
    : modules_(source.modules().begin(), source.modules().end()),
      last_reference_(source.store().references.last_number),
      has_incremental_procedures_(source.has_incremental_procedures),
      has_renamed_imports_(source.has_renamed_imports_) {
  for (const Procedure& procedure : source.procedures()) {
    Entry& entry = entries_.emplace_back(Entry{procedure.module->name, procedure});
    own_.set(entry.module, procedure.functor, &entry);
    keep(procedure.meta_specification.cells());
    keep(procedure.unprepared_clauses.cells());
    if (procedure.clauses) keep_clauses(entry, *procedure.clauses, keep);
  }
  for (const Module& module : modules_) {
    for (const Functor local : module.imports) {
      const Procedure& original = *source.find_import(module.name, local);
      imports_.set(module.name, local, own_.find(original.module->name, original.functor));
    }
  }
}

void SharedDatabase::keep_clauses(Entry& entry, const ClauseList& list, const KeepCells& keep) {
  entry.clauses = list.share();
  entry.list_module = list.module();
  entry.list_functor = list.functor();
  entry.generation = list.generation();
  Position position = 0;
  for (const Clause* const clause : list.living_clauses()) {
    keep({clause->cells(), clause->size});
    if (const std::int64_t number = list.store().references.number_of(*clause)) {
      entry.references.emplace_back(position, number);
      by_reference_.emplace(number, &entry);
    }
    ++position;
  }
}

class SharedDatabase::Heir final : public Heritage {
 public:
  Heir(std::shared_ptr<const SharedDatabase> shared, Database& database)
      : shared_(std::move(shared)), db_(database) {}

  Procedure* bring(Term module, Functor functor) override {
    const Entry* const entry = shared_->own_.find(module, functor);
    return entry == nullptr ? nullptr : &procedure_of(*entry);
  }

  Procedure* bring_import(Term module, Functor functor) override {
    const Entry* const entry = shared_->imports_.find(module, functor);
    if (entry == nullptr) return nullptr;
    Procedure& original = procedure_of(*entry);
    db_.imports_.set(module, functor, &original);
    return &original;
  }

  void bring_reference(std::int64_t number) override {
    const auto found = shared_->by_reference_.find(number);
    if (found != shared_->by_reference_.end()) procedure_of(*found->second);
  }

  void bring_all() override {
    std::vector<std::reference_wrapper<Procedure>> inherited;
    for (const Entry& entry : shared_->entries_) inherited.emplace_back(procedure_of(entry));
    for (const Module& module : shared_->modules_) {
      for (const Functor local : module.imports) {
        if (db_.imports_.find(module.name, local) == nullptr) bring_import(module.name, local);
      }
    }
    db_.listed_.insert(db_.listed_.begin(), inherited.begin(), inherited.end());
  }

 private:
  Procedure& procedure_of(const Entry& entry) {
    const Functor functor = entry.properties.functor;
    if (Procedure* const known = db_.own_.find(entry.module, functor)) return *known;
    Procedure& made = db_.procedures_.emplace_back(db_.module(entry.module), functor);
    static_cast<ProcedureProperties&>(made) = entry.properties;
    if (entry.clauses) made.clauses = list_of(entry);
    db_.own_.set(entry.module, functor, &made);
    return made;
  }

  std::unique_ptr<ClauseList> list_of(const Entry& entry) {
    auto list = std::make_unique<ClauseList>(db_.store(), entry.list_module, entry.list_functor);
    list->inherit(entry.clauses, entry.generation);
    const ClauseSlots slots = list->has_shared() ? entry.clauses->slots() : list->slots();
    for (const auto& [position, number] : entry.references) {
      db_.store().references.add(number, {list.get(), slots[position]});
    }
    return list;
  }

  std::shared_ptr<const SharedDatabase> shared_;
  Database& db_;
};

void SharedDatabase::bequeath(std::shared_ptr<const SharedDatabase> shared, Database& heir) {
  for (const Module& module : shared->modules_) heir.module(module.name) = module;
  heir.store().references.last_number = shared->last_reference_;
  heir.has_incremental_procedures = shared->has_incremental_procedures_;
  heir.has_renamed_imports_ = shared->has_renamed_imports_;
  heir.heritage_ = std::make_unique<Heir>(std::move(shared), heir);
}

}  // namespace hornc::detail
