// The built-ins that the clauses of CHR rules call, and the history of propagation rules.
//
// A firing is History(Rule, Suspension...), as rules.pl describes it. It is recorded with the
// newest of its suspensions, and so is collected with that. A history is a tree of
// '$fired'(Left, Right, Rule, Identity...) with unbound leaves, in which the bits of a hash lead
// the way.
#include <bit>

#include "library/clp/chr/store.hpp"
#include "library/clp/chr/watches.hpp"
#include "runtime/builtins/table.hpp"

namespace hornc::detail {
namespace {

class Firing {
 public:
  explicit Firing(Term term) : term_(deref(term)), newest_(argument_at(term_, 2)) {
    needs_record_ = name_of(term_) != "ordered"_atom;
    for (std::size_t place = 2; place <= arity_of(term_); ++place) {
      const Term suspension = argument_at(term_, place);
      needs_record_ = needs_record_ || chr::is_watched(suspension);
      if (chr::is_newer(suspension, newest_)) newest_ = suspension;
    }
  }

  [[nodiscard]] Term newest() const { return newest_; }
  [[nodiscard]] bool needs_record() const { return needs_record_; }

  /// Its node in the history, or the unbound leaf where that belongs.
  [[nodiscard]] Term find() const {
    Word hash = 0;
    for (std::size_t place = 1; place <= arity_of(term_); ++place)
      hash = (std::rotl(hash, 23) ^ word(part(place))) * 0x9e3779b97f4a7c15;
    Term node = chr::history_of(newest_);
    for (; !is_variable(node) && !is_recorded_by(node); hash = std::rotl(hash, 1))
      node = argument_at(node, 1 + (hash >> 63));
    return node;
  }

  void record(Machine& m) const {
    const Term leaf = find();
    if (!is_variable(leaf)) return;
    const Term node = allocate_compound(m, "$fired"_atom, 2 + arity_of(term_));
    unbound(&argument(node, 1));
    unbound(&argument(node, 2));
    for (std::size_t place = 1; place <= arity_of(term_); ++place)
      argument(node, 2 + place) = part(place);
    bind(m, leaf, node);
  }

 private:
  [[nodiscard]] Term part(std::size_t place) const {
    const Term item = argument_at(term_, place);
    return place == 1 ? item : chr::identity_of(item);
  }

  /// The rule comes first, and decides the arity.
  [[nodiscard]] bool is_recorded_by(Term node) const {
    for (std::size_t place = 1; place <= arity_of(term_); ++place) {
      if (argument(node, 2 + place) != part(place)) return false;
    }
    return true;
  }

  Term term_;
  Term newest_;
  bool needs_record_;
};

}  // namespace

namespace builtin {

bool chr_new_store(Machine& m, Term attribute, Term module, Term layout, Term store) {
  return unify(m, store, chr::make_store(m, attribute, module, layout));
}

bool chr_constraints(Machine& m, Term stores, Term like, Term constraints) {
  return unify(m, constraints, chr::constraints_in(m, stores, like));
}

bool chr_all(Machine& m, Term store, Term kind, Term suspensions) {
  bind(m, deref(suspensions), chr::Shelf(m, store, kind).all().list());
  return true;
}

bool chr_lookup(Machine& m, Term store, Term kind, Term index, Term key, Term suspensions) {
  const auto number = static_cast<std::size_t>(small_value(deref(index)));
  bind(m, deref(suspensions), chr::Shelf(m, store, kind).lookup(number, deref(key)));
  return true;
}

/// Stores a suspension, unless that has been done.
bool chr_insert(Machine& m, Term store, Term kind, Term suspension) {
  suspension = deref(suspension);
  if (!chr::is_stored(suspension)) chr::Shelf(m, store, kind).insert(suspension, false);
  return true;
}

bool chr_insert_watched(Machine& m, Term store, Term kind, Term suspension) {
  suspension = deref(suspension);
  if (chr::is_stored(suspension)) return true;
  const chr::Shelf shelf(m, store, kind);
  shelf.insert(suspension, shelf.watch(suspension));
  return true;
}

/// A suspension that was never stored is known to nothing but the rule that removes it.
bool chr_remove(Machine& m, Term store, Term kind, Term suspension) {
  suspension = deref(suspension);
  if (chr::is_stored(suspension) && chr::is_alive(suspension))
    chr::Shelf(m, store, kind).remove(suspension);
  return true;
}

bool chr_woken(Machine& m, Term attribute, Term watches, Term value, Term suspensions) {
  return unify(m, suspensions, chr::pass_watches(m, deref(attribute), watches, value));
}

bool chr_is_untried(Machine& /*m*/, Term active, Term term) {
  active = deref(active);
  if (!chr::is_stored(active)) return true;
  const Firing firing(term);
  return firing.needs_record() ? is_variable(firing.find())
                               : !chr::is_newer(firing.newest(), active);
}

bool chr_note_firing(Machine& m, Term term) {
  if (const Firing firing(term); firing.needs_record()) firing.record(m);
  return true;
}

}  // namespace builtin

std::span<const Builtin> chr_builtins() {
  constexpr unsigned changes = effects | mutates_own;
  static const Builtin rows[] = {
      HORNC_BUILTIN("$chr_new_store", chr_new_store, "+atom, +atom, +ground, -compound", det,
                    effects),
      HORNC_BUILTIN("$chr_constraints", chr_constraints, "@any, @any, -list(compound)", det,
                    effects),
      HORNC_BUILTIN("$chr_all", chr_all, "@any, +integer, -list(compound)", det, effects),
      // What it changes is only where a suspension is filed, which need not be undone.
      HORNC_BUILTIN("$chr_lookup", chr_lookup, "@any, +integer, +integer, @any, -list(compound)",
                    det, effects),
      HORNC_BUILTIN("$chr_insert", chr_insert, "@any, +integer, ?any", det, changes),
      HORNC_BUILTIN("$chr_insert_watched", chr_insert_watched, "@any, +integer, ?any", det,
                    changes | attributes),
      HORNC_BUILTIN("$chr_remove", chr_remove, "@any, +integer, ?any", det, changes),
      HORNC_BUILTIN("$chr_woken", chr_woken, "+atom, ?any, ?any, -list(compound)", det,
                    changes | attributes),
      HORNC_BUILTIN("$chr_is_untried", chr_is_untried, "@any, @any", semidet, effects),
      HORNC_BUILTIN("$chr_note_firing", chr_note_firing, "?any", det, changes),
  };
  return rows;
}

}  // namespace hornc::detail
