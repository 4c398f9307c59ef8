// The terminal as a device that reads edited lines, with history and completion.
#pragma once

#include "runtime/io/device.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

struct editline;
struct history;  // hidden by the function of that name once histedit.h is included

namespace hornc::detail::driver {

class LineEditor final : public Device {
 public:
  /// `words` gives the names that Tab completes, and `cancel` is called in place of returning from
  /// a read that a signal has interrupted.
  LineEditor(std::function<std::vector<std::string>()> words, std::function<void()> cancel);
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

  std::function<std::vector<std::string>()> words_;
  std::function<void()> cancel_;
  ::editline* editor_;
  struct ::history* history_;
  std::string history_file_;
  std::string query_prompt_;  ///< empty while the program itself reads
  std::string query_;
  std::string unread_;
};

}  // namespace hornc::detail::driver
