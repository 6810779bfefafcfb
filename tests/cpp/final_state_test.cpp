// The remnant and its recoil, against published simulations and the flux over a sphere.
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>

#include "support.hpp"

using namespace support;

namespace {

double length_of(const std::array<double, 3>& v) { return std::hypot(v[0], v[1], v[2]); }

Params circular(double q) {
  return changed(base(), [&](Params& p) {
    p.mass1_msun = 50 * q / (1 + q);
    p.mass2_msun = 50 / (1 + q);
    p.eccentricity = 0;
  });
}

}  // namespace

TEST_CASE("equal masses without spin leave the remnant of Scheel et al., at rest") {
  // arXiv:0810.1767. The aligned fits are good to a few 1e-4.
  const FinalState state = final_state(circular(1));
  CHECK(state.mass_msun / 50 == Approx(0.95162).margin(3e-4));
  CHECK(state.spin[2] == Approx(0.68646).margin(3e-4));
  CHECK(length_of(state.recoil_km_s) < 1e-6);
}

TEST_CASE("without spin, the recoil is greatest near eta = 0.195, and lies in the orbit's plane") {
  // Gonzalez et al., arXiv:gr-qc/0610154: 175 +- 11 km/s. Ours is within 30 km/s for nine simulations in ten.
  const FinalState state = final_state(circular(2.77));
  CHECK(length_of(state.recoil_km_s) == Approx(175).margin(30));
  CHECK(std::abs(state.recoil_km_s[2]) < 1e-6);
  CHECK(length_of(final_state(circular(1.3)).recoil_km_s) < length_of(state.recoil_km_s));
  CHECK(length_of(final_state(circular(8)).recoil_km_s) < length_of(state.recoil_km_s));
}

TEST_CASE("opposite in-plane spins give the superkick along the orbit's normal") {
  // Campanelli et al., arXiv:gr-qc/0702133: 1875 +- 30 km/s at spins of 0.515, times the cosine of their
  // angle. The asymmetry is fitted to about a tenth.
  const auto kick = [](double angle) {
    Params p = circular(1);
    p.spin1x = 0.515 * std::cos(angle), p.spin1y = 0.515 * std::sin(angle);
    p.spin2x = -p.spin1x, p.spin2y = -p.spin1y;
    const auto recoil = final_state(p).recoil_km_s;
    CHECK(std::hypot(recoil[0], recoil[1]) < 1e-3);
    return recoil[2];
  };
  CHECK(std::hypot(kick(0), kick(pi / 2)) == Approx(1875).epsilon(0.15));
}

TEST_CASE("the recoil balances the momentum that observers all round receive") {
  Random random(35);
  Params p = tilted(changed(circular(2), [](Params& c) { c.eccentricity = 0.1; }), random);
  p.sample_rate_hz = 32768;
  p.conditioning = Conditioning::taper;
  // Gauss and Legendre's six nodes, and twelve azimuths, are exact for the products of modes up to l = 5.
  const std::array<std::array<double, 2>, 3> nodes{{{0.2386191860831969, 0.4679139345726910},
                                                    {0.6612093864662645, 0.3607615730481386},
                                                    {0.9324695142031521, 0.1713244923791704}}};
  std::array<double, 3> momentum{};
  for (std::size_t ring = 0; ring < 6; ++ring) {
    const double cosine = ring < 3 ? nodes[ring][0] : -nodes[ring - 3][0];
    for (int k = 0; k < 12; ++k) {
      const double azimuth = k * pi / 6;
      p.inclination = std::acos(cosine);
      p.phi_ref = pi / 2 - azimuth;
      const Strain strain(generate(p));
      double energy = 0;
      for (std::size_t i = 1; i < strain.h.size(); ++i) energy += std::norm(strain.h[i] - strain.h[i - 1]);
      energy *= p.sample_rate_hz * mass_s(p) / std::pow(strain_unit(p), 2) / (16 * pi) * nodes[ring % 3][1] *
                pi / 6;
      momentum[0] += energy * std::sin(p.inclination) * std::cos(azimuth);
      momentum[1] += energy * std::sin(p.inclination) * std::sin(azimuth);
      momentum[2] += energy * cosine;
    }
  }
  const FinalState state = final_state(p);
  REQUIRE(length_of(state.recoil_km_s) > 200);
  // The two start at different times, which counts for a few km/s.
  for (std::size_t axis = 0; axis < 3; ++axis)
    CHECK(state.recoil_km_s[axis] == Approx(-299792.458 * momentum[axis] * 50 / state.mass_msun).margin(5));
}

TEST_CASE("the final state agrees with Info, and does not depend on how the signal is taken") {
  Random random(36);
  for (const Model model : every_model) {
    Params p = random_binary(random, model);
    if (model == Model::calibrated) p = tilted(p, random);
    const FinalState state = final_state(p);
    const Info info = generate(p).info;
    CHECK(state.mass_msun == Approx(info.remnant_mass_msun).epsilon(1e-12));
    CHECK(length_of(state.spin) == Approx(std::abs(info.remnant_spin)).epsilon(1e-12));
    CHECK((length_of(state.recoil_km_s) > 0) == (model == Model::calibrated));
    p.f_ref_hz = p.f_lower_hz;
    p.f_lower_hz *= 2;
    p.modes = {{2, 2}};
    p.inclination = 0.1;
    p.sample_rate_hz = 16;
    CHECK(final_state(p).recoil_km_s == state.recoil_km_s);
  }
}
