// The answers of a query, as a lazy range.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

// What `hornc::Answers` is made of. It shows nothing of the machine, so users compile none of it.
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

namespace hornc {

/// An input range, which works with `std::views`. Prolog runs only when an answer is asked for,
/// and stops for good when the range is closed or destroyed.
///
/// Queries on one engine nest, as loops do. To advance or close one also closes those that were
/// started after it, and to ask those for more throws `UsageError`.
template <class T>
class [[nodiscard]] Answers {
 public:
  struct sentinel {};

  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;

    iterator() = default;

    T& operator*() const {
      if (source_ == nullptr) detail::no_more_answers();
      return source_->front();
    }
    T* operator->() const { return &**this; }
    iterator& operator++() {
      source_->drop();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(sentinel /*end*/) const { return source_ == nullptr || !source_->fill(); }

   private:
    friend class Answers;
    explicit iterator(detail::AnswerSource<T>* source) : source_(source) {}

    detail::AnswerSource<T>* source_ = nullptr;
  };

  /// No answers.
  Answers() = default;
  explicit Answers(std::unique_ptr<detail::AnswerSource<T>> source) : source_(std::move(source)) {}

  /// At the first answer that has not been passed or taken.
  iterator begin() { return iterator(source_.get()); }
  sentinel end() const { return {}; }

  /// Whether there is another answer. It is computed, and kept for the next use.
  explicit operator bool() const { return source_ && source_->fill(); }

  /// Takes the next answer, if there is one.
  std::optional<T> next() {
    if (!*this) return std::nullopt;
    std::optional<T> answer(std::in_place, std::move(source_->front()));
    source_->drop();
    return answer;
  }

  /// Takes all the remaining answers.
  std::vector<T> to_vector() {
    std::vector<T> all;
    for (T& answer : *this) all.push_back(std::move(answer));
    return all;
  }

  /// Gives up the remaining answers. The destructor does that too, but has to ignore an exception
  /// from a cleanup goal.
  void close() {
    if (source_) source_->close();
  }

 private:
  std::unique_ptr<detail::AnswerSource<T>> source_;
};

}  // namespace hornc
