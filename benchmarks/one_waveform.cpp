// one_waveform F_LOWER_HZ: makes one waveform in a fresh process, and prints its samples, the seconds it
// took, and how many bytes the process's peak memory grew by. Linux only.
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>

#include <periastron/periastron.hpp>

namespace {

/// Not getrusage, whose peak starts at that of the parent process.
long peak_bytes() {
  std::ifstream status("/proc/self/status");
  long kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return 1024 * kilobytes;
}

}  // namespace

int main(int argc, char** argv) try {
  periastron::Params p;
  p.mass1_msun = 30;
  p.mass2_msun = 20;
  p.eccentricity = 0.1;
  p.inclination = 1;
  p.f_lower_hz = std::stod(argc == 2 ? argv[1] : "");
  const long before = peak_bytes();
  const auto start = std::chrono::steady_clock::now();
  const periastron::Waveform wave = periastron::generate(p);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  std::printf("%zu %g %ld\n", wave.h_plus.size(), seconds.count(), peak_bytes() - before);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\nusage: one_waveform F_LOWER_HZ\n", error.what());
  return 2;
}
