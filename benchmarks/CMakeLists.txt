find_package(benchmark REQUIRED)

add_executable(periastron_benchmarks benchmarks.cpp)
target_link_libraries(periastron_benchmarks PRIVATE periastron::periastron benchmark::benchmark)

add_executable(one_waveform one_waveform.cpp)
target_link_libraries(one_waveform PRIVATE periastron::compiled)
