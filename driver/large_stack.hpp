// The compiler's passes recurse over terms, and source terms may be nested millions deep.
#pragma once

#include <functional>

namespace hornc::detail::driver {

/// Calls `work` on a thread with gigabytes of stack, waits for it, and passes on what it throws.
void with_large_stack(const std::function<void()>& work);

}  // namespace hornc::detail::driver
