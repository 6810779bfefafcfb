#include <iostream>

#include "scan.hpp"

int main() {
  periastron::Params params;
  params.mass1_msun = 30;
  params.mass2_msun = 20;
  std::cout << "remnant spin " << periastron::generate(params).info.remnant_spin << '\n';
  scan_eccentricity(params);
}
