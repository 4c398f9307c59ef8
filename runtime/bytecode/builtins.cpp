// Translating tests, arithmetic and the other built-ins that need no call.
#include <algorithm>

#include "runtime/bytecode/builtin_operations.hpp"
#include "runtime/bytecode/translator.hpp"
#include "runtime/database/update.hpp"

namespace hornc::detail::bytecode {
namespace {

/// A longer conjunction of tests is not looked at as one.
constexpr std::size_t most_tests = 16;

struct TestRow {
  enum class Takes { term, terms, numbers };

  Functor functor;
  Takes takes;
  void (*add)(Assembler&, Operand, Operand, Target);
};

template <bool (*Holds)(Term), bool Wanted = true>
constexpr TestRow type_test(Term name) {
  return {name / 1, TestRow::Takes::term, [](Assembler& code, Operand a, Operand, Target target) {
            code.add(TestType<Holds, Wanted>{a, target});
          }};
}

template <bool (*Holds)(Machine&, Term, Term), bool Wanted = true>
constexpr TestRow relation(Term name, TestRow::Takes takes) {
  return {name / 2, takes, [](Assembler& code, Operand a, Operand b, Target target) {
            code.add(TestRelation<Holds, Wanted>{a, b, target});
          }};
}

constexpr TestRow tests[] = {
    type_test<is_variable>("var"_atom),
    type_test<is_variable, false>("nonvar"_atom),
    type_test<is_atom>("atom"_atom),
    type_test<is_number>("number"_atom),
    type_test<is_integer>("integer"_atom),
    type_test<is_float>("float"_atom),
    type_test<is_atomic>("atomic"_atom),
    type_test<is_compound>("compound"_atom),
    type_test<is_callable>("callable"_atom),
    relation<identical>("=="_atom, TestRow::Takes::terms),
    relation<identical, false>("\\=="_atom, TestRow::Takes::terms),
    relation<precedes>("@<"_atom, TestRow::Takes::terms),
    relation<precedes, false>("@>="_atom, TestRow::Takes::terms),
    relation<follows>("@>"_atom, TestRow::Takes::terms),
    relation<follows, false>("@=<"_atom, TestRow::Takes::terms),
    relation<is_equal>("=:="_atom, TestRow::Takes::numbers),
    relation<is_equal, false>("=\\="_atom, TestRow::Takes::numbers),
    relation<is_less>("<"_atom, TestRow::Takes::numbers),
    relation<is_greater>(">"_atom, TestRow::Takes::numbers),
    relation<is_at_most>("=<"_atom, TestRow::Takes::numbers),
    relation<is_at_least>(">="_atom, TestRow::Takes::numbers),
};

struct FunctionRow {
  Functor functor;
  void (*add)(Assembler&, Register, Operand, Operand);
};

Term quotient(Step&& m, Term a, Term b) { return evaluate_quotient(m, a, b); }

template <Term (*Function)(Step&&, Term, Term)>
constexpr FunctionRow function(Term name) {
  return {name / 2, [](Assembler& code, Register to, Operand a, Operand b) {
            code.add(Calculate<Function>{to, a, b});
          }};
}

/// Any other is built and evaluated as a term.
constexpr FunctionRow functions[] = {
    function<add>("+"_atom),
    function<subtract>("-"_atom),
    function<multiply>("*"_atom),
    function<quotient>("/"_atom),
    function<divide>("//"_atom),
    function<modulo>("mod"_atom),
    function<remainder_of>("rem"_atom),
    function<floor_divide>("div"_atom),
    function<shift_right>(">>"_atom),
    function<shift_left>("<<"_atom),
    function<bit_and>("/\\"_atom),
    function<bit_or>("\\/"_atom),
    function<bit_xor>("xor"_atom),
    function<minimum>("min"_atom),
    function<maximum>("max"_atom),
};

template <class Row, std::size_t Count>
const Row* row_for(const Row (&rows)[Count], Term term) {
  if (!is_structure(term)) return nullptr;
  const Row* const row = std::ranges::find(rows, functor_of(term), &Row::functor);
  return row == std::end(rows) ? nullptr : row;
}

}  // namespace

/// Whether the name means what ISO says. The library may define such a name in Prolog.
bool Translator::is_standard(Functor functor, Term module) const {
  return is_protected(functor) && database(m_).find_visible(module, functor) == nullptr;
}

/// Whether a goal binds nothing, and so needs no choice point as a condition.
bool Translator::is_test(Cell goal, Term module, std::size_t depth) const {
  const Term term = at(goal);
  if (has_functor(term, ","_atom / 2)) {
    return depth < most_tests && is_test(part(goal, 0), module, most_tests) &&
           is_test(part(goal, 1), module, depth + 1);
  }
  return row_for(tests, term) != nullptr && is_standard(functor_of(term), module);
}

void Translator::test(Cell goal, Target otherwise) {
  const TestRow* const row = row_for(tests, at(goal));
  note_place(goal);
  if (row == nullptr) {
    test(part(goal, 0), otherwise);
    test(part(goal, 1), otherwise);
  } else if (row->takes == TestRow::Takes::numbers) {
    const auto [left, right] = operands(goal);
    row->add(code_, left, right, otherwise);
  } else {
    const std::vector<Operand> terms = arguments(goal);
    row->add(code_, terms.front(), terms.back(), otherwise);
  }
}

/// Spares a condition its choice point where the unification that it starts with cannot succeed.
void Translator::rule_out(Cell condition, Target otherwise) {
  if (has_functor(at(condition), ","_atom / 2)) condition = part(condition, 0);
  if (!has_functor(at(condition), "="_atom / 2)) return;
  const Cell subject = part(condition, 0);
  const Term pattern = at(part(condition, 1));
  if (is_variable(*subject) && !is_new(subject) && !is_variable(pattern) && !is_box(pattern))
    code_.add(MayMatch{operand(subject), key_of(pattern), otherwise});
}

/// An operand for an expression, which may be one that its user still has to evaluate. With `to`,
/// the value goes there.
Operand Translator::expression(Cell cell, Register to) {
  const FunctionRow* const row = is_spelt_out(cell) ? row_for(functions, at(cell)) : nullptr;
  if (row == nullptr) {
    const Operand term = operand(cell);
    if (to != nullptr) code_.add(Evaluate{to, term});
    return to != nullptr ? to : term;
  }
  const auto [left, right] = operands(cell);
  if (to == nullptr) to = temporary();
  row->add(code_, to, left, right);
  return to;
}

/// The two arguments of a function or a comparison. The left one raises its errors first.
std::pair<Operand, Operand> Translator::operands(Cell operation) {
  const Cell left = part(operation, 0);
  const Cell right = part(operation, 1);
  const bool goes_first = is_compound(*right) && !is_immediate_number(*left);
  const Operand first = expression(left, goes_first ? temporary() : nullptr);
  return {first, expression(right)};
}

/// Under `--dialect=swi` the general case of arg/3 enumerates, so it is left to a call.
void Translator::argument(Cell goal, const Context& context) {
  const Target otherwise = code_.new_label();
  const Register found = temporary();
  const Operand index = operand(part(goal, 0));
  const Operand subject = operand(part(goal, 1));
  code_.add(LoadArgument{found, index, subject, otherwise});
  two_ways(Path(path_), otherwise, variables_in(goal), context, [&](bool is_usual) {
    if (!is_usual) return call(goal, context);
    match(found, part(goal, 2));
    succeed(context);
  });
}

/// False if the goal needs a call.
bool Translator::builtin(Cell goal, const Context& context) {
  if (!is_structure(*goal)) return false;
  const Functor functor = functor_of(at(goal));
  if (!is_standard(functor, context.module)) return false;
  const auto find = m_.state->linkage.find_builtin;
  const Builtin* const row = find == nullptr ? nullptr : find(functor);
  if (row == nullptr || !row->is_pure() || row->arity > CallPure::widest) return false;

  wake(context.later | variables_in(goal), context.in_condition);
  if (functor == "arg"_atom / 3) {
    argument(goal, context);
    return true;
  }
  if (functor == "="_atom / 2) {
    unify(part(goal, 0), part(goal, 1));
  } else if (functor == "is"_atom / 2) {
    const Cell result = part(goal, 0);
    const std::size_t number = image::variable_number(*result);
    if (is_new(result) && !variables_in(part(goal, 1)).contains(number)) {
      expression(part(goal, 1), define(result));
    } else {
      match(expression(part(goal, 1), temporary()), result);
    }
  } else if (is_test(goal, context.module)) {
    test(goal, failure_);
  } else {
    std::vector<Operand> terms = arguments(goal);
    terms.resize(CallPure::widest, Operand(terms[0]));
    code_.add(CallPure{row->invoke, {terms[0], terms[1], terms[2]}});
    path_.may_have_woken = true;
  }
  succeed(context);
  return true;
}

}  // namespace hornc::detail::bytecode
