// Seeded inputs for the soak: from the validated domain, and from far outside it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <tuple>
#include <vector>

#include <periastron/periastron.hpp>
#include <periastron/pn_coefficients/peters_orbit.hpp>

#include "../cpp/random.hpp"

namespace soak {

using periastron::Params;
using support::Random;

inline constexpr double pi = 3.14159265358979323846;

/// Each end a tenth of the time, so that edges and corners are met.
inline double with_edges(Random& random, double low, double high) {
  return low + (high - low) * std::clamp(random(-0.125, 1.125), 0.0, 1.0);
}

/// Turns each spin away from the orbit's normal, and keeps its size.
inline void tilt(Random& random, Params& p) {
  for (const auto& [x, y, z] :
       {std::tie(p.spin1x, p.spin1y, p.spin1z), std::tie(p.spin2x, p.spin2y, p.spin2z)}) {
    const double polar = with_edges(random, 0, pi);
    const double azimuth = random(-pi, pi);
    x = z * std::sin(polar) * std::cos(azimuth);
    y = z * std::sin(polar) * std::sin(azimuth);
    z *= std::cos(polar);
  }
}

inline Params validated(Random& random) {
  const bool circular = random(0, 1) < 0.25;
  const bool tilted = random(0, 1) < 0.4;
  const double q =
      std::pow(circular && !tilted ? 20 : 10, with_edges(random, 0, 1) * (random(0, 1) < 0.5 ? 1 : -1));
  const double spin = circular && !tilted ? 0.95 : 0.9;
  const double total = std::pow(10, random(0.5, 7));
  const double hertz = 1 / (2 * pi * total * periastron::solar_mass_s);
  Params p;
  p.mass1_msun = total * q / (1 + q);
  p.mass2_msun = total / (1 + q);
  p.spin1z = with_edges(random, -spin, spin);
  p.spin2z = with_edges(random, -spin, spin);
  if (tilted) tilt(random, p);
  p.eccentricity = circular ? 0 : with_edges(random, 1e-12, 0.5);
  p.mean_anomaly = with_edges(random, -pi, pi);
  p.f_ref_hz = 0.0155 * hertz;
  p.f_lower_hz = 0.014 * std::pow(8, with_edges(random, 0, 1)) * hertz;
  p.sample_rate_hz = 2 * pi * hertz * random(0.7, 1.5);
  p.distance_mpc = std::pow(10, random(0, 5));
  p.inclination = pi / 2 * (random(0, 1) < 0.5 ? with_edges(random, 0, 1) : with_edges(random, 1, 2));
  p.phi_ref = random(-pi, pi);
  p.long_asc_nodes = random(-pi, pi);
  return p;
}

/// One in twenty has a field that is all but zero, as subnormal numbers slow some processors.
inline Params validated_or_tiny(Random& random) {
  Params p = validated(random);
  const std::array fields{&p.eccentricity, &p.spin1z,         &p.spin2z, &p.mean_anomaly, &p.inclination,
                          &p.phi_ref,      &p.long_asc_nodes, &p.spin1x, &p.spin2y};
  if (random(0, 1) < 0.05) {
    double& field = *fields.at(static_cast<std::size_t>(random(0, fields.size())));
    field *= std::pow(10, random(-323, -30));
  }
  return p;
}

inline double junk(Random& random) {
  using Limits = std::numeric_limits<double>;
  constexpr std::array<double, 11> special{Limits::quiet_NaN(),
                                           Limits::infinity(),
                                           Limits::denorm_min(),
                                           Limits::min(),
                                           Limits::max(),
                                           0,
                                           1,
                                           1 - 1e-16,
                                           0.99,
                                           1e-30,
                                           1e30};
  const double kind = random(0, 1);
  const double size = kind < 0.5 ? special.at(static_cast<std::size_t>(random(0, special.size())))
                                 : std::pow(10, kind < 0.65 ? random(-320, 308) : random(-8, 8));
  return random(0, 1) < 0.25 ? -size : size;
}

template <class Enum>
Enum any_of(Random& random, int count) {
  return static_cast<Enum>(static_cast<int>(random(0, count + 0.02)));  // now and then, one past the last
}

/// Nearly as eccentric as the calibrated model allows, given late and evolved far back. Chance alone would
/// seldom find these, where the fits are furthest from their data.
inline void move_to_the_brink(Random& random, double hertz, Params& p) {
  const double omega_ref = 0.01 * std::pow(30, random(0, 1));
  p.eccentricity = periastron::detail::PetersOrbit(0.0155, random(0.5, 0.7)).eccentricity_at(omega_ref);
  p.f_ref_hz = omega_ref * hertz;
  p.f_lower_hz = *p.f_ref_hz * std::pow(10, random(-1.5, 0));
}

/// Half are physical but extreme, so that they get past the door; the rest have junk in some fields.
inline Params wild(Random& random) {
  Params p = validated(random);
  const double hertz = *p.f_ref_hz / 0.0155;
  p.max_output_bytes = std::size_t{4} << 20U;
  p.model = random(0, 1) < 0.7 ? periastron::Model::calibrated : any_of<periastron::Model>(random, 3);
  const double total = p.mass1_msun + p.mass2_msun;
  p.mass1_msun = total / (1 + std::pow(55, random(-1, 1)));
  p.mass2_msun = total - p.mass1_msun;
  const double spin = p.model == periastron::Model::calibrated ? 0.99 : 0;
  p.spin1z = with_edges(random, -spin, spin);
  p.spin2z = with_edges(random, -spin, spin);
  p.spin1x = p.spin1y = p.spin2x = p.spin2y = 0;
  if (random(0, 1) < 0.4) tilt(random, p);
  p.eccentricity =
      random(0, 1) < 0.7 ? std::pow(with_edges(random, 0, 1), 2) * 0.99 : 1 - std::pow(10, random(-2.2, 0));
  p.f_lower_hz = hertz * std::pow(10, random(0, 1) < 0.8 ? random(-2.2, 0) : random(-7.2, 1));
  p.f_ref_hz = p.f_lower_hz * std::pow(10, random(-1.5, 1));
  if (random(0, 1) < 0.5) p.f_ref_hz.reset();
  if (random(0, 1) < 0.2) move_to_the_brink(random, hertz, p);
  if (random(0, 1) < 0.3) {
    p.nyquist_l_max = static_cast<int>(random(-1.1, 7));
    p.sample_rate_hz *= std::pow(10, random(-6, 1));
  }
  if (random(0, 1) < 0.2) p.conditioning = any_of<periastron::Conditioning>(random, 3);
  if (random(0, 1) < 0.2) p.eccentricity_kind = any_of<periastron::EccentricityKind>(random, 2);
  if (random(0, 1) < 0.03) p.kepler = any_of<periastron::KeplerSolver>(random, 2);
  if (random(0, 1) < 0.1)
    p.modes = {{static_cast<int>(random(1.8, 6.2)), static_cast<int>(random(-1.1, 5.5))}};
  if (random(0, 1) < 0.5) return p;
  for (double* field :
       {&p.mass1_msun, &p.mass2_msun, &p.spin1z, &p.spin2z, &p.eccentricity, &p.mean_anomaly, &p.f_lower_hz,
        &p.sample_rate_hz, &p.distance_mpc, &p.inclination, &p.phi_ref, &p.long_asc_nodes}) {
    if (random(0, 1) < 0.12) *field = junk(random);
  }
  for (double* field : {&p.spin1x, &p.spin1y, &p.spin2x, &p.spin2y}) {
    if (random(0, 1) < 0.04) *field = junk(random);
  }
  if (random(0, 1) < 0.12) p.f_ref_hz = junk(random);
  return p;
}

inline periastron::FrequencyGrid wild_grid(Random& random, const Params& p) {
  periastron::FrequencyGrid grid{
      {}, {}, any_of<periastron::TimeOrigin>(random, 2), any_of<periastron::LongSignal>(random, 3)};
  if (random(0, 1) < 0.8)
    grid.delta_f_hz = random(0, 1) < 0.1 ? junk(random) : p.f_lower_hz * std::pow(10, random(-3, 1));
  if (random(0, 1) < 0.5)
    grid.f_max_hz = random(0, 1) < 0.1 ? junk(random) : p.f_lower_hz * std::pow(10, random(-0.1, 2));
  return grid;
}

/// In no order, of either sign, and from below the band to far above the ringdown.
inline std::vector<double> wild_frequencies(Random& random, const Params& p) {
  std::vector<double> hertz(static_cast<std::size_t>(std::pow(10, random(-0.1, 2.5))));
  const double decades = random(0, 4);
  for (double& f : hertz)
    f = p.f_lower_hz * std::pow(10, random(-1, decades)) * (random(0, 1) < 0.1 ? -1 : 1);
  if (random(0, 1) < 0.3 && std::isfinite(p.f_lower_hz)) std::sort(hertz.begin(), hertz.end());
  if (random(0, 1) < 0.2) hertz.push_back(junk(random));
  return hertz;
}

inline std::optional<double> wild_duration(Random& random, const Params& p) {
  if (random(0, 1) < 0.3) return std::nullopt;
  return random(0, 1) < 0.1 ? junk(random) : std::pow(10, random(-1, 3)) / p.f_lower_hz;
}

}  // namespace soak
