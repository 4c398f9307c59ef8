cmake_minimum_required(VERSION 3.25)
project(hornc VERSION 0.1.0 DESCRIPTION "An ahead-of-time Prolog to C++ compiler" LANGUAGES CXX)

option(HORNC_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(HORNC_WERROR "Treat compiler warnings as errors" OFF)
option(HORNC_CPP_IMPORTS "Support use_cpp_header (needs the Clang libraries)" ON)
option(HORNC_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
option(HORNC_PRECOMPILE_HEADERS "Precompile the system headers" ON)
set(HORNC_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Settings.cmake)
include(cmake/Components.cmake)

if(HORNC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
