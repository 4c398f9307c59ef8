# Projects that use hornc, built outside the checkout: see consume.py.

# The lint reads how the test project's C++ is compiled.
add_subdirectory(project EXCLUDE_FROM_ALL)
add_custom_target(package_test_headers ALL)
add_dependencies(package_test_headers routes)

if(HORNC_SANITIZE OR NOT HORNC_INSTALL OR NOT HORNC_CPP_IMPORTS)
  return()
endif()

# A subproject that is configured as this build is takes its objects from ccache.
set(launcher ${CMAKE_CXX_COMPILER_LAUNCHER})
list(FILTER launcher EXCLUDE REGEX "^CCACHE_BASEDIR=")
set(settings "${CMAKE_CURRENT_BINARY_DIR}/settings.cmake")
file(CONFIGURE OUTPUT "${settings}" CONTENT [[
set(CMAKE_CXX_COMPILER_LAUNCHER "@launcher@" CACHE STRING "")
set(CMAKE_CXX_FLAGS_DEBUG "@CMAKE_CXX_FLAGS_DEBUG@" CACHE STRING "")
set(HORNC_WERROR @HORNC_WERROR@ CACHE BOOL "")
]] @ONLY)

set(compiler_gcc "${CMAKE_CXX_COMPILER}")
set(compiler_clang clang++-19)

function(add_package_test way compiler build_type generator)
  set(name package/${way}/${compiler}-${build_type}-${generator})
  add_test(NAME ${name} COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/consume.py"
           "${PROJECT_BINARY_DIR}" ${way} "${compiler_${compiler}}" ${build_type} ${generator}
           -C "${settings}")
  set_tests_properties(${name} PROPERTIES LABELS "package;${ARGN}" TIMEOUT 3600)
endfunction()

add_package_test(released gcc Debug ninja)
add_package_test(installed gcc Debug ninja slow)
add_package_test(installed clang Release ninja)
add_package_test(installed gcc Release make slow)
add_package_test(installed clang Debug make slow)
add_package_test(incremental gcc Debug make)
add_package_test(incremental clang Debug ninja)
add_package_test(debian gcc Release ninja)
add_package_test(cross gcc ${CMAKE_BUILD_TYPE} make slow)

# Each of these builds hornc. One runs by default, if ccache has its objects.
foreach(way IN ITEMS subdirectory fetched)
  foreach(build_type IN ITEMS Debug Release)
    add_package_test(${way} clang ${build_type} make slow)
    if(way STREQUAL "subdirectory" AND launcher AND build_type STREQUAL CMAKE_BUILD_TYPE)
      add_package_test(${way} gcc ${build_type} make)
    else()
      add_package_test(${way} gcc ${build_type} make slow)
    endif()
  endforeach()
endforeach()

add_test(NAME package/clang_runtime
         COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/clang_runtime.sh" $<TARGET_FILE:hornc>
                 "${CMAKE_CURRENT_BINARY_DIR}/clang_runtime" -DHORNC_WERROR=${HORNC_WERROR})
set_tests_properties(package/clang_runtime PROPERTIES LABELS package TIMEOUT 3600 PROCESSORS 2)

add_test(NAME package/tutorial COMMAND "${Python3_EXECUTABLE}" -B
         "${CMAKE_CURRENT_SOURCE_DIR}/tutorial.py" "${PROJECT_BINARY_DIR}")
set_tests_properties(package/tutorial PROPERTIES LABELS package TIMEOUT 600)
