// Naive reverse of 30 items, 2,500 times an iteration, on immutable lists in an arena.
// The argument is the number of iterations.
#include <array>
#include <cstdlib>

namespace {

struct Cell {
  long head;
  const Cell* tail;
};

/// `free` is the arena's next unused cell.
const Cell* append(const Cell* front, const Cell* back, Cell*& free) {
  const Cell* result = nullptr;
  const Cell** hole = &result;
  for (; front != nullptr; front = front->tail) {
    Cell* cell = free++;
    cell->head = front->head;
    *hole = cell;
    hole = &cell->tail;
  }
  *hole = back;
  return result;
}

const Cell* reverse(const Cell* list, Cell*& free) {
  if (list == nullptr) return nullptr;
  const Cell* rest = reverse(list->tail, free);
  Cell* last = free++;
  *last = {list->head, nullptr};
  return append(rest, last, free);
}

}  // namespace

int main(int argc, char** argv) {
  constexpr long length = 30;
  std::array<Cell, length> items{};
  for (long i = 0; i < length; ++i) items[i] = {i, i + 1 < length ? &items[i + 1] : nullptr};
  const Cell* volatile list = items.data();  // so that every iteration is computed

  std::array<Cell, length * length> arena{};
  for (long n = 2500 * std::atol(argv[argc - 1]); n > 0; --n) {
    Cell* free = arena.data();
    if (reverse(list, free)->head != length - 1) return EXIT_FAILURE;
  }
}
