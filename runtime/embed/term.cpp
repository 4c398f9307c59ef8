// Making, comparing and reading `hornc::Term` values.
#include "hornc/term.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

#include "hornc/detail/codecs.hpp"
#include "hornc/errors.hpp"
#include "runtime/core/utf8.hpp"
#include "runtime/embed/term_node.hpp"
#include "runtime/platform/sanitizers.hpp"

namespace hornc {

using detail::not_convertible;
using detail::TermAccess;
using detail::TermNode;

namespace {

template <class Number>
std::string range_text(Number least, Number most) {
  return "an integer from " + std::to_string(least) + " to " + std::to_string(most);
}

/// What follows the list cells at the front of a term.
const Term& end_of_list(const Term& list) {
  const Term* rest = &list;
  while (rest->is(".", 2)) rest = &(*rest)[1];
  return *rest;
}

/// Appends a character code or a one-character atom. False for other terms.
bool append_utf8(std::string& text, const Term& item) {
  if (item.is_atom() && detail::count_code_points(item.name()) == 1) {
    text += item.name();
    return true;
  }
  if (!item.is_integer() || TermAccess::node(item) != nullptr) return false;
  if (!detail::is_character_code(TermAccess::integer(item))) return false;
  detail::append_utf8(text, static_cast<char32_t>(TermAccess::integer(item)));
  return true;
}

/// Compares all of two terms but their arguments.
bool same_root(const Term& left, const Term& right) {
  if (left.kind() != right.kind()) return false;
  const TermNode* const a = TermAccess::node(left);
  const TermNode* const b = TermAccess::node(right);
  if (left.is_variable()) return a == b;
  if (left.is_float()) {
    return std::bit_cast<std::uint64_t>(TermAccess::floating(left)) ==
           std::bit_cast<std::uint64_t>(TermAccess::floating(right));
  }
  if (a == nullptr || b == nullptr)
    return a == b && TermAccess::integer(left) == TermAccess::integer(right);
  return a->text == b->text && a->arguments.size() == b->arguments.size();
}

}  // namespace

void Term::retain(TermNode* node) noexcept {
  node->references.fetch_add(1, std::memory_order_relaxed);
}

void Term::release(TermNode* node) noexcept {
  TermNode* dead = nullptr;
  const auto drop = [&dead](TermNode* held) {
    detail::platform::publish(held);
    if (held->references.fetch_sub(1, std::memory_order_acq_rel) != 1) return;
    detail::platform::receive(held);
    held->next_to_free = std::exchange(dead, held);
  };
  drop(node);
  while (dead != nullptr) {
    TermNode* const freed = std::exchange(dead, dead->next_to_free);
    for (Term& argument : freed->arguments) {
      if (std::exchange(argument.shared_, false)) drop(argument.payload_.node);
    }
    delete freed;
  }
}

Term::Term(std::string_view atom) {
  detail::require_utf8(atom);
  *this = TermAccess::make(Kind::atom, atom);
}

Term Term::big_integer(std::uint64_t value) {
  return TermAccess::make(Kind::integer, std::to_string(value));
}

Term Term::variable(std::string_view name) { return TermAccess::make(Kind::variable, name); }

Term Term::compound(std::string_view name, std::vector<Term> arguments) {
  detail::require_utf8(name);
  const Kind kind = arguments.empty() ? Kind::atom : Kind::compound;
  return TermAccess::make(kind, name, std::move(arguments));
}

Term Term::list(std::vector<Term> items, Term tail) {
  for (; !items.empty(); items.pop_back()) {
    std::vector<Term> cell(2);
    cell[0] = std::move(items.back());
    cell[1] = std::move(tail);
    tail = TermAccess::make(Kind::compound, ".", std::move(cell));
  }
  return tail;
}

Term Term::string(std::string_view text) {
  detail::require_utf8(text);
  return TermAccess::make(Kind::string, text);
}

Term Term::codes(std::string_view text) { return detail::wrap_text(detail::TextForm::codes, text); }

bool Term::is_list() const { return end_of_list(*this).is("[]"); }

bool Term::is(std::string_view name, std::size_t arity) const {
  return (is_atom() || is_compound()) && payload_.node->arguments.size() == arity &&
         payload_.node->text == name;
}

const std::string& Term::name() const {
  if (!is_atom() && !is_compound()) not_convertible(*this, "an atom or a compound term");
  return payload_.node->text;
}

std::span<const Term> Term::arguments() const {
  if (!is_compound()) return {};
  return payload_.node->arguments;
}

const Term& Term::operator[](std::size_t index) const {
  if (index >= arity()) {
    not_convertible(*this, "a term with an argument at index " + std::to_string(index));
  }
  return arguments()[index];
}

std::int64_t Term::as_signed(std::int64_t least, std::int64_t most) const {
  if (!is_integer()) not_convertible(*this, "an integer");
  if (shared_ || payload_.integer < least || payload_.integer > most) {
    not_convertible(*this, range_text(least, most));
  }
  return payload_.integer;
}

std::uint64_t Term::as_unsigned(std::uint64_t most) const {
  if (!is_integer()) not_convertible(*this, "an integer");
  std::uint64_t value = 0;
  bool fits = false;
  if (shared_) {
    const std::string& digits = payload_.node->text;
    fits = std::from_chars(digits.data(), digits.data() + digits.size(), value).ec == std::errc();
  } else {
    fits = payload_.integer >= 0;
    value = static_cast<std::uint64_t>(payload_.integer);
  }
  if (!fits || value > most) not_convertible(*this, range_text<std::uint64_t>(0, most));
  return value;
}

double Term::as_floating(long double most) const {
  constexpr std::int64_t most_exact = std::int64_t{1} << std::numeric_limits<double>::digits;
  if (is_integer()) return static_cast<double>(as_signed(-most_exact, most_exact));
  if (!is_float()) not_convertible(*this, "a float");
  if (std::isfinite(payload_.floating) && std::abs(payload_.floating) > most) {
    not_convertible(*this, "a float of single precision");
  }
  return payload_.floating;
}

bool Term::as_bool() const {
  if (!is("true") && !is("false")) not_convertible(*this, "true or false");
  return is("true");
}

std::string Term::as_text() const {
  if (is_string() || (is_atom() && !is("[]"))) return payload_.node->text;
  std::string text;
  const Term* rest = this;
  while (rest->is(".", 2) && append_utf8(text, (*rest)[0])) rest = &(*rest)[1];
  if (!rest->is("[]")) not_convertible(*this, "text");
  return text;
}

std::vector<Term> Term::as_items() const {
  std::vector<Term> items;
  const Term* rest = this;
  for (; rest->is(".", 2); rest = &(*rest)[1]) items.push_back((*rest)[0]);
  if (!rest->is("[]")) not_convertible(*this, "a list");
  return items;
}

bool operator==(const Term& left, const Term& right) {
  std::vector<std::pair<const Term*, const Term*>> pending;
  const auto visit = [&pending](const Term& a, const Term& b) {
    if (!same_root(a, b)) return false;
    if (TermAccess::node(a) == TermAccess::node(b)) return true;
    for (std::size_t i = a.arity(); i-- > 0;) pending.emplace_back(&a[i], &b[i]);
    return true;
  };
  bool equal = visit(left, right);
  while (equal && !pending.empty()) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    equal = visit(*a, *b);
  }
  return equal;
}

PrologException::PrologException(Term term)
    : Error("Prolog exception: " + detail::abbreviated(term)), term_(std::move(term)) {}

Halted::Halted(int status)
    : Error("the Prolog program halted with status " + std::to_string(status)), status_(status) {}

namespace detail {

hornc::Term TermAccess::make(Kind kind, std::string_view text, std::vector<hornc::Term> arguments) {
  const bool ground = kind != Kind::variable && std::ranges::all_of(arguments, is_ground);
  hornc::Term term;
  term.payload_.node = new TermNode{std::string(text), std::move(arguments), ground};
  term.kind_ = kind;
  term.shared_ = true;
  return term;
}

void require_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    if (static_cast<unsigned char>(text[offset]) < 0x80) {
      ++offset;
    } else if (next_utf8(text, offset) == U'\uFFFD' &&
               text.substr(start, offset - start) != "\uFFFD") {
      throw ConversionError("expected UTF-8 text, found a bad byte at offset " +
                            std::to_string(start));
    }
  }
}

hornc::Term wrap_text(TextForm form, std::string_view text) {
  if (form == TextForm::atom) return text;
  if (form == TextForm::string) return hornc::Term::string(text);
  require_utf8(text);
  std::vector<hornc::Term> items;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    const std::uint32_t code = next_utf8(text, offset);
    items.push_back(form == TextForm::codes ? hornc::Term(code)
                                            : hornc::Term(text.substr(start, offset - start)));
  }
  return hornc::Term::list(std::move(items));
}

void not_convertible(const hornc::Term& term, std::string_view expected) {
  throw ConversionError("expected " + std::string(expected) + ", found " + abbreviated(term));
}

void not_an_enumerator(std::string_view type, std::int64_t value) {
  throw ConversionError("no enumerator of " + std::string(type) + " has the value " +
                        std::to_string(value));
}

}  // namespace detail
}  // namespace hornc
