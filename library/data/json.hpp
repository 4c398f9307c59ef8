// What the reader and the writer of JSON share.
#pragma once

#include <cstddef>

#include "runtime/core/terms.hpp"

namespace hornc::detail {

/// Arrays and objects may lie so deep in one another.
inline constexpr std::size_t most_json_depth = 10'000;

/// The form(Null, True, False, Strings, Objects, TagKey, DefaultTag) of library/http/json.pl.
struct JsonForm {
  explicit JsonForm(Term form)
      : null(argument_at(form, 1)),
        yes(argument_at(form, 2)),
        no(argument_at(form, 3)),
        strings(argument_at(form, 4)),
        makes_dicts(argument_at(form, 5) == "dict"_atom),
        tag_key(argument_at(form, 6) == ""_atom ? Term::none : argument_at(form, 6)),
        default_tag(argument_at(form, 7)) {}

  Term null;
  Term yes;
  Term no;
  Term strings;  // `atom`, `string` or `codes`
  bool makes_dicts;
  Term tag_key;  // the member that holds the tag of a dict, or `Term::none`
  Term default_tag;
};

}  // namespace hornc::detail
