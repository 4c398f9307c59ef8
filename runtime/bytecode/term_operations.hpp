// The instructions that build and unify terms. One that fails backtracks.
#pragma once

#include "hornc/detail/unify.hpp"
#include "runtime/bytecode/instruction.hpp"
#include "runtime/database/clause.hpp"

namespace hornc::detail::bytecode {

struct Move {
  Next operator()(Machine& m, Term k) const {
    *to = *from;
    return run(m, this + 1, k);
  }
  Register to;
  Operand from;
};

struct NewVariable {
  Next operator()(Machine& m, Term k) const {
    *to = new_variable(m);
    return run(m, this + 1, k);
  }
  Register to;
};

/// A variable that is to live in a cell of the term that is built next.
struct PlaceVariable {
  Next operator()(Machine& m, Term k) const {
    *to = reference(m.heap + cell);
    return run(m, this + 1, k);
  }
  Register to;
  std::size_t cell;
};

struct BuildCons {
  Next operator()(Machine& m, Term k) const {
    *to = cons(m, *head, *tail);
    return run(m, this + 1, k);
  }
  Register to;
  Operand head;
  Operand tail;
};

/// Its list is the arguments.
template <std::size_t Length>
struct BuildStructure {
  Next operator()(Machine& m, Term k) const {
    const auto arguments = list_after<Length, Operand>(this);
    Term* const cells = allocate(m, 1 + arguments.size());
    cells[0] = as_cell(functor);
    for (std::size_t i = 0; i < arguments.size(); ++i) cells[1 + i] = *arguments[i];
    *to = tagged(cells, Tag::structure);
    return run(m, end_of(arguments), k);
  }
  Register to;
  Functor functor;
  std::size_t length = 0;
};

/// Unifies, and goes on at `next`. Being apart, it spares its callers a frame on the C++ stack.
[[gnu::noinline]] inline Next unify_and_run(Machine& m, const void* next, Term k, Term a, Term b) {
  return unify_terms(m, a, b) ? run(m, next, k) : backtrack(m);
}

/// Binds a dereferenced variable to a term that is none, and goes on at `next`.
[[gnu::always_inline]] inline Next bind_and_run(Machine& m, const void* next, Term k, Term variable,
                                                Term value) {
  if (is_attributed(variable) || m.occurs_check) [[unlikely]]
    return unify_and_run(m, next, k, variable, value);
  bind(m, variable, value);
  return run(m, next, k);
}

struct Unify {
  Next operator()(Machine& m, Term k) const {
    const Term a = deref(*left);
    const Term b = deref(*right);
    if (a == b) return run(m, this + 1, k);
    if (is_variable(a) != is_variable(b)) {
      return is_variable(a) ? bind_and_run(m, this + 1, k, a, b)
                            : bind_and_run(m, this + 1, k, b, a);
    }
    if (!is_pointer(a) || !is_pointer(b)) return backtrack(m);
    return unify_and_run(m, this + 1, k, a, b);
  }
  Operand left;
  Operand right;
};

// A match takes one level of a pattern. An argument that `is_new` is read into its register, or
// made a variable there. Any other is unified with its operand, or copied from it.

[[gnu::always_inline]] inline void write_argument(Term* cell, Register argument, bool is_new) {
  if (is_new) {
    *argument = unbound(cell);
  } else {
    *cell = *argument;
  }
}

[[gnu::always_inline]] inline bool read_argument(Machine& m, Term cell, Register argument,
                                                 bool is_new) {
  if (is_new) {
    *argument = cell;
    return true;
  }
  const Term a = deref(cell);
  const Term b = deref(*argument);
  return a == b || ((is_pointer(a) || is_pointer(b)) && unify_terms(m, a, b));
}

template <bool HeadIsNew, bool TailIsNew>
struct MatchCons {
  Next operator()(Machine& m, Term k) const {
    const Term term = deref(*subject);
    if (is_cons(term)) {
      if constexpr (!HeadIsNew || !TailIsNew) return read(m, this, k, term);
      *head = head_of(term);
      *tail = tail_of(term);
      return run(m, this + 1, k);
    }
    if (!is_variable(term)) return backtrack(m);
    Term* const cells = allocate(m, 2);
    write_argument(cells, head, HeadIsNew);
    write_argument(cells + 1, tail, TailIsNew);
    return bind_and_run(m, this + 1, k, term, tagged(cells, Tag::list));
  }
  [[gnu::noinline]] static Next read(Machine& m, const MatchCons* self, Term k, Term term) {
    const bool matches = read_argument(m, head_of(term), self->head, HeadIsNew) &&
                         read_argument(m, tail_of(term), self->tail, TailIsNew);
    return matches ? run(m, self + 1, k) : backtrack(m);
  }
  Operand subject;
  Register head;
  Register tail;
};

/// Its list is the arguments.
template <std::size_t Length, bool AllAreNew>
struct MatchStructure {
  Next operator()(Machine& m, Term k) const {
    const auto arguments = list_after<Length, Register>(this);
    const Term term = deref(*subject);
    if (has_functor(term, functor)) {
      if constexpr (!AllAreNew) return read(m, this, k, term);
      for (std::size_t i = 0; i < arguments.size(); ++i) *arguments[i] = argument(term, 1 + i);
      return run(m, end_of(arguments), k);
    }
    if (!is_variable(term)) return backtrack(m);
    Term* const cells = allocate(m, 1 + arguments.size());
    cells[0] = as_cell(functor);
    for (std::size_t i = 0; i < arguments.size(); ++i)
      write_argument(cells + 1 + i, arguments[i], is_new(i));
    return bind_and_run(m, end_of(arguments), k, term, tagged(cells, Tag::structure));
  }
  [[gnu::noinline]] static Next read(Machine& m, const MatchStructure* self, Term k, Term term) {
    const auto arguments = list_after<Length, Register>(self);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!read_argument(m, argument(term, 1 + i), arguments[i], self->is_new(i)))
        return backtrack(m);
    }
    return run(m, end_of(arguments), k);
  }
  [[nodiscard]] bool is_new(std::size_t index) const {
    return AllAreNew || ((new_arguments >> index) & 1) != 0;
  }
  Operand subject;
  Functor functor;
  Word new_arguments;  // a bit for each
  std::size_t length = 0;
};

/// A variable of a term that is matched from its image.
struct ImageVariable {
  Register home;
  std::uint32_t number;
  bool is_new;
};

/// Unifies with a box, or with a term too large to spell out. Its list is the term's variables.
struct MatchImage {
  Next operator()(Machine& m, Term k) const {
    return matches(m) ? run(m, end_of(list_after<any_length, ImageVariable>(this)), k)
                      : backtrack(m);
  }
  [[gnu::noinline]] bool matches(Machine& m) const {
    const auto variables = list_after<any_length, ImageVariable>(this);
    Term* const bindings = store->bindings();
    for (const auto& [home, number, is_new] : variables)
      bindings[number] = is_new ? Term::none : *home;
    if (!ClauseInstance(m, clause->cells(), bindings).match(cell, *subject, 0)) return false;
    for (const auto& [home, number, is_new] : variables) *home = bindings[number];
    return true;
  }
  Operand subject;
  ClauseStore* store;
  const Clause* clause;
  Term cell;
  std::size_t length = 0;
};

}  // namespace hornc::detail::bytecode
