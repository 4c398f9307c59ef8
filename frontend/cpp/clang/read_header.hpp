// Describes the functions of a C++ header, with Clang.
#pragma once

#include "frontend/cpp/protocol.hpp"

namespace hornc::detail::frontend {

HeaderAnswer read_header(const HeaderQuestion& question);

}  // namespace hornc::detail::frontend
