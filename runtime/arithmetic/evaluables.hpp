// The table of evaluable functors, shared by the analysis and the runtime.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// What is known of the value of an evaluable, whenever it has one.
enum class ResultClass {
  integer,
  floating,
  widest,        // an integer if all operands are integers, a float if any is a float
  operand,       // one of its operands, unchanged
  float_if_any,  // a float if any operand is a float; otherwise any number
  number,
};

struct Evaluable {
  std::string_view name;
  std::size_t arity;
  ResultClass iso_result;
  ResultClass swi_result;
  bool is_volatile;  // equal operands may give different values, as with random/1 and cputime/0

  /// Takes dereferenced numbers; operands beyond the arity are ignored.
  Term (*apply)(Machine&, Term, Term);

  [[nodiscard]] ResultClass result(bool swi_dialect) const {
    return swi_dialect ? swi_result : iso_result;
  }
};

/// Every evaluable of up to two operands. Evaluation also knows powm/3, a list of one character and
/// a string of one character, all of which give integers.
std::span<const Evaluable> all_evaluables();

/// Null if there is no such evaluable.
const Evaluable* find_evaluable(Functor functor);
const Evaluable* find_evaluable(std::string_view name, std::size_t arity);

}  // namespace hornc::detail
