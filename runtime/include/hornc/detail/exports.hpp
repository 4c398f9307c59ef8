// What the functions of a generated header are made of.
//
// Each gives a `call_` template two functions: one adds its arguments, and one reads the results
// of an answer. Both run on the machine's stack, inside the query, whose end reclaims their terms.
#pragma once

#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "hornc/detail/codecs.hpp"
#include "hornc/detail/control.hpp"
#include "hornc/engine.hpp"

namespace hornc::detail {

struct Unit;

/// One mode of an exported predicate, or another goal that C++ calls.
struct Export {
  const char* description;  // for messages
  const Unit& (*unit)();    // loaded before the first call; may be null
  Code entry;
  std::size_t outputs;  // how many results the entry gives
  bool must_succeed;
};

class Arguments : public Transfer {
 public:
  explicit Arguments(Machine& machine) : Transfer(machine), next_(machine.arguments) {}

  void add_term(Term term) { *next_++ = term; }

  template <class Codec, class Value>
  void add(const Value& value) {
    add_term(Codec::put(*this, value));
  }

  /// Adds a `?` argument, which is then a further result.
  template <class Codec, class Value>
  void add_and_keep(const Value& value) {
    add<Codec>(value);
    keep(next_[-1]);
  }
  void keep(Term term) { kept_ = cons(m, term, kept_); }

  /// A list, newest first.
  [[nodiscard]] Term kept() const { return kept_; }

 private:
  Term* next_;
  Term kept_ = nil;
};

class Results : public Transfer {
 public:
  using Transfer::Transfer;

  /// Counts the results of the entry first, and then the arguments that were kept.
  template <class Codec>
  typename Codec::Value get(std::size_t index) {
    return Codec::get(*this, m.arguments[index]);
  }
};

class Request {
 public:
  explicit Request(const Export& called) : target(called) {}

  /// Fills `Machine::arguments`, and returns `Arguments::kept`.
  virtual Term put_arguments(Machine& m) = 0;
  virtual void take_results(Machine& m) = 0;

  const Export& target;

 protected:
  ~Request() = default;
};

/// Gives the request its first answer, if there is one, and undoes the bindings.
bool call_once(Engine& engine, Request& request);

void load_into(Engine& engine, const Unit& (*unit)());

template <class Put, class Take>
class RequestOf : public Request {
 public:
  using Result = std::invoke_result_t<Take, Results&>;

  RequestOf(const Export& called, Put put, Take take, std::optional<Result>& result)
      : Request(called), put_(std::move(put)), take_(std::move(take)), result_(result) {}

  Term put_arguments(Machine& m) final {
    Arguments arguments(m);
    put_(arguments);
    return arguments.kept();
  }
  void take_results(Machine& m) final {
    Results results(m);
    result_ = take_(results);
  }

 private:
  Put put_;
  Take take_;
  std::optional<Result>& result_;
};

/// Stands for either function where there is nothing to pass.
inline constexpr auto nothing = [](Transfer& /*transfer*/) { return true; };

template <class Put, class Take>
auto call_semidet(Engine& engine, const Export& called, Put put, Take take) {
  std::optional<typename RequestOf<Put, Take>::Result> result;
  RequestOf<Put, Take> request(called, std::move(put), std::move(take), result);
  call_once(engine, request);
  return result;
}

/// For an export that `must_succeed`.
template <class Put, class Take>
auto call_det(Engine& engine, const Export& called, Put put, Take take) {
  return *call_semidet(engine, called, std::move(put), std::move(take));
}

/// `put` owns its values, because it runs when the first answer is asked for.
template <class Put, class Take>
auto call_nondet(Engine& engine, const Export& called, Put put, Take take) {
  using Result = typename RequestOf<Put, Take>::Result;
  struct Source final : RequestOf<Put, Take>, AnswerSource<Result> {
    Source(Engine& owner, const Export& what, Put&& from, Take&& to)
        : RequestOf<Put, Take>(what, std::move(from), std::move(to), this->answer_),
          AnswerSource<Result>(owner, *this) {}
  };
  return Answers<Result>(std::make_unique<Source>(engine, called, std::move(put), std::move(take)));
}

/// assertz/1 and retractall/1 of a fact in a module.
void assert_in(Engine& engine, std::string_view module, const hornc::Term& fact);
void retract_in(Engine& engine, std::string_view module, const hornc::Term& fact);

}  // namespace hornc::detail
