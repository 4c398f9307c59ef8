#include "runtime/bytecode/built_goals.hpp"

#include <bit>
#include <unordered_map>

#include "runtime/bytecode/routine.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/body.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail::bytecode {
namespace {

// What one piece may hold.
constexpr std::size_t longest_shape = 64;
constexpr std::size_t most_parameters = 128;

/// With more shapes than this, the program is making new ones all the time.
constexpr std::size_t most_shapes = 4096;

constexpr Functor qualified = ":"_atom / 2;
/// Stands for a part that is left for later: see `Origin::built_goal`.
constexpr Functor left_out = "!"_atom / 1;

class BuiltGoals final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::built_goals;

  explicit BuiltGoals(Machine& m) : m_(m) {}
  ~BuiltGoals() override { forget_all(); }

  /// Leaves the routine's arguments in `Machine::arguments`.
  const Routine& routine_for(Term body, Term module) {
    shape_.assign(1, module);
    count_ = 0;
    take_apart(body);
    Word hash = 0;
    for (const Term part : shape_) hash = (std::rotl(hash, 27) ^ word(part)) * 0x9e3779b97f4a7c15;
    const auto known = routines_.find(hash);
    if (known != routines_.end() && known->second.shape == shape_) return *known->second.routine;
    if (known != routines_.end() || routines_.size() == most_shapes) forget_all();
    Routine& routine = translate_shape();
    routines_.emplace(hash, Entry{shape_, &routine});
    return routine;
  }

 private:
  struct Entry {
    std::vector<Term> shape;
    Routine* routine;
  };

  void forget_all() {
    for (const auto& [hash, entry] : routines_) entry.routine->let_go();
    routines_.clear();
  }

  /// `is_needed` keeps an if-then with the `;` that gives it an else.
  void take_apart(Term goal, bool is_needed = false) {
    goal = deref(goal);
    const Functor functor = principal_functor(goal);
    const bool has_room = shape_.size() < longest_shape || is_needed;
    if (!is_transparent_control(goal)) {
      if (functor == left_out || count_ + arity_of(functor) > most_parameters) return leave(goal);
      shape_.push_back(as_cell(functor));
      for (std::size_t i = 0; i < arity_of(functor); ++i)
        m_.arguments[count_++] = arguments_of(goal)[i];
      return;
    }
    const Term left = deref(argument(goal, 1));
    if (!has_room || (functor == qualified && !is_atom(left))) return leave(goal);
    shape_.push_back(as_cell(functor));
    take_apart(left, functor == ";"_atom / 2 &&
                         (has_functor(left, "->"_atom / 2) || has_functor(left, "*->"_atom / 2)));
    take_apart(argument(goal, 2));
  }

  void leave(Term goal) {
    shape_.push_back(as_cell(left_out));
    m_.arguments[count_++] = goal;
  }

  /// The body whose shape starts at `next`, with new variables for arguments.
  Term skeleton(std::size_t& next, std::vector<Term>& parameters) {
    const Functor functor = as_functor(shape_[next++]);
    if (arity_of(functor) == 0) return name_of(functor);
    const Term goal = allocate_compound(m_, name_of(functor), arity_of(functor));
    for (Term& part : std::span(arguments_of(goal), arity_of(functor))) {
      part = is_transparent_control(goal) ? skeleton(next, parameters)
                                          : parameters.emplace_back(reference(&part));
    }
    return goal;
  }

  Routine& translate_shape() {
    std::size_t next = 1;
    std::vector<Term> parameters;
    const Term body = skeleton(next, parameters);
    ClauseStore& store = database(m_).store();
    const auto release = [&](Clause* clause) { store.release(clause); };
    const std::unique_ptr<Clause, decltype(release)> clause(
        store.make(m_, parameters.data(), count_, body), release);
    return translate(m_, *clause, shape_[0], "call"_atom / count_, Origin::built_goal);
  }

  Machine& m_;
  std::vector<Term> shape_;  // the module, then the functors in prefix order
  std::size_t count_ = 0;    // of the arguments
  std::unordered_map<Word, Entry> routines_;
};

Next resume_body(Machine& m, Term frame) {
  safe_point(m, frame);
  return run_body(m, next_of(frame), slot(frame, 0), slot(frame, 1), slot(frame, 2));
}

}  // namespace

Next run_body(Machine& m, Term k, Term body, Term module, Term cut_to) {
  if (must_pause(m)) [[unlikely]]
    return static_cast<Next>(continuation(m, resume_body, k, body, module, cut_to));
  body = strip_module(body, module);
  const bool is_construct = body == "!"_atom || has_functor(body, "\\+"_atom / 1) ||
                            (is_transparent_control(body) && !has_functor(body, qualified));
  // That also raises the error for a module that is still no atom.
  if (!is_construct) return call_goal(m, k, module, body, 0);
  const Routine& routine = service<BuiltGoals>(m).routine_for(body, module);
  m.arguments[arity_of(routine.functor)] = cut_to;
  return run(m, routine.code.data(), k);
}

}  // namespace hornc::detail::bytecode
