#include "codegen/header/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "frontend/cpp/types.hpp"
#include "frontend/reader/characters.hpp"

namespace hornc::detail::codegen::header {
namespace {

/// Keywords, and the macros in small letters of the C and C++ libraries.
constexpr std::string_view reserved_words =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue decltype default delete do double dynamic_cast else enum explicit export"
    " extern false float for friend goto if inline int long mutable namespace new noexcept not"
    " not_eq nullptr operator or or_eq private protected public register reinterpret_cast requires"
    " return short signed sizeof static static_assert static_cast struct switch template this"
    " thread_local throw true try typedef typeid typename typeof union unsigned using virtual void"
    " volatile wchar_t while xor xor_eq alloca assert errno linux major makedev minor offsetof"
    " setjmp stderr stdin stdout unix va_arg va_copy va_end va_start ";

/// Global names that a module might well have, and those that generated code uses.
constexpr std::string_view global_names =
    " abort abs accept access acct alarm bind cbrt ceil clock clone close codec connect cos crypt"
    " daemon detail div dup erf exit exp floor fork free gamma hornc index kill link listen log "
    "main"
    " malloc nan nice open pause pipe poll pow printf puts qsort raise rand random read recv"
    " remainder remove rename revoke rewind round select send shutdown signal sin sleep socket sqrt"
    " stat std sync system tan time times timezone tm trunc truncate unlink wait write ";

constexpr std::array<std::pair<char, std::string_view>, 21> symbol_names{{
    {'+', "plus"},     {'-', "minus"}, {'*', "star"},    {'/', "slash"},     {'\\', "backslash"},
    {'<', "less"},     {'=', "equal"}, {'>', "greater"}, {'^', "caret"},     {'~', "tilde"},
    {'?', "question"}, {'@', "at"},    {'#', "hash"},    {'&', "ampersand"}, {'$', "dollar"},
    {':', "colon"},    {'.', "dot"},   {'!', "cut"},     {';', "semicolon"}, {',', "comma"},
    {'|', "bar"},
}};

bool is_among(std::string_view words, std::string_view word) {
  return words.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

/// Letters that every compiler takes in an identifier as they are.
bool is_safe_letter(char32_t c) {
  constexpr std::array<std::pair<char32_t, char32_t>, 7> scripts{{{0x30, 0x7A},
                                                                  {0xC0, 0x24F},
                                                                  {0x388, 0x3CE},
                                                                  {0x400, 0x481},
                                                                  {0x3041, 0x3096},
                                                                  {0x4E00, 0x9FA5},
                                                                  {0xAC00, 0xD7A3}}};
  return c != '_' && frontend::is_alphanumeric(c) && std::ranges::any_of(scripts, [c](auto script) {
           return script.first <= c && c <= script.second;
         });
}

/// The word for a character that is no letter, or nothing if it only separates words.
std::string word_for(char32_t c, bool name_has_letters) {
  if (c >= 0x80) return fmt::format("u{:04x}", static_cast<std::uint32_t>(c));
  if (name_has_letters && (c == '-' || c == '.' || c == '/' || c == ':')) return {};
  const auto symbol = std::ranges::find(symbol_names, static_cast<char>(c),
                                        &std::pair<char, std::string_view>::first);
  return symbol == symbol_names.end() ? std::string() : std::string(symbol->second);
}

}  // namespace

std::string identifier(std::string_view name) {
  const std::string text = frontend::snake_case(name == "[]" ? "nil" : name);
  const bool has_letters = std::ranges::any_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
  std::string result;
  const auto separate = [&result] {
    if (!result.empty() && !result.ends_with('_')) result += '_';
  };
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t c = frontend::next_utf8(text, offset);
    if (is_safe_letter(c)) {
      frontend::append_utf8(result, c);
      continue;
    }
    separate();
    result += word_for(c, has_letters);
    separate();
  }
  if (result.ends_with('_') && !text.ends_with('_')) result.pop_back();
  if (result.empty()) return "unnamed";
  if (result.front() >= '0' && result.front() <= '9') result.insert(0, "n");
  return is_among(reserved_words, result) ? result + '_' : result;
}

std::string function_name(std::string_view name) {
  const std::string plain = identifier(name);
  const bool is_camel_case = plain == frontend::snake_case(name) &&
                             std::ranges::any_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
  return is_camel_case ? std::string(name) : plain;
}

std::string file_stem(std::string_view module) {
  const bool is_plain = !module.empty() && std::ranges::all_of(module, [](unsigned char c) {
    return c == '-' || c >= 0x80 || frontend::is_alphanumeric(c);
  });
  return is_plain ? std::string(module) : identifier(module);
}

std::string namespace_name(std::string_view module) {
  const std::string name = function_name(module);
  return is_among(global_names, name) ? name + '_' : name;
}

std::string message_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\' || (c == '?' && literal.ends_with('?'))) {
      literal += {'\\', c};
    } else if (c < ' ' || c > '~') {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      literal += c;
    }
  }
  return literal + '"';
}

std::string text_literal(std::string_view text) {
  if (text.find('\0') == std::string_view::npos) return message_literal(text);
  return fmt::format("std::string_view({}, {})", message_literal(text), text.size());
}

std::string doc_comment(std::string_view text) {
  std::string comment;
  std::string line;
  const auto end_line = [&] {
    line.erase(line.find_last_not_of(' ') + 1);
    // A backslash, or its trigraph, would take the next line into the comment.
    if (line.ends_with('\\') || line.ends_with("?\?/")) line += " .";
    comment += line.empty() ? "///\n" : fmt::format("/// {}\n", line);
    line.clear();
  };
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t c = frontend::next_utf8(text, offset);
    if (c == '\n') {
      end_line();
    } else {
      frontend::append_utf8(line, frontend::is_printable(c) ? c : U' ');
    }
  }
  if (!line.empty()) end_line();
  return comment;
}

std::string Scope::claim(const std::string& name) {
  std::string claimed = name;
  for (int number = 2; !taken_.insert(claimed).second; ++number) {
    claimed = fmt::format("{}{}{}", name, name.ends_with('_') ? "" : "_", number);
  }
  return claimed;
}

}  // namespace hornc::detail::codegen::header
