#include "scan.hpp"

#include <iostream>

void scan_eccentricity(periastron::Params params) {
  periastron::Waveform wave;  // reused, so that only the first call allocates its samples
  for (const double e : {0.0, 0.2, 0.4}) {
    params.eccentricity = e;
    periastron::generate(params, wave);
    std::cout << "e = " << e << ": " << -wave.epoch_s << " s to the merger\n";
  }
}
