#include "library/clp/chr/bucket.hpp"

#include <algorithm>

#include "runtime/core/terms.hpp"

namespace hornc::detail::chr {

void Bucket::set(Machine& m, Term suspensions, std::int64_t size, std::int64_t removed) const {
  if (*cell_ == nil || cell_of(*cell_) < m.old_heap) {
    Term* const cells = allocate_checked(m, 4);
    cells[0] = as_cell("$bucket"_atom / 3);
    assign(m, cell_, tagged(cells, Tag::structure));
  }
  argument(*cell_, 1) = small(size);
  argument(*cell_, 2) = small(removed);
  argument(*cell_, 3) = suspensions;
}

void Bucket::add(Machine& m, Term suspension) const {
  const Term old = list();
  if (old == nil) return set(m, cons(m, suspension, nil), 1);
  if (head_of(old) == suspension) return;
  set(m, cons(m, suspension, old), small_value(argument(*cell_, 1)) + 1,
      small_value(argument(*cell_, 2)));
}

void Bucket::merge(Machine& m, Term suspensions) const {
  ListBuilder merged(m);
  std::int64_t size = 0;
  Term last = Term::none;
  for (Term own = list(); own != nil || suspensions != nil;) {
    const bool takes_own =
        suspensions == nil || (own != nil && !is_newer(head_of(suspensions), head_of(own)));
    Term& source = takes_own ? own : suspensions;
    const Term next = head_of(source);
    source = tail_of(source);
    if (!is_alive(next) || identity_of(next) == last) continue;
    last = identity_of(next);
    merged.add(next);
    ++size;
  }
  set(m, merged.finish(), size);
}

void Bucket::note_removal(Machine& m) const {
  Term rest = list();
  if (rest == nil) return;
  std::int64_t size = small_value(argument(*cell_, 1));
  std::int64_t removed = small_value(argument(*cell_, 2)) + 1;
  for (; rest != nil && !is_alive(head_of(rest)); rest = tail_of(rest)) {
    --size;
    removed = std::max<std::int64_t>(removed - 1, 0);
  }
  set(m, rest, size, removed);
  if (2 * removed > size) merge(m, nil);
}

}  // namespace hornc::detail::chr
