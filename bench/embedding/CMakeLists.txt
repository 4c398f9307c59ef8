# embedding_bench, where Google Benchmark and SWI-Prolog's C interface are installed.
find_package(benchmark QUIET)
find_path(HORNC_SWIPL_HEADERS SWI-Prolog.h PATHS /usr/lib/swi-prolog/include /usr/lib/swipl/include)
find_library(HORNC_SWIPL_LIBRARY swipl)
if(NOT (benchmark_FOUND AND HORNC_SWIPL_HEADERS AND HORNC_SWIPL_LIBRARY))
  return()
endif()

hornc_add_library(embedding_bench_calls SOURCES calls.pl)
hornc_add_library(embedding_bench_accounts SOURCES accounts.pl)
add_executable(embedding_bench calls.cpp snapshots.cpp)
set_target_properties(embedding_bench PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bench>")
target_include_directories(embedding_bench SYSTEM PRIVATE "${HORNC_SWIPL_HEADERS}")
target_compile_definitions(embedding_bench PRIVATE
  PROLOG_SOURCE="${CMAKE_CURRENT_SOURCE_DIR}/calls.pl")
target_link_libraries(embedding_bench PRIVATE
  embedding_bench_calls embedding_bench_accounts benchmark::benchmark "${HORNC_SWIPL_LIBRARY}")
