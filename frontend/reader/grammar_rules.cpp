// Grammar rules. A body is translated between two lists: what is left before it, and after it.
//
// The result is steadfast: the second list is never unified before a cut or a goal in braces has
// run, and never moved into the head.
#include "frontend/reader/literals.hpp"
#include "frontend/reader/printer.hpp"
#include "frontend/reader/translate.hpp"

#include <string>
#include <vector>

namespace hornc::detail::frontend {
namespace {

constexpr std::size_t longest_culprit = 60;

class GrammarTranslator {
 public:
  GrammarTranslator(Arena& arena, std::uint32_t& variable_count, Dialect dialect)
      : build_(arena), variable_count_(&variable_count), is_swi_(dialect == Dialect::swi) {}

  Translation rule(const Node* rule) {
    const Node* head = rule->argument(0);
    const Node* pushback = head->is(",", 2) ? head->argument(1) : nullptr;
    if (pushback != nullptr) head = head->argument(0);

    const Node* before = fresh(rule);
    const Node* after = fresh(rule);
    const Node* new_head = translate_head(head, before, after);
    const Node* middle = pushback != nullptr ? fresh(rule) : after;
    const Node* body = translate(rule->argument(1), before, middle);
    if (pushback != nullptr) {
      const Node* put_back = is_swi_ || pushback->is_variable()
                                 ? translate(pushback, after, middle)
                                 : terminals(pushback, after, middle);
      body = build_.at(body).compound(",", {body, put_back});
    }
    return finish(build_.at(rule).compound(":-", {new_head, body}));
  }

  Translation body(const Node* body, const Node* before, const Node* after) {
    return finish(translate(body, before, after));
  }

 private:
  /// A part of the body to translate, or a construct to rebuild from its translated parts.
  struct Task {
    const Node* body = nullptr;
    const Node* before = nullptr;
    const Node* after = nullptr;
    bool has_parts = false;
  };

  [[nodiscard]] Translation finish(const Node* term) const {
    return {error_.culprit == nullptr ? term : nullptr, error_};
  }

  /// Gives the culprit back, so that translation can go on to its end.
  const Node* fail(TranslationError::Kind kind, const Node* culprit) {
    if (error_.culprit == nullptr) error_ = {kind, culprit};
    return culprit;
  }

  const Node* fresh(const Node* near) {
    const std::uint32_t index = (*variable_count_)++;
    return build_.at(near).variable("_S" + std::to_string(fresh_count_++), index);
  }

  const Node* translate_head(const Node* head, const Node* before, const Node* after) {
    const Node* module = nullptr;
    for (; head->is(":", 2); head = head->argument(1)) module = head->argument(0);
    if (head->is_variable()) return fail(TranslationError::Kind::instantiation, head);
    if (!head->is_callable() || head->is_cons()) {
      return fail(TranslationError::Kind::not_callable, head);
    }
    const Node* extended = build_.at(head).extend(head, {before, after});
    return module == nullptr ? extended : build_.at(module).compound(":", {module, extended});
  }

  const Node* translate(const Node* body, const Node* before, const Node* after) {
    tasks_.push_back({body, before, after});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      if (task.has_parts) {
        goals_.push_back(rebuild(task));
      } else if (!split(task)) {
        goals_.push_back(translate_leaf(task));
      }
    }
    return take_goal();
  }

  bool split(const Task& task) {
    const Node* body = task.body;
    const bool in_sequence = body->is(",", 2) || body->is("->", 2) || body->is("*->", 2);
    const bool in_parallel = body->is(";", 2) || body->is("|", 2);
    if (!in_sequence && !in_parallel && !body->is("\\+", 1) && !body->is(":", 2)) return false;

    tasks_.push_back({body, task.before, task.after, true});
    if (body->is("\\+", 1)) {
      tasks_.push_back({body->argument(0), task.before, fresh(body)});
    } else if (in_sequence) {
      const Node* middle = fresh(body);
      tasks_.push_back({body->argument(1), middle, task.after});
      tasks_.push_back({body->argument(0), task.before, middle});
    } else {
      tasks_.push_back({body->argument(1), task.before, task.after});
      if (in_parallel) tasks_.push_back({body->argument(0), task.before, task.after});
    }
    return true;
  }

  const Node* rebuild(const Task& task) {
    const Node* body = task.body;
    const NodeBuilder build = build_.at(body);
    const Node* last = take_goal();
    if (body->is("\\+", 1)) return then_unify(build.compound("\\+", {last}), task);
    const Node* first = body->is(":", 2) ? body->argument(0) : take_goal();
    return build.compound(body->is("|", 2) ? ";" : body->name(), {first, last});
  }

  const Node* translate_leaf(const Task& task) {
    const Node* body = task.body;
    const NodeBuilder build = build_.at(body);
    if (body->is_variable()) return build.compound("phrase", {body, task.before, task.after});
    if (body->is_nil() || body->is_cons() || body->is_string()) {
      return terminals(body, task.before, task.after);
    }
    if (!body->is_callable()) return fail(TranslationError::Kind::not_callable, body);
    if (body->is("!")) return then_unify(body, task);
    if (body->is("{}")) return build.compound("=", {task.before, task.after});
    if (body->is("{}", 1)) return then_unify(body->argument(0), task);
    return build.extend(body, {task.before, task.after});
  }

  /// The goal, followed by consuming nothing.
  [[nodiscard]] const Node* then_unify(const Node* goal, const Task& task) const {
    const NodeBuilder build = build_.at(task.body);
    return build.compound(",", {goal, build.compound("=", {task.before, task.after})});
  }

  const Node* terminals(const Node* list, const Node* before, const Node* after) {
    const NodeBuilder build = build_.at(list);
    const ListParts parts =
        split_list(list->is_string() ? make_quoted(build, QuotedAs::codes, list->name()) : list);
    if (parts.tail->is_variable()) {
      return is_swi_ ? build.compound("$append", {list, after, before})
                     : fail(TranslationError::Kind::instantiation, list);
    }
    if (!parts.tail->is_nil()) return fail(TranslationError::Kind::not_list, list);
    return build.compound("=", {before, build.list(parts.elements, after)});
  }

  const Node* take_goal() {
    const Node* goal = goals_.back();
    goals_.pop_back();
    return goal;
  }

  NodeBuilder build_;
  std::uint32_t* variable_count_;
  bool is_swi_;
  std::size_t fresh_count_ = 0;
  std::vector<Task> tasks_;
  std::vector<const Node*> goals_;
  TranslationError error_;
};

}  // namespace

std::string TranslationError::message() const {
  const std::string text = "`" + to_text(culprit, {.max_length = longest_culprit}) + "`";
  switch (kind) {
    case Kind::instantiation:
      return text + (culprit->is_variable() ? " must not be a variable" : " must be a whole list");
    case Kind::not_callable: return text + " is not callable";
    case Kind::not_list: return text + " is not a list";
  }
  return text;
}

Translation translate_grammar_rule(Arena& arena, const Node* rule, std::uint32_t& variable_count,
                                   Dialect dialect) {
  return GrammarTranslator(arena, variable_count, dialect).rule(rule);
}

Translation translate_grammar_body(Arena& arena, const Node* body, const Node* before,
                                   const Node* after, std::uint32_t& variable_count,
                                   Dialect dialect) {
  return GrammarTranslator(arena, variable_count, dialect).body(body, before, after);
}

}  // namespace hornc::detail::frontend
