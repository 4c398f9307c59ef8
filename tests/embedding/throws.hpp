// What the tests of the C++ interface share.
#pragma once

#include <gtest/gtest.h>

#include <string_view>

/// Whether `action` throws an `Exception` whose message contains `words`.
template <class Exception, class Action>
testing::AssertionResult throws(Action action, std::string_view words) {
  try {
    action();
  } catch (const Exception& exception) {
    if (std::string_view(exception.what()).find(words) != std::string_view::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "the message is: " << exception.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

#define EXPECT_THROWS(expression, Exception, words) \
  EXPECT_TRUE(throws<Exception>([&] { static_cast<void>(expression); }, words))

/// Sanitizers hold on to freed memory, and look for leaks themselves.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr bool is_sanitized = true;
#else
inline constexpr bool is_sanitized = false;
#endif
