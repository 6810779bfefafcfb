// Makes one waveform in a fresh process, and prints what that cost; see first_call.hpp.
#include <cstdio>
#include <string>

#include <periastron/periastron.hpp>

#include "first_call.hpp"

int main(int argc, char** argv) try {
  periastron::Params p;
  p.mass1_msun = 30;
  p.mass2_msun = 20;
  p.eccentricity = 0.1;
  p.inclination = 1;
  p.f_lower_hz = std::stod(argc == 2 ? argv[1] : "");
  report_first_call([&] { return periastron::generate(p); });
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\nusage: one_waveform F_LOWER_HZ\n", error.what());
  return 2;
}
