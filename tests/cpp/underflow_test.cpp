// Fields that are all but zero. The soak times them; these tests show that they do no harm.
#include <algorithm>
#include <cmath>
#include <limits>

#include <periastron/numerics/underflow.hpp>

#include "support.hpp"

using namespace support;

TEST_CASE("a tiny eccentricity, spin or angle gives the waveform of zero") {
  const auto field = GENERATE(&Params::eccentricity, &Params::spin1z, &Params::mean_anomaly,
                              &Params::inclination, &Params::phi_ref, &Params::long_asc_nodes);
  for (const Model model : every_model) {
    if (field == &Params::spin1z && model != Model::calibrated) continue;
    Params p = base(model);
    p.*field = 0;
    const Strain zero = generate(p);
    // The fourth power, the square, and then the number itself, are subnormal.
    for (const double tiny : {1e-79, 1e-158, std::numeric_limits<double>::min(), 1e-320}) {
      p.*field = tiny;
      CHECK(distance(zero, generate(p)) < sampling_error);
    }
  }
}

TEST_CASE("a subnormal eccentricity below zero is refused") {
  CHECK_THAT(refusal<InvalidParameter>(changed(base(), [](Params& p) { p.eccentricity = -1e-320; })),
             Contains("eccentricity = -9.99"));
}

#ifdef __x86_64__
TEST_CASE("results that would be subnormal are zero") {
  Params p = base();
  p.eccentricity = 2 * std::numeric_limits<double>::min();  // it decays more than twofold
  const auto e = generate_orbit(p).eccentricity;
  CHECK(
      std::none_of(e.begin(), e.end(), [](double value) { return std::fpclassify(value) == FP_SUBNORMAL; }));
}

TEST_CASE("the caller's handling of underflow is restored, also after an error") {
  const auto flushes_after = [](const Params& p) {
    (void)message_of<OutOfDomain>([&] { (void)generate(p); });
    volatile double value = std::numeric_limits<double>::min();
    value = value / 2;
    return value == 0;
  };
  const Params p = GENERATE(base(), changed(base(), [](Params& p) { p.f_lower_hz = 900; }));
  CHECK_FALSE(flushes_after(p));
  const detail::FlushUnderflow callers_own;
  CHECK(flushes_after(p));
}
#endif
