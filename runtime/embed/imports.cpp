// Calls from Prolog into C++: their exceptions, their ranges and their callbacks.
#include "hornc/detail/imports.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <cstdlib>
#include <typeinfo>

#include "runtime/core/query.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/embed/embedding.hpp"
#include "runtime/platform/threads.hpp"

namespace hornc::detail {
namespace {

/// The text of an exception need not be UTF-8, but an atom must.
Term repaired_atom(Machine& m, std::string_view text) {
  std::string repaired;
  for (std::size_t offset = 0; offset < text.size();)
    append_utf8(repaired, next_utf8(text, offset));
  return intern(m, repaired);
}

Term type_of_exception(Machine& m) {
  const std::type_info* const type = abi::__cxa_current_exception_type();
  if (type == nullptr) return "unknown"_atom;
  const std::unique_ptr<char, void (*)(void*)> name(
      abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr), std::free);
  return repaired_atom(m, name ? name.get() : type->name());
}

[[noreturn]] void raise_from(Machine& m, const Import& import, Term formal,
                             std::string_view message = {}) {
  const Term culprit = indicator(m, intern(m, import.name), import.arity);
  const Term words = message.empty() ? new_variable(m) : repaired_atom(m, message);
  const Term context = structure(m, "context"_atom, culprit, words);
  throw PrologError{structure(m, "error"_atom, formal, context)};
}

[[noreturn]] void raise_foreign(Machine& m, const Import& import, std::string_view what) {
  raise_from(m, import,
             structure(m, "cpp_exception"_atom, type_of_exception(m), repaired_atom(m, what)));
}

void destroy_generator(void* generator) { delete static_cast<Generator*>(generator); }

Next next_element(Machine& m) {
  Term k = nil;
  Term output = nil;
  Term address = nil;
  retry_choice(m, next_element, k, output, address);
  Generator& generator = *from_opaque<Generator*>(address);
  Term element = Term::none;
  guarded(m, generator.import, [&](Transfer& transfer) {
    element = generator.next(transfer);
    return true;
  });
  if (element == Term::none) {
    drop_choice(m);
  } else if (unify(m, output, element)) {
    return pending_wakeups(m) == nil ? proceed(m, k) : wake(m, k);
  }
  // An endless range that never matches must still be open to cancellation.
  safe_point(m);
  return Next::backtrack;
}

Next call_closure(Machine& m, Term k) {
  const auto extra = static_cast<std::size_t>(small_value(m.arguments[0]));
  const Term goal = m.arguments[1];
  std::copy_n(m.arguments + 2, extra, m.arguments);
  return call_goal(m, k, "user"_atom, goal, extra);
}

}  // namespace

void rethrow_in_prolog(Machine& m, const Import& import) {
  if (platform::is_thread_ending()) throw;
  try {
    throw;
  } catch (const PrologError&) {
    throw;
  } catch (const Mismatch& mismatch) {
    raise_from(m, import, mismatch.formal, mismatch.message);
  } catch (const PrologException& exception) {
    const Term ball = Transfer(m).put_term(exception.term());
    if (is_variable(deref(ball))) raise_from(m, import, "instantiation_error"_atom);
    throw PrologError{ball};
  } catch (const Halted& halted) {
    halt(m, halted.status());
  } catch (const Cancelled& exception) {
    if (service<Embedding>(m).is_interrupted()) throw PrologError{abort_ball};
    raise_foreign(m, import, exception.what());
  } catch (const std::bad_alloc&) {
    raise_from(m, import, structure(m, "resource_error"_atom, "memory"_atom));
  } catch (const std::exception& exception) {
    raise_foreign(m, import, exception.what());
  } catch (...) {
    raise_foreign(m, import, "");
  }
}

void end_callbacks(Machine& m) noexcept {
  if (Embedding* const embedding = existing_service<Embedding>(m)) embedding->close_leftovers();
}

Engine& engine_of(Machine& m) { return service<Embedding>(m).engine(); }

void push_generator(Machine& m, Term k, Term output, std::unique_ptr<Generator> generator) {
  Generator* const owned = generator.release();
  push_finaliser(m, destroy_generator, owned);
  push_choice(m, next_element, k, output, opaque(owned));
}

Closure::Closure(Transfer& transfer, Term goal)
    : lifeline_(service<Embedding>(transfer.m).lifeline()), goal_(transfer.get_term(goal)) {
  Term module = nil;
  const Term plain = strip_module(goal, module);
  if (!is_callable(plain)) refuse_term(transfer.m, "callable", plain);
}

Engine& Closure::engine() const {
  if (*lifeline_ == nullptr) throw UsageError("the callback's engine has been destroyed");
  return (*lifeline_)->engine();
}

const Export& Closure::closure_call(bool must_succeed) {
  static constexpr Export det{"the callback", nullptr, call_closure, 0, true};
  static constexpr Export semidet{"the callback", nullptr, call_closure, 0, false};
  return must_succeed ? det : semidet;
}

}  // namespace hornc::detail
