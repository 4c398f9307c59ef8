// Translating heads, arguments and unification.
#include "runtime/bytecode/term_operations.hpp"
#include "runtime/bytecode/translator.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail::bytecode {
namespace {

/// A term of more cells is taken from the image. So no structure has more arguments than a word has
/// bits, and the recursion here is shallow.
constexpr std::size_t largest_spelt_out = 64;

/// Copying is quicker for a ground term of more cells than this.
constexpr std::size_t largest_spelt_out_constant = 12;

constexpr std::size_t longest_unrolled_structure = 4;

}  // namespace

/// A compound term comes as one whose arguments are cells again.
Term Translator::at(Cell cell) const {
  return is_compound(*cell) ? image::located(*cell, clause_.cells()) : *cell;
}

Translator::Cell Translator::part(Cell cell, std::size_t index) const {
  return arguments_of(at(cell)) + index;
}

bool Translator::is_new(Cell cell) const {
  return is_variable(*cell) && !path_.seen.contains(image::variable_number(*cell));
}

bool Translator::is_spelt_out(Cell cell) const {
  if (!is_compound(*cell)) return false;
  const std::span<const Term> cells = image::cells_within(clause_, *cell);
  return cells.size() <= largest_spelt_out_constant ||
         (cells.size() <= largest_spelt_out && std::ranges::any_of(cells, is_variable));
}

VariableSet Translator::variables_in(Cell cell) const {
  VariableSet variables;
  image::for_each_cell(clause_, cell, [&](Term each) {
    if (is_variable(each)) variables.add(image::variable_number(each));
  });
  return variables;
}

/// One that the clause does not have, and that is about to get its value.
std::size_t Translator::new_variable() {
  homes_.push_back(nullptr);
  path_.seen.add(homes_.size() - 1);
  return homes_.size() - 1;
}

Register Translator::home(std::size_t variable) {
  if (homes_[variable] == nullptr) homes_[variable] = service<Registers>(m_).at(register_count_++);
  return homes_[variable];
}

/// The register of a variable that has a value, or is about to get one.
Register Translator::define(Cell variable) {
  path_.seen.add(image::variable_number(*variable));
  return home(image::variable_number(*variable));
}

Register Translator::temporary() {
  if (temporary_count_ == temporaries_.size())
    temporaries_.push_back(service<Registers>(m_).at(register_count_++));
  return temporaries_[temporary_count_++];
}

/// A variable that is a parameter stays where it arrives.
void Translator::head() {
  std::vector<std::size_t> patterns;
  for (std::size_t i = 0; i < arity_of(routine_.functor); ++i) {
    const Cell parameter = clause_.cells() + i;
    if (is_new(parameter)) {
      homes_[image::variable_number(*parameter)] = m_.arguments + i;
      define(parameter);
    } else {
      patterns.push_back(i);
    }
  }
  for (const std::size_t i : patterns) match(m_.arguments + i, clause_.cells() + i);
}

Operand Translator::operand(Cell cell) {
  if (is_new(cell)) code_.add(NewVariable{define(cell)});
  if (is_variable(*cell)) return define(cell);
  if (!is_pointer(*cell)) return cell;
  const Register to = temporary();
  build(cell, to);
  return to;
}

std::vector<Operand> Translator::arguments(Cell goal, std::size_t first) {
  std::vector<Operand> operands;
  for (std::size_t i = first; i < arity_of(principal_functor(at(goal))); ++i)
    operands.push_back(operand(part(goal, i)));
  return operands;
}

/// Builds a compound term or a box.
void Translator::build(Cell cell, Register to) {
  if (!is_spelt_out(cell)) {
    const bool may_have_woken = path_.may_have_woken;
    code_.add(NewVariable{to});
    match_image(to, cell);
    path_.may_have_woken = may_have_woken;
    return;
  }
  const Term term = at(cell);
  std::vector<Operand> parts(arity_of(term));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!is_variable(*part(cell, i))) parts[i] = operand(part(cell, i));
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Cell each = part(cell, i);
    if (is_new(each)) code_.add(PlaceVariable{define(each), i + (is_cons(term) ? 0 : 1)});
    if (is_variable(*each)) parts[i] = define(each);
  }
  if (is_cons(term)) return code_.add(BuildCons{to, parts[0], parts[1]});
  code_.add_with_list<longest_unrolled_structure>(
      parts, [&]<std::size_t Length>() { return BuildStructure<Length>{to, functor_of(term)}; });
}

void Translator::match(Operand subject, Cell pattern) {
  if (is_new(pattern)) return code_.add(Move{define(pattern), subject});
  path_.may_have_woken = true;
  if (is_variable(*pattern) || !is_pointer(*pattern))
    return code_.add(Unify{subject, operand(pattern)});
  if (!is_spelt_out(pattern)) return match_image(subject, pattern);

  const Term term = at(pattern);
  std::vector<Register> parts;
  std::vector<std::size_t> nested;
  Word news = 0;
  for (std::size_t i = 0; i < arity_of(term); ++i) {
    const Cell each = part(pattern, i);
    const bool is_nested = is_pointer(*each) && !is_variable(*each);
    if (is_nested || is_new(each)) news |= Word{1} << i;
    if (is_nested) nested.push_back(i);
    // A constant is never new, and so never written to.
    parts.push_back(is_nested            ? temporary()
                    : is_variable(*each) ? define(each)
                                         : const_cast<Register>(each));
  }
  if (is_cons(term)) {
    switch (news) {
      case 0: code_.add(MatchCons<false, false>{subject, parts[0], parts[1]}); break;
      case 1: code_.add(MatchCons<true, false>{subject, parts[0], parts[1]}); break;
      case 2: code_.add(MatchCons<false, true>{subject, parts[0], parts[1]}); break;
      default: code_.add(MatchCons<true, true>{subject, parts[0], parts[1]});
    }
  } else if (std::cmp_equal(std::popcount(news), parts.size())) {
    code_.add_with_list<longest_unrolled_structure>(parts, [&]<std::size_t Length>() {
      return MatchStructure<Length, true>{subject, functor_of(term), news};
    });
  } else {
    code_.add_with_list<longest_unrolled_structure>(parts, [&]<std::size_t Length>() {
      return MatchStructure<Length, false>{subject, functor_of(term), news};
    });
  }
  for (const std::size_t i : nested) match(parts[i], part(pattern, i));
}

void Translator::match_image(Operand subject, Cell pattern) {
  std::vector<ImageVariable> variables;
  variables_in(pattern).for_each([&](std::size_t number) {
    variables.push_back({home(number), static_cast<std::uint32_t>(number), path_.seen.add(number)});
  });
  code_.add_with_list<0>(variables, [&]<std::size_t>() {
    return MatchImage{subject, &database(m_).store(), &clause_, *pattern};
  });
}

void Translator::unify(Cell left, Cell right) {
  if (!is_new(left) && (is_new(right) || is_variable(*right))) std::swap(left, right);
  if (!is_new(left) || variables_in(right).contains(image::variable_number(*left)))
    return match(operand(left), right);
  if (is_pointer(*right) && !is_variable(*right)) return build(right, define(left));
  match(operand(right), left);
}

}  // namespace hornc::detail::bytecode
