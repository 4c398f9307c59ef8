// The global variables and the flags of flag/3, as a snapshot keeps them.
#pragma once

#include <vector>

#include "runtime/core/record.hpp"

namespace hornc::detail {

struct GlobalValues {
  std::vector<Term> names;
  std::vector<Term> flag_keys;
  Record values;  // one list, so that they may share variables: for the names, then for the keys
};

GlobalValues copy_globals(Machine& m);
void restore_globals(Machine& m, const GlobalValues& copy);

}  // namespace hornc::detail
