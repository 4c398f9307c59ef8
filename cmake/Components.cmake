# The layers of hornc from the bottom up, the archives that programs link with, and the command.

include(cmake/Layers.cmake)

# Makes generated/<name>.cpp with cmake/<script> from the files that match the patterns.
function(hornc_generate_source name script)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${ARGN})
  set(output "${hornc_generated_dir}/${name}.cpp")
  set(input_list "${hornc_generated_dir}/${name}.inputs")
  file(CONFIGURE OUTPUT "${input_list}" CONTENT "${inputs}")
  list(TRANSFORM inputs PREPEND "${PROJECT_SOURCE_DIR}/")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DINPUT_LIST=${input_list}"
            "-DOUTPUT=${output}" -P "${PROJECT_SOURCE_DIR}/cmake/${script}"
    DEPENDS ${inputs} "${input_list}" "${PROJECT_SOURCE_DIR}/cmake/${script}"
    VERBATIM)
  set_source_files_properties("${output}" PROPERTIES
    COMPILE_OPTIONS -w SKIP_PRECOMPILE_HEADERS ON)
endfunction()

hornc_generate_source(library_files EmbedLibrary.cmake library/*.pl)
hornc_generate_source(gdb_printers EmbedPrinters.cmake runtime/gdb/*.py)
hornc_generate_source(builtin_families CollectBuiltinFamilies.cmake runtime/*.cpp library/*.cpp)
hornc_generate_source(interface_stamp StampInterface.cmake
  runtime/include/*.hpp runtime/unit/image.hpp runtime/database/clause.hpp)
hornc_generate_source(literal_atoms CollectLiteralAtoms.cmake
  runtime/*.cpp runtime/*.hpp library/*.cpp library/*.hpp driver/*.cpp driver/*.hpp)

hornc_add_layer(reading runtime FOLDERS frontend/reader)
hornc_add_layer(diagnostics runtime FOLDERS frontend/diagnostics ABOVE reading)
hornc_add_layer(loader runtime FOLDERS frontend/loader ABOVE diagnostics)
hornc_add_layer(platform runtime FOLDERS runtime/platform)
hornc_add_layer(core runtime FOLDERS runtime/core ABOVE reading platform)
hornc_add_layer(builtins runtime FOLDERS runtime/builtins runtime/attributes ABOVE core)
hornc_add_layer(text runtime FOLDERS runtime/arithmetic runtime/text ABOVE builtins)
hornc_add_layer(database runtime FOLDERS runtime/database ABOVE text)
hornc_add_layer(streams runtime FOLDERS runtime/io runtime/system ABOVE database)
hornc_add_layer(interpreter runtime FOLDERS runtime/bytecode runtime/interpreter
  ABOVE streams diagnostics)
hornc_add_layer(loading runtime FOLDERS runtime/loading ABOVE interpreter loader)
hornc_add_layer(embedding runtime FOLDERS runtime/unit runtime/embed ABOVE loading)
hornc_add_layer(library runtime FOLDERS library EXCEPT /external/ ABOVE embedding)
hornc_add_layer(external runtime FOLDERS library/external ABOVE library)

# Whatever else is asked for, this file must not claim to work with shadow stacks.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-fcf-protection=branch HORNC_HAVE_CF_PROTECTION)
set_source_files_properties(runtime/platform/jumps.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_OPTIONS
    "$<IF:$<BOOL:${HORNC_HAVE_CF_PROTECTION}>,-fcf-protection=branch,-mbranch-protection=bti>;-fno-lto")

hornc_add_archive(reader LAYERS reading diagnostics loader LINKS "${HORNC_UTF8PROC_LIBRARY}")
hornc_add_archive(runtime
  LAYERS platform core builtins text database streams interpreter loading embedding library external
  SOURCES "${hornc_generated_dir}/library_files.cpp" "${hornc_generated_dir}/literal_atoms.cpp"
          "${hornc_generated_dir}/builtin_families.cpp" "${hornc_generated_dir}/gdb_printers.cpp"
          "${hornc_generated_dir}/interface_stamp.cpp"
  LINKS hornc_reader ${hornc_runtime_dependencies})
add_library(hornc::runtime ALIAS hornc_runtime)
target_include_directories(hornc_runtime INTERFACE "${PROJECT_SOURCE_DIR}/runtime/include")
target_compile_features(hornc_runtime INTERFACE cxx_std_20)
target_link_options(hornc_runtime INTERFACE ${hornc_sanitizer_flags})

# A cross build is given a hornc for the host, and needs only the runtime.
if(HORNC_EXECUTABLE)
  return()
endif()

hornc_add_layer(frontend tool FOLDERS frontend/program frontend/cpp EXCEPT /clang/
  ABOVE loader LINKS hornc_reader "${HORNC_GMP_LIBRARY}")
hornc_add_layer(analysis tool FOLDERS analysis
  ABOVE frontend text LINKS hornc_frontend hornc_runtime)
hornc_add_layer(codegen tool FOLDERS codegen ABOVE analysis database LINKS hornc_analysis)
hornc_add_layer(driver tool FOLDERS driver EXCEPT /main.cpp ABOVE codegen library
  LINKS hornc_codegen "${HORNC_EDIT_LIBRARY}" "${HORNC_XXHASH_LIBRARY}")
hornc_generate_source(reference_page EmbedReference.cmake docs/builtins.md)
target_sources(hornc_driver PRIVATE "${hornc_generated_dir}/reference_page.cpp")
list(JOIN hornc_sanitizer_flags " " runtime_flags)
set_property(SOURCE driver/installation.cpp PROPERTY COMPILE_DEFINITIONS
  HORNC_VERSION="${PROJECT_VERSION}"
  HORNC_RUNTIME_COMPILER="${CMAKE_CXX_COMPILER}"
  HORNC_CODE_FLAGS="${hornc_code_flags}"
  HORNC_RUNTIME_FLAGS="${runtime_flags}")
# These instantiate much of a large library and run for microseconds.
set_source_files_properties(driver/command_line.cpp driver/check.cpp driver/profile.cpp
  frontend/cpp/protocol.cpp
  PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

# Nothing else would bring the external built-ins in: see CollectBuiltinFamilies.cmake.
add_executable(hornc driver/main.cpp $<TARGET_OBJECTS:hornc_external>)
add_executable(hornc::hornc ALIAS hornc)
hornc_configure_target(hornc tool)
target_link_libraries(hornc PRIVATE hornc_driver)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/runtime/include" "${PROJECT_BINARY_DIR}/include" SYMBOLIC)

if(HORNC_CPP_IMPORTS)
  include(cmake/CppImports.cmake)
endif()
