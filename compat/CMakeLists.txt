# Tests of libmps.so.3 from C, and under MPSolve's own clients.

find_library(PWPOLY_MPSOLVE_LIBRARY mps)
find_path(PWPOLY_MPSOLVE_INCLUDE_DIR mps/mps.h)
find_program(PWPOLY_PYTHON python3)
find_program(PWPOLY_VALGRIND valgrind)

# Runs each command on MPSolve's library and on ours. tests/compare.py says how the outputs must agree.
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
        --run "$<TARGET_FILE:mps_${name}_original>" --run "$<TARGET_FILE:mps_${name}>")
endfunction()
