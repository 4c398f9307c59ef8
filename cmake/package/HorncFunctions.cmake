# The functions that users call; docs/cmake.md describes them.
#
#   hornc_add_library(<name> [STATIC|SHARED] SOURCES <file>... [PARTS <n>] [OPTIONS <option>...])
#   hornc_add_executable(<name> SOURCES <file>... [PARTS <n>] [OPTIONS <option>...])
#   hornc_add_test(<name> SOURCES <file>... [OPTIONS <option>...] [ARGS <argument>...]
#                  [WORKING_DIRECTORY <folder>])

include_guard(GLOBAL)
cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

set(HORNC_EXECUTABLE "" CACHE FILEPATH "A hornc that runs on this machine, for cross builds")

# What generated code is compiled with, by these functions, by the command and through pkg-config.
function(_hornc_code_flags result)
  set(${result}
      # A fused multiply-add would change answers.
      -ffp-contract=off
      # Terms are stored one by one, and reading two at once would stall until both are written.
      -fno-tree-slp-vectorize
      PARENT_SCOPE)
endfunction()

# What keeps a project's own flags from harming generated code and the runtime.
function(_hornc_guest_flags result)
  set(${result}
      # Arithmetic finds its errors by infinities and NaNs.
      -fno-fast-math -ffp-contract=off
      # A shared object with a unique symbol can never be unloaded.
      $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>
      PARENT_SCOPE)
endfunction()

# The flags that the target's C++ is compiled with, for hornc to read imported headers by.
function(_hornc_header_flags target result)
  foreach(type IN LISTS CMAKE_CONFIGURATION_TYPES CMAKE_BUILD_TYPE)
    string(TOUPPER "${type}" name)
    set_property(TARGET ${target} PROPERTY HORNC_FLAGS_${name} "${CMAKE_CXX_FLAGS_${name}}")
  endforeach()
  set_property(TARGET ${target} PROPERTY HORNC_FLAGS "${CMAKE_CXX_FLAGS}")
  set(of "$<TARGET_PROPERTY:${target},")
  set(standard 20)
  foreach(later IN ITEMS 23 26)
    set(is_asked "$<OR:$<STREQUAL:${of}CXX_STANDARD>,${later}>,$<IN_LIST:cxx_std_${later},${of}COMPILE_FEATURES>>>")
    set(standard "$<IF:${is_asked},${later},${standard}>")
  endforeach()
  set(extensions "${of}CXX_EXTENSIONS>")
  set(dialect "$<IF:$<OR:$<STREQUAL:${extensions},>,$<BOOL:${extensions}>>,gnu,c>")
  set(${result} "${of}HORNC_FLAGS> ${of}HORNC_FLAGS_$<UPPER_CASE:$<CONFIG>>> \
-std=${dialect}++${standard} $<JOIN:${of}COMPILE_OPTIONS>, >" PARENT_SCOPE)
endfunction()

function(hornc_add_library target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STATIC;SHARED" "PARTS" "SOURCES;OPTIONS")
  if(arg_STATIC AND arg_SHARED)
    message(FATAL_ERROR "hornc_add_library(${target}): STATIC and SHARED exclude each other")
  elseif(arg_STATIC)
    add_library(${target} STATIC)
  elseif(arg_SHARED)
    add_library(${target} SHARED)
  else()
    add_library(${target})
  endif()
  # Any library may end up inside a shared one.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  _hornc_compile(${target} library)
endfunction()

function(hornc_add_executable target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PARTS" "SOURCES;OPTIONS")
  add_executable(${target})
  target_link_options(${target} PRIVATE LINKER:--gc-sections)
  _hornc_compile(${target} executable)
endfunction()

function(hornc_add_test target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "WORKING_DIRECTORY" "SOURCES;OPTIONS;ARGS")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "hornc_add_test(${target}): unexpected ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT arg_WORKING_DIRECTORY)
    set(arg_WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  endif()
  hornc_add_executable(${target} SOURCES ${arg_SOURCES} OPTIONS --tests ${arg_OPTIONS})
  add_test(NAME ${target} COMMAND ${target} ${arg_ARGS}
           WORKING_DIRECTORY "${arg_WORKING_DIRECTORY}")
endfunction()

# The header that a source gives. Ninja must know it beforehand, to see that it has changed.
function(_hornc_header_name source result)
  cmake_path(GET source STEM LAST_ONLY name)
  if(EXISTS "${source}")
    file(READ "${source}" text)
    string(REGEX REPLACE "%[^\r\n]*" "" text "${text}")
    if(text MATCHES ":-[ \t\r\n]*module\\([ \t\r\n]*'?([A-Za-z0-9_]+)")
      set(name "${CMAKE_MATCH_1}")
    endif()
  endif()
  set(${result} "${name}.hpp" PARENT_SCOPE)
endfunction()

# How many C++ files a program gets, which Ninja must know beforehand too. Sources that load files of
# their own are taken to load all those in and below their folders. A guess that is too high costs
# only empty files.
function(_hornc_part_count sources result)
  set(files ${sources})
  foreach(source IN LISTS sources)
    if(NOT EXISTS "${source}")
      continue()
    endif()
    file(READ "${source}" text)
    string(REGEX REPLACE "[a-z_]+\\([ \t]*library\\(" "" text "${text}")
    if(text MATCHES "(use_module|ensure_loaded|consult|include|reexport|load_files)\\(|:-[ \t]*\\[")
      cmake_path(GET source PARENT_PATH parent)
      file(GLOB_RECURSE nearby "${parent}/*.pl")
      list(APPEND files ${nearby})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES files)
  set(bytes 0)
  foreach(each IN LISTS files)
    if(EXISTS "${each}")
      file(SIZE "${each}" size)
      math(EXPR bytes "${bytes} + ${size}")
    endif()
  endforeach()
  math(EXPR count "${bytes} / 3000")
  if(count LESS 4)
    set(count 1)
  elseif(count GREATER 128)
    set(count 128)
  else()
    # A power of two, so that the files seldom have to be dealt out again.
    set(wanted ${count})
    set(count 4)
    while(count LESS wanted)
      math(EXPR count "${count} * 2")
    endwhile()
  endif()
  set(${result} ${count} PARENT_SCOPE)
endfunction()

# A property of a source cannot be set on a path that depends on the configuration.
function(_hornc_source_options file)
  set(paths "")
  foreach(type IN LISTS CMAKE_CONFIGURATION_TYPES)
    string(REPLACE "$<CONFIG>" "${type}" path "${file}")
    list(APPEND paths "${path}")
  endforeach()
  if(NOT paths)
    set(paths "${file}")
  endif()
  set_property(SOURCE ${paths} APPEND PROPERTY COMPILE_OPTIONS ${ARGN})
endfunction()

# Reads the arguments that its caller has parsed.
function(_hornc_compile target product)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "hornc_add_${product}(${target}): unexpected ${arg_UNPARSED_ARGUMENTS}")
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.hornc")
  if(CMAKE_CONFIGURATION_TYPES)
    string(APPEND folder "/$<CONFIG>")
  endif()
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  target_link_libraries(${target} PUBLIC hornc::runtime)

  set(sources "")
  set(generated "${folder}/${target}.cpp" "${folder}/${target}_imports.cpp")
  if(product STREQUAL "library")
    list(APPEND generated "${folder}/${target}_exports.cpp")
  endif()
  target_sources(${target} PRIVATE ${generated})
  foreach(source IN LISTS arg_SOURCES)
    if(source MATCHES "\\.(c|cc|cpp|cxx|h|hh|hpp|hxx)$")
      target_sources(${target} PRIVATE "${source}")
      continue()
    endif()
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    list(APPEND sources "${source}")
    # This is how the targets that link to this one find its modules.
    cmake_path(GET source PARENT_PATH parent)
    target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${parent}>")
    if(product STREQUAL "library")
      _hornc_header_name("${source}" header)
      list(APPEND generated "${folder}/${header}")
    endif()
  endforeach()
  if(NOT sources)
    message(FATAL_ERROR "hornc_add_${product}(${target}): SOURCES names no Prolog file")
  endif()
  if(NOT DEFINED arg_PARTS)
    _hornc_part_count("${sources}" arg_PARTS)
  elseif(NOT arg_PARTS MATCHES "^[1-9][0-9]*$")
    message(FATAL_ERROR "hornc_add_${product}(${target}): PARTS takes a positive number")
  endif()
  foreach(part RANGE 1 ${arg_PARTS})
    if(part GREATER 1)
      list(APPEND generated "${folder}/${target}_${part}.cpp")
      target_sources(${target} PRIVATE "${folder}/${target}_${part}.cpp")
    endif()
  endforeach()
  list(REMOVE_DUPLICATES generated)

  if(HORNC_EXECUTABLE)
    set(hornc "${HORNC_EXECUTABLE}")
  elseif(TARGET hornc::hornc AND NOT (CMAKE_CROSSCOMPILING AND TARGET hornc_runtime))
    set(hornc "$<TARGET_FILE:hornc::hornc>")
  else()
    message(FATAL_ERROR "Set HORNC_EXECUTABLE to a hornc that runs on this machine")
  endif()

  # The depfile is the command's output. The C++ files are byproducts, which hornc leaves alone
  # when their text is the same, so an edit recompiles only what it has changed.
  set(depfile "${folder}/${target}.d")
  set(paths "$<REMOVE_DUPLICATES:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>>")
  set(macros "$<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>")
  _hornc_header_flags(${target} header_flags)
  add_custom_command(
    OUTPUT "${depfile}"
    BYPRODUCTS ${generated}
    COMMAND "${CMAKE_COMMAND}" -E env "CXXFLAGS=${header_flags}"
            "${hornc}" emit ${sources} -o "${folder}" --as=${product} --name ${target}
            --parts ${arg_PARTS} --depfile "${depfile}" ${arg_OPTIONS}
            "$<$<BOOL:${paths}>:-I;$<JOIN:${paths},;-I;>>"
            "$<$<BOOL:${macros}>:-D;$<JOIN:${macros},;-D;>>"
    DEPENDS ${sources} "${hornc}"
    DEPFILE "${depfile}"
    COMMENT "Compiling Prolog for ${target}"
    COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(${target} PRIVATE "${depfile}")
  set_source_files_properties("${depfile}" PROPERTIES HEADER_FILE_ONLY ON)
  _hornc_code_flags(flags)
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${flags}>")

  _hornc_guest_flags(flags)
  list(FILTER generated INCLUDE REGEX "\\.cpp$")
  foreach(file IN LISTS generated)
    _hornc_source_options("${file}" ${flags})
  endforeach()
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "SHARED_LIBRARY")
    _hornc_source_options("${folder}/${target}_exports.cpp" -fvisibility=default)
  endif()
endfunction()

cmake_policy(POP)
