// Single keys from a terminal.
#include "runtime/io/terminal.hpp"

#include <termios.h>
#include <unistd.h>

#include "runtime/builtins/table.hpp"
#include "runtime/core/terms.hpp"
#include "runtime/io/streams.hpp"

namespace hornc::detail {
namespace {

class KeyMode {
 public:
  explicit KeyMode(int descriptor) : descriptor_(descriptor) {
    ::tcgetattr(descriptor, &usual_);
    termios keys = usual_;
    keys.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    keys.c_cc[VMIN] = 1;
    keys.c_cc[VTIME] = 0;
    ::tcsetattr(descriptor, TCSANOW, &keys);
  }
  KeyMode(const KeyMode&) = delete;
  KeyMode& operator=(const KeyMode&) = delete;
  ~KeyMode() { ::tcsetattr(descriptor_, TCSANOW, &usual_); }

  [[nodiscard]] bool is_end_key(unsigned char key) const { return key == usual_.c_cc[VEOF]; }

 private:
  int descriptor_;
  termios usual_{};
};

}  // namespace

int read_key(Stream& terminal) {
  const int descriptor = terminal.device().descriptor();
  const KeyMode mode(descriptor);
  // Only now may the question show, or a quick reply would be echoed.
  if (terminal.tied != nullptr) terminal.tied->flush();
  unsigned char key = 0;
  if (::read(descriptor, &key, 1) != 1 || mode.is_end_key(key)) return Stream::end_of_file;
  return key;
}

namespace builtin {

/// Reads the code of one key from user_input, or -1. On a terminal it does not wait for Enter.
bool get_single_char(Machine& m, Term code) {
  Stream& in = streams(m).user_input();
  return unify(m, code, small(in.device().is_terminal() ? read_key(in) : in.get_character()));
}

}  // namespace builtin

std::span<const Builtin> terminal_builtins() {
  static const Builtin rows[] = {
      HORNC_BUILTIN("get_single_char", get_single_char, "-integer", det, effects),
  };
  return rows;
}

}  // namespace hornc::detail
