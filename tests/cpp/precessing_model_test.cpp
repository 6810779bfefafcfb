// The calibrated model with in-plane spins: its limits, its symmetries and its domain.
#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <utility>

#include <periastron/precession.hpp>

#include "support.hpp"

using namespace support;

namespace {

/// Circular on every other trial.
Params precessing_binary(Random& random, int trial) {
  Params p = tilted(random_binary(random), random);
  if (trial % 2 == 0) p.eccentricity = 0;
  return p;
}

double size_of(const std::array<double, 3>& v) { return std::hypot(v[0], v[1], v[2]); }

/// Of spin weight -2, by the sum of Goldberg et al., J. Math. Phys. 8, 2155 (1967).
std::complex<double> goldberg_harmonic(int l, int m, double theta, double phi) {
  const auto factorial = [](int n) { return std::tgamma(n + 1); };
  const auto choose = [&](int n, int k) {
    return k < 0 || k > n ? 0 : factorial(n) / factorial(k) / factorial(n - k);
  };
  double sum = 0;
  for (int r = 0; r <= l + 2; ++r) {
    sum += choose(l + 2, r) * choose(l - 2, r - 2 - m) * std::pow(-1, l - r) /
           std::pow(std::tan(theta / 2), 2 * r - 2 - m);
  }
  const double norm =
      factorial(l + m) * factorial(l - m) * (2 * l + 1) / (4 * pi * factorial(l + 2) * factorial(l - 2));
  return std::pow(-1, m) * std::sqrt(norm) * std::pow(std::sin(theta / 2), 2 * l) * sum *
         std::polar(1.0, m * phi);
}

}  // namespace

TEST_CASE("the waveform is continuous as the spins leave the orbit's normal") {
  Random random(21);
  for (int trial = 0; trial < 12; ++trial) {
    Params p = random_binary(random);
    if (trial % 2 == 0) p.eccentricity = 0;
    const Waveform aligned = generate(p);
    for (const double across : {4.9e-324, 1e-160, 1e-8}) {
      p.spin1x = p.spin2y = across;
      CAPTURE(trial, across);
      const Waveform nearly = generate(p);
      CHECK(distance(aligned, nearly) < sampling_error);
      CHECK(nearly.info.remnant_spin == Approx(aligned.info.remnant_spin).margin(1e-7));
    }
  }
}

TEST_CASE("exchanging the bodies of a precessing binary turns it by pi") {
  Random random(22);
  for (int trial = 0; trial < 6; ++trial) {
    Params p = precessing_binary(random, trial);
    if (trial < 2) p.mass2_msun = p.mass1_msun = 30;  // the model then takes them in the order given
    Params other = p;
    std::swap(other.mass1_msun, other.mass2_msun);
    std::swap(other.spin1z, other.spin2z);
    other.spin1x = -p.spin2x, other.spin1y = -p.spin2y, other.spin2x = -p.spin1x, other.spin2y = -p.spin1y;
    other.phi_ref += pi;
    CAPTURE(trial);
    CHECK(distance(generate(p), generate(other)) < sampling_error);
    CHECK(generate_spins(other).spin2.back()[0] == Approx(-generate_spins(p).spin1.back()[0]).margin(1e-8));
    CHECK(final_state(other).spin[1] == Approx(-final_state(p).spin[1]).margin(1e-8));
    CHECK(final_state(other).recoil_km_s[0] == Approx(-final_state(p).recoil_km_s[0]).margin(0.01));
  }
}

TEST_CASE("mirroring in the orbital plane negates the in-plane spins, and exchanges m with -m") {
  Random random(23);
  for (int trial = 0; trial < 4; ++trial) {
    const Params p = precessing_binary(random, trial);
    const ModeSet set = generate_modes(p);
    const ModeSet mirrored = generate_modes(changed(p, [](Params& c) {
      for (double* part : {&c.spin1x, &c.spin1y, &c.spin2x, &c.spin2y}) *part = -*part;
    }));
    for (std::size_t i = 0; i < set.modes.size(); ++i) {
      const auto [l, m] = set.modes[i].mode;
      Strain image(mirrored, static_cast<std::size_t>(static_cast<int>(i) - 2 * m));
      for (auto& value : image.h) value = std::pow(-1, l) * std::conj(value);
      CAPTURE(trial, l, m);
      CHECK(distance(Strain(set, i), image) < sampling_error);
    }
  }
}

TEST_CASE("a precessing signal does not depend on where it starts, on either side of the reference") {
  Random random(24);
  for (int trial = 0; trial < 6; ++trial) {
    Params p = precessing_binary(random, trial);
    p.f_ref_hz = trial == 4 ? hertz(p, 0.12) : p.f_lower_hz;  // the first is after the backbone's instant
    const Waveform original = generate(p);
    CAPTURE(trial);
    for (const double factor : {0.6, 1.5})
      CHECK(distance(original, generate(changed(p, [&](Params& c) { c.f_lower_hz *= factor; }))) <
            sampling_error);
  }
}

TEST_CASE("the precessing modes sum to the polarisations") {
  Random random(25);
  for (int trial = 0; trial < 6; ++trial) {
    Params p = precessing_binary(random, trial);
    if (trial >= 4) p.modes = {{4, 3}, {2, 2}};
    const ModeSet set = generate_modes(p);
    REQUIRE(set.modes.size() == (trial >= 4 ? 5 + 9 : 5 + 7 + 9 + 11));
    Strain sum = Strain(set, 0).times(0);
    for (const auto& [mode, h] : set.modes) {
      const auto weight = goldberg_harmonic(mode.l, mode.m, p.inclination, pi / 2 - p.phi_ref) *
                          std::polar(1.0, 2 * p.long_asc_nodes);
      for (std::size_t i = 0; i < h.size(); ++i) sum.h[i] += weight * h[i];
    }
    CAPTURE(trial);
    CHECK(distance(generate(p), sum) < sampling_error);
  }
}

TEST_CASE("the modes that are chosen in the orbit's frame add up to all of them") {
  Random random(26);
  const Params p = precessing_binary(random, 1);
  Strain sum = Strain(generate(p)).times(0);
  for (const Mode mode : {Mode{2, 2}, {2, 1}, {3, 3}, {3, 2}, {4, 4}, {4, 3}, {5, 5}}) {
    const Strain one(generate(changed(p, [&](Params& c) { c.modes = {mode}; })));
    for (std::size_t i = 0; i < sum.h.size(); ++i) sum.h[i] += one.h.at(i);
  }
  CHECK(distance(generate(p), sum) < sampling_error);
}

TEST_CASE("opposite in-plane spins part h(2,2) from h(2,-2) as post-Newtonian theory says") {
  // The orbit's plane stays put. Kidder's term, as in Boyle et al., arXiv:1409.4431, is x |Sigma|/2 of h22.
  Params p = base();
  p.mass1_msun = p.mass2_msun = 30;
  p.eccentricity = 0;
  p.spin1y = 0.8, p.spin2y = -0.8;
  p.modes = {{2, 2}};
  const double x = 0.02;
  p.f_lower_hz = hertz(p, 2 * std::pow(x, 1.5));
  p.sample_rate_hz = 256;
  p.nyquist_l_max = 0;
  const ModeSet set = generate_modes(p);
  const double up = std::abs(set.modes[4].h[0]);
  const double down = std::abs(set.modes[0].h[0]);
  // Sigma = -0.8 along the orbital velocity. The next order is a few times sqrt(x) = 0.14.
  CHECK((up - down) / (up + down) == Approx(0.4 * x).epsilon(0.3));
}

TEST_CASE("the spins start as given, keep their size, and share the orbit's samples") {
  Random random(27);
  for (int trial = 0; trial < 8; ++trial) {
    Params p = precessing_binary(random, trial);
    p.f_ref_hz = p.f_lower_hz;
    p.f_lower_hz *= 0.6;
    const SpinSeries series = generate_spins(p);
    const Orbit orbit = generate_orbit(p);
    REQUIRE(series.spin1.size() == orbit.x.size());
    REQUIRE(series.epoch_s == orbit.epoch_s);
    double drift = 0;
    for (std::size_t i = 0; i < series.spin1.size(); ++i) {
      drift = std::max({drift, std::abs(size_of(series.spin1[i]) - size_of({p.spin1x, p.spin1y, p.spin1z})),
                        std::abs(size_of(series.spin2[i]) - size_of({p.spin2x, p.spin2y, p.spin2z})),
                        std::abs(size_of(series.orbit_normal[i]) - 1)});
    }
    CAPTURE(trial);
    CHECK(drift < 1e-7);  // a few panels, each solved to 3e-8
    const auto nearest =
        static_cast<std::size_t>(std::lround((series.info.t_ref_s - series.epoch_s) / series.delta_t_s));
    // In half a sample a spin turns by under 1e-3.
    CHECK(series.spin1.at(nearest)[0] == Approx(p.spin1x).margin(1e-3));
    CHECK(series.spin2.at(nearest)[1] == Approx(p.spin2y).margin(1e-3));
    CHECK(series.orbit_normal.at(nearest)[2] == Approx(1).margin(1e-6));
  }
}

TEST_CASE("without in-plane spins, the spins and the normal stand still") {
  const SpinSeries series = generate_spins(changed(base(), [](Params& p) { p.spin2z = -0.4; }));
  CHECK(series.spin2.back() == std::array{0.0, 0.0, -0.4});
  CHECK(series.orbit_normal.back() == std::array{0.0, 0.0, 1.0});
}

TEST_CASE("extreme precession gives a finite waveform that is flagged, and a remnant under the Kerr limit") {
  Random random(28);
  for (int trial = 0; trial < 60; ++trial) {
    Params p = base();
    p.mass2_msun = 50 / (1 + std::pow(50, random(0, 1)));
    p.mass1_msun = 50 - p.mass2_msun;
    p.f_lower_hz = hertz(p, 0.04);
    p.eccentricity = trial % 2 == 0 ? 0 : 0.15;
    p.nyquist_l_max = 0;
    const double tilt = trial % 3 == 0 ? pi - random(0, 0.1) : random(0, pi);
    p.spin1x = p.spin2y = 0.99 * std::sin(tilt);
    p.spin1z = p.spin2z = 0.99 * std::cos(tilt);
    CAPTURE(trial);
    const Waveform wave = generate(p);
    CHECK(is_sound(wave));
    CHECK(wave.info.extrapolated);
    CHECK(std::abs(wave.info.remnant_spin) < 1);
  }
}

TEST_CASE("in-plane spins are refused by name where they cannot be taken") {
  const auto with = [](double x, double z, Model model = Model::calibrated) {
    return changed(base(model), [&](Params& p) { p.spin2x = x, p.spin2z = z; });
  };
  CHECK_THAT(refusal<InvalidParameter>(with(NAN, 0)), Contains("spin2x = nan"));
  CHECK_THAT(refusal<InvalidParameter>(with(0.8, 0.8)), Contains("(spin2x, spin2y, spin2z) = (0.8, 0, 0.8)"));
  CHECK_THAT(refusal<OutOfDomain>(with(0.704, 0.704)), Contains("keep that within 0.99"));
  CHECK_THAT(refusal<OutOfDomain>(with(0.1, 0, Model::paper)), Contains("spin2x = 0.1"));
  Params long_signal = with(0.5, 0);
  long_signal.f_lower_hz = 0.01;
  long_signal.max_output_bytes = 1 << 21;
  CHECK_THAT(message_of<OutOfDomain>([&] { return duration(long_signal); }),
             Contains("f_lower_hz = 0.01: the spins turn") && Contains("max_output_bytes"));
}
