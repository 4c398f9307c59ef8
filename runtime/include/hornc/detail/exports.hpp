// What the functions of a generated header are made of.
//
// Each gives a `call_` template two functions: one adds its arguments, and one reads the results
// of an answer.
#pragma once

#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "hornc/detail/call.hpp"
#include "hornc/detail/codecs.hpp"

namespace hornc::detail {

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

/// Stands for either function where there is nothing to pass.
inline constexpr auto nothing = [](Transfer& /*transfer*/) { return true; };

template <class Take>
using ResultOf = std::invoke_result_t<const Take&, Results&>;

template <Stack Where, class Put>
bool first_answer_of(Call& call, Code entry, const Put& put) {
  call.open();
  Arguments arguments(call.machine());
  put(arguments);
  return call.first<Where>(entry, arguments.kept());
}

template <Stack Where = Stack::machine, class Put, class Take>
std::optional<ResultOf<Take>> call_semidet(Engine& engine, const Export& called, const Put& put,
                                           const Take& take) {
  Call call(Port::of(engine), called);
  try {
    call.prepare();
    std::optional<ResultOf<Take>> result;
    if (first_answer_of<Where>(call, called.entry, put)) [[likely]] {
      Results results(call.machine());
      result.emplace(take(results));
    }
    call.finish();
    return result;
  } catch (...) {
    call.fail();
  }
}

/// For an export that `must_succeed`.
template <Stack Where = Stack::machine, class Put, class Take>
ResultOf<Take> call_det(Engine& engine, const Export& called, const Put& put, const Take& take) {
  return *call_semidet<Where>(engine, called, put, take);
}

template <Stack Where, class Put, class Take>
class OpenCall final : public AnswerSource<ResultOf<Take>> {
 public:
  OpenCall(Engine& engine, const Export& called, Put put, Take take)
      : cursor_(Port::of(engine), called), put_(std::move(put)), take_(take) {}

 private:
  bool fetch() override {
    if (!cursor_.can_resume<Where>()) [[unlikely]]
      return fetch_slowly();
    try {
      const Next next = cursor_.resume<Where>();
      if (next != Next::succeeded || cursor_.needs_pause()) [[unlikely]]
        return go_on(next);
      take_answer();
      return true;
    } catch (...) {
      cursor_.fail();
    }
  }

  [[gnu::noinline]] bool fetch_slowly() {
    if (!cursor_.approach()) return false;
    try {
      return deliver(cursor_.is_started()
                         ? cursor_.next<Where>()
                         : first_answer_of<Where>(cursor_, cursor_.target().entry, put_));
    } catch (...) {
      cursor_.fail();
    }
  }

  [[gnu::noinline]] bool go_on(Next next) { return deliver(cursor_.go_on(next)); }

  bool deliver(bool found) {
    if (found) take_answer();
    cursor_.pause();
    return found;
  }

  [[gnu::always_inline]] void take_answer() {
    Results results(cursor_.machine());
    this->answer_.emplace(take_(results));
  }

  void abandon() override { cursor_.close(); }

  CallCursor cursor_;
  Put put_;
  Take take_;
};

/// `put` owns its values, because it runs when the first answer is asked for.
template <Stack Where = Stack::machine, class Put, class Take>
Answers<ResultOf<Take>> call_nondet(Engine& engine, const Export& called, Put put, Take take) {
  return Answers<ResultOf<Take>>(
      std::make_unique<OpenCall<Where, Put, Take>>(engine, called, std::move(put), take));
}

void load_into(Engine& engine, UnitFunction unit);

/// assertz/1 and retractall/1 of a fact in a module.
void assert_in(Engine& engine, std::string_view module, const hornc::Term& fact);
void retract_in(Engine& engine, std::string_view module, const hornc::Term& fact);

}  // namespace hornc::detail
