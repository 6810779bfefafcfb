find_package(benchmark REQUIRED)

add_executable(periastron_benchmarks benchmarks.cpp)
target_link_libraries(periastron_benchmarks PRIVATE periastron::periastron benchmark::benchmark)

foreach(program one_waveform one_spectrum)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE periastron::compiled)
endforeach()
