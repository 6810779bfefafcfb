// How early a signal must start for the band above f_lower_hz to be complete.
#pragma once

#include <algorithm>
#include <cmath>

#include <periastron/numerics/roots.hpp>
#include <periastron/pipeline/request.hpp>
#include <periastron/pn_coefficients/peters_orbit.hpp>

namespace periastron::detail {

/// Orbit-averaged (2,2) frequencies at which the taper begins and ends.
struct LeadIn {
  double omega_start, omega_complete;
  bool cut;  ///< A limit ended the search: some harmonics above f_lower_hz come earlier still.
};

/// The highest harmonic of the orbit that matters. Beyond the m-th they fall by the ratio of Kapteyn's
/// series, though later for larger m.
inline double highest_harmonic(int highest_m, double e) {
  constexpr double negligible = 0.003;
  const double w = std::sqrt(1 - e * e);
  const double sidebands = e > 0 ? std::log(negligible) / (std::log(e) - std::log(1 + w) + w) : 0;
  return highest_m + sidebands * (highest_m + 2) / 4;
}

/// The time that an orbit takes to raise its frequency e-fold, in a unit that depends on the binary.
inline double decay_time(double omega, double e) {
  const double e2 = e * e;
  return std::pow(omega, -8.0 / 3) * std::pow(1 - e2, 3.5) / (1 + 73 * e2 / 24 + 37 * e2 * e2 / 96);
}

/// Going back, an orbit grows more eccentric while its periastron hardly recedes. Unless it is nearly
/// circular at f_lower_hz, every passage since the beginning has radiated into the band, so the search
/// also ends at `eccentricity_limit`, or when the signal has grown about a hundredfold.
inline LeadIn lead_in(const Request& request, double eccentricity_limit) {
  constexpr double length_limit = 100;
  constexpr double taper_cycles = 8;
  constexpr double search_range = 8;  // about as many e-folds of the frequency
  // A taper that ended nearer the plunge would be too short to keep its own spectrum out of the band.
  constexpr double latest_end = 0.06;
  const Source& source = request.source;
  const PetersOrbit orbit(source.omega_ref, source.eccentricity);
  const PetersOrbit::Point lower{source.omega_lower, orbit.eccentricity_at(source.omega_lower)};
  const double longest = length_limit * decay_time(lower.omega, lower.e);
  const auto in_band = [&](const PetersOrbit::Point& at) {
    return std::log(at.omega * highest_harmonic(request.highest_m(), at.e) / (2 * lower.omega));
  };
  const auto reason_to_go_on = [&](double later) {
    const PetersOrbit::Point at = PetersOrbit::moved(lower, later);
    return std::min({in_band(at), eccentricity_limit - at.e, std::log(longest / decay_time(at.omega, at.e))});
  };
  // Going back, e grows as the exponential of this, and must stay under 1.
  const double earliest =
      -std::clamp(std::log((1 + eccentricity_limit) / 2 / std::max(lower.e, 1e-9)), 0.0, search_range);
  PetersOrbit::Point end = PetersOrbit::moved(lower, rising_root(reason_to_go_on, earliest, 0.0));
  if (end.omega > latest_end) end = {latest_end, orbit.eccentricity_at(latest_end)};
  const double complete = std::min(end.omega, lower.omega);
  const double e = end.e;

  const double cycles_in_e_fold =
      5 * std::cbrt(32.0) / (96 * pi * source.binary.eta()) * complete * decay_time(complete, e);
  const double ratio = std::clamp(std::pow(1 + 5 * taper_cycles / (3 * cycles_in_e_fold), -0.6), 0.5, 0.9);
  return {complete * ratio, complete, in_band(end) > 1e-6};
}

}  // namespace periastron::detail
