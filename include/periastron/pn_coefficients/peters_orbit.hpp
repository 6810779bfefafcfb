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

  struct Point {
    double omega, e;
  };

  /// Where on the orbit through `from` e is exp(-later) times what it is there. That needs no search, and has
  /// a limit for a circular orbit.
  [[nodiscard]] static Point moved(const Point& from, double later) {
    const double e = from.e * std::exp(-later);
    return {from.omega * std::exp(18.0 / 19 * later + log_bend(e * e) - log_bend(from.e * from.e)), e};
  }

  /// Positive if this orbit has the greater eccentricity at any given frequency. `other` is eccentric.
  [[nodiscard]] double excess_over(const PetersOrbit& other) const {
    return circular_ ? -HUGE_VAL : offset_ - other.offset_;
  }

 private:
  /// What the logarithm of the frequency has beyond its power law in e.
  static double log_bend(double e2) {
    return 1.5 * (std::log1p(-e2) - 870.0 / 2299 * std::log1p(121 * e2 / 304));
  }

  /// Up to a constant.
  static double log_frequency(double log_e) { return log_bend(std::exp(2 * log_e)) - 18.0 / 19 * log_e; }

  bool circular_;
  double offset_;
};

}  // namespace periastron::detail
