// Makes one spectrum in a fresh process, and prints what that cost; see first_call.hpp.
// With POINTS, it is made at so many frequencies, evenly spaced in their logarithm, and not at every bin.
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include <periastron/periastron.hpp>

#include "first_call.hpp"

int main(int argc, char** argv) try {
  if (argc != 7 && argc != 8) throw std::invalid_argument("wrong arguments");
  periastron::Params p;
  p.mass1_msun = std::stod(argv[1]);
  p.mass2_msun = std::stod(argv[2]);
  p.eccentricity = std::stod(argv[3]);
  p.f_lower_hz = std::stod(argv[4]);
  p.inclination = 1;
  const double f_max_hz = std::stod(argv[5]);
  const double seconds = std::stod(argv[6]);
  if (argc == 7) {
    report_first_call([&] { return periastron::generate_fd(p, {1 / seconds, f_max_hz}); });
    return 0;
  }
  const int points = std::stoi(argv[7]);
  std::vector<double> hertz;
  for (int i = 1; i <= points; ++i)
    hertz.push_back(p.f_lower_hz * std::pow(f_max_hz / p.f_lower_hz, static_cast<double>(i) / points));
  report_first_call([&] { return periastron::generate_fd_at(p, hertz, seconds); });
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\nusage: one_spectrum MASS1 MASS2 E F_LOWER_HZ F_MAX_HZ SECONDS [POINTS]\n",
               error.what());
  return 2;
}
