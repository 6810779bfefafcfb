// Prints the results that tests/cpp/pinned_test.cpp holds the library to.
#include <cstdio>
#include <exception>
#include <string>

#include "cases.hpp"

int main(int argc, char** argv) try {
  const std::string kind = argc == 2 ? argv[1] : "";
  if (kind != "time-series" && kind != "spectra") {
    std::fprintf(stderr, "usage: write_pinned time-series|spectra\n");
    return 2;
  }
  for (const auto& [name, numbers] :
       pinned::records(kind == "spectra" ? pinned::record_spectra : pinned::record_time_series)) {
    std::printf("%s", name.c_str());
    for (const double number : numbers) std::printf(" %.10g", number);
    std::printf("\n");
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "write_pinned: %s\n", error.what());
  return 1;
}
