// The files of a loaded program, with the compiler's positions turned into the protocol's.
#pragma once

#include "driver/lsp/survey.hpp"
#include "driver/lsp/tokens.hpp"
#include "frontend/program/program.hpp"

#include <map>
#include <optional>
#include <string>

namespace hornc::detail::driver::lsp {

class Sources {
 public:
  struct File {
    std::string path;  ///< its identity
    Tokens tokens;

    [[nodiscard]] Location location_of(const Token& token) const {
      return {path, tokens.range_of(token)};
    }
  };

  Sources(const frontend::Program& program, Encoding encoding)
      : program_(program), encoding_(encoding) {}

  /// Null for the library, and for text that belongs to no file.
  const File* find(frontend::FileId id);

  /// That of the token there.
  std::optional<Location> location_of(frontend::Position position);

  /// A diagnostic with no place of its own gets the top of `fallback`.
  Finding finding_of(const frontend::Diagnostic& diagnostic, const std::string& fallback);

 private:
  std::optional<QuickFix> quick_fix_of(const frontend::Fix& fix);

  const frontend::Program& program_;
  Encoding encoding_;
  std::map<frontend::FileId, std::optional<File>> files_;
};

}  // namespace hornc::detail::driver::lsp
