#include "library/clp/chr/watches.hpp"

#include "runtime/attributes/attributes.hpp"

namespace hornc::detail::chr {

Term* find_watch(Term variable, Term attribute, Term kind) {
  Term rest = get_attribute(variable, attribute);
  if (rest == Term::none) return nullptr;
  for (; rest != nil; rest = tail_of(rest)) {
    if (argument(head_of(rest), 1) == kind) return &argument(head_of(rest), 2);
  }
  return nullptr;
}

Term& make_watch(Machine& m, Term variable, Term attribute, Term kind) {
  if (Term* const found = find_watch(variable, attribute, kind)) return *found;
  Term rest = get_attribute(variable, attribute);
  if (rest == Term::none) rest = nil;
  ListBuilder watches(m);
  for (; rest != nil && signed_word(argument(head_of(rest), 1)) < signed_word(kind);
       rest = tail_of(rest)) {
    watches.add(head_of(rest));
  }
  const Term watch = structure(m, "$watch"_atom, kind, nil);
  watches.add(watch);
  put_attribute(m, variable, attribute, watches.finish(rest));
  return argument(watch, 2);
}

/// Each time that a variable loses and regains its attributes, the way to it grows by two links. So
/// one that is far already keeps them, or a loop that replaces its constraint would be quadratic.
void release_if_idle(Machine& m, Term term, Term attribute) {
  constexpr int most_links = 16;
  for (int links = 0; is_variable(term) && *cell_of(term) != term; term = *cell_of(term)) {
    if (++links > most_links) return;
  }
  const Term watches = get_attribute(term, attribute);
  if (watches == Term::none) return;
  bool is_idle = true;
  for_each_item(watches, [&](Term watch) { is_idle &= Bucket(argument(watch, 2)).list() == nil; });
  if (is_idle) delete_attribute(m, term, attribute);
}

Term pass_watches(Machine& m, Term attribute, Term watches, Term value) {
  const bool had_watches = get_attribute(deref(value), attribute) != Term::none;
  for_each_variable(m, value, [&](Term variable) {
    for_each_item(watches, [&](Term watch) {
      const Term waiting = Bucket(argument(watch, 2)).list();
      if (waiting == nil) return;
      Bucket(make_watch(m, deref(variable), attribute, argument(watch, 1))).merge(m, waiting);
    });
  });
  if (is_variable(deref(value))) {
    if (!had_watches) return nil;
    watches = get_attribute(deref(value), attribute);
  }

  ListBuilder woken(m);
  std::vector<Term> living;
  for_each_item(watches, [&](Term watch) {
    for_each_item(Bucket(argument(watch, 2)).list(), [&](Term suspension) {
      if (is_alive(suspension)) living.push_back(suspension);
    });
    for (; !living.empty(); living.pop_back()) woken.add(living.back());
  });
  return woken.finish();
}

}  // namespace hornc::detail::chr
