find_package(Catch2 2.13 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS cpp/*_test.cpp)
add_executable(periastron_tests cpp/main.cpp ${sources})
# Most of the time to compile a test goes on Boost and Catch2, so the files are compiled in two groups.
set_target_properties(periastron_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 8)
target_compile_options(periastron_tests PRIVATE -O1)
target_link_libraries(periastron_tests PRIVATE periastron_compiled Catch2::Catch2)
# Catch2's own code gains nothing from the optimiser, and takes three times as long with it.
set_source_files_properties(cpp/main.cpp PROPERTIES COMPILE_OPTIONS -O0)

include(Catch)
catch_discover_tests(periastron_tests)

add_executable(soak soak/soak.cpp)
target_link_libraries(soak PRIVATE periastron_compiled)
add_test(NAME "a share of the soak inside the domain" COMMAND soak inside 2000)
add_test(NAME "a share of the soak outside the domain" COMMAND soak outside 4000)
