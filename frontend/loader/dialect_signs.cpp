#include "frontend/loader/dialect_signs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "frontend/loader/dialect_roles.hpp"
#include "frontend/reader/characters.hpp"
#include "frontend/reader/printer.hpp"

namespace hornc::detail::frontend::loading {
namespace {

enum Fact : unsigned {
  is_number = 1U << 0,
  is_float = 1U << 1,
  is_string = 1U << 2,
  is_list = 1U << 3,
  is_codes = 1U << 4,
  is_any_text = 1U << 5,
  is_written = 1U << 6,
  is_written_as_float = 1U << 7,
  is_tested = 1U << 8,
  is_quoted = 1U << 9,
  is_atom = 1U << 10,
};

// More of the same says nothing new, and large programs and data must load as fast as ever.
constexpr std::size_t most_flows = 200'000;
constexpr std::size_t most_facts_in_a_row = 50;
constexpr std::size_t most_parts = 50;
constexpr int deepest = 40;
constexpr int rounds_of_evaluation = 4;

/// The cells and the codes of quoted text all have the position of the quote.
bool is_quoted_text(const Node* term) {
  return term->is_cons() && term->argument(0)->is_integer() &&
         term->argument(0)->position() == term->position();
}

bool is_comparison(const Node* goal) {
  return goal->is("<", 2) || goal->is(">", 2) || goal->is("=<", 2) || goal->is(">=", 2) ||
         goal->is("=:=", 2) || goal->is("=\\=", 2);
}

bool makes_clauses_readable(const Node* goal) {
  return goal->is("dynamic", 1) || goal->is("public", 1) || goal->name().starts_with("assert");
}

bool is_inexact(const Node* quotient) {
  const Node* left = quotient->argument(0);
  const Node* right = quotient->argument(1);
  return left->is_integer() && right->is_integer() && right->integer() > 0 &&
         left->integer() % right->integer() != 0;
}

}  // namespace

DialectSigns::DialectSigns(std::function<bool(Indicator)> is_predefined)
    : is_predefined_(std::move(is_predefined)), predicates_(flows_.make()) {}

void DialectSigns::begin(const SourceFiles& sources) {
  sources_ = &sources;
  variables_.clear();
}

void DialectSigns::add_term(const Node* term, const SourceFiles& sources) {
  if (flows_.size() > most_flows || !term->is_callable()) return;
  if (term->is(":-", 1) || term->is("?-", 1)) return add_goal(term->argument(0), sources);
  begin(sources);
  if (term->is("-->", 2)) {
    walk_grammar_body(term->argument(0), 0);
    walk_grammar_body(term->argument(1), 0);
    return;
  }
  if (term->is(":-", 2) || term->name() != last_fact_) {
    last_fact_ = term->name();
    facts_in_a_row_ = 0;
  }
  if (++facts_in_a_row_ <= most_facts_in_a_row) walk_goal(term, 0);
}

void DialectSigns::add_goal(const Node* goal, const SourceFiles& sources) {
  begin(sources);
  walk_goal(goal, 0);
}

void DialectSigns::complete() {
  is_complete_ = true;
  size_when_judged_ = 0;
}

/// A head counts as a call: both join the terms in it to the arguments of its predicate.
void DialectSigns::walk_goal(const Node* goal, int depth) {
  if (depth > deepest) return;
  for (; goal->is(",", 2); goal = goal->argument(1)) walk_goal(goal->argument(0), depth + 1);
  if (!goal->is_compound() || goal->is_cons()) return;
  const Nodes arguments = goal->arguments();
  has_dynamic_predicates_ = has_dynamic_predicates_ || makes_clauses_readable(goal);
  if (goal->is("set_prolog_flag", 2) && arguments[0]->is("double_quotes")) sets_quotes_ = true;
  if (goal->is("clause", 2)) suspect({Kind::clause, goal->position(), predicates_});
  if (goal->is("arg", 3) && is_new_variable(arguments[0]))
    suspect({Kind::any_argument, goal->position(), predicates_});
  const bool has_sink = goal->is("format", 3) || goal->is("with_output_to", 2);
  if (has_sink && arguments[0]->is("string", 1))
    flows_.add(flow_of(arguments[0]->argument(0)), is_string);

  if (goal->is("is", 2)) {
    walk_evaluation(arguments[0], arguments[1]);
  } else if (is_comparison(goal)) {
    std::vector<Flow> operands;
    std::vector<const Node*> doubts;
    for (const Node* side : arguments) walk_expression(side, operands, doubts, 0);
  } else if (goal->is("format", 2) || goal->is("format", 3) || goal->is("debug", 3)) {
    walk_format(arguments[arguments.size() - 2], arguments.back(), depth);
  } else if (goal->name() == "maplist" || goal->name() == "foldl" || goal->name() == "call") {
    std::vector<Flow> added;
    for (std::size_t i = 1; i < arguments.size(); ++i) {
      const bool is_element =
          goal->name() == "maplist" || (goal->name() == "foldl" && i + 2 < arguments.size());
      added.push_back(is_element ? elements_of(flow_of(arguments[i])) : flow_of(arguments[i]));
    }
    if (added.empty()) return walk_goal(arguments[0], depth + 1);
    walk_call(arguments[0], added, depth);
  } else {
    if (goal->name() == "phrase") walk_grammar_body(arguments[0], depth + 1);
    walk_call(goal, {}, depth);
  }
}

/// Quoted text is a list of terminals in both dialects.
void DialectSigns::walk_grammar_body(const Node* body, int depth) {
  if (depth > deepest) return;
  for (; body->is(",", 2) || body->is(";", 2) || body->is("|", 2) || body->is("->", 2);
       body = body->argument(1)) {
    walk_grammar_body(body->argument(0), depth + 1);
  }
  if (body->is("{}", 1)) {
    walk_goal(body->argument(0), depth + 1);
  } else if (body->is("\\+", 1)) {
    walk_grammar_body(body->argument(0), depth + 1);
  } else if (body->is_variable()) {
    flows_.add(flow_of(body), is_codes);
  } else if (body->is_cons()) {
    if (!is_quoted_text(body)) flow_of(body);
  } else {
    const Flow input = flows_.make();
    flows_.add(input, is_codes);
    walk_call(body, {input, input}, depth);
  }
}

void DialectSigns::walk_call(const Node* goal, const std::vector<Flow>& added, int depth) {
  const std::size_t arity = goal->arity() + added.size();
  if (!goal->is_callable() || arity > most_parts) return;
  std::string roles(roles_of(goal->name(), arity));
  if (roles.starts_with('T'))
    roles[0] = goal->arity() == 2 && is_new_variable(goal->argument(1)) ? 't' : 's';
  const bool is_own = roles.empty() && !is_predefined_({goal->name(), arity});
  const Flow shared = flows_.make();
  for (std::size_t i = 0; i < arity; ++i) {
    const char role = roles.empty() ? '_' : roles[i];
    const Node* argument = i < goal->arity() ? goal->argument(i) : nullptr;
    if (argument != nullptr && role == 'g') {
      walk_goal(argument, depth + 1);
      continue;
    }
    const bool takes_text = role == 't' || role == 'c' || role == 's';
    if (argument != nullptr && takes_text && (is_quoted_text(argument) || argument->is_nil()))
      continue;
    if (i == 0 && goal->name() == "phrase") continue;
    const Flow flow = argument != nullptr ? flow_of(argument) : added[i - goal->arity()];
    if (is_own) flows_.join(flow, flows_.part(predicates_, goal->name(), arity, i));
    give_role(role, flow, shared, goal, arity);
  }
}

void DialectSigns::give_role(char role, Flow flow, Flow shared, const Node* goal,
                             std::size_t arity) {
  if (role == 'X' || role == 'N' || role == 'S') flow = elements_of(flow);
  switch (role) {
    case 'x':
    case 'X': return flows_.join(flow, shared);
    case 'n':
    case 'N': return flows_.add(flow, is_number);
    case 's':
    case 'S': return flows_.add(flow, is_string);
    case 't': return flows_.add(flow, is_any_text);
    case 'c': return flows_.add(flow, is_codes);
    case 'w': return flows_.add(flow, is_written);
    case 'r': return flows_.add(flow, is_written_as_float);
    case '?': return flows_.add(flow, is_tested);
    case 'a':
      return suspect({Kind::atom, goal->position(), flow, indicator_to_text(goal->name(), arity)});
    default: return;
  }
}

void DialectSigns::walk_format(const Node* format, const Node* arguments, int depth) {
  if (format->is_variable()) flows_.add(flow_of(format), is_any_text);
  const std::string roles = roles_in_format(format);
  std::vector<const Node*> items{arguments};
  if (arguments->is_cons() && !is_quoted_text(arguments)) items = split_list(arguments).elements;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const char role = i < roles.size() ? roles[i] : 'w';
    if (role == 'g') {
      walk_goal(items[i], depth + 1);
    } else {
      const Flow flow = flow_of(items[i]);
      give_role(role, flow, flow, format, 0);
    }
  }
}

void DialectSigns::walk_evaluation(const Node* result, const Node* expression) {
  Evaluation evaluation{flow_of(result), {}};
  std::vector<const Node*> doubts;
  const bool is_surely_float = walk_expression(expression, evaluation.operands, doubts, 0);
  flows_.add(evaluation.result, is_surely_float ? is_number | is_float : is_number);
  if (is_surely_float) return;
  if (!doubts.empty()) {
    const Kind kind = doubts.front()->name() == "/" ? Kind::quotient : Kind::power;
    suspect({kind, doubts.front()->position(), evaluation.result, {}, evaluation.operands});
  }
  evaluations_.push_back(std::move(evaluation));
}

/// Gives whether the value is surely a float. Otherwise a float among the `operands` would make it
/// one, and so would the quotients and powers in `doubts`, in the iso dialect alone.
bool DialectSigns::walk_expression(const Node* expression, std::vector<Flow>& operands,
                                   std::vector<const Node*>& doubts, int depth) {
  if (expression->is_variable()) {
    operands.push_back(flow_of(expression));
    flows_.add(operands.back(), is_number);
  }
  if (depth > deepest || expression->is_cons()) return false;
  const std::size_t operand_count = operands.size();
  const std::size_t doubt_count = doubts.size();
  bool is_surely_float = gives_float(expression);
  for (const Node* part : expression->arguments())
    is_surely_float = walk_expression(part, operands, doubts, depth + 1) || is_surely_float;
  if (gives_integer(expression)) {
    operands.resize(operand_count);
    doubts.resize(doubt_count);
    return false;
  }
  if (expression->is("/", 2) && is_inexact(expression)) return true;
  if (expression->is("/", 2) || expression->is("**", 2)) doubts.push_back(expression);
  return is_surely_float;
}

Flow DialectSigns::flow_of(const Node* term, int depth) {
  if (!term->is_variable()) {
    const Flow flow = flows_.make();
    put(term, flow, depth);
    return flow;
  }
  const std::size_t index = term->variable_index();
  if (index >= variables_.size()) variables_.resize(index + 1);
  std::optional<Flow>& flow = variables_[index];
  if (!flow) flow = flows_.make();
  return *flow;
}

void DialectSigns::put(const Node* term, Flow flow, int depth) {
  if (depth > deepest) return;
  if (term->is_variable()) {
    flows_.join(flow, flow_of(term));
  } else if (term->is_number()) {
    flows_.add(flow, term->kind() == NodeKind::floating ? is_number | is_float : is_number);
  } else if (term->is_atom() && !term->is_nil()) {
    flows_.add(flow, is_atom);
  } else if (is_quoted_text(term) || term->is_nil()) {
    if (flows_.has(flow, is_quoted) || !is_double_quoted(term)) return;
    flows_.add(flow, is_quoted);
    suspect({Kind::text, term->position(), flow});
  } else if (term->is_cons()) {
    const Flow elements = elements_of(flow);
    for (std::size_t count = 0; term->is_cons() && !is_quoted_text(term); ++count) {
      if (count == most_parts) return;
      put(term->argument(0), elements, depth + 1);
      term = term->argument(1);
    }
    if (!term->is_nil()) put(term, flow, depth + 1);
  } else {
    for (std::size_t i = 0; i < std::min(term->arity(), most_parts); ++i)
      put(term->argument(i), flows_.part(flow, term->name(), term->arity(), i), depth + 1);
  }
}

Flow DialectSigns::elements_of(Flow list) {
  flows_.add(list, is_list);
  return flows_.part(list, ".", 2, 0);
}

bool DialectSigns::is_new_variable(const Node* term) const {
  return term->is_variable() &&
         (term->variable_index() >= variables_.size() || !variables_[term->variable_index()]);
}

/// Back quotes give codes in both dialects.
bool DialectSigns::is_double_quoted(const Node* term) const {
  const std::string_view line = sources_->line(term->position());
  std::size_t offset = 0;
  for (std::uint32_t column = 1; column < term->position().column && offset < line.size(); ++column)
    next_utf8(line, offset);
  return line.substr(offset).starts_with('"');
}

void DialectSigns::suspect(Suspect suspect) {
  files_.insert(suspect.position.file);
  suspects_.push_back(std::move(suspect));
}

/// Empty text if it is no sign.
std::string DialectSigns::difference_of(const Suspect& suspect) {
  const auto has = [&](unsigned facts) { return flows_.has(suspect.flow, facts); };
  const auto is_floating = [&](Flow operand) { return flows_.has(operand, is_float); };
  switch (suspect.kind) {
    case Kind::text:
      if (sets_quotes_ || (has(is_codes) && !has(is_string))) break;
      if (!has(is_written | is_string) && (has(is_list | is_any_text) || !is_complete_)) break;
      return "text in double quotes is a string and not a list of codes";
    case Kind::quotient:
    case Kind::power:
      if (std::ranges::any_of(suspect.operands, is_floating)) break;
      if (has(is_written_as_float) && !has(is_written)) break;
      return suspect.kind == Kind::quotient ? "4/2 is 2 and not 2.0" : "2**3 is 8 and not 8.0";
    case Kind::atom:
      // Atoms beside numbers are more often the work of a predicate that passes anything on.
      if (has(is_tested)) break;
      if (!has(is_string) && (!has(is_quoted) || sets_quotes_) && (!has(is_number) || has(is_atom)))
        break;
      return fmt::format("{} takes numbers and strings as well as atoms", suspect.predicate);
    case Kind::any_argument: return "arg/3 enumerates the arguments";
    case Kind::clause:
      if (has_dynamic_predicates_ || !is_complete_) break;
      return "clause/2 may read a static predicate";
  }
  return {};
}

std::optional<DialectSigns::Sign> DialectSigns::first() {
  // A text of many directives is judged only as often as it grows by a part.
  if (suspects_.empty() || flows_.size() < size_when_judged_ + size_when_judged_ / 16)
    return std::nullopt;
  size_when_judged_ = flows_.size();
  flows_.spread(is_written);
  for (int round = 0; round < rounds_of_evaluation; ++round) {
    for (const auto& [result, operands] : evaluations_) {
      if (std::ranges::any_of(operands, [&](Flow each) { return flows_.has(each, is_float); }))
        flows_.add(result, is_float);
    }
  }
  for (const Suspect& suspect : suspects_) {
    if (std::string difference = difference_of(suspect); !difference.empty())
      return Sign{suspect.position, std::move(difference)};
  }
  return std::nullopt;
}

}  // namespace hornc::detail::frontend::loading
