// Signs, frames and constants. Overlaps hide errors in these, so signed samples are compared.
#include <array>
#include <cmath>
#include <complex>

#include "support.hpp"

using namespace support;

namespace {

/// The binary of the table below.
Params tabulated_binary(Model model) {
  Params p = base(model);
  p.eccentricity = 0;
  p.f_lower_hz = 4.99;
  p.f_ref_hz = 5;
  p.inclination = 1;
  p.phi_ref = 0.4;
  return p;
}

template <class Result>
std::complex<double> at_reference(const Strain& strain, const Result& result) {
  return strain.between(result.info.t_ref_s / result.delta_t_s);
}

/// Closed forms of the harmonics of spin weight -2, for either sign of m.
double closed_harmonic(int l, int m, double inclination) {
  if (m < 0) return (l % 2 == 0 ? 1 : -1) * closed_harmonic(l, -m, pi - inclination);
  const double c = std::cos(inclination / 2);
  const double s = std::sin(inclination / 2);
  const double z = std::cos(inclination);
  const double c4 = std::pow(c, 4);
  if (l == 2) return m == 2 ? std::sqrt(5 / (4 * pi)) * c4 : std::sqrt(5 / pi) * c * c * c * s;
  if (l == 3)
    return m == 3 ? -std::sqrt(21 / (2 * pi)) * c4 * c * s : std::sqrt(7 / (4 * pi)) * c4 * (3 * z - 2);
  if (l == 4)
    return m == 4 ? 3 * std::sqrt(7 / pi) * c4 * c * c * s * s
                  : -3 * std::sqrt(7 / (2 * pi)) * c4 * c * s * (2 * z - 1);
  return -std::sqrt(330 / pi) * c4 * std::pow(c * s, 3);
}

}  // namespace

TEST_CASE("each mode has the signed polarisations of IMRPhenomTHM") {
  struct Row {
    Mode mode;
    double plus, cross, tolerance;
  };
  // 3.5PN theory itself meets these to 0.1%, and (4,4) to 0.4%; the fitted amplitudes add as much again.
  const Row row =
      GENERATE(Row{{2, 2}, -2.4628e-22, -2.1210e-22, 2e-3}, Row{{2, 1}, -4.5769e-24, -1.0674e-24, 3e-3},
               Row{{3, 3}, 3.6589e-24, 8.0432e-24, 3e-3}, Row{{4, 4}, 5.4999e-26, -1.8674e-24, 8e-3});
  Params p = tabulated_binary(Model::calibrated);
  p.modes = {row.mode};
  const Waveform w = generate(p);
  CAPTURE(row.mode.l, row.mode.m);
  CHECK(relative_error(at_reference(w, w), std::complex(row.plus, -row.cross)) < row.tolerance);
}

TEST_CASE("the paper's models have the same signed polarisations") {
  const Waveform w = generate(tabulated_binary(GENERATE(Model::paper, Model::paper_as_published)));
  // Their amplitude is the Newtonian quadrupole's, whose 1PN error is 1.3 x = 3% here.
  const auto ratio = at_reference(w, w) / std::complex(-2.4628e-22, 2.1210e-22);
  CHECK(std::abs(std::abs(ratio) - 1) < 0.03);
  CHECK(std::abs(std::arg(ratio)) < 1e-3);
}

TEST_CASE("the modes that IMRPhenomTHM lacks have the sign of their leading term") {
  Params p = tabulated_binary(Model::calibrated);
  p.mass1_msun = 40;
  p.mass2_msun = 10;
  p.f_lower_hz = 1;
  p.f_ref_hz = 1;
  p.sample_rate_hz = 64;
  p.nyquist_l_max = 0;
  p.modes = {{3, 2}, {4, 3}, {5, 5}};
  const ModeSet set = generate_modes(p);
  const double eta = 0.16;
  const double delta = 0.6;
  const double v = std::cbrt(pi * mass_s(p));
  // The amplitudes of arXiv:2210.15602, with LAL's overall sign. The next order is 7 v^2 = 6% at most,
  // and the tails turn the phase by up to 0.01.
  const std::array<std::complex<double>, 3> leading{
      {{std::sqrt(5.0 / 7) / 3 * (1 - 3 * eta) * v * v, 0},
       {0, -9 * delta / (4 * std::sqrt(70)) * (1 - 2 * eta) * v * v * v},
       {0, 625 * delta / (96 * std::sqrt(66)) * (1 - 2 * eta) * v * v * v}}};
  for (std::size_t i = 0; i < leading.size(); ++i) {
    const auto expected = 8 * std::sqrt(pi / 5) * eta * v * v * strain_unit(p) * leading[i];
    CHECK(relative_error(at_reference({set, i}, set), expected) < 0.06);
  }
}

TEST_CASE("the modes sum to the polarisations") {
  Random random(6);
  for (const Model model : every_model) {
    for (int trial = 0; trial < 4; ++trial) {
      const Params p = random_binary(random, model);
      const ModeSet set = generate_modes(p);
      Strain sum = Strain(set, 0).times(0);
      for (const auto& [mode, h] : set.modes) {
        const auto turn = std::polar(1.0, mode.m * (pi / 2 - p.phi_ref));
        const auto direct = closed_harmonic(mode.l, mode.m, p.inclination) * turn;
        const auto mirror =
            closed_harmonic(mode.l, -mode.m, p.inclination) * (mode.l % 2 == 0 ? 1 : -1) / turn;
        for (std::size_t i = 0; i < h.size(); ++i) sum.h[i] += direct * h[i] + mirror * std::conj(h[i]);
      }
      CHECK(distance(generate(p), sum.times(std::polar(1.0, 2 * p.long_asc_nodes))) < sampling_error);
    }
  }
}

TEST_CASE("a circular (2,2) mode is real and positive at the reference") {
  Params p = base(GENERATE(from_range(every_model)));
  p.eccentricity = 0;
  p.f_ref_hz = 30;
  const ModeSet set = generate_modes(p);
  CHECK(std::abs(std::arg(at_reference({set, 0}, set))) < sampling_error);
}

TEST_CASE("face-on, the first sample has h+ below zero and hx falling through zero") {
  Params p = tabulated_binary(GENERATE(from_range(every_model)));
  p.f_ref_hz.reset();
  p.inclination = 0;
  p.phi_ref = 0;
  const Waveform w = generate(p);
  CHECK(w.h_plus[0] < 0);
  CHECK(std::abs(w.h_cross[0] / w.h_plus[0]) < 2 * pi * 5 / 4096 + 2e-3);  // one sample's phase, and (3,2)
  CHECK(w.h_cross[1] < w.h_cross[0]);
}

TEST_CASE("phi_ref advances the wave by twice itself") {
  Params p = tabulated_binary(GENERATE(from_range(every_model)));
  p.modes = {{2, 2}};
  p.inclination = 0;
  const Waveform w = generate(p);
  const auto h = at_reference(w, w);
  CHECK(std::abs(h.real() / std::abs(h) + std::cos(0.8)) < sampling_error);
  CHECK(std::abs(-h.imag() / std::abs(h) + std::sin(0.8)) < sampling_error);
}

TEST_CASE("modes with m other than 2 vanish on the axis, and only there") {
  Params p = base();
  const double whole = Strain(generate(p)).peak();
  p.modes = {{3, 3}, {4, 4}};
  CHECK(Strain(generate(p)).peak() > 0.03 * whole);
  p.inclination = GENERATE(0.0, pi);
  CHECK(Strain(generate(p)).peak() < 1e-15 * whole);
}

TEST_CASE("the constants follow from the IAU's nominal values, as LAL's do") {
  constexpr double gm_sun = 1.3271244e20;
  constexpr double c = 299792458;
  CHECK(relative_error(solar_mass_s, gm_sun / (c * c * c)) < 4e-16);
  CHECK(relative_error(solar_mass_m, gm_sun / (c * c)) < 4e-16);
  CHECK(relative_error(megaparsec_m, 1e6 * 648000 / pi * 149597870700) < 4e-16);
}
