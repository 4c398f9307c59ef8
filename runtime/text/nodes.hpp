// Conversions between the reader's nodes and terms on the heap. Depth is no limit.
#pragma once

#include <vector>

#include "frontend/reader/node.hpp"
#include "hornc/detail/machine.hpp"

namespace hornc::detail {

/// `variables` holds the term for each variable index, or `Term::none` where a new variable is
/// wanted. It is grown and filled in as needed.
Term term_from_node(Machine& m, const frontend::Node* node, std::vector<Term>& variables);
Term term_from_node(Machine& m, const frontend::Node* node);

/// A variable's index is its place in `variables`, which holds dereferenced terms and gains the
/// variables that it lacks. Its name is `_G` and that index. Attributes are dropped. Raises
/// representation_error(acyclic_term) for a cyclic term.
const frontend::Node* node_from_term(Machine& m, Term term, frontend::Arena& arena,
                                     std::vector<Term>& variables,
                                     frontend::Position position = {});

}  // namespace hornc::detail
