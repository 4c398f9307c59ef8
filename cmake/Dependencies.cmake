# Finds the libraries that hornc is built on. `./dev` lists their Debian packages.

find_package(Threads REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Boost 1.81 REQUIRED CONFIG)
find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_library(HORNC_EDIT_LIBRARY edit REQUIRED)
find_library(HORNC_XXHASH_LIBRARY xxhash REQUIRED)

# What the runtime needs, as hornc_runtime_dependencies.
set(hornc_runtime_dependencies "")
foreach(name IN ITEMS gmp boost_context utf8proc)
  string(TOUPPER "HORNC_${name}" variable)
  find_library(${variable}_LIBRARY ${name} REQUIRED)
  list(APPEND hornc_runtime_dependencies "${${variable}_LIBRARY}")
endforeach()
