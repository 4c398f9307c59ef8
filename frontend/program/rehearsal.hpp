// The builder's view of an interpreter, for the goals that must run while a program is compiled.
#pragma once

#include "frontend/loader/host.hpp"

namespace hornc::detail::frontend {

class Rehearsal {
 public:
  Rehearsal() = default;
  Rehearsal(const Rehearsal&) = delete;
  Rehearsal& operator=(const Rehearsal&) = delete;
  virtual ~Rehearsal() = default;

  /// Is told of each event that the program has taken. Of a library file it is told only the start.
  virtual void follow(const loading::Event& event) = 0;

  /// Is told of a task that has just become the program's last step. If the task loads files, they
  /// are loaded before this returns. True if it may speak to the loader.
  virtual bool follow(const loading::Task& task) = 0;

  /// As in `loading::Host`.
  virtual bool catch_up(loading::Host::Need need) = 0;
  virtual const Node* answer(const loading::Question& question, Arena& arena) = 0;

  /// Of the hooks that goals have asserted.
  virtual bool may_apply(loading::PredicateName hook, const Node* first) = 0;
  /// Whether a goal that has run has made the predicate dynamic.
  virtual bool is_dynamic(loading::PredicateName name) = 0;
};

}  // namespace hornc::detail::frontend
