// The kinds of term that only SWI-Prolog has. Each is read as an ordinary compound, so unification,
// comparison, copying and the collector need to know nothing of them.
//
//     Tag{b: 2, a: 1}      '$dict'(Tag, 1, a, 2, b), with the keys in the standard order
//     Dict.Function        '$dot'(Dict, Function), which the loader turns into goals
//     name()               '$nullary'(name)
//     {|Syntax||Text|}     '$quasi_quotation'(Syntax, "Text"), which the loader has parsed
#pragma once

#include <string_view>

namespace hornc::detail::frontend {

constexpr std::string_view dict_name = "$dict";
constexpr std::string_view dot_name = "$dot";
constexpr std::string_view nullary_name = "$nullary";
constexpr std::string_view quotation_name = "$quasi_quotation";

/// Ends the name of the predicate that has the clauses of one that is declared `det`.
constexpr std::string_view det_worker_suffix = " det";

/// The dot binds more tightly than any operator but `$`.
constexpr int dot_priority = 100;

}  // namespace hornc::detail::frontend
