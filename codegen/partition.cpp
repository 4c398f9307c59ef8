#include "codegen/partition.hpp"

#include <algorithm>

#include "hornc/detail/term.hpp"

namespace hornc::detail::codegen {
namespace {

/// The C++ compiler takes a few times as long for this many bytes as for the headers.
constexpr std::size_t usual_size = 80'000;
constexpr std::size_t least_size = usual_size / 2;

Word hash_of(const std::string& name) {
  return hash_of_atom(natural_atom(name.data(), name.size()));
}

}  // namespace

std::vector<std::size_t> partition(std::span<const Portion> portions, std::size_t count) {
  std::vector<std::size_t> numbers;
  std::vector<bool> is_taken(count);
  std::size_t number = 0;
  std::size_t size = 0;  // of the file so far
  for (const Portion& portion : portions) {
    const Word hash = hash_of(portion.name);
    // The fuller the file would be, the likelier a new one is.
    const bool is_new =
        numbers.empty() || (size >= least_size && portion.name != (&portion)[-1].name &&
                            least_size + (hash >> 20) % usual_size < size + portion.size);
    if (is_new) {
      if (std::ranges::count(is_taken, false) == 0) is_taken.assign(count, false);
      for (number = hash % count; is_taken[number];) number = (number + 1) % count;
      is_taken[number] = true;
      size = 0;
    }
    numbers.push_back(number);
    size += portion.size;
  }
  return numbers;
}

}  // namespace hornc::detail::codegen
