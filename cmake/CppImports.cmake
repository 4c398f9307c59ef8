# hornc-clang, which reads C++ headers and formats generated code. It is the only part of hornc that
# is linked with Clang's libraries.

find_path(HORNC_LLVM_ROOT include/clang/Tooling/Tooling.h
  HINTS /usr/lib/llvm-19 /usr/lib64/llvm19 DOC "The folder that holds Clang 19's include/ and lib/")
find_library(HORNC_CLANG_LIBRARY clang-cpp HINTS "${HORNC_LLVM_ROOT}" PATH_SUFFIXES lib lib64)
find_library(HORNC_LLVM_LIBRARY NAMES LLVM-19 LLVM HINTS "${HORNC_LLVM_ROOT}" PATH_SUFFIXES lib lib64)
find_path(HORNC_CLANG_RESOURCES include/stddef.h
  PATHS "${HORNC_LLVM_ROOT}" PATH_SUFFIXES lib/clang/19 lib64/clang/19 NO_DEFAULT_PATH)
if(NOT (HORNC_LLVM_ROOT AND HORNC_CLANG_LIBRARY AND HORNC_LLVM_LIBRARY AND HORNC_CLANG_RESOURCES))
  message(FATAL_ERROR
    "use_cpp_header needs the libraries of Clang 19. Install libclang-19-dev, libclang-cpp19-dev "
    "and llvm-19-dev, or set HORNC_LLVM_ROOT, or configure with -DHORNC_CPP_IMPORTS=OFF.")
endif()

add_executable(hornc_clang frontend/cpp/clang/main.cpp frontend/cpp/clang/read_header.cpp)
hornc_apply_flags(hornc_clang tool)
set_target_properties(hornc_clang PROPERTIES
  OUTPUT_NAME hornc-clang
  RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/libexec/hornc>"
  INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(hornc_clang SYSTEM PRIVATE "${HORNC_LLVM_ROOT}/include")
target_compile_definitions(hornc_clang PRIVATE NDEBUG
  HORNC_CLANG_DRIVER="${HORNC_LLVM_ROOT}/bin/clang++"
  HORNC_CLANG_RESOURCES="${HORNC_CLANG_RESOURCES}")
# Its time goes into Clang's libraries, and its inline functions must match them: no sanitizers.
target_compile_options(hornc_clang PRIVATE -O0 -fno-sanitize=all)
target_link_libraries(hornc_clang PRIVATE
  hornc_frontend "${HORNC_CLANG_LIBRARY}" "${HORNC_LLVM_LIBRARY}")
add_dependencies(hornc hornc_clang)
if(HORNC_INSTALL)
  install(TARGETS hornc_clang DESTINATION libexec/hornc)
endif()
