// The slow paths of the codecs, and the copying of `hornc::Term` to and from the heap. Shared
// subterms stay shared in both directions.
#include "runtime/embed/transfer.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "runtime/arithmetic/number_text.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/embed/fold.hpp"
#include "runtime/embed/term_node.hpp"
#include "runtime/text/text.hpp"

namespace hornc::detail {
namespace {

using Kind = TermAccess::Kind;
using Values = std::unordered_map<Term, hornc::Term>;

enum class Cycles : bool { refuse, cut };

hornc::Term number_value(Machine& m, Term number) {
  if (std::int64_t value = 0; get_int64(number, value)) return value;
  if (is_float(number)) return float_value(number);
  std::string digits;
  append_number(m, digits, number);
  std::ranges::replace(digits, 'r', '/');
  return TermAccess::make(is_integer(number) ? Kind::integer : Kind::rational, digits);
}

struct ValuesFromHeap {
  using Source = Term;
  using Result = hornc::Term;

  static std::size_t arity(Term term) { return arity_of(term); }
  static Term child(Term term, std::size_t index) { return deref(arguments_of(term)[index]); }

  std::optional<Result> enter(Term term) {
    if (is_number(term)) return number_value(m, term);
    const auto [entry, is_new] = known.try_emplace(term);
    Result& value = entry->second;
    if (is_compound(term)) {
      if (is_new) return std::nullopt;
      if (value.is_compound()) return value;
      if (cycles == Cycles::cut) return Result("...");
      throw Mismatch{structure(m, "type_error"_atom, "acyclic_term"_atom, term), {}};
    }
    if (is_new) value = leaf(term);
    return value;
  }

  Result leave(Term term, std::vector<Result> arguments) {
    return known[term] =
               TermAccess::make(Kind::compound, text_of(m, name_of(term)), std::move(arguments));
  }

  [[nodiscard]] Result leaf(Term term) const {
    if (is_variable(term)) return Result::variable();
    if (is_atom(term)) return TermAccess::make(Kind::atom, text_of(m, term));
    return TermAccess::make(Kind::string, string_text(term));
  }

  Machine& m;
  Values& known;  // holds `_` for a compound term that is being copied
  Cycles cycles;
};

/// A term whose arguments, if it has any, are still to be filled in.
Term root_on_heap(Machine& m, const hornc::Term& term) {
  const TermNode* const node = TermAccess::node(term);
  switch (term.kind()) {
    case Kind::variable: return unbound(allocate_checked(m, 1));
    case Kind::integer:
      return node != nullptr ? integer_from_decimal(m, node->text)
                             : make_integer(m, TermAccess::integer(term));
    case Kind::rational: return rational_from_fraction(m, node->text);
    case Kind::floating: return make_float(m, TermAccess::floating(term));
    case Kind::atom: return intern(m, node->text);
    case Kind::string: return make_string(m, node->text);
    case Kind::compound: break;
  }
  return allocate_compound(m, intern(m, node->text), term.arity());
}

template <class Number>
[[noreturn]] void out_of_range(Machine& m, Term limit, Term culprit, Number least, Number most) {
  std::string message = "expected an integer from " + std::to_string(least) + " to " +
                        std::to_string(most) + ", found " + abbreviated(number_value(m, culprit));
  throw Mismatch{structure(m, "representation_error"_atom, limit), std::move(message)};
}

Term integer_limit(Machine& m, Term integer) {
  return compare_terms(m, integer, small(0)) < 0 ? "min_integer"_atom : "max_integer"_atom;
}

}  // namespace

struct Transfer::Seen {
  std::unordered_map<const TermNode*, Term> terms;
  std::vector<hornc::Term> held;  // so that no address in `terms` is used again
  Values values;
};

void Transfer::forget(Seen* seen) { delete seen; }

Transfer::Seen& Transfer::seen() {
  if (seen_ == nullptr) seen_ = new Seen;
  return *seen_;
}

Term Transfer::put_term(const hornc::Term& term) {
  if (!term.is_compound() && !term.is_variable()) return root_on_heap(m, term);
  seen().held.push_back(term);
  Term result = nil;
  std::vector<std::pair<const hornc::Term*, Term*>> pending{{&term, &result}};
  while (!pending.empty()) {
    const auto [value, cell] = pending.back();
    pending.pop_back();
    const TermNode* const node = TermAccess::node(*value);
    const bool may_recur = node != nullptr && node->references > 1;
    if (may_recur && seen_->terms.contains(node)) {
      *cell = seen_->terms[node];
      continue;
    }
    *cell = root_on_heap(m, *value);
    if (may_recur) seen_->terms[node] = *cell;
    for (std::size_t i = value->arity(); i-- > 0;) {
      pending.emplace_back(&(*value)[i], arguments_of(*cell) + i);
    }
  }
  return result;
}

Term Transfer::put_ground_term(const hornc::Term& term) {
  if (!TermAccess::is_ground(term)) not_convertible(term, "a term without variables");
  return put_term(term);
}

hornc::Term Transfer::get_term(Term term) {
  term = deref(term);
  if (is_number(term)) return number_value(m, term);
  return fold(ValuesFromHeap{m, seen().values, Cycles::refuse}, term);
}

Term put_signed(Machine& m, std::int64_t value) { return make_integer(m, value); }

Term put_unsigned(Machine& m, std::uint64_t value) { return root_on_heap(m, value); }

Term put_text(Machine& m, TextForm form, std::string_view text) {
  require_utf8(text);
  switch (form) {
    case TextForm::atom: return intern(m, text);
    case TextForm::string: return make_string(m, text);
    case TextForm::codes: return make_codes(m, text);
    case TextForm::chars: break;
  }
  return make_chars(m, text);
}

Term put_compound(Machine& m, std::string_view name, std::span<const Term> arguments) {
  return make_compound(m, intern(m, name), arguments);
}

std::int64_t get_signed(Machine& m, Term term, std::int64_t least, std::int64_t most) {
  if (!is_integer(term)) refuse_term(m, "integer", term);
  std::int64_t value = 0;
  if (!get_int64(term, value) || value < least || value > most) {
    out_of_range(m, integer_limit(m, term), term, least, most);
  }
  return value;
}

std::uint64_t get_unsigned(Machine& m, Term term, std::uint64_t most) {
  if (!is_integer(term)) refuse_term(m, "integer", term);
  if (is_box(term, BoxKind::positive_integer) && size_of_box(term) == 1) {
    if (const Word value = word(*contents_of(term)); value <= most) return value;
  }
  out_of_range<std::uint64_t>(m, integer_limit(m, term), term, 0, most);
}

double get_floating(Machine& m, Term term, long double most) {
  constexpr std::int64_t most_exact = std::int64_t{1} << std::numeric_limits<double>::digits;
  term = deref(term);
  if (is_integer(term)) return static_cast<double>(get_signed(m, term, -most_exact, most_exact));
  if (!is_float(term)) refuse_term(m, "float", term);
  const double value = float_value(term);
  if (std::isfinite(value) && std::abs(value) > most) {
    throw Mismatch{structure(m, "representation_error"_atom, "max_float"_atom),
                   "expected a float of single precision, found " + abbreviated(value)};
  }
  return value;
}

std::string_view get_atom(Machine& m, Term term) {
  term = deref(term);
  if (!is_atom(term)) refuse_term(m, "atom", term);
  return text_of(m, term);
}

std::string get_text(Machine& m, Term term) {
  std::string text;
  if (is_number(deref(term)) || !append_text(m, text, term)) refuse_term(m, "text", term);
  return text;
}

std::size_t get_length(Machine& m, Term list) {
  const ListSpine spine = skip_list(list);
  if (spine.tail != nil) refuse_term(m, "list", is_variable(spine.tail) ? spine.tail : list);
  return spine.length;
}

const Term* get_arguments(Machine& m, Term term, std::string_view name, std::size_t arity) {
  term = deref(term);
  const Term atom = natural_atom(name.data(), name.size());
  if (arity == 0 && term == atom) return nullptr;
  if (!is_compound(term) || name_of(term) != atom || arity_of(term) != arity) {
    refuse_term(m, name == "-" && arity == 2 ? "pair" : name, term);
  }
  return arguments_of(term);
}

void refuse_term(Machine& m, std::string_view type, Term culprit) {
  if (is_variable(deref(culprit))) {
    throw Mismatch{"instantiation_error"_atom,
                   "expected " + std::string(type) + ", found an unbound variable"};
  }
  throw Mismatch{structure(m, "type_error"_atom, intern(m, type), culprit), {}};
}

hornc::Term copy_of_ball(Machine& m, Term ball) {
  Values known;
  return fold(ValuesFromHeap{m, known, Cycles::cut}, deref(ball));
}

}  // namespace hornc::detail
