# A project whose flags are not those that hornc would choose.

string(APPEND CMAKE_CXX_FLAGS " -ffast-math -DFROM_FLAGS")
string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
set(CMAKE_CXX_FLAGS_${type} "-O0 -DFROM_BUILD_TYPE")
set(CMAKE_CXX_STANDARD 23)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

hornc_add_library(hosts_shared SHARED SOURCES measures.pl)
target_compile_options(hosts_shared PRIVATE -DFROM_OPTIONS)
add_executable(hosts_flags main.cpp)
target_link_libraries(hosts_flags PRIVATE hosts_shared)
add_test(NAME hosts/flags COMMAND hosts_flags)
set_tests_properties(hosts/flags PROPERTIES LABELS hosts)
