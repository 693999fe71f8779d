find_package(Threads REQUIRED)

add_library(test_support STATIC support.c)
target_link_libraries(test_support PUBLIC PWPoly::pwpoly mpfr gmp m Threads::Threads)

function(add_c_test name)
    add_executable(test_${name} ${name}.c)
    target_link_libraries(test_${name} PRIVATE test_support ${ARGN})
    add_test(NAME ${name} COMMAND test_${name})
    # A passing test prints nothing, so any output is a failed check or comes from the library.
    set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "." TIMEOUT 300)
endfunction()

function(leave_out name missing)
    if(PWPOLY_REQUIRE_ALL_TESTS)
        message(FATAL_ERROR "The test '${name}' needs ${missing}")
    endif()
    message(STATUS "Leaving out the test '${name}', which needs ${missing}")
endfunction()

include(CheckLinkerFlag)
check_linker_flag(C -fsanitize=leak PWPOLY_HAS_LEAK_CHECKER)
if(PWPOLY_HAS_LEAK_CHECKER)
    set(leak_checker -fsanitize=leak)
else()
    leave_out(leaks "a compiler with -fsanitize=leak")
endif()

foreach(name IN ITEMS accuracy bad_input batch coefficients control forms host_state include_order
        large paper radii roots select values)
    add_c_test(${name})
    # With it, a test fails if it ends with memory that nothing points to.
    target_link_options(test_${name} PRIVATE ${leak_checker})
endforeach()
# The leak checker takes more address space than this one allows itself.
add_c_test(limits)

# This one must not link the library, which would keep it loaded.
add_executable(test_unload unload.c)
target_include_directories(test_unload PRIVATE "${include_dir}")
target_link_libraries(test_unload PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
add_test(NAME unload COMMAND test_unload "$<TARGET_FILE:PWPoly::pwpoly>")

find_library(PWPOLY_MPSOLVE_LIBRARY mps)
if(PWPOLY_MPSOLVE_LIBRARY)
    add_c_test(mpsolve "${PWPOLY_MPSOLVE_LIBRARY}")
    set_tests_properties(mpsolve PROPERTIES ENVIRONMENT MPS_JOBS=1)
else()
    leave_out(mpsolve "MPSolve (on Debian: libmps-dev)")
endif()

if(TARGET arb_libraries)
    add_c_test(arb arb_libraries)
else()
    leave_out(arb "FLINT 3 or Arb (on Debian 12: libflint-arb-dev)")
endif()

find_library(PWPOLY_GMPXX_LIBRARY gmpxx)
if(CMAKE_CXX_COMPILER AND PWPOLY_GMPXX_LIBRARY)
    enable_language(CXX)
    add_executable(test_cpp cpp.cpp)
    set_target_properties(test_cpp PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
    target_link_libraries(test_cpp PRIVATE PWPoly::pwpoly "${PWPOLY_GMPXX_LIBRARY}" gmp)
    target_link_options(test_cpp PRIVATE ${leak_checker})
    add_test(NAME cpp COMMAND test_cpp)
    set_tests_properties(cpp PROPERTIES FAIL_REGULAR_EXPRESSION "." TIMEOUT 300)
else()
    leave_out(cpp "a C++ compiler and GMP's C++ classes")
endif()

add_test(NAME exports COMMAND "${CMAKE_COMMAND}"
    "-DLIBRARY=$<TARGET_FILE:PWPoly::pwpoly>" "-DHEADER=${include_dir}/pwpoly.h"
    "-DSONAME=${soname}" "-DNM=${CMAKE_NM}" "-DREADELF=${CMAKE_READELF}"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/exports.cmake")

find_program(PWPOLY_PKG_CONFIG pkg-config)
find_program(PWPOLY_CXX c++)
if(PWPOLY_PKG_CONFIG AND PWPOLY_CXX)
    add_test(NAME moved_installation
        COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/moved_installation.sh"
            "${PROJECT_BINARY_DIR}" "${CMAKE_INSTALL_LIBDIR}")
else()
    leave_out(moved_installation "pkg-config and a C++ compiler")
endif()

find_program(PWPOLY_ABIDIFF abidiff)
if(PWPOLY_ABIDIFF AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    add_test(NAME abi COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/abi.sh" "${library_dir}")
elseif(NOT PWPOLY_ABIDIFF)
    leave_out(abi "abidiff (on Debian: abigail-tools)")
endif()

add_test(NAME killed_share COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/killed_share.sh" "${command}")

add_test(NAME binary_package
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package.sh" binary "${PROJECT_BINARY_DIR}")
add_test(NAME subdirectory
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package.sh" subdirectory "${PWPOLY_CARGO_TARGET_DIR}")
# These run Cargo or CMake's installer on the build, which the other tests read.
set_tests_properties(binary_package subdirectory PROPERTIES RUN_SERIAL ON)
