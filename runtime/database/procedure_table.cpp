// Adding to and removing from a table of procedures.
#include "runtime/database/procedure_table.hpp"

#include <utility>

namespace hornc::detail {

void ProcedureTable::set(Term module, Functor functor, Procedure* procedure) {
  if (2 * (used_ + 1) > slots_.size()) grow();
  Slot& slot = slots_[position(module, functor)];
  if (slot.module == Term::none) ++used_;
  slot = {functor, module, procedure};
}

void ProcedureTable::forget(Functor functor) {
  for (std::size_t i = home(functor); slots_[i].module != Term::none; i = (i + 1) & mask_) {
    if (slots_[i].functor == functor) slots_[i].procedure = nullptr;
  }
}

void ProcedureTable::forget_all() {
  for (Slot& slot : slots_) slot.procedure = nullptr;
}

void ProcedureTable::grow() {
  mask_ = 2 * mask_ + 1;
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(mask_ + 1))) {
    if (slot.module != Term::none) slots_[position(slot.module, slot.functor)] = slot;
  }
}

}  // namespace hornc::detail
