# hornc as a guest: under a host's limits, signals, threads, sanitizers and compiler flags.

if(HORNC_SANITIZE OR NOT HORNC_CPP_IMPORTS)
  return()
endif()

function(add_rules name)
  hornc_add_library(${name} SOURCES guest.pl)
  target_compile_options(${name} PRIVATE -O0)
endfunction()

add_subdirectory(project)

# Their modules differ in one clause.
foreach(edition IN ITEMS 1 2)
  hornc_add_library(hosts_edition_${edition} STATIC SOURCES plugins/edition_${edition}.pl)
  target_compile_options(hosts_edition_${edition} PUBLIC -O0)
  add_library(hosts_plugin_${edition} MODULE plugins/plugin.cpp)
  target_compile_options(hosts_plugin_${edition} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-gnu-unique>)
  target_link_libraries(hosts_plugin_${edition} PRIVATE hosts_edition_${edition})
endforeach()

add_rules(hosts_rules)
add_executable(hosts_test interruption_test.cpp memory_test.cpp process_test.cpp builds_test.cpp)
hornc_configure_target(hosts_test test)
target_link_libraries(hosts_test PRIVATE hosts_rules GTest::gtest_main ${CMAKE_DL_LIBS})
set_property(SOURCE builds_test.cpp PROPERTY COMPILE_DEFINITIONS
  FIRST_PLUGIN="$<TARGET_FILE:hosts_plugin_1>" SECOND_PLUGIN="$<TARGET_FILE:hosts_plugin_2>")
add_dependencies(hosts_test hosts_plugin_1 hosts_plugin_2)
add_test(NAME unit/hosts COMMAND hosts_test --gtest_brief=1)
set_tests_properties(unit/hosts PROPERTIES LABELS "unit;hosts" TIMEOUT 300)

# The runtime has no sanitizer here, and all else has.
foreach(sanitizer IN ITEMS address thread)
  add_rules(hosts_rules_${sanitizer})
  target_compile_options(hosts_rules_${sanitizer} PUBLIC -O0 -fsanitize=${sanitizer})
  target_link_options(hosts_rules_${sanitizer} PUBLIC -fsanitize=${sanitizer})
  add_executable(hosts_${sanitizer} sanitized.cpp)
  target_link_libraries(hosts_${sanitizer} PRIVATE hosts_rules_${sanitizer})
  add_test(NAME hosts/${sanitizer} COMMAND hosts_${sanitizer})
  set_tests_properties(hosts/${sanitizer} PROPERTIES
    LABELS hosts TIMEOUT 300 FAIL_REGULAR_EXPRESSION "Sanitizer|ASan"
    ENVIRONMENT ASAN_OPTIONS=detect_stack_use_after_return=1)
endforeach()
