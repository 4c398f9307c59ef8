// Reads the arguments of declarations: predicate indicators, modes, types and PlDoc headers.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "frontend/program/program.hpp"
#include "frontend/reader/reader.hpp"

namespace hornc::detail::frontend {

/// The term as a message quotes it, cut short if it is long.
std::string quote(const Node* term);

/// `name/2`, or `name//0` for the same.
std::optional<Indicator> indicator_of(const Node* term);

/// One of the things that a declaration lists.
struct Specification {
  const Node* term = nullptr;
  Module* module = nullptr;
  const Node* options = nullptr;  ///< what follows `as`
};

/// Takes apart commas, lists, `Module:` and `as`.
std::vector<Specification> split_specifications(Program& program, Module& module, const Node* term);

/// The table with the operators that hold inside `:- mode` and `:- type`.
OperatorTable with_mode_operators(OperatorTable operators);

/// Records a mode such as `p(+int, -) is det as name`, or reports what is wrong with it.
void declare_mode(Program& program, Module& module, const Node* mode);

/// Records `Name ---> Constructors`, or reports what is wrong with it.
void declare_type(Program& program, Module& module, const Node* definition);

/// The PlDoc headers among the comments. What does not read as a header is just a comment.
std::vector<DocComment> read_documentation(std::span<const Comment> comments, Arena& arena);

/// Gives the header to the predicate that it describes, if that exists.
void attach_documentation(Program& program, Module& module, const DocComment& comment);

}  // namespace hornc::detail::frontend
