// The rare cases behind the inline functions of generated code.
#include "hornc/detail/generated.hpp"
#include "runtime/builtins/construction.hpp"
#include "runtime/core/linkage.hpp"
#include "runtime/core/list_name.hpp"
#include "runtime/core/record.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/database/clause.hpp"

namespace hornc::detail {

namespace {

ClauseInstance unpack(Machine& m, const Term* packed) {
  std::fill(m.arguments + small_value(packed[0]), m.arguments + small_value(packed[1]), Term::none);
  return {m, packed + 2, m.arguments};
}

}  // namespace

Term build_packed(Machine& m, const Term* packed) { return unpack(m, packed).build(packed[2]); }

bool match_packed(Machine& m, Term term, const Term* packed) {
  return unpack(m, packed).match(packed[2], term, 0);
}

Term instance_of(Machine& m, Term constant) { return duplicate_term(m, constant); }

Term name_of_lists(Machine& m) { return list_name(m); }

Term general_term_or_error(Machine& m, Term name, Term arity) {
  static constexpr BuiltinName functor{"functor", 3};
  act_for(m, functor);
  const Term term = new_variable(m);
  builtin::functor(m, term, name, arity);
  return deref(term);
}

Term argument_or_error(Machine& m, Term index, Term term) {
  if (is_small(index) && is_compound(term) && small_value(index) >= 0) {
    const auto position = static_cast<std::size_t>(small_value(index));
    return position - 1 < arity_of(term) ? arguments_of(term)[position - 1] : Term::none;
  }
  static constexpr BuiltinName arg{"arg", 3};
  act_for(m, arg);
  const Term value = new_variable(m);
  return builtin::arg(m, index, term, value) ? value : Term::none;
}

}  // namespace hornc::detail
