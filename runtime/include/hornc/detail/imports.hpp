// What the wrappers of imported C++ functions are made of.
//
// A wrapper reads its inputs, calls the function, and unifies its outputs. No C++ frame of it is
// left when the continuation runs, so that `throw_ball` has no destructor to jump over.
#pragma once

#include <memory>
#include <type_traits>

#include "hornc/detail/exports.hpp"
#include "hornc/detail/unify.hpp"

namespace hornc::detail {

/// The predicate that an error names.
struct Import {
  const char* name;
  std::size_t arity;
};

/// Throws the exception that is being handled again, as a Prolog error.
[[noreturn]] void rethrow_in_prolog(Machine& m, const Import& import);

/// Closes the queries that a function has started and not finished.
void end_callbacks(Machine& m) noexcept;

Engine& engine_of(Machine& m);

/// Evaluates `call`, which may call back into Prolog.
template <class Call>
decltype(auto) call_out(Machine& m, Call call) {
  struct Guard {
    ~Guard() { end_callbacks(m); }
    Machine& m;
  } const guard{m};
  return call();
}

template <class Body>
bool guarded(Machine& m, const Import& import, Body body) {
  try {
    Transfer transfer(m);
    return body(transfer);
  } catch (...) {
    rethrow_in_prolog(m, import);
  }
}

template <class Codec, class Value>
bool give(Transfer& transfer, Term output, const Value& value) {
  return unify(transfer.m, output, Codec::put(transfer, value));
}

/// A `const char*` result, which fails if it is null.
inline std::optional<std::string_view> text_if_any(const char* text) {
  if (text == nullptr) return std::nullopt;
  return text;
}

// Ranges.

/// Something that lives until the choice point that it belongs to is gone.
class Generator {
 public:
  explicit Generator(const Import& source) : import(source) {}
  Generator(const Generator&) = delete;
  Generator& operator=(const Generator&) = delete;
  virtual ~Generator() = default;

  /// The next element, or `Term::none`.
  virtual Term next(Transfer& transfer) = 0;

  Import import;
};

/// Pushes a choice point that, each time it is resumed, unifies `output` with the next element and
/// proceeds to `k`.
void push_generator(Machine& m, Term k, Term output, std::unique_ptr<Generator> generator);

/// The two ends of a range, as a range-based `for` finds them.
template <class Range>
auto ends_of(Range& range) {
  using std::begin;
  using std::end;
  auto first = begin(range);
  return std::pair(std::move(first), end(range));
}

/// `Call` owns the function's arguments, which the range may refer to.
template <class Codec, class Call>
class RangeGenerator final : public Generator {
 public:
  RangeGenerator(const Import& source, Call call)
      : Generator(source), call_(std::move(call)), range_(call_()), rest_(ends_of(range_)) {}

  Term next(Transfer& transfer) override {
    const bool has_more = call_out(transfer.m, [this] {
      if (std::exchange(started_, true)) ++rest_.first;
      return rest_.first != rest_.second;
    });
    if (!has_more) return Term::none;
    return Codec::put(transfer,
                      call_out(transfer.m, [this]() -> decltype(auto) { return *rest_.first; }));
  }

 private:
  using Range = std::remove_cv_t<std::invoke_result_t<Call&>>;

  Call call_;
  Range range_;
  decltype(ends_of(std::declval<Range&>())) rest_;
  bool started_ = false;
};

template <class Codec, class Call>
bool push_range(Machine& m, const Import& import, Term k, Term output, Call call) {
  push_generator(m, k, output, call_out(m, [&] {
                   return std::make_unique<RangeGenerator<Codec, Call>>(import, std::move(call));
                 }));
  return true;
}

/// The elements of a range that may be a query, which cannot stay open while Prolog goes on.
template <class Codec, class Range>
std::vector<typename Codec::Value> drained(Range&& range) {
  std::vector<typename Codec::Value> elements;
  for (auto&& element : range) elements.emplace_back(element);
  return elements;
}

// Callbacks.

/// A goal that lacks its last arguments. It is a copy, so C++ may keep it.
class Closure {
 public:
  Closure(Transfer& transfer, Term goal);

  /// Proves the goal once. `put` adds the further arguments, and keeps the one that is a result.
  template <class Put, class Take>
  auto call(std::size_t extra, bool must_succeed, Put put, Take take) const {
    const auto put_all = [&](Arguments& in) {
      in.add_term(small(static_cast<std::int64_t>(extra)));
      in.add<codec::Any>(goal_);
      put(in);
    };
    return call_semidet(engine(), closure_call(must_succeed), put_all, take);
  }

 private:
  [[nodiscard]] Engine& engine() const;
  static const Export& closure_call(bool must_succeed);

  std::shared_ptr<Embedding*> lifeline_;
  hornc::Term goal_;
};

namespace codec {

/// A `std::function` that calls a goal. It returns nothing or `bool` if `Output` is void, and
/// otherwise the goal's last argument, perhaps in a `std::optional`.
template <class Result, class Output, class... Inputs>
struct Callback {
  static auto get(Transfer& transfer, Term goal) {
    return [closure = Closure(transfer, goal)](const auto&... values) -> Result {
      const auto put = [&]([[maybe_unused]] Arguments& in) {
        (in.add<Inputs>(values), ...);
        if constexpr (!std::is_void_v<Output>) in.add_and_keep<Any>(hornc::Term());
      };
      if constexpr (std::is_void_v<Output>) {
        return static_cast<Result>(
            closure.call(sizeof...(Inputs), std::is_void_v<Result>, put, nothing).has_value());
      } else {
        constexpr bool is_det = std::is_same_v<Result, typename Output::Value>;
        auto answer = closure.call(sizeof...(Inputs) + 1, is_det, put,
                                   [](Results& out) { return out.get<Output>(0); });
        if constexpr (is_det) {
          return *std::move(answer);
        } else {
          return answer;
        }
      }
    };
  }
};

}  // namespace codec
}  // namespace hornc::detail
