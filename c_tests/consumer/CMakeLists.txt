cmake_minimum_required(VERSION 3.21)
project(Consumer C CXX)

find_package(PWPoly 0.1 REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

foreach(language IN ITEMS c cpp)
    add_executable(${language}_shared main.${language})
    target_link_libraries(${language}_shared PRIVATE PWPoly::pwpoly)
    add_executable(${language}_static main.${language})
    target_link_libraries(${language}_static PRIVATE PWPoly::pwpoly_static)
endforeach()
