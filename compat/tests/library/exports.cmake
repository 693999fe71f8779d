# libmps.so.3 has its soname, exports the mps_ functions of our headers and nothing of the core's,
# and never reaches its own symbols through the dynamic loader, where GNU MPC's could win.

function(inspect variable)
    execute_process(COMMAND ${ARGN} "${LIBRARY}" OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
    set(${variable} "${output}" PARENT_SCOPE)
endfunction()

inspect(dynamic_section "${READELF}" -d)
if(NOT dynamic_section MATCHES "SONAME[^\n]*\\[libmps\\.so\\.3\\]")
    message(FATAL_ERROR "The soname is not libmps.so.3:\n${dynamic_section}")
endif()

inspect(symbols "${NM}" -D --defined-only)
inspect(relocations "${READELF}" --relocs --wide)
string(REGEX MATCHALL "[^ \n]+\n" exported "${symbols}")
list(TRANSFORM exported STRIP)
foreach(name IN LISTS exported)
    if(name MATCHES "^pw_")
        message(SEND_ERROR "${name} is exported")
    elseif(relocations MATCHES " ${name} ")
        message(SEND_ERROR "${name} is bound by the dynamic loader")
    endif()
endforeach()

file(GLOB headers "${HEADERS}/*.h")
execute_process(COMMAND "${CMAKE_COMMAND}" -E cat ${headers}
    OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "\n[a-z][^\n(]*[ *]mps_[a-z0-9_]+\\(" missing "${text}")
list(TRANSFORM missing REPLACE ".*[ *]([a-z0-9_]+)\\($" "\\1")
if(NOT missing)
    message(FATAL_ERROR "${HEADERS} declares no function")
endif()
list(REMOVE_ITEM missing ${exported})
if(missing)
    message(FATAL_ERROR "These are declared, but not exported: ${missing}")
endif()
