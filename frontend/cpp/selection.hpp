// Which functions of a header an element of the list of use_cpp_header/2 means.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/cpp/protocol.hpp"
#include "frontend/diagnostics/diagnostics.hpp"
#include "frontend/reader/node.hpp"

namespace hornc::detail::frontend {

/// `Name`, `Name/Arity` or `Name(Mode, ...)`, perhaps followed by `as Predicate`.
struct ImportSpecification {
  std::string cpp_name;  ///< perhaps qualified
  std::string predicate;
  std::optional<std::size_t> arity;
  const Node* modes = nullptr;
  Position position;

  /// The last part of `cpp_name`.
  [[nodiscard]] std::string simple_name() const;
};

/// Reports a term that is none of these.
std::optional<ImportSpecification> read_specification(const Node* term, Diagnostics& diagnostics);

/// Gives places in headers their positions, loading each header's text once.
class HeaderPositions {
 public:
  explicit HeaderPositions(SourceFiles& sources) : sources_(sources) {}
  Position of(const HeaderPlace& place);

 private:
  SourceFiles& sources_;
  std::map<std::string, FileId> files_;
};

/// At most one function for each arity, or none after reporting why.
std::vector<const CppFunction*> select_functions(const ImportSpecification& wanted,
                                                 const HeaderAnswer& header,
                                                 HeaderPositions& positions,
                                                 Diagnostics& diagnostics);

}  // namespace hornc::detail::frontend
