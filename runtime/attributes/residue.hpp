// The variables whose attributes have changed under call_residue_vars/2. The list keeps them from
// the collector, since a goal that nothing can wake any more is just what is asked for.
#pragma once

#include "runtime/core/state.hpp"
#include "runtime/core/terms.hpp"

namespace hornc::detail {

class ResidueLog final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::residue;
  static constexpr Term off = "off"_atom;

  explicit ResidueLog(Machine& m) : holder_(structure(m, "$residue"_atom, off)) {
    keep_on_backtracking(m);
  }

  void add_roots(std::vector<Term*>& roots) override { roots.push_back(&holder_); }

  /// A list, newest first, or `off`. Backtracking undoes the change.
  Term exchange(Machine& m, Term log) {
    const Term old = argument(holder_, 1);
    assign(m, &argument(holder_, 1), log);
    return old;
  }

  void note(Machine& m, Term variable) {
    if (argument(holder_, 1) != off) exchange(m, cons(m, variable, argument(holder_, 1)));
  }

 private:
  Term holder_;
};

}  // namespace hornc::detail
