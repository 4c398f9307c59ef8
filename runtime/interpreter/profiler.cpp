#include "runtime/interpreter/profiler.hpp"

#include <sys/time.h>

#include <algorithm>
#include <atomic>
#include <csignal>

namespace hornc::detail {
namespace {

constexpr std::size_t most_nodes = 200'000;
constexpr suseconds_t microseconds_per_sample = 1000;

/// What the signal handler charges.
std::atomic<Profiler::Node*> running{nullptr};

void set_clock(suseconds_t microseconds) {
  const itimerval period{{0, microseconds}, {0, microseconds}};
  ::setitimer(ITIMER_PROF, &period, nullptr);
}

Next leave(Machine& m, Term frame);

/// The frame of the call that `k` belongs to, or something else if there is none.
Term frame_in(Term k) {
  while (is_structure(k) && code_of(k) != leave) k = next_of(k);
  return k;
}

Next leave(Machine& m, Term frame) {
  if (barrier(m) != slot(frame, 1)) ++from_opaque<Profiler::Node*>(slot(frame, 0))->open_exits;
  running.store(from_opaque<Profiler::Node*>(slot(frame, 2)), std::memory_order_relaxed);
  return proceed(m, next_of(frame));
}

}  // namespace

Profiler::Profiler(Machine& m) : m_(m) {
  running = &nodes_.emplace_back(Node{nullptr, nullptr});
  m.state->observer = this;
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) {
    if (Node* const node = running.load(std::memory_order_relaxed)) ++node->samples;
  };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGPROF, &action, nullptr);
  set_clock(microseconds_per_sample);
}

Profiler::~Profiler() {
  set_clock(0);
  running = nullptr;
}

void Profiler::at_exit(Machine& m) {
  set_clock(0);
  if (report) std::exchange(report, {})(m, *this);
}

Term Profiler::enter(Machine& m, Term k, const Procedure& procedure) {
  if (procedure.kind == ProcedureKind::control) return k;
  Node& caller = node_of(k);
  Node& node = callee_of(caller, procedure);
  ++node.calls;
  running.store(&node, std::memory_order_relaxed);
  const bool is_last = code_of(k) == leave;
  return continuation(m, leave, is_last ? next_of(k) : k, opaque(&node), barrier(m),
                      is_last ? slot(k, 2) : opaque(&caller));
}

/// A goal that a built-in runs has a continuation of its own, and a driver loop further down the
/// stack than that of a directive.
Profiler::Node& Profiler::node_of(Term k) {
  if (const Term frame = frame_in(k); is_structure(frame))
    return *from_opaque<Node*>(slot(frame, 0));
  outermost_ = std::max(outermost_, reinterpret_cast<std::uintptr_t>(m_.driver));
  return reinterpret_cast<std::uintptr_t>(m_.driver) == outermost_
             ? nodes_.front()
             : *running.load(std::memory_order_relaxed);
}

void Profiler::locate(Term k) { running.store(&node_of(k), std::memory_order_relaxed); }

Profiler::Node& Profiler::callee_of(Node& caller, const Procedure& procedure) {
  const auto known = std::ranges::find(caller.callees, &procedure, &Node::procedure);
  if (known != caller.callees.end()) return **known;
  Node* node = &caller;
  while (node != nullptr && node->procedure != &procedure) node = node->parent;
  if (node == nullptr && nodes_.size() < most_nodes) {
    node = &nodes_.emplace_back(Node{&procedure, &caller});
  } else if (node == nullptr) {
    Node*& shared = overflow_[&procedure];
    if (shared == nullptr) shared = &nodes_.emplace_back(Node{&procedure, &nodes_.front()});
    node = shared;
  }
  return *caller.callees.emplace_back(node);
}

}  // namespace hornc::detail
