#include "runtime/loading/loading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/reader/printer.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/interpreter/backtrace.hpp"
#include "runtime/interpreter/library.hpp"
#include "runtime/io/messages.hpp"
#include "runtime/io/syntax.hpp"
#include "runtime/loading/consult.hpp"

namespace hornc::detail {

using loading::TaskKind;

Loading::Loading(Machine& m)
    : m_(m),
      sink_(m, diagnostics_),
      hooks_(m),
      loader_(library_index(), sink_, *this, syntax(m).notation(), diagnostics_) {}

const frontend::FoundFile* Loading::current_file() {
  const Term file = sources(m_).context.file;
  if (file == Term::none) return nullptr;
  const std::string path(text_of(m_, file));
  return &loader_.remember({path, path, path});
}

bool Loading::run(const loading::Task& task) {
  if (task.context.is_library()) {
    const Module* const module =
        sources(m_).find(intern(m_, task.context.source->identity))->module;
    if (module != nullptr && module->started_by_compiled_code) return false;
  }
  const bool is_placed =
      task.kind != TaskKind::goal && task.kind != TaskKind::query && task.goal.position.is_known();
  const auto place = [&] {
    return is_placed ? diagnostics_.sources().describe(task.goal.position) + ": " : "";
  };
  const HeapScope scope(m_);
  int outcome = 1;
  try {
    if (!task.context.is_library()) forget_sites(m_);
    if (prove(m_, task)) return false;
    if (task.kind != TaskKind::query) {
      report(m_, fmt::format("{}warning: {} failed: {}", place(), loading::name_of(task.kind),
                             frontend::to_text(task.goal.term, {.max_length = 200})));
      report_furthest_goal(m_);
    }
  } catch (const PrologError& raised) {
    if (loader_.is_loading() && is_unwinding(raised.ball)) throw;
    report_ball(raised.ball, place());
    outcome = 2;
  }
  if (status_ == 0) status_ = outcome;
  return false;
}

void Loading::report_ball(Term ball, const std::string& place) {
  report_uncaught(m_, ball, place);
  if (sink_.missing_libraries().empty() || !has_functor(deref(ball), "error"_atom / 2)) return;
  const Term formal = argument_at(ball, 1);
  if (has_functor(formal, "existence_error"_atom / 2) &&
      argument_at(formal, 1) == "procedure"_atom) {
    report(m_, fmt::format("  it may belong to {}, which is not available",
                           fmt::join(sink_.missing_libraries(), " or ")));
  }
}

const frontend::Node* Loading::answer(const loading::Question& question, frontend::Arena& arena) {
  const HeapScope scope(m_);
  try {
    return hooks_.answer(question, arena);
  } catch (const PrologError& raised) {
    if (is_unwinding(raised.ball)) throw;
    report_unanswered(diagnostics_, question,
                      "raised an exception: " + describe_exception(m_, raised.ball));
    return nullptr;
  }
}

void Loading::show(const frontend::Diagnostic& diagnostic) {
  std::string text = diagnostics_.render(diagnostic);
  text.pop_back();
  report(m_, text);
}

void Loading::show_diagnostics() {
  if (!diagnostics_.all().empty()) {
    for (const frontend::Diagnostic& diagnostic : diagnostics_.take()) {
      if (diagnostic.severity == frontend::Severity::error && status_ == 0) status_ = 1;
      if (flood_.admits(diagnostic)) show(diagnostic);
    }
  }
  if (loader_.is_loading()) return;
  for (const frontend::Diagnostic& summary : flood_.summaries()) show(summary);
}

Module& load_library(Machine& m, const frontend::LibraryFile& file) {
  const Term identity = intern(m, frontend::file_in_library(file).identity);
  if (sources(m).find(identity) == nullptr) {
    const std::vector<Term> arguments(m.arguments, m.arguments + max_procedure_arity);
    auto* const builtin = m.builtin;
    const KeepTermsInPlace pinned(m);
    service<Loading>(m).loader().load_library(file);
    std::ranges::copy(arguments, m.arguments);
    m.builtin = builtin;
  }
  Module* const module = sources(m).find(identity)->module;
  return module != nullptr ? *module : database(m).module("user"_atom);
}

bool consult_text(Machine& m, std::string_view path, std::string text) {
  const KeepTermsInPlace pinned(m);
  Loading& loading = service<Loading>(m);
  const std::size_t faults = loading.fault_count();
  frontend::Arena arena;
  loading::Request request;
  request.condition = loading::Request::Condition::always;
  loading.loader().load(frontend::NodeBuilder(arena).atom(path), "user", request, nullptr,
                        std::move(text));
  return loading.fault_count() == faults;
}

}  // namespace hornc::detail
