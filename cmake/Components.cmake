# The libraries that make up hornc, one for each folder, and the command. Sources are found by
# pattern, so a new file needs no edit here.

# hornc_add_component(<name> <kind> <folder> [EXCEPT <regex>] [SOURCES <file>...] [USES <lib>...])
function(hornc_add_component name kind folder)
  cmake_parse_arguments(PARSE_ARGV 3 arg "" EXCEPT "SOURCES;USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${folder}/*.cpp")
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "^${folder}/(${arg_EXCEPT})")
  endif()
  add_library(${name} STATIC ${sources} ${arg_SOURCES})
  hornc_configure_target(${name} ${kind})
  target_link_libraries(${name} PUBLIC ${arg_USES})
endfunction()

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
hornc_generate_source(builtin_families CollectBuiltinFamilies.cmake runtime/*.cpp library/*.cpp)
hornc_generate_source(literal_atoms CollectLiteralAtoms.cmake
  runtime/*.cpp runtime/*.hpp library/*.cpp library/*.hpp driver/*.cpp driver/*.hpp)

hornc_add_component(hornc_reader runtime frontend/reader USES "${HORNC_UTF8PROC_LIBRARY}")
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" library/*.cpp)
hornc_add_component(hornc_runtime runtime runtime
  SOURCES ${library_sources}
          "${hornc_generated_dir}/library_files.cpp" "${hornc_generated_dir}/literal_atoms.cpp"
          "${hornc_generated_dir}/builtin_families.cpp"
  USES hornc_reader ${hornc_runtime_dependencies})
add_library(hornc::runtime ALIAS hornc_runtime)
target_include_directories(hornc_runtime INTERFACE "${PROJECT_SOURCE_DIR}/runtime/include")
target_compile_features(hornc_runtime INTERFACE cxx_std_20)
target_link_options(hornc_runtime INTERFACE ${hornc_sanitizer_flags})

# A cross build is given a hornc for the host, and needs only the runtime.
if(HORNC_EXECUTABLE)
  return()
endif()

hornc_add_component(hornc_frontend tool frontend EXCEPT "reader/|cpp/clang/"
  USES hornc_reader "${HORNC_GMP_LIBRARY}")
hornc_add_component(hornc_analysis tool analysis USES hornc_frontend hornc_runtime)
hornc_add_component(hornc_codegen tool codegen USES hornc_analysis)
hornc_add_component(hornc_driver tool driver EXCEPT "main.cpp"
  USES hornc_codegen hornc_runtime "${HORNC_EDIT_LIBRARY}" "${HORNC_XXHASH_LIBRARY}")
list(JOIN hornc_sanitizer_flags " " runtime_flags)
set_property(SOURCE driver/installation.cpp PROPERTY COMPILE_DEFINITIONS
  HORNC_VERSION="${PROJECT_VERSION}"
  HORNC_RUNTIME_COMPILER="${CMAKE_CXX_COMPILER}"
  HORNC_RUNTIME_FLAGS="${runtime_flags}")
# These instantiate much of a large library and run for microseconds.
set_source_files_properties(driver/command_line.cpp driver/check.cpp frontend/cpp/protocol.cpp
  PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)

add_executable(hornc driver/main.cpp)
add_executable(hornc::hornc ALIAS hornc)
hornc_configure_target(hornc tool)
target_link_libraries(hornc PRIVATE hornc_driver)
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/runtime/include" "${PROJECT_BINARY_DIR}/include" SYMBOLIC)

if(HORNC_CPP_IMPORTS)
  include(cmake/CppImports.cmake)
endif()
