// The steps of an image that only define things: modules, procedures, clauses and operators.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "hornc/detail/unit.hpp"
#include "runtime/database/database.hpp"

namespace hornc::detail {

/// A snapshot copies these.
struct LoadedUnits {
  std::vector<const Unit*> loaded;
  std::map<Term, Term> module_hashes;  // of the programs' own modules
};

struct Units final : Service, LoadedUnits {
  static constexpr ServiceId id = ServiceId::units;
  explicit Units(Machine& /*m*/) {}
};

class Installer {
 public:
  Installer(Machine& m, const Unit& unit) : m_(m), unit_(unit), database_(database(m)) {}

  void perform(Term step);

  /// Whether the steps belong to a module that another unit, or the interpreter, has started.
  [[nodiscard]] bool is_skipping() const { return is_skipping_; }

 private:
  void define(Term step, Term first);
  void define_compiled(std::int64_t entry);
  void check_atom(Term atom);
  void declare_module(Term name, bool is_library, Term file, Term hash);
  void define_operator(Term step);

  Machine& m_;
  const Unit& unit_;
  Database& database_;
  Procedure* procedure_ = nullptr;
  std::set<Term> started_;
  bool is_skipping_ = false;
};

}  // namespace hornc::detail
