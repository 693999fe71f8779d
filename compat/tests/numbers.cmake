# Tests of the number types and of the headers.

add_mps_test(numbers_text tests/numbers_text.c)

add_mps_test(numbers_agreement tests/numbers_agreement.c tests/numbers_cases.c)
add_mps_program(mps_numbers_accuracy tests/numbers_accuracy.c tests/numbers_cases.c)
add_test(NAME mps_numbers_accuracy COMMAND mps_numbers_accuracy 200)

add_mps_program(mps_numbers_limits tests/numbers_limits.c)
add_test(NAME mps_numbers_limits COMMAND mps_numbers_limits)

# The build holds Rust against the probe's output under our header, and this against MPSolve's.
add_mps_test(layout src/abi/layout_probe.c)

foreach(name IN ITEMS numbers_agreement numbers_agreement_original numbers_accuracy)
    if(TARGET mps_${name})
        target_link_libraries(mps_${name} PRIVATE mpfr)
    endif()
endforeach()
foreach(name IN ITEMS layout layout_original)
    # The probe calls nothing, yet a comparison insists that the library be loaded.
    if(TARGET mps_${name})
        target_link_options(mps_${name} PRIVATE LINKER:--no-as-needed)
    endif()
endforeach()

function(add_header_test name)
    add_test(NAME mps_headers_${name} COMMAND "${PWPOLY_PYTHON}"
        "${CMAKE_CURRENT_SOURCE_DIR}/tests/numbers_headers.py" "${CMAKE_C_COMPILER}"
        --${name} ${ARGN})
endfunction()

if(PWPOLY_PYTHON AND PWPOLY_CXX)
    add_header_test(alone)
    add_header_test(exports "${CMAKE_NM}" "$<TARGET_FILE:PWPoly::mps>")
else()
    leave_out(mps_headers "Python and a C++ compiler")
endif()
if(PWPOLY_PYTHON AND PWPOLY_MPSOLVE_INCLUDE_DIR)
    add_header_test(original "${PWPOLY_MPSOLVE_INCLUDE_DIR}")
else()
    leave_out(mps_headers_original "Python and MPSolve (on Debian: python3 and libmps-dev)")
endif()
