cmake_minimum_required(VERSION 3.18)
project(fetched LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(periastron GIT_REPOSITORY ${PERIASTRON_URL} GIT_TAG ${PERIASTRON_TAG})
FetchContent_MakeAvailable(periastron)

# FetchContent calls add_subdirectory, so this covers that too.
add_executable(app ${periastron_SOURCE_DIR}/examples/quickstart.cpp)
target_link_libraries(app PRIVATE periastron::compiled)
