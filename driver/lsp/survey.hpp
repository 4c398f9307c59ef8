// All that the server knows of one program. It is plain data, since another process finds it out.
#pragma once

#include "driver/lsp/text.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace hornc::detail::driver::lsp {

struct Edit {
  Location location;
  std::string text;

  friend auto operator<=>(const Edit&, const Edit&) = default;
};

struct QuickFix {
  std::string title;
  Edit edit;
};

struct Related {
  Location location;
  std::string message;
};

/// With the protocol's numbers.
enum class Severity : std::uint8_t { error = 1, warning = 2, information = 3 };

struct Finding {
  Location location;
  Severity severity = Severity::error;
  std::string message;
  std::vector<Related> related = {};
  std::vector<QuickFix> fixes = {};
};

enum class Origin : std::uint8_t { program, predefined, undefined };

/// A predicate.
struct Symbol {
  std::string key;  ///< the same in all programs that share the predicate
  std::string name;
  std::size_t arity = 0;
  std::string label;  ///< `name/2`, or `name//0`
  Origin origin = Origin::program;

  // Of the program's own.
  std::string module;
  Location definition;  ///< the name in its first clause, or else in a declaration
  Range extent;         ///< of the clauses that stand together there
  std::string documentation;
  std::vector<std::string> declarations;
  std::string obstacle;  ///< why it cannot be renamed, if it cannot
};

enum class Role : std::uint8_t {
  head,
  call,
  mention,  ///< in a declaration or an export list
  comment,  ///< in a `%!` header
  alias,    ///< any of these under another name, which an import gave it
  unread,   ///< just its name, in a term with a syntax error
};

struct Occurrence {
  std::size_t symbol = 0;
  Range range;
  Role role = Role::call;
};

/// The name of a file, in a directive that loads it.
struct Link {
  Range range;
  std::string file;
};

struct FileIndex {
  std::vector<Occurrence> occurrences;
  std::vector<Link> links;
  std::vector<std::size_t> visible;  ///< the symbols that its module defines or imports
};

/// Changes with the content of a file. Zero for one that does not exist.
using Stamp = std::uint64_t;

/// What loading tells.
struct Index {
  std::vector<Symbol> symbols;
  std::map<std::string, FileIndex> files;
  std::map<std::string, Stamp> inputs;  ///< also those that were looked for in vain
  bool is_swi = false;
};

/// What the checker and the analysis add. Until they have finished, it has the loader's findings.
struct Verdict {
  std::vector<Finding> findings;
  std::map<std::string, std::vector<std::string>> versions;  ///< in Markdown, by a symbol's key
};

struct Survey {
  Index index;
  Verdict verdict;
};

}  // namespace hornc::detail::driver::lsp
