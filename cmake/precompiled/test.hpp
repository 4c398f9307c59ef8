// The system headers that are precompiled for the unit tests.
#pragma once

#include <gtest/gtest.h>

#include "cmake/precompiled/tool.hpp"
