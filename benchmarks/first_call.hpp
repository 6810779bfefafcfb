// Measures one call in a fresh process. Linux only.
#pragma once

#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>

/// Not getrusage, whose peak starts at that of the parent process.
inline long peak_bytes() {
  std::ifstream status("/proc/self/status");
  long kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return 1024 * kilobytes;
}

/// Prints the length of the result, the processor's seconds, and how many bytes the peak memory grew by.
template <class Call>
void report_first_call(const Call& call) {
  const long before = peak_bytes();
  const std::clock_t start = std::clock();
  const auto result = call();
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::printf("%zu %g %ld\n", result.h_plus.size(), seconds, peak_bytes() - before);
}
