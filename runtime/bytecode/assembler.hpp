// Writing instructions, and the jumps between them.
#pragma once

#include <cstddef>
#include <cstring>
#include <type_traits>
#include <vector>

#include "runtime/bytecode/instruction.hpp"

namespace hornc::detail::bytecode {

class Assembler {
 public:
  Target new_label() {
    places_.push_back(0);
    return {std::ssize(places_) - 1};
  }
  void place(Target label) { places_[static_cast<std::size_t>(label.words)] = std::ssize(code_); }

  template <class Operation>
  void add(const Operation& operation) {
    static_assert(sizeof operation % sizeof(Word) == 0, "the next one starts at `this + 1`");
    const Instruction start{handle<Operation>};
    append(&start, sizeof start);
    if constexpr (requires { operation.target; }) {
      const Word offset =
          reinterpret_cast<Word>(&operation.target) - reinterpret_cast<Word>(&operation);
      targets_.push_back(code_.size() + offset / sizeof(Word));
    }
    append(&operation, sizeof operation);
  }

  /// Adds the operation that `make.operator()<Length>()` gives, and its list. There is a handler
  /// for each length up to `Longest`.
  template <std::size_t Longest, class Item, class Make>
  void add_with_list(const std::vector<Item>& list, Make make) {
    const auto add_one = [&]<std::size_t Length>() {
      auto operation = make.template operator()<Length>();
      operation.length = list.size();
      add(operation);
      return true;
    };
    const bool is_short = [&]<std::size_t... Length>(std::index_sequence<Length...>) {
      return ((list.size() == Length && add_one.template operator()<Length>()) || ...);
    }(std::make_index_sequence<Longest + 1>());
    if (!is_short) add_one.template operator()<any_length>();
    if (!list.empty()) append(list.data(), list.size() * sizeof(Item));
  }

  /// In words.
  [[nodiscard]] std::size_t size() const { return code_.size(); }

  /// The code, with its labels turned into distances.
  std::vector<Word> finish() {
    for (const std::size_t target : targets_)
      code_[target] = static_cast<Word>(places_[code_[target]]) - target;
    return code_;
  }

 private:
  [[gnu::noinline]] void append(const void* data, std::size_t bytes) {
    const std::size_t start = code_.size();
    code_.resize(start + (bytes + sizeof(Word) - 1) / sizeof(Word));
    std::memcpy(&code_[start], data, bytes);
  }

  std::vector<Word> code_;
  std::vector<std::ptrdiff_t> places_;  // by label
  std::vector<std::size_t> targets_;
};

}  // namespace hornc::detail::bytecode
