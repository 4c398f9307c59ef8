# An access-policy engine: rules in Prolog, facts from C++, and requests from several threads.
cmake_minimum_required(VERSION 3.25)
project(access_policy CXX)

find_package(hornc REQUIRED)
find_package(Threads REQUIRED)

hornc_add_library(policy SOURCES policy.pl network.cpp)

add_executable(gatekeeper main.cpp)
target_link_libraries(gatekeeper PRIVATE policy Threads::Threads)

enable_testing()
add_test(NAME access_policy
         COMMAND sh -c "\"$0\" | diff \"$1\" -" $<TARGET_FILE:gatekeeper>
                 "${CMAKE_CURRENT_SOURCE_DIR}/expected.txt")
