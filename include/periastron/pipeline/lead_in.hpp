// How early a signal must start for the band above f_lower_hz to be complete.
#pragma once

#include <algorithm>
#include <cmath>

#include <periastron/numerics/roots.hpp>
#include <periastron/pipeline/request.hpp>

namespace periastron::detail {

/// Orbit-averaged (2,2) frequencies at which the taper begins and ends.
struct LeadIn {
  double omega_start, omega_complete;
  bool cut;  ///< A limit ended the search: some harmonics above f_lower_hz come earlier still.
};

/// An orbit that decays at leading order. Peters, Phys. Rev. 136, B1224.
class PetersOrbit {
 public:
  PetersOrbit(double omega, double e) : scale_(omega), e_(e) {
    if (e > 0) scale_ /= std::pow(invariant(e), 1.5);
  }

  [[nodiscard]] double eccentricity_at(double omega) const {
    if (e_ == 0) return 0;
    const double target = std::log(omega / scale_) / 1.5;
    return std::exp(rising_root([&](double log_e) { return target - std::log(invariant(std::exp(log_e))); }, -740.0, -1e-6));
  }

 private:
  /// Proportional to x along one inspiral.
  static double invariant(double e) {
    return (1 - e * e) * std::pow(e, -12.0 / 19) * std::pow(1 + 121 * e * e / 304, -870.0 / 2299);
  }

  double scale_, e_;
};

/// The highest harmonic of the orbit that has 1% of the leading one's amplitude. Successive harmonics
/// fall by the ratio of Kapteyn's series; the higher modes start weaker, and so need fewer.
inline double highest_harmonic(int highest_m, double e) {
  const double w = std::sqrt(1 - e * e);
  const double sidebands = e > 0 ? std::log(0.006) / (std::log(e / (1 + w)) + w) : 0;
  return std::max(2 + sidebands, highest_m + sidebands / 2);
}

inline LeadIn lead_in(const Request& request) {
  // Going back, an orbit grows more eccentric while its periastron hardly recedes. From e = 0.15 or so,
  // every passage since the beginning has radiated into the band, so the search must stop somewhere.
  constexpr double eccentricity_limit = 0.9;
  constexpr double frequency_limit = 12;
  constexpr double taper_cycles = 8;

  const Source& source = request.source;
  int highest_m = 0;
  for (const std::size_t mode : request.modes) highest_m = std::max(highest_m, known_modes[mode].m);
  const PetersOrbit orbit(source.omega_ref, source.eccentricity);
  const auto excess = [&](double omega) {
    const double e = orbit.eccentricity_at(omega);
    return std::min(omega * highest_harmonic(highest_m, e) / (2 * source.omega_lower) - 1, eccentricity_limit - e);
  };
  const double lowest = source.omega_lower / frequency_limit;
  const double complete = rising_root(excess, lowest, source.omega_lower);
  const double e = orbit.eccentricity_at(complete);
  const bool cut = complete * highest_harmonic(highest_m, e) / 2 > source.omega_lower * (1 + 1e-9);

  // Cycles in each e-fold of frequency, at leading order.
  const double e2 = e * e;
  const double cycles = 5 / (96 * pi * source.binary.eta()) * std::pow(complete / 2, -5.0 / 3) * std::pow(1 - e2, 3.5) /
                        (1 + 73 * e2 / 24 + 37 * e2 * e2 / 96);
  const double ratio = std::clamp(std::pow(1 + 5 * taper_cycles / (3 * cycles), -0.6), 0.5, 0.9);
  return {complete * ratio, complete, cut};
}

}  // namespace periastron::detail
