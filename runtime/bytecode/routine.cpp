#include "runtime/bytecode/routine.hpp"

#include <algorithm>
#include <cstring>

#include "runtime/bytecode/translator.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail::bytecode {

Routine::Routine(const Clause& clause, Term module_name, Functor name_and_arity)
    : module(module_name), functor(name_and_arity), image_(Clause::header_words + clause.size) {
  std::memcpy(image_.data(), &clause, image_.size() * sizeof(Word));
}

void Routine::mark_atoms(AtomTable& atoms) const {
  atoms.mark(module);
  atoms.mark(clause().cells(), clause().cells() + clause().size);
}

Word Routine::place_at(Word address) const {
  const std::size_t offset = (address - reinterpret_cast<Word>(code.data())) / sizeof(Word);
  const auto next = std::ranges::lower_bound(places, offset, {}, &Place::start);
  if (places.empty()) return 0;
  return next == places.begin() ? next->place : next[-1].place;
}

Routine& translate(Machine& m, const Clause& clause, Term module, Functor functor, Origin origin,
                   const RulePlaces* places) {
  AtomTable& atoms = m.state->atoms;
  if (atoms.wants_sweep()) m.state->collector.request_sweep(m);
  auto routine = std::make_unique<Routine>(clause, module, functor);
  routine->is_users = origin == Origin::clause && !database(m).module(module).is_library;
  Translator(m, *routine, origin).run(places);
  return atoms.blocks.add(std::move(routine));
}

}  // namespace hornc::detail::bytecode
