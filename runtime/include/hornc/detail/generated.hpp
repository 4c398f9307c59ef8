// What generated code includes: the runtime's inline parts, and the few things that only it uses.
#pragma once

// Arithmetic finds its errors by infinities and NaNs, and may not be rearranged.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(__NO_SIGNED_ZEROS__) || __FINITE_MATH_ONLY__
#if defined(__clang__)
#error "Compile the C++ that hornc generates with -fno-fast-math"
#else
#pragma GCC optimize("no-fast-math", "fp-contract=off")
#endif
#endif

#include "hornc/detail/arithmetic.hpp"
#include "hornc/detail/control.hpp"
#include "hornc/detail/unify.hpp"
#include "hornc/detail/unit.hpp"

// ThreadSanitizer keeps a list of the calls in progress, and a recursion of some thousands
// overflows it. So the functions of this file, which it still checks, report to a stand-in.
#if defined(__has_feature)
#if __has_feature(thread_sanitizer)
#define HORNC_THREAD_SANITIZER
#endif
#endif
#if defined(__SANITIZE_THREAD__) || defined(HORNC_THREAD_SANITIZER)
asm(R"(
  .ifndef __tsan_func_entry
  .pushsection .text
  .p2align 2
__tsan_func_entry:
__tsan_func_exit:
  ret
  .popsection
  .endif
)");
#endif

// A term that points into an array of constants. As a function it would not be folded at -O0, and
// the array would be filled in by a static constructor.
#define HORNC_LINK(cells, tag) \
  static_cast<Term>(reinterpret_cast<Word>(cells) + static_cast<Word>(Tag::tag))

namespace hornc::detail {

/// The outputs of a plain function. If it fails, the first is `Term::none`.
template <std::size_t Count>
struct Terms {
  Term at[Count];
};

template <class Function, class... Arguments>
inline auto call_builtin(Machine& m, Function* function, Arguments... arguments) {
  m.builtin = reinterpret_cast<void (*)()>(function);
  return function(m, arguments...);
}

template <class Function>
inline LinkedBuiltin linked(const char* name, std::size_t arity, Function* function) {
  return {name, arity, reinterpret_cast<void (*)()>(function)};
}

/// Makes the newest choice point go back to a mark, in place of `keep` or `undo`.
inline void backdate_choice(Machine& m, const Mark& state) {
  m.choice->heap = m.old_heap = state.heap;
  m.choice->trail = state.trail;
}

/// Binds the variable that a caller has made for an output. It is seldom older than a choice point.
inline void deliver(Machine& m, Term destination, Term value) {
  Term* const cell = cell_of(destination, Tag::reference);
  *cell = value;
  if (cell < m.old_heap) [[unlikely]]
    *m.trail++ = destination;
}

/// NaN for a negative number. The C function would also set errno, and the branch for that slows
/// a loop, unless the host's own code is compiled with -fno-math-errno too.
inline double square_root(double value) {
#if defined(__SSE2__) && __has_builtin(__builtin_ia32_sqrtsd)
  using Pair [[gnu::vector_size(16)]] = double;
  return __builtin_ia32_sqrtsd(Pair{value, value})[0];
#else
  return __builtin_sqrt(value);
#endif
}

inline bool is_calm(const Machine& m) { return m.is_calm; }

// Under --debug: see runtime/bytecode/call_marks.hpp.

/// Gives the mark of a call. `goal` is `nil` in the library, and '' for a part of a clause.
Term enter_call(Machine& m, Term goal);
void reach_goal(Machine& m, Term call, std::size_t ordinal, bool is_last);

/// An instance of a constant that setarg/3 can change.
Term instance_of(Machine& m, Term constant);

// A term that would take much code is packed: the number of its variables that stand for terms in
// `Machine::arguments`, the number of all, and an image as in runtime/database/clause.hpp. The
// other variables are left in `Machine::arguments` too.

Term build_packed(Machine& m, const Term* packed);
bool match_packed(Machine& m, Term term, const Term* packed);

/// Runs the goals that have been woken, and then calls a generator.
template <class... Terms>
[[gnu::noinline]] Next wake_before(Machine& m, Next (*generator)(Machine&, Term, Terms...), Term k,
                                   Terms... terms) {
  return wake(m, continuation(m, resume_generator<Terms...>, k, opaque(generator), terms...));
}

// Binding where variables may have attributes, or the occurs check may be on.

inline bool bind_carefully(Machine& m, Term variable, Term value) {
  if (is_attributed(variable) || m.occurs_check) [[unlikely]]
    return unify_terms(m, variable, value);
  bind(m, variable, value);
  return true;
}

using HeapTop = const Term*;

/// Starts a round of a loop. That `top` is `m.heap` lets the C++ compiler keep it in a register.
inline void heap_is_at(const Machine& m, HeapTop top) {
  if (m.heap != top) __builtin_unreachable();
}

inline bool may_be(Term term, Term constant) { return term == constant || is_variable(term); }
inline bool may_be_cons(Term term) { return is_cons(term) || is_variable(term); }
inline bool may_have_functor(Term term, Functor functor) {
  return is_structure(term) ? functor_of(term) == functor : is_variable(term);
}

/// Spreads atoms and functors, which are hashes already, over the cases of a switch.
constexpr Word bucket(Term key, unsigned shift, Word mask) { return (word(key) >> shift) & mask; }

// functor/3, arg/3, compare/3 and the qualification of meta-arguments, on dereferenced terms.

[[gnu::pure]] Term name_of_lists(Machine& m);

inline Term functor_name(Machine& m, Term term) {
  if (is_cons(term)) return name_of_lists(m);
  return is_structure(term) ? name_of(term) : term;
}

inline Term functor_arity(Machine& /*m*/, Term term) {
  return small(is_compound(term) ? static_cast<std::int64_t>(arity_of(term)) : 0);
}

Term general_term_or_error(Machine& m, Term name, Term arity);

inline Term most_general_term(auto&& m, Term name, Term arity) {
  constexpr std::int64_t widest = 16;
  const std::int64_t count = small_value(arity);
  if (!is_atom(name) || !is_small(arity) || count < 1 || count > widest || name == "."_atom ||
      name == "[|]"_atom) [[unlikely]]
    return general_term_or_error(m, name, arity);
  Term* const cells = allocate(machine_of(m), 1 + static_cast<std::size_t>(count));
  *cells = as_cell(name / static_cast<std::size_t>(count));
  for (std::int64_t i = 1; i <= count; ++i) unbound(cells + i);
  return tagged(cells, Tag::structure);
}

Term argument_or_error(Machine& m, Term index, Term term);

inline Term argument_or_none(auto&& m, Term index, Term term) {
  const auto position = static_cast<std::size_t>(small_value(index));
  if (is_small(index) && is_structure(term) && position - 1 < arity_of(functor_of(term))) [[likely]]
    return argument(term, position);
  return argument_or_error(m, index, term);
}

inline Term order_of(Machine& m, Term a, Term b) { return order_atom(standard_order(m, a, b)); }

inline Term qualified(Machine& m, Term module, Term term) {
  return has_functor(term, ":"_atom / 2) ? term : structure(m, ":"_atom, module, term);
}

}  // namespace hornc::detail
