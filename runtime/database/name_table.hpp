// A hash table from a module and a functor to a procedure, or to something else that has such a
// name.
//
// Functors are hashes already. The module has no part in the hash, so all the entries of one
// functor lie in one run of slots, where `for_each` finds them.
#pragma once

#include <utility>
#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail {

template <class Item>
class NameTable {
 public:
  [[nodiscard]] Item* find(Term module, Functor functor) const {
    return slots_[position(module, functor)].item;
  }

  void set(Term module, Functor functor, Item* item) {
    if (2 * (used_ + 1) > slots_.size()) grow();
    Slot& slot = slots_[position(module, functor)];
    if (slot.module == Term::none) ++used_;
    slot = {functor, module, item};
  }

  /// Visits what a functor leads to in every module.
  template <class Visit>
  void for_each(Functor functor, Visit visit) const {
    for (std::size_t i = home(functor); slots_[i].module != Term::none; i = (i + 1) & mask_) {
      if (slots_[i].functor == functor && slots_[i].item != nullptr) visit(*slots_[i].item);
    }
  }

 private:
  struct Slot {
    Functor functor{};
    Term module = Term::none;  // none in an empty slot
    Item* item = nullptr;
  };

  [[nodiscard]] std::size_t home(Functor functor) const {
    return ((word(functor) >> atom_hash_shift) + (word(functor) >> 3)) & mask_;
  }
  /// The slot of a key, or the empty slot where it would go.
  [[nodiscard]] std::size_t position(Term module, Functor functor) const {
    std::size_t index = home(functor);
    while ((slots_[index].functor != functor || slots_[index].module != module) &&
           slots_[index].module != Term::none) {
      index = (index + 1) & mask_;
    }
    return index;
  }

  void grow() {
    mask_ = 2 * mask_ + 1;
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(mask_ + 1))) {
      if (slot.module != Term::none) slots_[position(slot.module, slot.functor)] = slot;
    }
  }

  std::size_t mask_ = 15;
  std::size_t used_ = 0;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
};

}  // namespace hornc::detail
