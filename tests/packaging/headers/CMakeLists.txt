# The header-only target, as projects written for release 1.0 use it.
cmake_minimum_required(VERSION 3.18)
project(headers LANGUAGES CXX)

find_package(periastron 1 REQUIRED)

# Two files that both hold the whole library, so that a missing `inline` fails to link.
add_executable(headers ${EXAMPLES}/consumer/main.cpp ${EXAMPLES}/consumer/scan.cpp)
target_link_libraries(headers PRIVATE periastron::periastron)
