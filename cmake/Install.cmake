# Every installed file names the others by a relative path, so the prefix can be moved.

include(CMakePackageConfigHelpers)

# The same layout on every distribution, where GNUInstallDirs would choose lib64 or a triplet.
# A project that includes this one makes its own choice.
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_INSTALL_LIBDIR lib CACHE STRING "Where libraries go, relative to the prefix")
endif()
include(GNUInstallDirs)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/PWPoly")
set(generated "${PROJECT_BINARY_DIR}/package")

configure_package_config_file(cmake/PWPolyConfig.cmake.in "${generated}/PWPolyConfig.cmake"
    INSTALL_DESTINATION "${package_dir}"
    PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file("${generated}/PWPolyConfigVersion.cmake"
    COMPATIBILITY AnyNewerVersion)

cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX
    BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" OUTPUT_VARIABLE pc_to_prefix)
cmake_path(APPEND pc_libdir "\${prefix}" "${CMAKE_INSTALL_LIBDIR}")
cmake_path(APPEND pc_includedir "\${prefix}" "${CMAKE_INSTALL_INCLUDEDIR}")
list(JOIN static_dependencies " -l" pc_private_libraries)
configure_file(cmake/pwpoly.pc.in "${generated}/pwpoly.pc" @ONLY)

install(PROGRAMS "${command}" TYPE BIN)
install(DIRECTORY "${include_dir}/" TYPE INCLUDE)
install(FILES
    "${library_dir}/${shared_name}" "${library_dir}/${soname}" "${library_dir}/libpwpoly.so"
    "${library_dir}/libpwpoly.a"
    TYPE LIB)
set(mps_destination "${CMAKE_INSTALL_LIBDIR}/${mps_prefix}")
install(PROGRAMS "${mps_command}" DESTINATION "${mps_destination}/bin")
install(FILES "${mps_library_dir}/${mps_soname}" "${mps_library_dir}/libmps.so"
    DESTINATION "${mps_destination}/lib")
install(DIRECTORY "${mps_include_dir}/mps" DESTINATION "${mps_destination}/include")
install(FILES "${generated}/PWPolyConfig.cmake" "${generated}/PWPolyConfigVersion.cmake"
    DESTINATION "${package_dir}")
install(FILES "${generated}/pwpoly.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES README.md LICENSE-APACHE LICENSE-MIT DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/pwpoly")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/pwpoly")
install(DIRECTORY "${manual_dir}" TYPE MAN)
set(share "${CMAKE_INSTALL_DATAROOTDIR}")
install(FILES "${completions_dir}/pwpoly" DESTINATION "${share}/bash-completion/completions")
install(FILES "${completions_dir}/_pwpoly" DESTINATION "${share}/zsh/site-functions")
install(FILES "${completions_dir}/pwpoly.fish" DESTINATION "${share}/fish/vendor_completions.d")
