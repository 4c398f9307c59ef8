// Who runs goals for a loader. The interpreter runs each at once. The compiler keeps directives for
// the start of the program, and rehearses those that the rest of the load depends on.
#pragma once

#include <cstdint>
#include <string_view>

#include "frontend/loader/sink.hpp"

namespace hornc::detail::frontend::loading {

/// What prolog_load_context/2 tells. Outside any file it has no source.
struct Context {
  std::string_view module = "user";
  const FoundFile* source = nullptr;
  const FoundFile* file = nullptr;  ///< the source, or a file that it includes
  Position position;
  const Node* term = nullptr;  ///< as it was read; may be null

  [[nodiscard]] bool is_library() const { return source != nullptr && source->library != nullptr; }
};

enum class TaskKind : std::uint8_t {
  directive,
  initialization,
  goal,
  query,
  main,
  deferred,  ///< stands for what a directive that has been put off may give to initialization/1
};

/// As the message that such a goal has failed has it. A query gives none.
constexpr std::string_view name_of(TaskKind kind) {
  constexpr std::string_view names[] = {"directive", "initialization goal", "goal",
                                        "",          "main goal",           ""};
  return names[static_cast<std::size_t>(kind)];
}

/// A goal that is run for its effects.
struct Task {
  TaskKind kind;
  Goal goal;
  Context context;
};

/// A goal whose answer the loader needs.
struct Question {
  Goal goal;
  const Node* pattern;       ///< shares the variables of the goal
  std::string_view purpose;  ///< for messages: "the condition"
  Context context;
  bool exception_is_fault = true;  ///< otherwise it is only warned of
};

/// All that expansion needs.
class Hooks {
 public:
  Hooks() = default;
  Hooks(const Hooks&) = delete;
  Hooks& operator=(const Hooks&) = delete;
  virtual ~Hooks() = default;

  /// False only if the module has no clause of the hook that could take this first argument. Null
  /// stands for any.
  virtual bool may_apply(PredicateName hook, const Node* first) = 0;

  /// Proves the goal once, and gives the pattern as the proof leaves it, or null. Variables of the
  /// goal keep their indices and names, and new ones follow them.
  virtual const Node* answer(const Question& question, Arena& arena) = 0;

  /// The meta_predicate declaration of what a call means in a module, or null.
  virtual const Node* meta_specification(PredicateName call, Arena& arena) = 0;
};

class Host : public Hooks {
 public:
  /// Takes a directive or an initialization goal, and deals with its failure or exception. True if
  /// it is put off and may then call initialization/1, whose goal must keep its place in the text.
  virtual bool run(const Task& task) = 0;

  enum class Need : std::uint8_t {
    next_term,     ///< there is more text, which a goal may have meant to steer
    syntax_error,  ///< any goal might have defined the missing operator
  };

  /// Lets the tasks take effect that have been put off. True if there were any.
  virtual bool catch_up(Need /*need*/) { return false; }

  /// The loader may have added diagnostics.
  virtual void show_diagnostics() {}
};

}  // namespace hornc::detail::frontend::loading
