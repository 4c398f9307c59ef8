// The loader of a machine, with the interpreter as its host: goals run as soon as they are read,
// and diagnostics go to user_error.
#pragma once

#include <string>
#include <vector>

#include "frontend/diagnostics/flood.hpp"
#include "frontend/loader/loader.hpp"
#include "runtime/loading/database_sink.hpp"
#include "runtime/loading/goals.hpp"

namespace hornc::detail {

class Loading final : public Service, private loading::Host {
 public:
  static constexpr ServiceId id = ServiceId::loader;

  explicit Loading(Machine& m);

  [[nodiscard]] loading::Loader& loader() { return loader_; }
  [[nodiscard]] DatabaseSink& sink() { return sink_; }

  /// The file in which the running goal stands, or null.
  const frontend::FoundFile* current_file();

  /// Deals with a failure or an exception, which counts in `status`.
  bool run(const loading::Task& task) override;

  /// Of the faults in texts so far.
  [[nodiscard]] std::size_t fault_count() const { return diagnostics_.error_count(); }
  /// The exit status for the first thing that went wrong.
  [[nodiscard]] int status() const { return status_; }

 private:
  bool may_apply(loading::PredicateName hook, const frontend::Node* first) override {
    return hooks_.may_apply(hook, first);
  }
  const frontend::Node* answer(const loading::Question& question, frontend::Arena& arena) override;
  const frontend::Node* meta_specification(loading::PredicateName call,
                                           frontend::Arena& arena) override {
    return hooks_.meta_specification(call, arena);
  }
  void show_diagnostics() override;

  void report_ball(Term ball, const std::string& place);
  void show(const frontend::Diagnostic& diagnostic);

  Machine& m_;
  frontend::Diagnostics diagnostics_;
  frontend::Flood flood_;
  DatabaseSink sink_;
  MachineHooks hooks_;
  loading::Loader loader_;
  int status_ = 0;
};

}  // namespace hornc::detail
