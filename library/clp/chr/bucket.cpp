#include "library/clp/chr/bucket.hpp"

#include <algorithm>

#include "runtime/core/terms.hpp"

namespace hornc::detail::chr {

void Bucket::set(Machine& m, Term suspensions, std::int64_t size, std::int64_t removed) const {
  const Term counts = small((removed << count_bits) | size);
  if (*cell_ == nil || cell_of(*cell_) < m.old_heap) {
    assign(m, cell_, tagged(allocate_checked(m, 2), Tag::list));
  }
  head_of(*cell_) = counts;
  tail_of(*cell_) = suspensions;
}

void Bucket::add(Machine& m, Term suspension) const {
  const Term old = list();
  if (old == nil) return set(m, cons(m, suspension, nil), 1);
  if (head_of(old) != suspension) set(m, cons(m, suspension, old), size() + 1, removed());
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
  std::int64_t size = this->size();
  std::int64_t removed = this->removed() + 1;
  for (; rest != nil && !is_alive(head_of(rest)); rest = tail_of(rest)) {
    --size;
    removed = std::max<std::int64_t>(removed - 1, 0);
  }
  set(m, rest, size, removed);
  if (2 * removed > size) merge(m, nil);
}

}  // namespace hornc::detail::chr
