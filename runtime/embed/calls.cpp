// Calls from C++ into Prolog. Each makes one trip to the machine's stack, on which it builds the
// arguments, runs, reads the results and, unless more answers may follow, undoes everything.
#include <algorithm>

#include "hornc/detail/unit.hpp"
#include "runtime/core/errors.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/embed/early_facts.hpp"
#include "runtime/embed/embedding.hpp"
#include "runtime/io/streams.hpp"

namespace hornc::detail {
namespace {

using State = OpenQuery::State;

/// Puts the arguments that were kept after the results.
Next append_kept(Machine& m, Term frame) {
  Term* result = m.arguments + small_value(slot(frame, 0)) + skip_list(slot(frame, 1)).length;
  for (Term kept = slot(frame, 1); kept != nil; kept = tail_of(kept)) *--result = head_of(kept);
  return Next::succeeded;
}

Next launch(Machine& m, Term frame) {
  Request& request = *from_opaque<Request*>(slot(frame, 0));
  safe_point(m);
  forget_context(m);
  const Term kept = request.put_arguments(m);
  const Export& target = request.target;
  if (kept == nil) return target.entry(m, stop());
  const Term outputs = small(static_cast<std::int64_t>(target.outputs));
  return target.entry(m, continuation(m, append_kept, stop(), outputs, kept));
}

void flush_output(Machine& m) {
  if (Streams* const streams = existing_service<Streams>(m)) streams->flush_standard();
}

[[noreturn]] void misuse(const OpenQuery& open, std::string_view fault) {
  throw UsageError(std::string(open.request->target.description) + ": " + std::string(fault));
}

[[noreturn]] void broken_promise(const Export& target) {
  throw DeterminismError(std::string(target.description) + " has no answer");
}

}  // namespace

Caller Embedding::identify_caller() const {
  const Areas& areas = m.state->areas;
  if (!areas.on_stack) [[likely]]
    return Caller::holds_roots;
  if (stack_pointer() - reinterpret_cast<std::uintptr_t>(areas.roots()) >= areas.stack_size()) {
    throw UsageError("the engine is busy with a call from another thread or another engine");
  }
  return Caller::holds_raw_terms;
}

/// Runs a job on the machine's stack. If it throws, `open` is over.
template <class Job>
void Embedding::enter(OpenQuery* open, Job job) {
  const Caller caller = identify_caller();
  std::exception_ptr exception;
  on_machine_stack(m, [&] {
    const std::size_t outer_floor = floor_;
    try {
      job(caller);
      flush_output(m);
    } catch (...) {
      exception = public_exception(open, caller);
    }
    floor_ = outer_floor;
    if (exception) [[unlikely]] {
      if (open != nullptr && open->state == State::open) close_above(open->depth - 1);
      if (open != nullptr) open->state = State::finished;
      // A C++ exception such as `Halt` has passed the driver loop without unwinding the machine.
      for (const auto& service : m.state->services) {
        if (service) service->after_exception(m);
      }
      try {
        flush_output(m);
      } catch (...) {  // The first exception is the one to report.
      }
    }
    if (depth_ > floor_ && innermost_->is_orphan) [[unlikely]]
      close_orphans();
  });
  if (exception) [[unlikely]]
    std::rethrow_exception(exception);
}

void Embedding::check_usable(const OpenQuery& open) const {
  if (open.state == State::stale) {
    misuse(open, "the query is stale, because the query or the call around it has moved on");
  }
  if (open.state == State::open && open.depth <= floor_) {
    misuse(open, "a callback cannot use a query that was started outside it");
  }
}

bool Embedding::advance(OpenQuery& open, Wanted wanted) {
  if (open.state == State::finished) return false;
  check_usable(open);
  bool found = false;
  enter(&open, [&](Caller caller) { found = step(open, wanted, caller); });
  return found;
}

bool Embedding::step(OpenQuery& open, Wanted wanted, Caller caller) {
  if (is_interrupted()) [[unlikely]]
    throw PrologError{abort_ball};
  const Export& target = open.request->target;
  const bool is_first = open.state == State::unstarted;
  // This frame is read before the first safe point, so it need not be on the heap.
  const Term frame[] = {as_cell("$frame"_atom / 3), opaque(launch), nil, opaque(open.request)};
  if (is_first) {
    if (target.unit != last_unit_ && target.unit != nullptr) install(target.unit);
    open.query.emplace(m, tagged(frame, Tag::structure), caller);
    open.state = State::open;
    open.depth = ++depth_;
    open.outer = std::exchange(innermost_, &open);
  } else if (innermost_ != &open) {
    close_above(open.depth);
  }
  floor_ = depth_;
  const bool found = open.query->next();
  if (found) open.request->take_results(m);
  if (!found || wanted == Wanted::one_answer || !open.query->has_alternatives()) finish_innermost();
  if (!found && is_first && target.must_succeed) broken_promise(target);
  return found;
}

void Embedding::close(OpenQuery& open) {
  if (open.state != State::open) {
    open.state = State::finished;
    return;
  }
  check_usable(open);
  enter(&open, [&](Caller /*caller*/) {
    close_above(open.depth);
    floor_ = depth_;
    finish_innermost();
  });
}

void Embedding::drop(std::unique_ptr<OpenQuery> open) noexcept {
  if (open->state != State::open) return;
  if (open->depth <= floor_) {
    open.release()->is_orphan = true;
    return;
  }
  try {
    close(*open);
  } catch (...) {  // A destructor has nowhere to report it.
  }
  if (open->state == State::open) open.release()->is_orphan = true;
}

void Embedding::load(const Unit& (*unit)()) {
  if (unit != last_unit_) enter(nullptr, [&](Caller /*caller*/) { install(unit); });
}

void Embedding::install(const Unit& (*unit)()) {
  floor_ = depth_;
  if (std::ranges::find(units_, unit) == units_.end()) {
    units_.push_back(unit);
    const EarlyFacts early_facts(m);
    load_unit(m, unit());
    early_facts.hand_over();
  }
  last_unit_ = unit;
}

void Embedding::finish_innermost() {
  OpenQuery& open = *innermost_;
  open.query->abandon();
  open.state = State::finished;
  innermost_ = open.outer;
  --depth_;
}

void Embedding::close_above(std::size_t depth) noexcept {
  while (depth_ > depth) {
    OpenQuery* const open = innermost_;
    const std::size_t outer_floor = std::exchange(floor_, depth_);
    try {
      finish_innermost();
      open->state = State::stale;
      if (open->is_orphan) delete open;
    } catch (...) {  // Each failed attempt has run one more cleanup goal.
    }
    floor_ = outer_floor;
  }
}

void Embedding::close_orphans() noexcept {
  while (depth_ > floor_ && innermost_->is_orphan) close_above(depth_ - 1);
}

Cursor::Cursor(Engine& engine, Request& request)
    : lifeline_(Embedding::of(engine).lifeline()), open_(std::make_unique<OpenQuery>(request)) {}

Cursor::~Cursor() {
  if (Embedding* const embedding = *lifeline_) embedding->drop(std::move(open_));
}

bool Cursor::advance() {
  if (Embedding* const embedding = *lifeline_) [[likely]]
    return embedding->advance(*open_, Embedding::Wanted::every_answer);
  if (open_->state != State::finished) misuse(*open_, "the query's engine has been destroyed");
  return false;
}

void Cursor::close() {
  if (Embedding* const embedding = *lifeline_) embedding->close(*open_);
  open_->state = State::finished;
}

void no_more_answers() { throw UsageError("the query has no more answers"); }

bool call_once(Engine& engine, Request& request) {
  OpenQuery open(request);
  return Embedding::of(engine).advance(open, Embedding::Wanted::one_answer);
}

void load_into(Engine& engine, const Unit& (*unit)()) { Embedding::of(engine).load(unit); }

}  // namespace hornc::detail
