#include "driver/lsp/files.hpp"

#include "driver/files.hpp"
#include "frontend/loader/file_finder.hpp"
#include "frontend/reader/decode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <set>
#include <system_error>

namespace hornc::detail::driver::lsp {
namespace {

namespace fs = std::filesystem;

/// An editor may be started in a folder that holds everything.
constexpr std::size_t most_entries = 100'000;

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char byte = 0;
    const bool is_escape =
        text[i] == '%' && i + 2 < text.size() &&
        std::from_chars(&text[i + 1], &text[i + 2] + 1, byte, 16).ptr == &text[i + 2] + 1;
    plain += is_escape ? static_cast<char>(byte) : text[i];
    if (is_escape) i += 2;
  }
  return plain;
}

std::string escaped(std::string_view text, std::string_view kept) {
  std::string safe;
  for (const unsigned char byte : text) {
    const bool is_kept = (byte < 0x80 && std::isalnum(byte) != 0) ||
                         kept.find(static_cast<char>(byte)) != std::string_view::npos;
    safe += is_kept ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return safe;
}

bool is_prolog(const fs::directory_entry& entry) {
  const Path extension = entry.path().extension();
  std::error_code ignored;
  return (extension == ".pl" || extension == ".plt" || extension == ".pro" ||
          extension == ".prolog") &&
         entry.is_regular_file(ignored);
}

/// Gives false if it ran out of `budget`.
bool add_files(const Path& folder, bool descends, std::set<std::string>& found,
               std::size_t& budget) {
  std::error_code error;
  fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                         error);
  for (; !error && entry != fs::end(entry); entry.increment(error)) {
    if (budget == 0) return false;
    --budget;
    const std::string name = entry->path().filename();
    if (!descends || name.starts_with('.') || name == "node_modules")
      entry.disable_recursion_pending();
    if (is_prolog(*entry)) found.insert(frontend::file_on_disk(entry->path()).identity);
  }
  return true;
}

}  // namespace

std::string Files::file_of(std::string_view uri) const {
  // A file that is saved for the first time keeps the name that it was opened under.
  for (const auto& [file, document] : open) {
    if (document.uri == uri) return file;
  }
  Path path = Path(folders.empty() ? "." : folders.front()) / escaped(uri, ":-");
  if (uri.starts_with("file:/")) {
    uri.remove_prefix(uri.find('/'));
    if (uri.starts_with("//")) uri.remove_prefix(std::min(uri.find('/', 2), uri.size()));
    path = unescaped(uri);
  }
  std::error_code error;
  const Path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : resolved;
}

std::string Files::uri_of(const std::string& file) const {
  const auto document = open.find(file);
  return document != open.end() ? document->second.uri : "file://" + escaped(file, "/-._~");
}

Stamp Files::stamp_of(const std::string& file) const {
  const std::hash<std::string> hash;
  if (const auto document = open.find(file); document != open.end())
    return hash(document->second.text.content());
  std::error_code error;
  const auto time = fs::last_write_time(file, error).time_since_epoch().count();
  return error ? 0 : hash(fmt::format("{} {}", time, fs::file_size(file, error)));
}

std::string Files::text_of(const std::string& file) const {
  if (const auto document = open.find(file); document != open.end())
    return document->second.text.content();
  return frontend::decode_source(read_file(file).value_or("")).text;
}

void Files::list() {
  std::set<std::string> found;
  std::set<Path> beside;
  for (const auto& [file, document] : open) {
    found.insert(file);
    beside.insert(Path(file).parent_path());
  }
  std::size_t budget = most_entries;
  is_listed_whole_ = true;
  for (const Path& folder : beside) is_listed_whole_ &= add_files(folder, false, found, budget);
  for (const std::string& folder : folders)
    is_listed_whole_ &= add_files(folder, true, found, budget);

  std::erase_if(listed_, [&](const auto& entry) { return !found.contains(entry.first); });
  for (const std::string& file : found) {
    const Stamp stamp = stamp_of(file);
    if (Listed& known = listed_[file]; known.stamp != stamp) known = {stamp, text_of(file)};
  }
}

std::vector<std::string> Files::select(
    const std::function<bool(std::string_view text)>& is_wanted) const {
  std::vector<std::string> selected;
  for (const auto& [file, known] : listed_) {
    if (is_wanted(known.text)) selected.push_back(file);
  }
  return selected;
}

}  // namespace hornc::detail::driver::lsp
