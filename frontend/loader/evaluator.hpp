// The loader's view of an interpreter, for the goals that must run while a program is compiled.
#pragma once

#include "frontend/program/program.hpp"

#include <cstdint>
#include <span>
#include <string>

namespace hornc::detail::frontend {

struct Evaluation {
  enum class Outcome : std::uint8_t { success, failure, exception };

  Outcome outcome = Outcome::failure;
  const Node* answer = nullptr;  ///< after success
  std::string message;           ///< after an exception
};

class Evaluator {
 public:
  Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator(Evaluator&&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  Evaluator& operator=(Evaluator&&) = delete;
  virtual ~Evaluator() = default;

  /// Catches up with the imports and steps that the program has gained, and with the predicates
  /// that have gained clauses or declarations.
  virtual void update(const Program& program, std::span<const Predicate* const> changed) = 0;

  /// Says what prolog_load_context/2 gives from now on.
  virtual void set_load_context(const Module& module, const std::string& file) = 0;

  /// Proves the goal once, and gives `pattern` as the proof leaves it, in `arena`. Variables of
  /// the goal keep their indices, and new ones follow them.
  virtual Evaluation solve(const Goal& goal, const Node* pattern, Arena& arena) = 0;
};

}  // namespace hornc::detail::frontend
