cmake_minimum_required(VERSION 3.18)
project(consumer LANGUAGES CXX)

find_package(periastron 1 REQUIRED)

add_executable(consumer main.cpp scan.cpp)
target_link_libraries(consumer PRIVATE periastron::compiled)
