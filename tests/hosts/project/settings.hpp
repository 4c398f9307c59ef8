// The function exists only for one who reads this as the C++ compiler does.
#pragma once

#if defined(FROM_FLAGS) && defined(FROM_BUILD_TYPE) && defined(FROM_OPTIONS) && \
    __cplusplus > 202002L
inline int count_settings() { return 4; }
#endif
