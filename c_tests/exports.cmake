# The shared library has its soname and exports exactly the functions of the header, and the C
# tests call every one of them.

execute_process(COMMAND "${READELF}" -d "${LIBRARY}"
    OUTPUT_VARIABLE dynamic_section COMMAND_ERROR_IS_FATAL ANY)
if(NOT dynamic_section MATCHES "SONAME[^\n]*\\[${SONAME}\\]")
    message(FATAL_ERROR "The soname is not ${SONAME}:\n${dynamic_section}")
endif()

execute_process(COMMAND "${NM}" -D --defined-only "${LIBRARY}"
    OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^ \n]+\n" exported "${symbols}")
list(TRANSFORM exported STRIP)
list(SORT exported)

file(READ "${HEADER}" header)
string(REGEX MATCHALL "\n[a-z][^\n(]*\\(" declared "${header}")
list(FILTER declared EXCLUDE REGEX typedef)
list(TRANSFORM declared REPLACE ".*[ *]([a-z0-9_]+)\\($" "\\1")
list(SORT declared)

if(NOT exported STREQUAL declared)
    message(FATAL_ERROR "The library exports\n${exported}\nbut the header declares\n${declared}")
endif()

file(GLOB tests "${CMAKE_CURRENT_LIST_DIR}/*.c")
execute_process(COMMAND "${CMAKE_COMMAND}" -E cat ${tests}
    OUTPUT_VARIABLE test_code COMMAND_ERROR_IS_FATAL ANY)
foreach(name IN LISTS exported)
    if(NOT name MATCHES "^pw_")
        message(SEND_ERROR "${name} lacks the prefix pw_")
    elseif(NOT test_code MATCHES "${name}\\(")
        message(SEND_ERROR "No C test calls ${name}")
    endif()
endforeach()
