#include <iostream>
#include <periastron/bob_merger.hpp>
#include <periastron/inspiral_ode.hpp>
#include <periastron/pn_coefficients.hpp>
#include <periastron/quasi_kepler.hpp>

int main() try {
  using namespace periastron;
  const Binary<> binary(3, 1, 0.5, -0.2);  // masses in any unit, then spins

  // Evolve from x = 0.02 and e = 0.4, back to x = 0.01 and on to x = 0.1.
  const Inspiral<> inspiral(AlignedSpinRates<>(binary), {0.02, 0.4}, 0.01, 0.1);
  const SecularState<> now = inspiral.at_time(5000);
  const double u = eccentric_anomaly(kepler_equation(binary, now.x, now.e), now.l);
  std::cout << "separation " << OrbitSeries<>(binary)(now.x, now.e, u).separation << " M\n";

  const QuasinormalMode<> ringdown = quasinormal_mode(remnant(binary), 2, 2);
  const NewsBob<> merger(ringdown, ringdown.frequency / 2);
  std::cout << "strain at the peak of the news " << merger.strain(0) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
