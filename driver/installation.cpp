// The macros come from cmake/Components.cmake, for this file alone.
#include "driver/installation.hpp"

#include "hornc/detail/unit.hpp"

namespace hornc::detail::driver {

static_assert(std::string_view(HORNC_VERSION) == release);

Path own_executable() { return std::filesystem::read_symlink("/proc/self/exe"); }

Path installation_prefix() { return own_executable().parent_path().parent_path(); }

std::string_view version() { return HORNC_VERSION; }

std::string_view runtime_compiler() { return HORNC_RUNTIME_COMPILER; }

std::string_view code_flags() { return HORNC_CODE_FLAGS; }

std::string_view runtime_flags() { return HORNC_RUNTIME_FLAGS; }

}  // namespace hornc::detail::driver
