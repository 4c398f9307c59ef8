// The terminal as a device that reads edited lines, with history and completion.
#pragma once

#include "runtime/io/device.hpp"

#include <csignal>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

struct editline;
struct history;  // hidden by the function of that name once histedit.h is included

namespace hornc::detail::driver {

class LineEditor final : public Device {
 public:
  /// `words` gives the names that Tab completes. `take_interrupt` tells whether SIGINT has come
  /// since it was last asked, and a read then calls abort/0.
  LineEditor(std::function<std::vector<std::string>()> words, std::function<bool()> take_interrupt);
  ~LineEditor() override;

  /// The lines read between these two calls are one query, and one entry in the history.
  void begin_query(std::string prompt);
  void end_query();

  std::size_t read(std::span<char> buffer) override;
  [[nodiscard]] bool may_wait() const override { return true; }
  [[nodiscard]] bool is_terminal() const override { return true; }
  [[nodiscard]] int descriptor() const override { return 0; }

 private:
  static LineEditor& owner(::editline* editor);
  static const char* prompt(::editline* editor);
  static unsigned char complete(::editline* editor, int key);
  static int read_character(::editline* editor, wchar_t* character);

  /// Null at the end of the input, or if `is_interrupted_`.
  const char* edit_line();
  bool await_key();

  std::function<std::vector<std::string>()> words_;
  std::function<bool()> take_interrupt_;
  bool is_interrupted_ = false;
  sigset_t usual_signals_{};
  ::editline* editor_;
  struct ::history* history_;
  std::string history_file_;
  std::string query_prompt_;  ///< empty while the program itself reads
  std::string query_;
  std::string unread_;
};

}  // namespace hornc::detail::driver
