// Every shape of imported function, for caller.pl.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <ranges>
#include <span>
#include <string>
#include <vector>

#include "hornc/hornc.hpp"

namespace host {

enum class Colour { Red, DarkBlue };
struct Point {
  int x;
  int y;
};
struct Path {
  Colour colour;
  std::vector<Point> points;
  std::string name;
};

long area(long width, long height);
inline long area(long side) { return side * side; }
inline int scale(int value) { return value * HOST_SCALE; }
inline double scale(double value) { return value * HOST_SCALE; }
inline bool isEven(unsigned char value) { return value % 2 == 0; }
inline std::uint64_t complement(std::uint64_t value) { return ~value; }
inline std::optional<std::string> initial(std::string_view word) {
  return word.empty() ? std::nullopt : std::optional(std::string(word.substr(0, 1)));
}
inline const char* unless_empty(const char* text) { return *text == 0 ? nullptr : text; }
inline bool divide(long a, long b, long& quotient, long& remainder) {
  if (b == 0) return false;
  quotient = a / b;
  remainder = a % b;
  return true;
}
inline Path mirror(Path path) {
  for (Point& point : path.points) point = {point.y, point.x};
  path.colour = path.colour == Colour::Red ? Colour::DarkBlue : Colour::Red;
  return path;
}
inline std::vector<double> doubled(std::span<const double> values) {
  std::vector<double> result;
  for (const double value : values) result.push_back(2 * value);
  return result;
}
inline hornc::Term wrap(const hornc::Term& term) { return hornc::Term::compound("box", {term}); }
struct Clock {
  static int noon() { return 12; }
};

// Ranges.

inline auto naturals(long from) { return std::views::iota(from); }
inline auto lengths(const std::vector<std::string>& words) {
  return words | std::views::transform([](const std::string& word) { return word.size(); });
}
inline std::map<std::string, int> stock() { return {{"cake", 1}, {"tea", 2}}; }

/// Counts down, throws at zero, and has no more than a range-based `for` needs.
class Countdown {
 public:
  struct Position {
    int operator*() const { return left > 0 ? left : throw std::out_of_range("lift-off"); }
    void operator++() { --left; }
    bool operator!=(const Position& other) const { return left != other.left; }
    int left;
  };

  explicit Countdown(int from) : from_(from) { ++alive; }
  Countdown(const Countdown&) = delete;
  ~Countdown() { --alive; }
  [[nodiscard]] Position begin() const { return {from_}; }
  [[nodiscard]] static Position end() { return {-1}; }

  static inline int alive = 0;

 private:
  int from_;
};
inline Countdown countdown(int from) { return Countdown(from); }
inline int countdowns() { return Countdown::alive; }

// Exceptions and callbacks.

void raise(const std::string& kind);
long nest(hornc::Engine& engine, long depth);
void leave_open(hornc::Engine& engine);
void meddle();
inline hornc::Answers<hornc::Term> no_terms(hornc::Engine& /*engine*/) { return {}; }
inline long twice(const std::function<long(long)>& function, long value) {
  return function(function(value));
}
inline std::vector<std::string> select(std::function<bool(std::string_view)> test,
                                       std::vector<std::string> words) {
  std::erase_if(words, std::not_fn(test));
  return words;
}

}  // namespace host
