// What the C++ interface throws. An engine stays usable after each of these.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "hornc/term.hpp"

namespace hornc {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The goal in the program that raised an exception.
struct Place {
  std::string predicate;  ///< such as `rules:square/2`
  std::string file;       ///< empty in a clause that was asserted
  unsigned line = 0;
};

/// A Prolog exception that no catch/3 caught. An imported C++ function throws one to raise it.
class PrologException : public Error {
 public:
  explicit PrologException(Term term);
  PrologException(Term term, const std::string& message, Place place = {})
      : Error(message), term_(std::move(term)), place_(std::move(place)) {}

  [[nodiscard]] const Term& term() const noexcept { return term_; }
  /// It is empty if no clause of the program was running.
  [[nodiscard]] const Place& place() const noexcept { return place_; }

 private:
  Term term_;
  Place place_;
};

/// A value does not fit the type or the mode that is asked of it.
class ConversionError : public Error {
 public:
  using Error::Error;
};

/// A predicate that is declared `det` or `multi` had no answer.
class DeterminismError : public Error {
 public:
  using Error::Error;
};

/// The interface was misused, as by advancing a stale query.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// `Engine::cancel` stopped the call.
class Cancelled : public Error {
 public:
  using Error::Error;
};

/// The engine's deadline has passed.
class DeadlineExceeded : public Cancelled {
 public:
  using Cancelled::Cancelled;
};

/// The program called halt/0 or halt/1.
class Halted : public Error {
 public:
  explicit Halted(int status);

  [[nodiscard]] int status() const noexcept { return status_; }

 private:
  int status_;
};

}  // namespace hornc
