# A layer is a target that can include its own folders and those of the layers below it, and no
# others: its include path is not the source tree but folders of links, layers/<name>/ in the build
# tree. Sources are found by pattern, so a new file needs no edit here.

set(hornc_layers_dir "${PROJECT_BINARY_DIR}/layers")
file(REMOVE_RECURSE "${hornc_layers_dir}")

# hornc_add_layer(<name> <kind> FOLDERS <folder>... [EXCEPT <regex>] [ABOVE <layer>...]
#                 [LINKS <library>...])
#
# Makes the target hornc_<name>. A layer of the runtime is an object library, for `hornc_add_archive`.
function(hornc_add_layer name kind)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" EXCEPT "FOLDERS;ABOVE;LINKS")
  set(sources "")
  foreach(folder IN LISTS arg_FOLDERS)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${folder}/*.cpp")
    list(APPEND sources ${found})
    cmake_path(GET folder PARENT_PATH parent)
    file(MAKE_DIRECTORY "${hornc_layers_dir}/${name}/${parent}")
    file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${hornc_layers_dir}/${name}/${folder}"
         SYMBOLIC)
  endforeach()
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCEPT}")
  endif()

  set(visible "${hornc_layers_dir}/${name}")
  foreach(lower IN LISTS arg_ABOVE)
    get_target_property(inherited hornc_${lower} HORNC_VISIBLE)
    list(APPEND visible ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES visible)

  if(kind STREQUAL "runtime")
    add_library(hornc_${name} OBJECT ${sources})
  else()
    add_library(hornc_${name} STATIC ${sources})
    target_link_libraries(hornc_${name} PUBLIC ${arg_LINKS})
  endif()
  set_target_properties(hornc_${name} PROPERTIES HORNC_VISIBLE "${visible}")
  hornc_configure_target(hornc_${name} ${kind})
endfunction()

# hornc_add_archive(<name> LAYERS <layer>... [SOURCES <file>...] [LINKS <library>...])
#
# Makes libhornc_<name>.a, which programs link with. The linker takes from it what they can reach.
function(hornc_add_archive name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LAYERS;SOURCES;LINKS")
  list(TRANSFORM arg_LAYERS REPLACE ".+" "$<TARGET_OBJECTS:hornc_\\0>")
  add_library(hornc_${name} STATIC ${arg_LAYERS} ${arg_SOURCES})
  hornc_apply_flags(hornc_${name} runtime)
  target_link_libraries(hornc_${name} PUBLIC ${arg_LINKS})
endfunction()
