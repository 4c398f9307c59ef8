#include "runtime/interpreter/profiler.hpp"

#include <sys/time.h>

#include <algorithm>
#include <atomic>
#include <csignal>

#include "runtime/interpreter/locations.hpp"

namespace hornc::detail {
namespace {

constexpr std::size_t most_nodes = 200'000;
constexpr suseconds_t microseconds_per_sample = 1000;

/// What the signal handler charges.
std::atomic<Profiler::Node*> running{nullptr};
std::atomic<Profiler::Line*> running_line{nullptr};

/// The slots of a call's frame.
enum : std::uint8_t { node_slot, barrier_slot, caller_slot, line_slot, first_line_slot };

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
  if (barrier(m) != slot(frame, barrier_slot)) {
    ++from_opaque<Profiler::Node*>(slot(frame, node_slot))->open_exits;
    ++from_opaque<Profiler::Line*>(slot(frame, line_slot))->open_exits;
  }
  running.store(from_opaque<Profiler::Node*>(slot(frame, caller_slot)), std::memory_order_relaxed);
  running_line.store(from_opaque<Profiler::Line*>(slot(frame, first_line_slot)),
                     std::memory_order_relaxed);
  return proceed(m, next_of(frame));
}

}  // namespace

Profiler::Profiler(Machine& m) : m_(m) {
  running = &nodes_.emplace_back(Node{nullptr, nullptr});
  m.state->observer = this;
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) {
    if (Node* const node = running.load(std::memory_order_relaxed)) ++node->samples;
    if (Line* const line = running_line.load(std::memory_order_relaxed)) ++line->samples;
  };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGPROF, &action, nullptr);
  set_clock(microseconds_per_sample);
}

Profiler::~Profiler() {
  set_clock(0);
  running = nullptr;
  running_line = nullptr;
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
  Line* const own = current_line();
  if (own != nullptr) ++own->calls;
  Line& line = own != nullptr ? *own : line_of(k);
  running_line.store(&line, std::memory_order_relaxed);
  // A caller that has left a choice point keeps its frame, as that does anyway.
  const bool is_last = code_of(k) == leave && slot(k, barrier_slot) == barrier(m);
  return continuation(m, leave, is_last ? next_of(k) : k, opaque(&node), barrier(m),
                      is_last ? slot(k, caller_slot) : opaque(&caller), opaque(&line),
                      is_last ? slot(k, first_line_slot) : opaque(&line));
}

/// Null in the library and in a built goal.
Profiler::Line* Profiler::current_line() {
  // A sweep frees bytecode, whose addresses may then be used again.
  if (const std::size_t count = m_.state->atoms.sweep_count(); count != sweep_count_) {
    sweep_count_ = count;
    lines_by_site_.clear();
  }
  const auto [known, is_new] = lines_by_site_.try_emplace(current_site(m_));
  if (!is_new) return known->second;
  if (auto location = location_of(m_, known->first); location && location->line != 0) {
    known->second = &lines_[{location->file, location->line}];
    known->second->text = std::move(location->text);
  }
  return known->second;
}

Profiler::Line& Profiler::line_of(Term k) {
  const Term frame = frame_in(k);
  return is_structure(frame) ? *from_opaque<Line*>(slot(frame, line_slot)) : no_line_;
}

/// A goal that a built-in runs has a continuation of its own, and a driver loop further down the
/// stack than that of a directive.
Profiler::Node& Profiler::node_of(Term k) {
  if (const Term frame = frame_in(k); is_structure(frame))
    return *from_opaque<Node*>(slot(frame, node_slot));
  outermost_ = std::max(outermost_, reinterpret_cast<std::uintptr_t>(m_.driver));
  return reinterpret_cast<std::uintptr_t>(m_.driver) == outermost_
             ? nodes_.front()
             : *running.load(std::memory_order_relaxed);
}

void Profiler::locate(Term k) {
  running.store(&node_of(k), std::memory_order_relaxed);
  Line* const own = current_line();
  running_line.store(own != nullptr ? own : &line_of(k), std::memory_order_relaxed);
}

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
