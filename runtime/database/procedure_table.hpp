// A hash table from a module and a functor to a procedure.
//
// Functors are hashes already. The module has no part in the hash, so all the entries of one
// functor lie in one run of slots, where `forget` finds them.
#pragma once

#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail {

struct Procedure;

class ProcedureTable {
 public:
  [[nodiscard]] Procedure* find(Term module, Functor functor) const {
    return slots_[position(module, functor)].procedure;
  }
  void set(Term module, Functor functor, Procedure* procedure);

  /// Removes a functor from every module.
  void forget(Functor functor);
  void forget_all();

 private:
  struct Slot {
    Functor functor{};
    Term module = Term::none;  // none in an empty slot
    Procedure* procedure = nullptr;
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
  void grow();

  std::size_t mask_ = 15;
  std::size_t used_ = 0;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
};

}  // namespace hornc::detail
