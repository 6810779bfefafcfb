# Settings for the project's own programs. None of this reaches a consumer.
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wnon-virtual-dtor)

# The entry points, compiled once for all the programs here.
file(CONFIGURE OUTPUT implementation.cpp CONTENT "#include <periastron/implementation.hpp>\n")
add_library(periastron_compiled STATIC ${PROJECT_BINARY_DIR}/implementation.cpp)
target_link_libraries(periastron_compiled PUBLIC periastron::periastron)
target_compile_definitions(periastron_compiled PUBLIC PERIASTRON_SEPARATE_COMPILATION)
