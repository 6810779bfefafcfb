// How the eccentricity falls with frequency at leading order. Peters, Phys. Rev. 136, B1224 (1964).
#pragma once

#include <cmath>

#include <periastron/numerics/roots.hpp>

namespace periastron::detail {

/// The inspiral that has eccentricity e at the frequency omega.
class PetersOrbit {
 public:
  PetersOrbit(double omega, double e)
      : circular_(e == 0), offset_(circular_ ? 0 : std::log(omega) - log_frequency(std::log(e))) {}

  [[nodiscard]] double eccentricity_at(double omega) const {
    if (circular_) return 0;
    return std::exp(rising_root(
        [&](double log_e) { return std::log(omega) - offset_ - log_frequency(log_e); }, -800.0, -1e-6));
  }

  /// Whether this orbit has the greater eccentricity at any given frequency.
  [[nodiscard]] bool is_more_eccentric_than(const PetersOrbit& other) const {
    return !circular_ && (other.circular_ || offset_ > other.offset_);
  }

 private:
  /// Up to a constant.
  static double log_frequency(double log_e) {
    const double e2 = std::exp(2 * log_e);
    return 1.5 * (std::log1p(-e2) - 12.0 / 19 * log_e - 870.0 / 2299 * std::log1p(121 * e2 / 304));
  }

  bool circular_;
  double offset_;
};

}  // namespace periastron::detail
