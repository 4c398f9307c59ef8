# Installation and the Debian package.
#
# hornc finds its runtime relative to itself, so the folders below the prefix are fixed.

include(CMakePackageConfigHelpers)
set(package_dir "${PROJECT_BINARY_DIR}/package")
list(TRANSFORM hornc_runtime_library_names PREPEND -l OUTPUT_VARIABLE runtime_link_flags)
list(JOIN runtime_link_flags " " runtime_link_flags)
configure_file(cmake/package/hornc.pc.in "${package_dir}/hornc.pc" @ONLY)
configure_file(cmake/package/horncConfig.cmake.in "${package_dir}/horncConfig.cmake" @ONLY)
write_basic_package_version_file("${package_dir}/horncConfigVersion.cmake"
  COMPATIBILITY SameMajorVersion)

# After add_subdirectory or FetchContent, find_package(hornc) means this hornc.
file(CONFIGURE OUTPUT "${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/hornc-config.cmake" CONTENT "")
configure_file("${package_dir}/horncConfigVersion.cmake"
  "${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/hornc-config-version.cmake" COPYONLY)

if(NOT HORNC_INSTALL)
  return()
endif()

install(TARGETS hornc_runtime hornc_reader DESTINATION lib)
install(DIRECTORY runtime/include/hornc DESTINATION include)
install(FILES runtime/gdb/hornc_gdb.py DESTINATION share/hornc)
install(FILES "${package_dir}/hornc.pc" DESTINATION lib/pkgconfig)
install(FILES "${package_dir}/horncConfig.cmake" "${package_dir}/horncConfigVersion.cmake"
              cmake/package/HorncFunctions.cmake
        DESTINATION lib/cmake/hornc)
if(TARGET hornc)
  install(TARGETS hornc DESTINATION bin)
  install(FILES docs/hornc.1 DESTINATION share/man/man1)
  install(DIRECTORY docs/ DESTINATION share/doc/hornc PATTERN hornc.1 EXCLUDE)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The hornc developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Compiles standard Prolog to native executables, and to C++ libraries with typed headers.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
      "g++ (>= 4:12), libgmp-dev, libutf8proc-dev, libpcre2-dev, nettle-dev")
  if(HORNC_CPP_IMPORTS)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libclang-common-19-dev")
  endif()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, graphviz, pkg-config")
  include(CPack)
endif()
