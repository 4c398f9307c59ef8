# How hornc's own code is compiled. Code is of one of three kinds:
#
#   runtime  is linked into users' programs and is fully optimised;
#   tool     runs only while compiling, and is built at -O1, which takes far less time;
#   test     is not optimised.
#
# Each kind has one precompiled header, cmake/precompiled/<kind>.hpp.

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  find_program(HORNC_CCACHE ccache)
  if(HORNC_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
    # The base directory lets copies of the tree, such as the package tests make, share objects.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_DEPEND=1 CCACHE_INODECACHE=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
        "${HORNC_CCACHE}")
  endif()
  include(CheckLinkerFlag)
  check_linker_flag(CXX -fuse-ld=gold HORNC_HAVE_GOLD)
  if(HORNC_HAVE_GOLD AND NOT HORNC_SANITIZE)
    add_link_options(-fuse-ld=gold)
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# The build tree is laid out as an installation is, so that hornc finds its runtime in one way.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/lib>")
set(hornc_generated_dir "${PROJECT_BINARY_DIR}/generated")

_hornc_code_flags(hornc_code_flags)
list(JOIN hornc_code_flags " " hornc_code_flags)

set(hornc_sanitizer_flags "")
if(HORNC_SANITIZE)
  set(hornc_sanitizer_flags
      -fsanitize=${HORNC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_options(${hornc_sanitizer_flags} $<$<BOOL:${HORNC_FUZZ}>:-fsanitize=fuzzer-no-link>)
  add_link_options(${hornc_sanitizer_flags})
endif()

function(hornc_apply_flags target kind)
  set(level_runtime -O2)
  set(level_tool -O1)
  set(level_test -O0)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra $<$<BOOL:${HORNC_WERROR}>:-Werror>
    $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>  # See .clang-tidy.
    -fPIC -fno-semantic-interposition -fvisibility-inlines-hidden
    -ffunction-sections -fdata-sections
    $<$<CONFIG:Release>:${level_${kind}}>)
  # What is in no layer may include anything.
  get_target_property(visible ${target} HORNC_VISIBLE)
  if(NOT visible)
    set(visible "${PROJECT_SOURCE_DIR}")
  endif()
  target_include_directories(${target} PRIVATE
    ${visible} "${PROJECT_SOURCE_DIR}/runtime/include" "${PROJECT_SOURCE_DIR}/cmake")
  target_link_libraries(${target} PRIVATE Threads::Threads)
  # The runtime must link statically, and Debian has no archive of fmt.
  if(kind STREQUAL "runtime")
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:fmt::fmt-header-only>)
    _hornc_guest_flags(guest_flags)
    target_compile_options(${target} PRIVATE ${guest_flags})
  else()
    target_link_libraries(${target} PRIVATE fmt::fmt)
  endif()
  if(kind STREQUAL "test")
    target_link_libraries(${target} PRIVATE GTest::gtest)
  endif()
endfunction()

# Compiles `target` as code of the given kind.
function(hornc_configure_target target kind)
  hornc_apply_flags(${target} ${kind})
  if(NOT HORNC_PRECOMPILE_HEADERS)
    return()
  endif()
  set(owner hornc_precompiled_${kind})
  if(NOT TARGET ${owner})
    file(CONFIGURE OUTPUT "${hornc_generated_dir}/empty.cpp" CONTENT "")
    add_library(${owner} OBJECT EXCLUDE_FROM_ALL "${hornc_generated_dir}/empty.cpp")
    hornc_apply_flags(${owner} ${kind})
    target_precompile_headers(${owner} PRIVATE <precompiled/${kind}.hpp>)
  endif()
  target_precompile_headers(${target} REUSE_FROM ${owner})
endfunction()
