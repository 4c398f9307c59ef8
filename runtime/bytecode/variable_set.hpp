// A set of the variables of a clause, by their numbers.
#pragma once

#include <bit>
#include <cstddef>
#include <vector>

#include "hornc/detail/term.hpp"

namespace hornc::detail::bytecode {

class VariableSet {
 public:
  [[nodiscard]] bool contains(std::size_t number) const {
    return number / bits < words_.size() && ((words_[number / bits] >> (number % bits)) & 1) != 0;
  }

  /// False if it was there already.
  bool add(std::size_t number) {
    if (contains(number)) return false;
    if (number / bits >= words_.size()) words_.resize(number / bits + 1);
    words_[number / bits] |= Word{1} << (number % bits);
    return true;
  }

  friend VariableSet operator|(VariableSet all, const VariableSet& more) {
    if (more.words_.size() > all.words_.size()) all.words_.resize(more.words_.size());
    for (std::size_t i = 0; i < more.words_.size(); ++i) all.words_[i] |= more.words_[i];
    return all;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (Word rest = words_[i]; rest != 0; rest &= rest - 1)
        visit(i * bits + static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }

 private:
  static constexpr std::size_t bits = 64;

  std::vector<Word> words_;
};

}  // namespace hornc::detail::bytecode
