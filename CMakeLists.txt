cmake_minimum_required(VERSION 3.21)

file(STRINGS Cargo.toml version_line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
file(STRINGS build.rs abi_line REGEX "^const ABI_VERSION")
string(REGEX REPLACE ".*= ([0-9]+).*" "\\1" abi_version "${abi_line}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml build.rs)

project(PWPoly
    VERSION ${version}
    DESCRIPTION "Certified polynomial roots and values in almost linear time"
    LANGUAGES C)

option(PWPOLY_BUILD_TESTS "Build the examples and the C tests" ${PROJECT_IS_TOP_LEVEL})
option(PWPOLY_REQUIRE_ALL_TESTS "Fail, rather than leave out a test whose tools are missing" OFF)
option(PWPOLY_TEST_MACAULAY2 "Also test libmps.so.3 under Macaulay2, which is large" OFF)
option(PWPOLY_WITH_MPI "Build pwpoly-mpi, if MPI is found" ${PROJECT_IS_TOP_LEVEL})
set(PWPOLY_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")

include(cmake/Build.cmake)
include(cmake/Install.cmake)
if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Package.cmake)
endif()

if(PWPOLY_BUILD_TESTS)
    enable_testing()
    set(CMAKE_C_STANDARD 11)
    add_compile_options(-Wall -Wextra -Werror)
    add_subdirectory(examples)
    add_subdirectory(c_tests)
    add_subdirectory(compat)
endif()

if(PWPOLY_WITH_MPI)
    find_package(MPI QUIET COMPONENTS C)
    if(MPI_C_FOUND)
        add_subdirectory(mpi)
    elseif(PWPOLY_REQUIRE_ALL_TESTS)
        message(FATAL_ERROR "The test 'mpi' needs MPI (on Debian: libopenmpi-dev and openmpi-bin)")
    else()
        message(STATUS "Leaving out pwpoly-mpi, which needs MPI")
    endif()
endif()
