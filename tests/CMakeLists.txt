find_package(Catch2 2.13 REQUIRED)

add_library(test_main OBJECT cpp/main.cpp)
target_link_libraries(test_main PUBLIC periastron::compiled Catch2::Catch2)
# Catch2's own code gains nothing from the optimiser or the sanitizers, and is slow to compile with them.
target_compile_options(test_main PRIVATE -O0 -fno-sanitize=all INTERFACE -O1)

file(GLOB sources CONFIGURE_DEPENDS cpp/*_test.cpp)
add_executable(periastron_tests ${sources})
target_link_libraries(periastron_tests PRIVATE test_main)
# Most of the time to compile a test goes on Boost and Catch2, so the files are compiled in two groups.
set_target_properties(periastron_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 9)
include(Catch)
catch_discover_tests(periastron_tests)

# A smaller program for the thread sanitizer.
add_executable(thread_tests EXCLUDE_FROM_ALL cpp/threads_test.cpp)
target_link_libraries(thread_tests PRIVATE test_main)

add_executable(soak soak/soak.cpp)
target_link_libraries(soak PRIVATE periastron::compiled)
add_test(NAME "a share of the soak inside the domain" COMMAND soak inside 2000)
add_test(NAME "a share of the soak outside the domain" COMMAND soak outside 4000)

add_executable(write_pinned pinned/write.cpp)
target_link_libraries(write_pinned PRIVATE periastron::compiled)
