# The C++ interface, tested through compiled modules. The samples and the benchmark are built here
# too, as a user would build them.

add_executable(embedding_test engine_test.cpp exports_test.cpp snapshot_test.cpp)
hornc_configure_target(embedding_test test)
target_link_libraries(embedding_test PRIVATE GTest::gtest_main)
add_test(NAME unit/embedding COMMAND embedding_test --gtest_brief=1)
set_tests_properties(unit/embedding PROPERTIES LABELS "unit;embedding" TIMEOUT 300)

function(add_fixture name)
  hornc_add_library(${name} ${ARGN})
  target_compile_options(${name} PRIVATE -O0 -Wall -Wextra $<$<BOOL:${HORNC_WERROR}>:-Werror>)
  target_link_libraries(embedding_test PRIVATE ${name})
endfunction()

add_fixture(embedding_exports SOURCES shapes.pl awkward.pl stock.pl)
add_fixture(embedding_ledger SOURCES ledger.pl)
add_fixture(embedding_shop SOURCES shop.pl)
add_fixture(embedding_swi SOURCES strings.pl OPTIONS --dialect=swi)

add_subdirectory("${PROJECT_SOURCE_DIR}/bench/embedding" bench)
add_subdirectory("${PROJECT_SOURCE_DIR}/samples/embedding" readme)
add_test(NAME samples/embedding COMMAND app)
set_tests_properties(samples/embedding PROPERTIES
  LABELS embedding PASS_REGULAR_EXPRESSION "^144\nb\nc\n$")

if(HORNC_CPP_IMPORTS)
  add_fixture(embedding_imports SOURCES caller.pl)
  target_compile_definitions(embedding_imports PUBLIC HOST_SCALE=10)
  target_sources(embedding_test PRIVATE imports_test.cpp)
  add_subdirectory("${PROJECT_SOURCE_DIR}/samples/access_policy" access_policy)
endif()
