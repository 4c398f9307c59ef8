# Finds the libraries that hornc is built on. `./dev` lists their Debian packages.

find_package(Threads REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Boost 1.81 REQUIRED CONFIG)
find_package(nlohmann_json 3 REQUIRED)

# What programs link with. Only those that use library/external need the last two.
set(hornc_runtime_library_names gmp utf8proc pcre2-8 nettle)
set(hornc_runtime_dependencies "")
foreach(name IN LISTS hornc_runtime_library_names)
  string(TOUPPER "HORNC_${name}_LIBRARY" variable)
  find_library(${variable} ${name} REQUIRED)
  list(APPEND hornc_runtime_dependencies "${${variable}}")
endforeach()

# What only the command needs.
if(NOT HORNC_EXECUTABLE)
  find_package(CLI11 2 REQUIRED)
  find_library(HORNC_EDIT_LIBRARY edit REQUIRED)
  find_library(HORNC_XXHASH_LIBRARY xxhash REQUIRED)
endif()
