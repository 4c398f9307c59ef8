// The control predicates: those that take a goal, to which a cut in that goal is local.
#include "analysis/check/negation.hpp"
#include "analysis/check/source.hpp"
#include "analysis/check/walker.hpp"

#include <algorithm>
#include <set>

namespace hornc::detail::analysis::check {
namespace {

bool is_control(Symbol symbol) {
  return symbol->is(",", 2) || symbol->is(";", 2) || symbol->is("->", 2) || symbol->is("*->", 2) ||
         symbol->is("|", 2) || symbol->is("\\+", 1) || symbol->is("{}", 1) || symbol->is("!");
}

std::set<std::uint32_t> variables_of(const Node* term) {
  std::set<std::uint32_t> found;
  frontend::for_each_subterm(term, [&](const Node* part) {
    if (part->is_variable()) found.insert(part->variable_index());
  });
  return found;
}

}  // namespace

std::optional<bool> Walker::run_meta(Call& call) {
  const Node* goal = call.goal;
  if (goal->is(":", 2)) return run_qualified(call);
  if (!goal->is_compound()) return std::nullopt;
  const Predicate* own = world_->program->resolve(*module_, goal->name(), goal->arity()).predicate;
  if (own != nullptr && !own->is_library) return std::nullopt;

  const Node* first = goal->argument(0);
  if (is_negation(goal)) {
    if (!is_negation(first)) check_negation(call);
    return run_negation(call, run_apart(first, call.path, true));
  }
  if (goal->is("call", 1) || goal->is("time", 1)) return run_inside(call, first, false);
  if (goal->is("once", 1)) return run_inside(call, first, true);
  if (goal->is("ignore", 1)) {
    const frontend::NodeBuilder builder(arena_, goal->position());
    const Node* yes = builder.atom("true");
    return run_inside(call, builder.compound(";", {builder.compound("->", {first, yes}), yes}),
                      false);
  }
  if (goal->is("forall", 2)) return run_forall(call);
  if (goal->is("catch", 3)) return run_catch(call);
  if (goal->is("findall", 3) || goal->is("findall", 4)) return run_findall(call);
  if (goal->is("bagof", 3) || goal->is("setof", 3)) return run_bagof(call);
  if (goal->is("aggregate_all", 3)) return run_aggregate(call);
  if (goal->is("call_cleanup", 2)) return run_with_cleanup(call);
  if (goal->is("setup_call_cleanup", 3))
    return run_inside(call, first, true) && run_with_cleanup(call);
  if (goal->is("with_output_to", 2)) {
    summary_.has_effects = true;
    return run_inside(call, goal->argument(1), true) && fill_sink(call, build(call, first));
  }
  if (goal->is("\\=", 2)) check_negation(call);
  return std::nullopt;
}

/// Binds the argument of `atom(A)` or the like to the text that a goal has written.
bool Walker::fill_sink(Call& call, Cell sink) {
  Store& store = call.path.store;
  const Symbol form = store.symbol(sink);
  Type text = nullptr;
  if (form != nullptr && form->is("atom", 1)) text = types_->open(kind::atom);
  if (form != nullptr && form->is("string", 1)) text = types_->open(kind::string);
  if (form != nullptr && form->is("codes", 1)) text = types_->list(types_->integer());
  if (form != nullptr && form->is("chars", 1)) text = types_->list(types_->open(kind::atom));
  if (text != nullptr && store.is_free(store.arguments(sink)[0]))
    return unify(call, store.arguments(sink)[0], store.add(text));
  if ((store.kinds(sink) & kind::compound) != 0 && (text != nullptr || !store.is_ground(sink)))
    may_fail(call);
  store.hide_variables(sink);
  return true;
}

Walker::Branch Walker::run_apart(const Node* goal, const Path& path, bool is_test) {
  Branch inner;
  inner.width = 1 + static_cast<std::size_t>(depth_);  // so that nested copies do not multiply
  run({{&goal, 1}, nullptr, is_test}, path, inner);
  return inner;
}

bool Walker::absorb(Branch& inner, Call& call) {
  std::ranges::move(inner.steps, std::back_inserter(call.branch.steps));
  if (call.branch.many == nullptr) call.branch.many = inner.many;
  return continue_from(inner.exits, call.path);
}

bool Walker::run_inside(Call& call, const Node* goal, bool is_once) {
  Branch inner = run_apart(goal, call.path, call.rest.is_test);
  if (is_once) inner.many = nullptr;
  return absorb(inner, call);
}

/// The cleanup may run now or later, and may bind its variables.
bool Walker::run_with_cleanup(Call& call) {
  const frontend::Nodes goals = call.goal->arguments().last(2);
  if (!run_inside(call, goals[0], false)) return false;
  summary_.has_effects = true;
  call.path.store.hide_variables(build(call, goals[1]));
  return true;
}

bool Walker::run_qualified(Call& call) {
  const Node* name = call.goal->argument(0);
  if (!name->is_atom()) return run_closure(call, build(call, call.goal), {}, nullptr);
  frontend::Module* const outer =
      std::exchange(module_, &world_->program->module_named(name->name()));
  Branch inner = run_apart(call.goal->argument(1), call.path, call.rest.is_test);
  module_ = outer;
  if (inner.cut_at != Branch::never) {
    call.branch.cut_at = std::min(call.branch.cut_at, call.branch.steps.size() + inner.cut_at);
    call.branch.commit_at = std::min(call.branch.commit_at, call.branch.cut_at);
  }
  return absorb(inner, call);
}

bool Walker::run_closure(Call& call, Cell closure, const Cells& extra, frontend::Module* module) {
  Store& store = call.path.store;
  frontend::Program& program = *world_->program;
  if (module == nullptr) module = module_->is_library ? &program.user() : module_;
  while (store.symbol(closure) != nullptr && store.symbol(closure)->is(":", 2)) {
    const Cells parts = store.arguments(closure);
    const Symbol name = store.symbol(parts[0]);
    if (name == nullptr || name->kind != kind::atom) break;
    module = &program.module_named(name->name);
    closure = parts[1];
  }
  const Symbol symbol = store.symbol(closure);
  if (symbol != nullptr && world_->lambda_modules.contains(symbol->constant)) {
    return run_lambda(call, closure, extra);
  }
  Cells arguments = store.arguments(closure);
  arguments.insert(arguments.end(), extra.begin(), extra.end());
  if (symbol == nullptr || (symbol->kind & kind::callable) == 0 || is_control(symbol) ||
      symbol->is(":", 2) || symbol == types_->symbols.cons || symbol == types_->symbols.nil) {
    if (!store.is_bound(closure)) report(lack(call, Reason::Kind::unbound, {closure}, false));
    arguments.push_back(closure);
    return run_unknown(call, arguments, Reason::Kind::unknown_goal);
  }
  return run_call(call, types_->symbols.functor(symbol->name, arguments.size()), arguments,
                  *module);
}

/// The arguments of the closure are the variables of its clause, and a call runs on a copy.
bool Walker::run_lambda(Call& call, Cell closure, const Cells& extra) {
  Store& store = call.path.store;
  const Node* lambda = store.symbol(closure)->constant;
  const std::vector<const Node*> parameters = frontend::split_list(lambda->argument(0)).elements;
  if (parameters.size() != extra.size())
    return run_unknown(call, extra, Reason::Kind::unknown_goal);

  const Cells captured = store.arguments(closure);
  const Pattern types = store.pattern(captured);
  const auto variables = static_cast<Cell>(store.size());
  for (std::size_t i = 0; i < captured.size(); ++i) store.add(types_->free());
  bool goes_on = true;
  for (Cell i = 0; i < captured.size(); ++i) {
    goes_on = goes_on &&
              unify(call, variables + i, types[i]->is_ground ? captured[i] : store.add(types[i]));
  }
  for (std::size_t i = 0; i < extra.size(); ++i) {
    goes_on = goes_on && unify(call, extra[i], store.build(parameters[i], variables));
  }
  const Cell outer_variables = std::exchange(variables_, variables);
  frontend::Module* const outer_module = std::exchange(module_, world_->lambda_modules[lambda]);
  goes_on = goes_on && run_inside(call, lambda->argument(1), false);
  variables_ = outer_variables;
  module_ = outer_module;
  return goes_on;
}

bool Walker::run_negation(Call& call, Branch inner) {
  if (inner.exits.empty()) return true;
  if (inner.steps.empty()) {
    // In documentation, "cannot fail" may rest on a type that was only guessed.
    return purpose_ == Purpose::documentation ? may_fail(call) : must_fail(call);
  }
  const std::optional<Fact>& fact = inner.steps.front().fact;
  return inner.steps.size() == 1 && fact ? test(call, fact->negated()) : may_fail(call);
}

void Walker::check_negation(const Call& call) {
  frontend::Program& program = *world_->program;
  std::vector<const Node*> unbound;
  frontend::for_each_subterm(call.goal, [&](const Node* term) {
    if (term->is_variable() && !term->name().starts_with('_') &&
        call.path.store.is_free(variables_ + term->variable_index())) {
      unbound.push_back(term);
    }
  });
  for (const Goals* goals = &call.rest; goals != nullptr && !unbound.empty(); goals = goals->next) {
    for (const Node* later : goals->first) {
      for (const Node* variable : unbound) {
        if (!may_bind(program, *module_, later, variable) ||
            looks_at_instantiation(program, *module_, call.goal, variable))
          continue;
        Reason reason = Reason::at(Reason::Kind::early_negation, call.goal);
        reason.subject = variable;
        reason.other = later->position();
        reason.is_certain = true;
        return report(std::move(reason));
      }
    }
  }
}

bool Walker::run_forall(Call& call) {
  Branch condition = run_apart(call.goal->argument(0), call.path, true);
  Path each = call.path;
  if (!continue_from(condition.exits, each)) return true;
  const Branch action = run_apart(call.goal->argument(1), each, true);
  return action.steps.empty() || may_fail(call, action.steps.front().reason);
}

bool Walker::run_catch(Call& call) {
  ++catches_;
  Branch goal = run_apart(call.goal->argument(0), call.path, call.rest.is_test);
  --catches_;
  Path caught = call.path;
  caught.store.narrow(caught.store.build(call.goal->argument(1), variables_), types_->bound(),
                      caught.facts);
  Branch recovery = run_apart(call.goal->argument(2), caught, true);

  // The steps of one side say nothing of a success by the other.
  for (Branch* side : {&goal, &recovery}) {
    if (!side->steps.empty())
      call.branch.steps.push_back({std::nullopt, side->steps.back().reason});
    if (call.branch.many == nullptr) call.branch.many = side->many;
  }
  std::ranges::move(recovery.exits, std::back_inserter(goal.exits));
  return continue_from(goal.exits, call.path);
}

Type Walker::collect(const Node* item, Branch& answers) {
  Type element = types_->none();
  for (Path& exit : answers.exits) {
    element = types_->join(element, exit.store.type_of(exit.store.build(item, variables_)));
  }
  return element;
}

bool Walker::run_findall(Call& call) {
  Store& store = call.path.store;
  Branch answers = run_apart(call.goal->argument(1), call.path, true);
  const Type element = collect(call.goal->argument(0), answers);
  const Cell result = store.add(call.goal->arity() == 3 ? types_->list(element) : types_->any());
  if (call.goal->arity() == 4) {
    const Cell tail = build(call, call.goal->argument(3));
    store.narrow(tail, types_->any(), call.path.facts);
    store.add_segment({result, tail, element});
  }
  return unify(call, build(call, call.goal->argument(2)), result);
}

bool Walker::run_bagof(Call& call) {
  Store& store = call.path.store;
  std::set<std::uint32_t> local = variables_of(call.goal->argument(0));
  const Node* goal = call.goal->argument(1);
  for (; goal->is("^", 2); goal = goal->argument(1)) local.merge(variables_of(goal->argument(0)));
  Branch answers = run_apart(goal, call.path, true);
  if (!answers.steps.empty()) may_fail(call);
  if (answers.exits.empty()) return false;

  frontend::for_each_subterm(goal, [&](const Node* term) {
    if (!term->is_variable() || !local.insert(term->variable_index()).second) return;
    const Cell cell = variables_ + term->variable_index();
    if (store.is_ground(cell)) return;
    store.narrow(cell, collect(term, answers), call.path.facts);
    if (call.branch.many == nullptr && answers.many != nullptr) {
      call.branch.many = share(Reason::at(Reason::Kind::many_answers, call.goal));
    }
  });
  const Type element = collect(call.goal->argument(0), answers);
  const Type items = types_->term(types_->symbols.cons, {element, types_->list(element)});
  return unify(call, build(call, call.goal->argument(2)), store.add(items));
}

std::optional<bool> Walker::run_aggregate(Call& call) {
  const Node* what = call.goal->argument(0);
  const bool is_extreme = what->is("max", 1) || what->is("min", 1);
  const bool is_list = what->is("bag", 1) || what->is("set", 1);
  if (!what->is("count") && !what->is("sum", 1) && !is_extreme && !is_list) return std::nullopt;
  Branch answers = run_apart(call.goal->argument(1), call.path, true);
  Type result = what->is("count") ? types_->integer() : collect(what->argument(0), answers);
  if (is_list) {
    result = types_->list(result);
  } else if (result->is_only(kind::integer)) {
    result = types_->integer();
  } else {
    result = is_extreme && !result->is_only(kind::number)
                 ? types_->open(kind::bound, result->is_ground)
                 : types_->open(kind::number);
  }
  if (is_extreme && !answers.steps.empty()) may_fail(call);
  return unify(call, build(call, call.goal->argument(2)), call.path.store.add(result));
}

}  // namespace hornc::detail::analysis::check
