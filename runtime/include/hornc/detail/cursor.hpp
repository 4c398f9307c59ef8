// What `hornc::Answers` is made of. It shows nothing of the machine, so users compile none of it.
#pragma once

#include <optional>

namespace hornc::detail {

[[noreturn]] void no_more_answers();

/// A query with room for one answer.
template <class T>
class AnswerSource {
 public:
  AnswerSource() = default;
  AnswerSource(const AnswerSource&) = delete;
  AnswerSource& operator=(const AnswerSource&) = delete;
  virtual ~AnswerSource() = default;

  bool fill() { return filled_ || (filled_ = fetch()); }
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
    abandon();
  }

 protected:
  /// Puts the next answer, if there is one, into `answer_`.
  virtual bool fetch() = 0;
  virtual void abandon() = 0;

  std::optional<T> answer_;

 private:
  bool filled_ = false;
};

}  // namespace hornc::detail
