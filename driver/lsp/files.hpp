// The files of a workspace: on disk, and as the editor holds them.
#pragma once

#include "driver/lsp/survey.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace hornc::detail::driver::lsp {

struct Document {
  std::string uri;
  std::int64_t version = 0;
  Text text;
};

/// A file is known by its identity, as the loader has it.
class Files {
 public:
  Encoding encoding = Encoding::utf16;
  std::vector<std::string> folders;
  std::map<std::string, Document> open;

  /// A buffer that is no file gets a name in the first folder.
  [[nodiscard]] std::string file_of(std::string_view uri) const;
  [[nodiscard]] std::string uri_of(const std::string& file) const;

  [[nodiscard]] Stamp stamp_of(const std::string& file) const;
  /// Empty if it cannot be read.
  [[nodiscard]] std::string text_of(const std::string& file) const;

  /// Looks for Prolog files: below the folders, and beside the open files.
  void list();
  /// Whether `list` saw everything there.
  [[nodiscard]] bool is_listed_whole() const { return is_listed_whole_; }
  /// Those of the listed files whose text is wanted, in the order of their names.
  [[nodiscard]] std::vector<std::string> select(
      const std::function<bool(std::string_view text)>& is_wanted) const;

 private:
  struct Listed {
    Stamp stamp = 0;
    std::string text;
  };

  std::map<std::string, Listed> listed_;
  bool is_listed_whole_ = true;
};

}  // namespace hornc::detail::driver::lsp
