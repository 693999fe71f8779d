add_executable(high_degree high_degree.c)
target_link_libraries(high_degree PRIVATE PWPoly::pwpoly m)
add_test(NAME example_high_degree COMMAND high_degree)

# Builds and runs the C program in a page of the manual, which must print the page's text block.
function(add_page_test name page)
    set(page "${PROJECT_SOURCE_DIR}/${page}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${page}")
    file(READ "${page}" text)
    if(NOT text MATCHES "```c\n(#include[^`]*)```[^`]*```text\n([^`]*)```")
        message(FATAL_ERROR "${page} has no C program followed by its output")
    endif()
    file(GENERATE OUTPUT ${name}.c CONTENT "${CMAKE_MATCH_1}")
    file(GENERATE OUTPUT ${name}.txt CONTENT "${CMAKE_MATCH_2}")
    add_executable(${name} "${CMAKE_CURRENT_BINARY_DIR}/${name}.c")
    target_link_libraries(${name} PRIVATE PWPoly::pwpoly)
    add_test(NAME example_${name} COMMAND sh -c "./${name} | diff ${name}.txt -")
endfunction()

add_page_test(readme README.md)
add_page_test(manual docs/c-interface.md)

# Builds and runs a program, which must print the text file of the same name.
function(add_example source)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE PWPoly::pwpoly ${ARGN})
    add_test(NAME example_${name}
        COMMAND sh -c "./${name} | diff \"$0\" -" "${CMAKE_CURRENT_SOURCE_DIR}/${name}.txt")
endfunction()

# C++ and Arb are optional. Where one is missing, c_tests says so.
include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
    enable_language(CXX)
    add_example(from_cpp.cpp)
    set_target_properties(from_cpp PROPERTIES CXX_STANDARD 17)
endif()

# Arb was a library of its own until it became part of FLINT 3.
find_library(PWPOLY_FLINT_LIBRARY flint)
find_path(PWPOLY_ARB_INCLUDE_DIR NAMES flint/acb_poly.h acb_poly.h PATH_SUFFIXES arb)
if(PWPOLY_FLINT_LIBRARY AND PWPOLY_ARB_INCLUDE_DIR)
    add_library(arb_libraries INTERFACE)
    target_include_directories(arb_libraries SYSTEM INTERFACE "${PWPOLY_ARB_INCLUDE_DIR}")
    if(NOT EXISTS "${PWPOLY_ARB_INCLUDE_DIR}/flint/acb_poly.h")
        find_library(PWPOLY_ARB_LIBRARY NAMES flint-arb arb REQUIRED)
        target_link_libraries(arb_libraries INTERFACE "${PWPOLY_ARB_LIBRARY}")
    endif()
    target_link_libraries(arb_libraries INTERFACE "${PWPOLY_FLINT_LIBRARY}" mpfr gmp m)
    add_example(from_arb.c arb_libraries)
endif()
