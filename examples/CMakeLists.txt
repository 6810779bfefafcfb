find_package(CLI11 2 REQUIRED)

add_executable(periastron_command_line command_line.cpp)
set_target_properties(periastron_command_line PROPERTIES OUTPUT_NAME periastron)
target_link_libraries(periastron_command_line PRIVATE periastron::compiled CLI11::CLI11)

add_executable(quickstart quickstart.cpp)
add_executable(parts parts.cpp)
add_executable(paper_curves paper/curves.cpp)
foreach(example quickstart parts paper_curves)
  target_link_libraries(${example} PRIVATE periastron::compiled)
endforeach()
add_test(NAME "the quick start runs" COMMAND quickstart)
add_test(NAME "the example of the parts runs" COMMAND parts)
