// The bytecode of one clause.
#pragma once

#include <deque>
#include <vector>

#include "runtime/bytecode/instruction.hpp"
#include "runtime/core/blocks.hpp"
#include "runtime/core/state.hpp"
#include "runtime/database/clause.hpp"

namespace hornc::detail::bytecode {

/// It starts with the arguments in `Machine::arguments`, followed by the barrier of its cuts.
class Routine final : public Block {
 public:
  /// Takes a copy of the clause, which its constants refer to. It has no code yet.
  Routine(const Clause& clause, Term module, Functor functor);

  [[nodiscard]] std::span<const std::byte> extent() const override {
    return std::as_bytes(std::span(code));
  }
  [[nodiscard]] std::size_t bytes() const override {
    return sizeof(Routine) + (image_.size() + code.size()) * sizeof(Word);
  }
  void mark_atoms(AtomTable& atoms) const override;

  [[nodiscard]] const Clause& clause() const {
    return *reinterpret_cast<const Clause*>(image_.data());
  }

  /// Of the goal that has an instruction at this address, as in `RulePlaces`, or zero. The head
  /// counts as the first goal.
  [[nodiscard]] Word place_at(Word address) const;

  struct Place {
    std::size_t start;  // in the code
    Word place;
  };

  std::vector<Place> places;
  std::shared_ptr<const SourceText> source;
  bool is_users = false;

  const Term module;
  const Functor functor;
  std::vector<Word> code;
  bool commits = false;  // it cuts before it calls anything, or fails

 private:
  std::vector<Word> image_;
};

/// The registers after `Machine::arguments`, which all routines of a machine share.
class Registers final : public Service {
 public:
  static constexpr ServiceId id = ServiceId::registers;

  explicit Registers(Machine& /*m*/) {}

  Register at(std::size_t index) {
    if (index >= file.size()) file.resize(index + 1);
    return &file[index];
  }

  std::deque<Term> file;
};

/// Where the body of a routine comes from.
enum class Origin : bool {
  clause,
  built_goal,  // in which `!(Body)` runs a part that was left out, with the cuts of its place
};

/// The caller holds the result.
Routine& translate(Machine& m, const Clause& clause, Term module, Functor functor,
                   Origin origin = Origin::clause, const RulePlaces* places = nullptr);

}  // namespace hornc::detail::bytecode
