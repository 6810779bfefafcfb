# A project that builds its own shared library on periastron::compiled, and exports it.
cmake_minimum_required(VERSION 3.18)
project(library LANGUAGES CXX)

find_package(periastron 1 REQUIRED)
find_package(periastron 1 REQUIRED)  # as another dependency would

add_library(scan SHARED ${EXAMPLES}/consumer/scan.cpp)
target_link_libraries(scan PUBLIC periastron::compiled)
install(TARGETS scan EXPORT scanTargets)
install(EXPORT scanTargets DESTINATION share/cmake/scan)

add_executable(library ${EXAMPLES}/consumer/main.cpp)
target_link_libraries(library PRIVATE scan)

# The example's own CMake, which finds the package again from another folder.
add_subdirectory(${EXAMPLES}/consumer consumer)
