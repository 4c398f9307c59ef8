// A rough answer, while a program is still being loaded, to what a goal may do.
#pragma once

#include <map>
#include <set>
#include <utility>

#include "frontend/program/program.hpp"

namespace hornc::detail::driver {

struct Reached {
  unsigned traits = 0;         ///< of the built-ins
  bool mentions_hook = false;  ///< one that the loader calls, which the goal may be about to assert
};

/// Follows calls, closures, and the names of the program's predicates wherever they stand.
class Reach {
 public:
  explicit Reach(frontend::Program& program) : program_(program) {}

  Reached of(const frontend::Node* goal, const frontend::Module& module);

 private:
  /// What some bodies do by themselves. Calls are resolved when they are followed, since later
  /// text may change what they mean.
  struct Summary {
    Reached own;
    std::set<std::pair<const frontend::Module*, frontend::Indicator>> calls;
    std::set<std::string_view> names;
    std::size_t clause_count = 0;
  };

  const Summary& summary_of(const frontend::Predicate& predicate);
  void add_body(Summary& summary, const frontend::Node* body, const frontend::Module& module);
  static void add_data(Summary& summary, const frontend::Node* term);

  frontend::Program& program_;
  std::map<const frontend::Predicate*, Summary> summaries_;
};

}  // namespace hornc::detail::driver
