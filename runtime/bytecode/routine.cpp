#include "runtime/bytecode/routine.hpp"

#include <cstring>

#include "runtime/bytecode/translator.hpp"

namespace hornc::detail::bytecode {

Routine::Routine(const Clause& clause, Term module_name, Functor name_and_arity)
    : module(module_name), functor(name_and_arity), image_(Clause::header_words + clause.size) {
  std::memcpy(image_.data(), &clause, image_.size() * sizeof(Word));
}

void Routine::mark_atoms(AtomTable& atoms) const {
  atoms.mark(module);
  atoms.mark(clause().cells(), clause().cells() + clause().size);
}

Routine& translate(Machine& m, const Clause& clause, Term module, Functor functor, Origin origin) {
  AtomTable& atoms = m.state->atoms;
  if (atoms.wants_sweep()) m.state->collector.request_sweep(m);
  auto routine = std::make_unique<Routine>(clause, module, functor);
  Translator(m, *routine, origin).run();
  return atoms.blocks.add(std::move(routine));
}

}  // namespace hornc::detail::bytecode
