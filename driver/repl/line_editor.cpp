// Line editing with libedit.
#include "driver/repl/line_editor.hpp"

#include "driver/files.hpp"
#include "runtime/core/errors.hpp"

#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cwchar>
#include <filesystem>
#include <utility>

namespace hornc::detail::driver {
namespace {

using Words = std::vector<std::string>;

constexpr int history_size = 1000;
constexpr std::size_t most_listed = 100;
constexpr std::string_view layout = " \t\r\n";

/// libedit takes its encoding from the locale, and Prolog text is UTF-8.
void use_utf8() {
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(::nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
}

std::string history_file() {
  if (const auto file = environment("HORNC_HISTORY")) return *file;
  const auto home = environment("HOME");
  return home ? *home + "/.hornc_history" : "";
}

Words file_names(const std::string& prefix) {
  const std::string folder = prefix.substr(0, prefix.rfind('/') + 1);
  Words names;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error)) {
    std::error_code ignored;
    names.push_back(folder + entry->path().filename().string() +
                    (entry->is_directory(ignored) ? "/" : ""));
  }
  return names;
}

std::string last_word(std::string_view line) {
  const auto start = std::find_if_not(line.rbegin(), line.rend(), [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80;
  });
  return {start.base(), line.end()};
}

/// Of sorted words, and without part of a character at its end.
std::string common_prefix(const Words& words) {
  const std::string& first = words.front();
  auto end = std::ranges::mismatch(first, words.back()).in1;
  while (end != first.end() && end != first.begin() && (*end & 0xC0) == 0x80) --end;
  return {first.begin(), end};
}

void list_words(const Words& words) {
  std::fputc('\n', stdout);
  for (std::size_t index = 0; index < std::min(words.size(), most_listed); ++index) {
    std::printf("%s  ", words[index].c_str());
  }
  std::puts(words.size() > most_listed ? "..." : "");
}

}  // namespace

LineEditor::LineEditor(std::function<Words()> words, std::function<bool()> take_interrupt)
    : words_(std::move(words)),
      take_interrupt_(std::move(take_interrupt)),
      history_file_(history_file()) {
  use_utf8();
  editor_ = ::el_init("hornc", stdin, stdout, stderr);
  history_ = ::history_init();
  HistEvent event{};
  ::history(history_, &event, H_SETSIZE, history_size);
  ::history(history_, &event, H_SETUNIQUE, 1);
  ::history(history_, &event, H_LOAD, history_file_.c_str());
  ::el_set(editor_, EL_CLIENTDATA, this);
  ::el_set(editor_, EL_EDITOR, "emacs");
  ::el_set(editor_, EL_PROMPT, prompt);
  ::el_wset(editor_, EL_GETCFN, read_character);
  ::el_set(editor_, EL_HIST, ::history, history_);
  ::el_set(editor_, EL_ADDFN, "complete", "Complete a name", complete);
  ::el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  ::el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  ::el_source(editor_, nullptr);
}

LineEditor::~LineEditor() {
  ::el_end(editor_);
  ::history_end(history_);
}

void LineEditor::begin_query(std::string prompt) {
  query_prompt_ = std::move(prompt);
  query_.clear();
}

void LineEditor::end_query() {
  query_prompt_.clear();
  query_.erase(query_.find_last_not_of(layout) + 1);
  if (query_.empty()) return;
  HistEvent event{};
  ::history(history_, &event, H_ENTER, query_.c_str());
  ::history(history_, &event, H_SAVE, history_file_.c_str());
  query_.clear();
}

std::size_t LineEditor::read(std::span<char> buffer) {
  if (unread_.empty()) {
    const char* const line = edit_line();
    if (std::exchange(is_interrupted_, false)) {
      query_.clear();
      throw PrologError{abort_ball};
    }
    if (line == nullptr) return 0;
    unread_ = line;
    if (!query_prompt_.empty()) query_ += unread_;
    query_.erase(0, query_.find_first_not_of(layout));
  }
  const std::size_t count = unread_.copy(buffer.data(), buffer.size());
  unread_.erase(0, count);
  return count;
}

/// No key may be lost once the prompt shows. So the terminal leaves its line mode first, which
/// would swallow a Ctrl-D, and SIGINT is held back except while waiting, where it would go
/// unnoticed.
const char* LineEditor::edit_line() {
  sigset_t interrupt;
  ::sigemptyset(&interrupt);
  ::sigaddset(&interrupt, SIGINT);
  ::pthread_sigmask(SIG_BLOCK, &interrupt, &usual_signals_);
  ::el_resize(editor_);
  ::el_set(editor_, EL_PREP_TERM, 1);
  int count = 0;
  const char* const line = ::el_gets(editor_, &count);
  ::el_set(editor_, EL_PREP_TERM, 0);
  ::pthread_sigmask(SIG_SETMASK, &usual_signals_, nullptr);
  return line;
}

bool LineEditor::await_key() {
  pollfd input{.fd = descriptor(), .events = POLLIN, .revents = 0};
  do {
    is_interrupted_ = is_interrupted_ || take_interrupt_();
    if (is_interrupted_) return false;
  } while (::ppoll(&input, 1, nullptr, &usual_signals_) < 0 && errno == EINTR);
  return true;
}

/// Gives 1 for a character, 0 at the end of the input and -1 for an error. Skips invalid UTF-8.
int LineEditor::read_character(EditLine* editor, wchar_t* character) {
  constexpr auto invalid = static_cast<std::size_t>(-1);
  constexpr auto incomplete = static_cast<std::size_t>(-2);
  LineEditor& self = owner(editor);
  for (std::mbstate_t state{}; self.await_key();) {
    char byte = 0;
    if (const auto count = ::read(self.descriptor(), &byte, 1); count != 1) {
      return static_cast<int>(count);
    }
    std::size_t result = std::mbrtowc(character, &byte, 1, &state);
    if (result == invalid) result = std::mbrtowc(character, &byte, 1, &(state = {}));
    if (result == invalid) state = {};
    if (result != invalid && result != incomplete) return 1;
  }
  return -1;
}

LineEditor& LineEditor::owner(EditLine* editor) {
  void* data = nullptr;
  ::el_get(editor, EL_CLIENTDATA, &data);
  return *static_cast<LineEditor*>(data);
}

const char* LineEditor::prompt(EditLine* editor) {
  const LineEditor& self = owner(editor);
  if (self.query_prompt_.empty()) return "|: ";
  return self.query_.empty() ? self.query_prompt_.c_str() : "|    ";
}

/// Completes the name of a file inside single quotes, and of a predicate elsewhere.
unsigned char LineEditor::complete(EditLine* editor, int /*key*/) {
  const LineInfo& info = *::el_line(editor);
  const std::string_view line(info.buffer, info.cursor);
  const bool quoted = std::ranges::count(line, '\'') % 2 == 1;
  const std::string prefix =
      quoted ? std::string(line.substr(line.rfind('\'') + 1)) : last_word(line);
  if (!quoted && prefix.empty()) return CC_ERROR;

  Words words = quoted ? file_names(prefix) : owner(editor).words_();
  std::erase_if(words, [&](const std::string& word) { return !word.starts_with(prefix); });
  std::ranges::sort(words);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  if (words.empty()) return CC_ERROR;
  if (const std::string common = common_prefix(words); common.size() > prefix.size()) {
    ::el_insertstr(editor, common.c_str() + prefix.size());
    return CC_REFRESH;
  }
  if (words.size() > 1) list_words(words);
  return words.size() > 1 ? CC_REDISPLAY : CC_NORM;
}

}  // namespace hornc::detail::driver
