# Runs Cargo, and lays its products out as they will be installed.

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    message(FATAL_ERROR "pwpoly's CMake build supports only Linux")
endif()

find_program(PWPOLY_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT PWPOLY_CARGO)
    message(FATAL_ERROR "pwpoly needs Rust's cargo, which is not on the PATH")
endif()
find_path(PWPOLY_MPFR_INCLUDE_DIR mpfr.h)
if(NOT PWPOLY_MPFR_INCLUDE_DIR)
    message(FATAL_ERROR "pwpoly needs GMP and MPFR (on Debian: libgmp-dev and libmpfr-dev)")
endif()

set(products "${PWPOLY_CARGO_TARGET_DIR}/release")
set(soname "libpwpoly.so.${abi_version}")
set(shared_name "${soname}.${PROJECT_VERSION_MINOR}.${PROJECT_VERSION_PATCH}")
set(static_dependencies mpfr gmp m pthread dl)

set(library_dir "${PROJECT_BINARY_DIR}/lib")
set(include_dir "${PROJECT_SOURCE_DIR}/include")
set(command "${PROJECT_BINARY_DIR}/bin/pwpoly")
file(MAKE_DIRECTORY "${library_dir}" "${PROJECT_BINARY_DIR}/bin")

set(manual_dir "${PROJECT_BINARY_DIR}/man1")
set(completions_dir "${PROJECT_BINARY_DIR}/completions")
file(MAKE_DIRECTORY "${completions_dir}")

# What replaces MPSolve has a prefix of its own, where nothing finds it unasked.
set(mps_prefix pwpoly/mpsolve)
set(mps_soname libmps.so.3)
set(mps_library_dir "${library_dir}/${mps_prefix}/lib")
set(mps_command "${library_dir}/${mps_prefix}/bin/mpsolve")
set(mps_include_dir "${PROJECT_SOURCE_DIR}/compat/include")
# The headers call GMP, the maths library and threads on a client's behalf.
set(mps_dependencies gmp m pthread)
file(MAKE_DIRECTORY "${mps_library_dir}" "${library_dir}/${mps_prefix}/bin")

# Cargo knows what is out of date, so it runs every time.
set(copy "${CMAKE_COMMAND}" -E copy_if_different)
set(link "${CMAKE_COMMAND}" -E create_symlink)
add_custom_target(pwpoly_cargo ALL
    COMMAND "${PWPOLY_CARGO}" build --release --locked --target-dir "${PWPOLY_CARGO_TARGET_DIR}"
    COMMAND ${copy} "${products}/pwpoly" "${command}"
    COMMAND ${copy} "${products}/libpwpoly.a" "${library_dir}/libpwpoly.a"
    COMMAND ${copy} "${products}/libpwpoly.so" "${library_dir}/${shared_name}"
    COMMAND ${link} "${shared_name}" "${library_dir}/${soname}"
    COMMAND ${link} "${soname}" "${library_dir}/libpwpoly.so"
    COMMAND ${copy} "${products}/mpsolve" "${mps_command}"
    COMMAND ${copy} "${products}/libpwpoly_mps.so" "${mps_library_dir}/${mps_soname}"
    COMMAND ${link} "${mps_soname}" "${mps_library_dir}/libmps.so"
    COMMAND "${command}" manual "${manual_dir}"
    COMMAND "${command}" completions bash > "${completions_dir}/pwpoly"
    COMMAND "${command}" completions zsh > "${completions_dir}/_pwpoly"
    COMMAND "${command}" completions fish > "${completions_dir}/pwpoly.fish"
    BYPRODUCTS "${command}" "${library_dir}/libpwpoly.a" "${library_dir}/${shared_name}"
        "${mps_command}" "${mps_library_dir}/${mps_soname}" "${products}/libpwpoly_ranks.a"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
    USES_TERMINAL
    VERBATIM)

add_library(PWPoly::pwpoly SHARED IMPORTED GLOBAL)
set_target_properties(PWPoly::pwpoly PROPERTIES
    IMPORTED_LOCATION "${library_dir}/${shared_name}"
    IMPORTED_SONAME "${soname}"
    INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")
add_dependencies(PWPoly::pwpoly pwpoly_cargo)

add_library(PWPoly::pwpoly_static STATIC IMPORTED GLOBAL)
set_target_properties(PWPoly::pwpoly_static PROPERTIES
    IMPORTED_LOCATION "${library_dir}/libpwpoly.a"
    INTERFACE_INCLUDE_DIRECTORIES "${include_dir}"
    INTERFACE_LINK_LIBRARIES "${static_dependencies}")
add_dependencies(PWPoly::pwpoly_static pwpoly_cargo)

add_library(PWPoly::mps SHARED IMPORTED GLOBAL)
set_target_properties(PWPoly::mps PROPERTIES
    IMPORTED_LOCATION "${mps_library_dir}/${mps_soname}"
    IMPORTED_SONAME "${mps_soname}"
    INTERFACE_INCLUDE_DIRECTORIES "${mps_include_dir}"
    INTERFACE_LINK_LIBRARIES "${mps_dependencies}")
add_dependencies(PWPoly::mps pwpoly_cargo)
