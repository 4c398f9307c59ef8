// The system headers that are precompiled for the compiler and the command.
#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <ranges>

#include "runtime.hpp"
