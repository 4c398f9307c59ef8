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

/// A Prolog exception that no catch/3 caught. An imported C++ function throws one to raise it.
class PrologException : public Error {
 public:
  explicit PrologException(Term term);
  PrologException(Term term, const std::string& message) : Error(message), term_(std::move(term)) {}

  [[nodiscard]] const Term& term() const noexcept { return term_; }

 private:
  Term term_;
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
