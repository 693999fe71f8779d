# Tests of libmps.so.3 from C, and under MPSolve's own clients.

find_library(PWPOLY_MPSOLVE_LIBRARY mps)
find_path(PWPOLY_MPSOLVE_INCLUDE_DIR mps/mps.h)
find_program(PWPOLY_PYTHON python3)
find_program(PWPOLY_VALGRIND valgrind)

# Runs a command on MPSolve's library and on ours. The arguments are those of tests/compare.py.
function(add_comparison name)
    if(NOT (PWPOLY_MPSOLVE_LIBRARY AND PWPOLY_PYTHON))
        leave_out(${name} "Python and MPSolve (on Debian: python3 and libmps-dev)")
        return()
    endif()
    add_test(NAME ${name} COMMAND "${PWPOLY_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/tests/compare.py"
        --original "${PWPOLY_MPSOLVE_LIBRARY}" --ours "$<TARGET_FILE:PWPoly::mps>" ${ARGN})
    set_tests_properties(${name} PROPERTIES TIMEOUT 300)
endfunction()

# Builds a program against our header and library, and runs it under valgrind.
function(add_mps_program name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE PWPoly::mps)
    if(NOT PWPOLY_VALGRIND)
        leave_out(${name}_valgrind valgrind)
        return()
    endif()
    add_test(NAME ${name}_valgrind COMMAND "${PWPOLY_VALGRIND}" --quiet --error-exitcode=1
        --leak-check=full --show-leak-kinds=definite,indirect
        --errors-for-leak-kinds=definite,indirect "$<TARGET_FILE:${name}>")
    set_tests_properties(${name}_valgrind PROPERTIES TIMEOUT 300)
endfunction()

# add_mps_test(NAME SOURCE...) also builds the program against MPSolve's header and library. Both
# builds then run on both libraries, and the four outputs must agree.
function(add_mps_test name)
    add_mps_program(mps_${name} ${ARGN})
    if(NOT (PWPOLY_MPSOLVE_LIBRARY AND PWPOLY_MPSOLVE_INCLUDE_DIR))
        leave_out(mps_${name} "MPSolve (on Debian: libmps-dev)")
        return()
    endif()
    add_executable(mps_${name}_original ${ARGN})
    target_include_directories(mps_${name}_original SYSTEM PRIVATE "${PWPOLY_MPSOLVE_INCLUDE_DIR}")
    target_link_libraries(mps_${name}_original PRIVATE "${PWPOLY_MPSOLVE_LIBRARY}" ${mps_dependencies})
    add_comparison(mps_${name}
        --also "$<TARGET_FILE:mps_${name}>" -- "$<TARGET_FILE:mps_${name}_original>")
endfunction()

include(tests/numbers.cmake)

foreach(name IN ITEMS clients interface threads)
    add_mps_test(${name} tests/library/${name}.c tests/library/support.c)
endforeach()

add_mps_program(mps_guarantees tests/library/guarantees.c tests/library/support.c)
add_test(NAME mps_guarantees COMMAND mps_guarantees)

add_executable(mps_example examples/relinked.c)
target_link_libraries(mps_example PRIVATE PWPoly::mps)
add_test(NAME mps_example COMMAND mps_example)
set_tests_properties(mps_example PROPERTIES PASS_REGULAR_EXPRESSION "\\+2\\.094551481542 ")

add_test(NAME mps_exports COMMAND "${CMAKE_COMMAND}"
    "-DLIBRARY=$<TARGET_FILE:PWPoly::mps>" "-DHEADERS=${mps_include_dir}/mps"
    "-DNM=${CMAKE_NM}" "-DREADELF=${CMAKE_READELF}"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/tests/library/exports.cmake")

add_test(NAME mps_moved_installation
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/tests/installed/moved.sh"
        "${PROJECT_BINARY_DIR}" "${CMAKE_INSTALL_LIBDIR}")

# Debian's own builds of MPSolve's clients, unmodified.

find_file(PWPOLY_MPSOLVE_MODULE mpsolve.py PATHS /usr/lib/python3/dist-packages NO_DEFAULT_PATH)
if(PWPOLY_MPSOLVE_MODULE)
    add_comparison(mps_python
        -- /usr/bin/python3 "${CMAKE_CURRENT_SOURCE_DIR}/tests/debian/python.py")
else()
    leave_out(mps_python "Debian's python3-mpsolve")
endif()

find_library(PWPOLY_MPSOLVE_FORTRAN libmps-fortran.so.0)
if(PWPOLY_MPSOLVE_FORTRAN)
    add_executable(mps_fortran tests/debian/fortran.c)
    target_link_libraries(mps_fortran PRIVATE "${PWPOLY_MPSOLVE_FORTRAN}" m)
    add_comparison(mps_fortran -- "$<TARGET_FILE:mps_fortran>")
else()
    leave_out(mps_fortran "Debian's libmps-fortran0")
endif()

if(PWPOLY_TEST_MACAULAY2)
    find_program(PWPOLY_MACAULAY2 M2 REQUIRED)
    add_comparison(mps_macaulay2
        -- "${PWPOLY_MACAULAY2}" --script "${CMAKE_CURRENT_SOURCE_DIR}/tests/debian/macaulay2.m2")
endif()
