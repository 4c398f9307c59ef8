// The image of a program, in the format of runtime/unit/image.hpp.
#pragma once

#include <string>
#include <vector>

#include "analysis/ir/compilation.hpp"
#include "codegen/print/symbols.hpp"

namespace hornc::detail::codegen {

struct Image {
  std::string text;
  std::vector<const analysis::Version*> entries;  // in the order of their numbers
};

/// To be called once all code has been written, since it lists the atoms that the code knows.
Image write_image(const analysis::Compilation& compilation, Symbols& symbols);

}  // namespace hornc::detail::codegen
