#include <iostream>
#include <periastron/periastron.hpp>

int main() {
  periastron::Params params;
  params.mass1_msun = 36;
  params.mass2_msun = 29;
  params.eccentricity = 0.1;  // at f_lower_hz, which is 20 Hz
  const periastron::Waveform wave = periastron::generate(params);
  std::cout << wave.h_plus.size() << " samples from t = " << wave.epoch_s << " s\n";
}
