// A directive that loaded files in the compiler asks for them again here. Their steps follow its
// own, and are taken while it waits.
#include "runtime/unit/start_up.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "runtime/core/terms.hpp"
#include "runtime/interpreter/backtrace.hpp"
#include "runtime/system/sources.hpp"
#include "runtime/unit/image.hpp"
#include "runtime/unit/installer.hpp"

namespace hornc::detail {
namespace {

Next start_entry(Machine& m, Term frame) {
  return from_opaque<Code>(slot(frame, 0))(m, next_of(frame));
}

Next start_call(Machine& m, Term frame) {
  const Term goal = slot(frame, 0);
  const Functor functor = principal_functor(goal);
  for (std::size_t i = 0; i < arity_of(functor); ++i) m.arguments[i] = arguments_of(goal)[i];
  return call_procedure(m, next_of(frame), "user"_atom, functor);
}

class StartUp {
 public:
  StartUp(Machine& m, const Unit& unit, Caller caller, std::function<void(const Mishap&)> on_mishap)
      : m_(m),
        unit_(unit),
        caller_(caller),
        on_mishap_(std::move(on_mishap)),
        image_(
            m,
            std::string_view(unit.image, unit.image_size).substr(std::strlen(interface_stamp()))),
        installer_(m, unit) {}

  void run() {
    while (!image_.at_end()) take_step();
    run_deferred(Term::none, 0);
    const Record main_goal = std::exchange(sources(m_).main_goal, {});
    if (!main_goal.empty()) run_stored(main_goal, "main goal"_atom);
  }

 private:
  class Directive final : public CompiledDirective {
   public:
    explicit Directive(StartUp& start_up)
        : start_up_(start_up),
          loads_(std::exchange(start_up.loads_, {})),
          depth_(start_up.depth_) {}

    bool start_file(std::string_view key) override {
      const auto wanted = std::ranges::find(loads_, intern(start_up_.m_, key));
      if (wanted == loads_.end()) return false;
      const auto count = wanted - loads_.begin() + 1;
      loads_.erase(loads_.begin(), wanted + 1);
      for (auto left = count; left > 0;) {
        if (start_up_.take_step() == "end"_atom && start_up_.depth_ == depth_) --left;
      }
      return true;
    }

   private:
    StartUp& start_up_;
    std::vector<Term> loads_;  // that it has not asked for yet
    std::size_t depth_;
  };

  /// Gives the name of the step.
  Term take_step() {
    Term* const top = m_.heap;
    const Term step = image_.next();
    const Term name = name_of(step);
    switch (word(name)) {
      case word("run"_atom): start(step); return name;
      case word("effect"_atom): take_effect(argument(step, 1)); return name;
      case word("context"_atom): set_context(step); break;
      case word("loads"_atom): loads_.push_back(argument(step, 1)); break;
      case word("begin"_atom): ++depth_; break;
      case word("end"_atom): --depth_; break;
      case word("deferred"_atom):
        run_deferred(argument(step, 1), small_value(argument(step, 2)));
        return name;
      default: installer_.perform(step);
    }
    m_.heap = top;
    return name;
  }

  void set_context(Term step) {
    context_.module = argument(step, 1);
    if (argument(step, 2) == ""_atom) return;
    context_.source = argument(step, 2);
    context_.file = argument(step, 3);
    context_.line = static_cast<std::uint32_t>(small_value(argument(step, 4)));
  }

  void start(Term step) {
    LoadContext context = std::exchange(context_, {});
    Directive directive(*this);
    if (installer_.is_skipping()) return;
    const Term kind = argument(step, 3);
    if (kind == "directive"_atom || kind == "initialization goal"_atom)
      context.directive = &directive;
    const InContext entered(m_, context);
    const Code entry = unit_.entries[small_value(argument(step, 1))];
    prove(continuation(m_, start_entry, stop(), opaque(entry)),
          {argument(step, 2), kind, argument(step, 4), Term::none});
  }

  /// The state may not be what it was in the compiler, so a failure is no mishap.
  void take_effect(Term goal) {
    const InContext entered(m_, std::exchange(context_, {}));
    if (installer_.is_skipping()) return;
    prove(continuation(m_, start_call, stop(), goal), {""_atom, Term::none, ""_atom, Term::none});
  }

  void prove(Term frame, Mishap mishap) {
    forget_sites(m_);
    try {
      Query query(m_, frame, caller_);
      const bool succeeded = query.next();
      query.commit();
      if (succeeded || mishap.kind == Term::none) return;
    } catch (const PrologError& error) {
      mishap.ball = error.ball;
    }
    on_mishap_(mishap);
  }

  void run_stored(const Record& goal, Term kind) {
    prove(continuation(m_, start_call, stop(), structure(m_, "call"_atom, goal.term(m_))),
          {""_atom, kind, "initialization/1"_atom, Term::none});
  }

  /// Runs the goals that a directive has deferred, or with no file those of all.
  void run_deferred(Term file, std::int64_t line) {
    auto& deferred = sources(m_).deferred;
    const auto is_due = [&](const Sources::Deferred& entry) {
      return file == Term::none || (entry.file == file && entry.line == line);
    };
    for (auto entry = std::ranges::find_if(deferred, is_due); entry != deferred.end();
         entry = std::ranges::find_if(deferred, is_due)) {
      const Record goal = std::move(entry->goal);
      deferred.erase(entry);
      run_stored(goal, "initialization goal"_atom);
    }
  }

  Machine& m_;
  const Unit& unit_;
  Caller caller_;
  std::function<void(const Mishap&)> on_mishap_;
  ImageReader image_;
  Installer installer_;

  // For the next goal.
  LoadContext context_;
  std::vector<Term> loads_;

  std::size_t depth_ = 0;  // of `begin` steps
};

}  // namespace

void start_unit(Machine& m, const Unit& unit, Caller caller,
                std::function<void(const Mishap&)> on_mishap) {
  m.state->linkage.builtins = {unit.builtins, unit.builtin_count};
  m.state->linkage.places.emplace_back(unit.places, unit.places_size);
  m.state->options.debug |= unit.debug;
  if (unit.link != nullptr) unit.link(m);
  Capabilities& capabilities = m.state->capabilities;
  capabilities.attributed_variables &= unit.attributed_variables || unit.is_gated;
  capabilities.attributes_disturb |= !unit.attributed_variables;
  capabilities.destructive_assignment &= unit.destructive_assignment;
  capabilities.occurs_check &= unit.occurs_check_flag || unit.is_gated;
  capabilities.occurs_check_disturbs |= !unit.occurs_check_flag;
  // What has run before may have left attributed variables, or the occurs check on.
  if (unit.is_gated && (m.occurs_check > unit.occurs_check_flag ||
                        (capabilities.has_made_attributes && !unit.attributed_variables)))
    m.is_calm = false;
  m.occurs_check |= unit.occurs_check;
  StartUp(m, unit, caller, std::move(on_mishap)).run();
}

}  // namespace hornc::detail
