// The system headers that are precompiled for the unit tests.
#pragma once

#include <gtest/gtest.h>

#include "tool.hpp"
