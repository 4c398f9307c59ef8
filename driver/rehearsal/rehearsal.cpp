// Which goals are rehearsed, and when.
//
// One that may load files runs at once. One that may steer the loader in another way runs when more
// text follows. One that may change the machine's state runs when something else needs the machine.
#include "driver/rehearsal/rehearsal.hpp"

#include <deque>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "driver/rehearsal/reach.hpp"
#include "driver/rehearsal/stage.hpp"
#include "frontend/loader/request.hpp"
#include "runtime/builtins/table.hpp"

namespace hornc::detail::driver {
namespace {

using frontend::Node;

template <class... Kinds>
bool is_among(const loading::Event& event) {
  return (std::holds_alternative<Kinds>(event) || ...);
}

/// The initialization goals of the arguments are the program itself, unless they begin by loading.
bool belongs_to_loading(const loading::Task& task) {
  if (task.kind == loading::TaskKind::directive || task.context.source != nullptr) return true;
  const Node* first = task.goal.term;
  while (first->is(",", 2)) first = first->argument(0);
  return first->is_callable() && loading::is_loading_goal({first->name(), first->arity()});
}

class LazyRehearsal final : public frontend::Rehearsal {
 public:
  LazyRehearsal(frontend::Program& program, MachineOptions options, std::function<void()> on_start)
      : program_(program),
        options_(std::move(options)),
        on_start_(std::move(on_start)),
        reach_(program) {}

  void follow(const loading::Event& event) override {
    if (is_among<loading::Comments, loading::Annotate, loading::MissLibrary,
                 loading::DefineOperator, loading::SetQuotes>(event)) {
      return;
    }
    const auto* const clause = std::get_if<loading::AddClause>(&event);
    if (clause != nullptr && continues_facts(*clause)) {
      backlog_.back().more_facts.push_back(clause->head);
    } else {
      backlog_.push_back({event, {}});
    }
  }

  bool follow(const loading::Task& task) override {
    if (!belongs_to_loading(task)) return false;
    const auto [traits, mentions_hook] =
        reach_.of(task.goal.term, program_.module_named(task.goal.module));
    if ((traits & loads_files) != 0) {
      const std::size_t step = program_.steps.size() - 1;
      run_backlog();
      stage_->rehearse(task, step);
    } else if ((traits & (changes_state | steers_loading)) != 0) {
      backlog_.push_back({task, {}});
      ++waiting_tasks_;
      is_due_ = is_due_ || (traits & steers_loading) != 0 || mentions_hook;
    }
    return (traits & steers_loading) != 0;
  }

  bool catch_up(loading::Host::Need need) override {
    if (!is_due_ && (need == loading::Host::Need::next_term || waiting_tasks_ == 0)) return false;
    run_backlog();
    return true;
  }

  const Node* answer(const loading::Question& question, frontend::Arena& arena) override {
    run_backlog();
    return stage_->answer(question, arena);
  }

  bool may_apply(loading::PredicateName hook, const Node* first) override {
    if (is_due_) run_backlog();
    return stage_ && stage_->may_apply(hook, first);
  }

  bool is_dynamic(loading::PredicateName name) override {
    return stage_ && stage_->is_dynamic(name);
  }

 private:
  struct Entry {
    std::variant<loading::Event, loading::Task> what;
    std::vector<const Node*> more_facts;  // there may be millions, and they differ only so
  };

  [[nodiscard]] bool continues_facts(const loading::AddClause& clause) const {
    const auto* const event =
        backlog_.empty() ? nullptr : std::get_if<loading::Event>(&backlog_.back().what);
    const auto* const last = std::get_if<loading::AddClause>(event);
    return last != nullptr && last->body.term == clause.body.term &&
           last->module == clause.module && clause.body.term->is("true") &&
           last->body.position.file == clause.body.position.file;
  }

  /// A goal that runs meanwhile may load files, and so come here again.
  void run_backlog() {
    if (!stage_) {
      on_start_();
      stage_.emplace(program_, options_, [this] { run_backlog(); });
    }
    is_due_ = false;
    while (!backlog_.empty()) {
      Entry entry = std::move(backlog_.front());
      backlog_.pop_front();
      if (auto* const event = std::get_if<loading::Event>(&entry.what)) {
        stage_->take(*event, entry.more_facts);
      } else {
        --waiting_tasks_;
        stage_->rehearse(std::get<loading::Task>(entry.what), std::nullopt);
      }
    }
  }

  frontend::Program& program_;
  MachineOptions options_;
  std::function<void()> on_start_;
  Reach reach_;
  std::deque<Entry> backlog_;
  std::size_t waiting_tasks_ = 0;
  bool is_due_ = false;  // a waiting task may steer the loader
  std::optional<Stage> stage_;
};

}  // namespace

std::unique_ptr<frontend::Rehearsal> make_rehearsal(frontend::Program& program,
                                                    MachineOptions options,
                                                    std::function<void()> on_start) {
  options.owns_process = false;
  return std::make_unique<LazyRehearsal>(program, std::move(options), std::move(on_start));
}

}  // namespace hornc::detail::driver
