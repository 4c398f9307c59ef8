# Every test has two labels, its kind and its area, so `ctest -L interpreted -L lists` runs one
# area in one way. Tests are found by pattern: a new one needs no edit here.

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/tests>")
find_package(GTest REQUIRED)

# Unit tests: unit/<area>/*.cpp is the executable <area>_test. It links the component named
# below, or else the whole of hornc.
set(subject_reader hornc_reader)
set(subject_frontend hornc_frontend)
set(subject_analysis hornc_analysis)
set(subject_codegen hornc_codegen)
set(subject_runtime hornc_runtime)
file(GLOB areas CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/unit" unit/*/*_test.cpp)
list(TRANSFORM areas REPLACE "/.*" "")
list(REMOVE_DUPLICATES areas)
foreach(area IN LISTS areas)
  if(NOT DEFINED subject_${area})
    set(subject_${area} hornc_driver)
  endif()
  file(GLOB sources CONFIGURE_DEPENDS unit/${area}/*.cpp)
  add_executable(${area}_test ${sources})
  hornc_configure_target(${area}_test test)
  target_link_libraries(${area}_test PRIVATE ${subject_${area}} GTest::gtest_main)
  add_test(NAME unit/${area} COMMAND ${area}_test --gtest_brief=1
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(unit/${area} PROPERTIES LABELS "unit;${area}" TIMEOUT 300)
endforeach()

# Programs with their expected output, run in each of the given ways: see run_program.sh.
function(hornc_add_program_tests folder ways)
  file(GLOB_RECURSE outputs CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/*.out")
  foreach(output IN LISTS outputs)
    string(REGEX REPLACE "\\.out$" "" name "${output}")
    string(REGEX REPLACE "/.*" "" area "${ARGN}${name}")
    foreach(way IN LISTS ways)
      add_test(NAME ${way}/${ARGN}${name}
               COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run_program.sh" $<TARGET_FILE:hornc> ${way}
                       "${folder}/${name}.pl")
      set_tests_properties(${way}/${ARGN}${name} PROPERTIES LABELS "${way};${area}" TIMEOUT 300)
    endforeach()
  endforeach()
endfunction()

hornc_add_program_tests("${CMAKE_CURRENT_SOURCE_DIR}/language" "interpreted;compiled")
hornc_add_program_tests("${CMAKE_CURRENT_SOURCE_DIR}/interpreted" interpreted)
hornc_add_program_tests("${PROJECT_SOURCE_DIR}/samples" "interpreted;compiled" samples/)
hornc_add_program_tests("${CMAKE_CURRENT_SOURCE_DIR}/released" "interpreted;compiled" released/)
# It is hornc that is on trial there, so the C++ compiler need not optimise.
get_directory_property(released TESTS)
list(FILTER released INCLUDE REGEX "^compiled/released/")
set_tests_properties(${released} PROPERTIES ENVIRONMENT CXXFLAGS=-O0)

# Scripts: <area>/<name>_test.py or .sh is given the path of hornc, and passes if it exits with 0.
find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)
set(interpreter.py "${Python3_EXECUTABLE}" -B)
set(interpreter.sh bash)
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.py */*_test.sh)
foreach(script IN LISTS scripts)
  string(REGEX MATCH "^(.*)/(.*)_test(\\..*)$" _ "${script}")
  set(name script/${CMAKE_MATCH_1}/${CMAKE_MATCH_2})
  add_test(NAME ${name} COMMAND ${interpreter${CMAKE_MATCH_3}}
           "${CMAKE_CURRENT_SOURCE_DIR}/${script}" $<TARGET_FILE:hornc>)
  set_tests_properties(${name} PROPERTIES
    LABELS "script;${CMAKE_MATCH_1}" TIMEOUT 600 SKIP_RETURN_CODE 77
    ENVIRONMENT "HORNC_CACHE_DIR=${PROJECT_BINARY_DIR}/tests/cache;HORNC_VERIFY=1")
endforeach()

# Fuzzers: fuzz/<name>.cpp is the executable <name>, over the frontend and the runtime.
if(HORNC_FUZZ)
  add_custom_target(fuzzers)
  file(GLOB sources CONFIGURE_DEPENDS fuzz/*.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(${name} "${source}")
    hornc_apply_flags(${name} test)
    target_link_libraries(${name} PRIVATE hornc_frontend hornc_runtime -fsanitize=fuzzer)
    add_dependencies(fuzzers ${name})
  endforeach()
endif()

# An area that needs more than the above has a CMakeLists.txt of its own.
file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
