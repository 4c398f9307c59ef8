// The hash mixes the cells of a term in prefix order. A cyclic term is unfolded to a fixed size.
#include "runtime/builtins/term_hash.hpp"

#include "runtime/builtins/table.hpp"
#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/walk.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t steps_of_cyclic_term = 4096;

Word mix(Word hash, Term cell) {
  hash = (hash ^ word(cell)) * 0x9e3779b97f4a7c15;
  return hash ^ (hash >> 29);
}

}  // namespace

Word hash_of_term(Machine& m, Term term) {
  Word hash = 0;
  WorkStack<Term> pending;
  pending.push(term);
  for (std::size_t steps = 0; !pending.empty(); ++steps) {
    if (steps == steps_of_cyclic_term && is_cyclic(m, term)) break;
    interruption_point(m);
    const Term next = deref(pending.top());
    pending.pop();
    if (is_box(next)) {
      for (std::size_t i = 0; i <= size_of_box(next); ++i) hash = mix(hash, cell_of(next)[i]);
      continue;
    }
    hash = mix(hash, is_variable(next) ? Term::none : key_of(next));
    if (!is_compound(next)) continue;
    for (std::size_t i = arity_of(next); i > 0; --i) pending.push(arguments_of(next)[i - 1]);
  }
  return mix(hash, nil);
}

namespace builtin {

/// A hash of a ground term, below 2^24. It stays unbound if the term is not ground.
bool term_hash(Machine& m, Term term, Term hash) {
  if (!is_ground(m, term)) return true;
  return unify(m, hash, small(static_cast<std::int64_t>(hash_of_term(m, term) >> 40)));
}

}  // namespace builtin

std::span<const Builtin> term_hash_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("term_hash", term_hash, "@any, -any", det, plain),
  };
  return rows;
}

}  // namespace hornc::detail
