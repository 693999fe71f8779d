add_executable(pwpoly-mpi main.c)
set(ranks "${products}/libpwpoly_ranks.a")
target_link_libraries(pwpoly-mpi PRIVATE "${ranks}" MPI::MPI_C ${static_dependencies})
target_link_options(pwpoly-mpi PRIVATE LINKER:--gc-sections LINKER:--strip-debug)
add_dependencies(pwpoly-mpi pwpoly_cargo)
# It needs nothing from the prefix, but MPI may be outside the loader's path.
set_target_properties(pwpoly-mpi PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
    INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS pwpoly-mpi RUNTIME)

if(PWPOLY_BUILD_TESTS)
    add_test(NAME mpi COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/test.sh"
        "${PROJECT_BINARY_DIR}" "${MPIEXEC_EXECUTABLE}")
    set_tests_properties(mpi PROPERTIES TIMEOUT 300 RUN_SERIAL ON)
endif()
