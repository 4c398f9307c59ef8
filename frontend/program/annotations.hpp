// What a text tells the compiler alone: modes, types, C++ headers and PlDoc comments.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "frontend/program/program.hpp"
#include "frontend/reader/reader.hpp"

namespace hornc::detail::frontend {

/// Records a `mode`, `type` or `use_cpp_header` directive of a file in `directory`, or reports what
/// is wrong with it.
void annotate(Program& program, Module& module, const Node* directive,
              const std::string& directory);

/// The PlDoc headers among the comments. What does not read as a header is just a comment.
std::vector<DocComment> read_documentation(std::span<const Comment> comments, Arena& arena);

/// Gives the header to the predicate that it describes, if that exists.
void attach_documentation(Program& program, Module& module, const DocComment& comment);

}  // namespace hornc::detail::frontend
