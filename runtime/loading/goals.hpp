// Running the loader's goals on a machine, for the interpreter and for the compiler's rehearsal.
//
// Directives may run for long and must be free to collect garbage, so the loader holds no heap
// terms across them. It works on the reader's nodes, and terms are made only for the moment.
#pragma once

#include <string>
#include <vector>

#include "frontend/loader/host.hpp"
#include "runtime/core/state.hpp"
#include "runtime/system/sources.hpp"

namespace hornc::detail {

namespace loading = frontend::loading;

/// At its end it undoes the bindings and frees the heap that were made meanwhile.
class HeapScope {
 public:
  explicit HeapScope(Machine& m);
  HeapScope(const HeapScope&) = delete;
  HeapScope& operator=(const HeapScope&) = delete;
  /// An exception that passes keeps the heap, where its ball lies.
  ~HeapScope();

 private:
  Machine& m_;
  Choice* choice_;
  int exceptions_;
};

/// While it lives, the terms that existed at its start stay where they are.
class KeepTermsInPlace {
 public:
  explicit KeepTermsInPlace(Machine& m) : m_(m), outer_(m.state->collector.pinned()) {
    m.state->collector.pin(m.heap);
  }
  KeepTermsInPlace(const KeepTermsInPlace&) = delete;
  KeepTermsInPlace& operator=(const KeepTermsInPlace&) = delete;
  ~KeepTermsInPlace() { m_.state->collector.pin(outer_); }

 private:
  Machine& m_;
  Term* outer_;
};

/// Whether a ball ends the whole computation, and so must not be reported and dropped.
bool is_unwinding(Term ball);

/// Proves the goal of a task once, in its context. An exception passes.
bool prove(Machine& m, const loading::Task& task);

/// The hooks of a machine. Their exceptions pass.
class MachineHooks final : public loading::Hooks {
 public:
  explicit MachineHooks(Machine& m) : m_(m) {}

  bool may_apply(loading::PredicateName hook, const frontend::Node* first) override;
  const frontend::Node* answer(const loading::Question& question, frontend::Arena& arena) override;
  const frontend::Node* meta_specification(loading::PredicateName call,
                                           frontend::Arena& arena) override;

 private:
  Machine& m_;
};

/// Reports what a question raised, in words.
void report_unanswered(frontend::Diagnostics& diagnostics, const loading::Question& question,
                       std::string_view what);

}  // namespace hornc::detail
