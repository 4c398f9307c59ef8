# Uses every kind of target: a shared library, a static one that imports it, and an executable.
cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES CXX)

find_package(hornc REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

hornc_add_library(shapes SHARED SOURCES geometry/geometry.pl)
hornc_add_library(routes STATIC SOURCES routes/routes.pl)
target_link_libraries(routes PUBLIC shapes)

add_executable(client app.cpp)
target_link_libraries(client PRIVATE routes)

hornc_add_executable(tool SOURCES tool.pl OPTIONS --dialect=swi)

# Within hornc's own build, where only the lint needs this project, its test would not be built.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  enable_testing()
  hornc_add_test(sums_test SOURCES sums_test.pl)
endif()
