// Samplers and Fisher matrices need neighbouring binaries to give neighbouring waveforms.
#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

#include "support.hpp"

using namespace support;

namespace {

/// Half the squared norm of the weighted sum, over the first strain's: the mismatch that it would cause.
double mismatch_of_sum(const std::vector<Strain>& strains, const std::vector<double>& weights) {
  long begin = strains[0].first;
  long end = strains[0].end();
  for (const Strain& s : strains) {
    begin = std::max(begin, s.first);
    end = std::min(end, s.end());
  }
  double residual = 0;
  double norm = 0;
  for (long k = begin; k < end; ++k) {
    std::complex<double> sum = 0;
    for (std::size_t i = 0; i < strains.size(); ++i) sum += weights[i] * strains[i].at(k);
    residual += std::norm(sum);
    norm += std::norm(strains[0].at(k));
  }
  return residual / norm / 2;
}

/// Walks `field` in steps that each change the waveform by a mismatch of about 1e-7, so that a jump of
/// 1e-10 stands out in the third difference while the smooth part leaves 1e-20 there.
void walk(Params p, double Params::*field, int steps) {
  const auto at = [&](double value) {
    return Strain(generate(changed(p, [&](Params& c) { c.*field = value; })));
  };
  const double origin = p.*field;
  const double probe = 1e-6 * std::max(1.0, std::abs(origin));
  const double step = std::min(
      1e3 * probe, probe * std::sqrt(1e-7 / mismatch_of_sum({at(origin), at(origin + probe)}, {1, -1})));
  std::vector<Strain> recent;
  for (int i = -steps / 2; i < steps / 2; ++i) {
    recent.push_back(at(origin + i * step));
    if (recent.size() < 4) continue;
    CAPTURE(origin, step, i);
    REQUIRE(mismatch_of_sum(recent, {1, -3, 3, -1}) < 1e-10);
    const double first = mismatch_of_sum({recent[0], recent[1]}, {1, -1});
    REQUIRE(mismatch_of_sum({recent[0], recent[3]}, {1, -1}) ==
            Approx(9 * first).epsilon(0.05).margin(1e-11));
    recent.erase(recent.begin());
  }
}

}  // namespace

TEST_CASE("fine lines through every parameter show no jump") {
  const auto field =
      GENERATE(&Params::mass1_msun, &Params::mass2_msun, &Params::spin1z, &Params::spin2z,
               &Params::eccentricity, &Params::mean_anomaly, &Params::f_lower_hz, &Params::distance_mpc,
               &Params::inclination, &Params::phi_ref, &Params::long_asc_nodes);
  Random random(14);
  for (const Model model : every_model) {
    if (model != Model::calibrated && (field == &Params::spin1z || field == &Params::spin2z)) continue;
    CAPTURE(model);
    walk(random_binary(random, model), field, 30);
  }
}

TEST_CASE("with precession too, fine lines show no jump") {
  const auto field =
      GENERATE(&Params::mass1_msun, &Params::spin1x, &Params::spin1y, &Params::spin1z, &Params::spin2x,
               &Params::spin2z, &Params::eccentricity, &Params::f_lower_hz, &Params::phi_ref);
  Random random(15);
  walk(tilted(random_binary(random), random), field, 30);
}

TEST_CASE("a precessing waveform is smooth through equal masses, and through transitional precession") {
  Random random(16);
  Params p = tilted(base(), random);
  p.mass1_msun = p.mass2_msun = 30;
  walk(p, &Params::mass1_msun, 20);
  // The total angular momentum passes within 0.02 of zero.
  p = changed(base(),
              [](Params& c) { c.mass1_msun = 45, c.mass2_msun = 5, c.spin1z = -0.45, c.spin1x = 0.02; });
  walk(p, GENERATE(&Params::spin1x, &Params::spin1z), 30);
}

TEST_CASE("a long signal is as smooth as a short one") {
  Params p = base(GENERATE(Model::calibrated, Model::paper));
  p.eccentricity = 0.5;
  p.f_lower_hz = hertz(p, 0.003);
  p.sample_rate_hz = 64;
  p.nyquist_l_max = 0;
  walk(p, GENERATE(&Params::mass1_msun, &Params::eccentricity), 12);
}

TEST_CASE("the waveform is smooth through equal masses, with unequal spins") {
  Params p = base();
  p.mass1_msun = p.mass2_msun = 30;
  p.spin1z = 0.7;
  p.spin2z = -0.5;
  walk(p, &Params::mass1_msun, 20);
}

TEST_CASE("without spin, the modes with odd m go to zero in proportion to the mass difference") {
  Params p = base();
  p.modes = {GENERATE(Mode{2, 1}, Mode{3, 3}, Mode{4, 3}, Mode{5, 5})};
  const auto size = [&](double q) {
    return Strain(generate_modes(changed(p, [&](Params& c) { c.mass1_msun = q * c.mass2_msun; })), 0).peak();
  };
  CHECK(size(1) < 1e-12 * size(1.001));
  CHECK(size(1.0000003704854963) / size(1.00003704854963) == Approx(0.01).epsilon(1e-3));
}

TEST_CASE("the waveform is continuous as e leaves zero, where the mean anomaly has no effect") {
  Params p = base(GENERATE(from_range(every_model)));
  p.eccentricity = 0;
  const Waveform circular = generate(p);
  p.mean_anomaly = 2;
  CHECK(generate(p).h_plus == circular.h_plus);
  for (const double e : {4.9e-324, 1e-300, 1e-12, 1e-9}) {
    p.eccentricity = e;
    CHECK(distance(circular, generate(p)) < sampling_error);
  }
}

TEST_CASE("the waveform is continuous as a spin leaves zero") {
  const auto spin = GENERATE(&Params::spin1z, &Params::spin2z);
  CHECK(distance(generate(base()), generate(changed(base(), [&](Params& p) { p.*spin = 1e-9; }))) <
        sampling_error);
}
