// What consult/1, use_module/2, load_files/2 and their kin ask for.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/loader/sink.hpp"

namespace hornc::detail::frontend::loading {

enum class ImportKind : std::uint8_t { use, autoload, reexport };

struct Request {
  /// The option `if`.
  enum class Condition : std::uint8_t { always, changed, not_loaded };

  std::vector<const Node*> files;  ///< each may be qualified with the module to load it into
  Condition condition = Condition::not_loaded;
  ImportKind kind = ImportKind::use;
  const Node* imports = nullptr;  ///< a list or except(List); null for all
  std::string_view module;        ///< in place of the name that the file declares
  std::string_view encoding;
  const Node* stream = nullptr;  ///< from which the text is to come
  bool must_be_module = false;
  bool may_be_absent = false;

  const Node* wrong_option = nullptr;
};

/// Whether the name is that of a predicate that loads files. A list is one.
bool is_loading_goal(Indicator indicator);

/// By which a compiled directive recognises a file that it loaded while it was compiled: the last
/// part of the name, since the folders may be others by then.
std::string load_key(const Node* spec);

/// The goal must be one that loads files.
Request request_of(const Node* goal);

}  // namespace hornc::detail::frontend::loading
