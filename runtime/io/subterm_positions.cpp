#include "runtime/io/subterm_positions.hpp"

#include <vector>

#include "runtime/core/terms.hpp"

namespace hornc::detail {
namespace {

using frontend::Extent;

Term position_of(Machine& m, const Extent& extent, std::int64_t start,
                 std::span<const Term> parts) {
  const Term from = small(start + extent.from);
  const Term to = small(start + extent.to);
  switch (extent.form) {
    case Extent::Form::token: break;
    case Extent::Form::quoted_text: return make_compound(m, "string_position"_atom, {{from, to}});
    case Extent::Form::compound:
      return make_compound(m, "term_position"_atom,
                           {{from, to, small(start + extent.name_from),
                             small(start + extent.name_to), make_list(m, parts)}});
    case Extent::Form::list:
      return make_compound(m, "list_position"_atom, {{from, to, make_list(m, parts), "none"_atom}});
    case Extent::Form::list_with_tail:
      return make_compound(m, "list_position"_atom,
                           {{from, to, make_list(m, parts.first(parts.size() - 1)), parts.back()}});
    case Extent::Form::curly:
      return make_compound(m, "brace_term_position"_atom, {{from, to, parts[0]}});
    case Extent::Form::parentheses:
      return make_compound(m, "parentheses_term_position"_atom, {{from, to, parts[0]}});
  }
  return make_compound(m, "-"_atom, {{from, to}});
}

}  // namespace

Term subterm_positions(Machine& m, std::span<const Extent> extents, std::int64_t start) {
  if (extents.empty()) return position_of(m, Extent{}, start, {});
  std::vector<Term> finished;
  for (const Extent& extent : extents) {
    const Term position = position_of(m, extent, start, std::span(finished).last(extent.parts));
    finished.resize(finished.size() - extent.parts);
    finished.push_back(position);
  }
  return finished.back();
}

}  // namespace hornc::detail
