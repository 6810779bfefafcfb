find_package(Catch2 2.13 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS cpp/*_test.cpp)
add_executable(periastron_tests cpp/main.cpp ${sources})
target_link_libraries(periastron_tests PRIVATE periastron_compiled Catch2::Catch2)
# Catch2's own code gains nothing from the optimiser, and takes three times as long with it.
set_source_files_properties(cpp/main.cpp PROPERTIES COMPILE_OPTIONS -O0)

include(Catch)
catch_discover_tests(periastron_tests)

add_executable(soak soak/soak.cpp)
target_link_libraries(soak PRIVATE periastron_compiled)
add_test(NAME "a share of the soak inside the domain" COMMAND soak inside 2000)
add_test(NAME "a share of the soak outside the domain" COMMAND soak outside 4000)
