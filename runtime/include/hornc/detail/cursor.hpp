// What `hornc::Answers` is made of. It shows nothing of the machine, so users compile none of it.
#pragma once

#include <memory>
#include <optional>

namespace hornc {
class Engine;
}

namespace hornc::detail {

class Embedding;
struct OpenQuery;
class Request;

/// A query that starts when it is first advanced.
class Cursor {
 public:
  Cursor(Engine& engine, Request& request);
  Cursor(const Cursor&) = delete;
  Cursor& operator=(const Cursor&) = delete;
  ~Cursor();

  /// Gives the request the next answer, if there is one.
  bool advance();
  void close();

 private:
  std::shared_ptr<Embedding*> lifeline_;
  std::unique_ptr<OpenQuery> open_;
};

[[noreturn]] void no_more_answers();

/// A cursor with room for one answer, which its request fills.
template <class T>
class AnswerSource {
 public:
  AnswerSource(Engine& engine, Request& request) : cursor_(engine, request) {}
  virtual ~AnswerSource() = default;

  bool fill() { return filled_ || (filled_ = cursor_.advance()); }
  T& front() {
    if (!fill()) no_more_answers();
    return *answer_;
  }
  /// Passes an answer without computing the next, and leaves references to it valid until then.
  void drop() {
    fill();
    filled_ = false;
  }
  void close() {
    filled_ = false;
    cursor_.close();
  }

 protected:
  std::optional<T> answer_;

 private:
  Cursor cursor_;
  bool filled_ = false;
};

}  // namespace hornc::detail
