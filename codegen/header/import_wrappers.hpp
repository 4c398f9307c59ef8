// The wrappers that give imported C++ functions the shape of built-ins.
#pragma once

#include <string>
#include <vector>

#include "analysis/ir/options.hpp"
#include "codegen/codegen.hpp"
#include "frontend/cpp/imports.hpp"

namespace hornc::detail::codegen {

struct ImportWrappers {
  File file;  // NAME_imports.cpp
  std::vector<analysis::ForeignPredicate> predicates;
};

/// `name` is that of `Options`.
ImportWrappers wrap_imports(const frontend::Imports& imports, const std::string& name);

}  // namespace hornc::detail::codegen
