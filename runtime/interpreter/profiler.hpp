// Counting the calls of an interpreted program, and sampling where its time goes.
//
// Each call gets a frame that names its node in a tree of calls, so the continuation says who is
// calling, also after backtracking. A last call replaces the frame of its caller, and a recursive
// one goes back to the node above. A process has at most one profiler.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/database/database.hpp"

namespace hornc::detail {

class Profiler final : public Service, Observer {
 public:
  static constexpr ServiceId id = ServiceId::profiler;

  struct Node {
    const Procedure* procedure;  // null at the root
    Node* parent;
    std::vector<Node*> callees{};  // its children, and any nodes above that it calls
    std::uint64_t calls = 0;
    std::uint64_t open_exits = 0;  // answers that left a choice point
    std::uint64_t samples = 0;
  };

  /// A line of the user's program. The library's work counts for the line that called it.
  struct Line {
    std::string text;
    std::uint64_t calls = 0;
    std::uint64_t open_exits = 0;
    std::uint64_t samples = 0;
  };
  using Lines = std::map<std::pair<std::string, std::uint32_t>, Line>;  // by file and number

  /// Starts the clock.
  explicit Profiler(Machine& m);
  ~Profiler() override;

  void at_exit(Machine& m) override;

  /// Parents first.
  [[nodiscard]] const std::deque<Node>& nodes() const { return nodes_; }

  [[nodiscard]] const Lines& lines() const { return lines_; }

  /// Is called once, when the program has ended.
  std::function<void(Machine&, const Profiler&)> report;

 private:
  Term enter(Machine& m, Term k, const Procedure& procedure) override;
  void locate(Term k) override;
  Node& node_of(Term k);
  Line* current_line();
  Line& line_of(Term k);
  Node& callee_of(Node& caller, const Procedure& procedure);

  Machine& m_;
  std::uintptr_t outermost_ = 0;  // the address of that driver loop
  std::deque<Node> nodes_;
  Lines lines_;
  Line no_line_;
  std::unordered_map<Word, Line*> lines_by_site_;
  std::size_t sweep_count_ = 0;                           // when that was last valid
  std::unordered_map<const Procedure*, Node*> overflow_;  // at the root, once the tree is full
};

}  // namespace hornc::detail
