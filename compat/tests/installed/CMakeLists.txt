cmake_minimum_required(VERSION 3.21)
project(Consumer C)

add_executable(relinked relinked.c)
if(ASK_FOR_PWPOLY)
    find_package(PWPoly 0.1 REQUIRED)
    target_link_libraries(relinked PRIVATE PWPoly::mps)
else()
    # A project that knows only MPSolve takes what CMAKE_PREFIX_PATH leads it to.
    find_path(MPS_INCLUDE_DIR mps/mps.h REQUIRED)
    find_library(MPS_LIBRARY mps REQUIRED)
    target_include_directories(relinked PRIVATE "${MPS_INCLUDE_DIR}")
    target_link_libraries(relinked PRIVATE "${MPS_LIBRARY}")
endif()
