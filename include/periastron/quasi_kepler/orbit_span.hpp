// How much of an eccentric orbit one polynomial can follow. These guesses affect only speed.
#pragma once

#include <algorithm>
#include <cmath>

#include <periastron/numerics/scalar.hpp>

namespace periastron::detail {

/// The mean anomaly that one polynomial can cover from l on. An eccentric orbit is singular at complex
/// times beside each periastron. These must stay outside an ellipse whose foci are the interval's ends,
/// and whose major axis is `ellipse` times as long.
inline double anomaly_span(double e, double l, double ellipse) {
  const double w = std::sqrt(1 - e * e);
  const double height = std::log((1 + w) / std::max(e, 1e-9)) - w;
  const double since = l - 2 * pi * std::floor(l / (2 * pi));
  const auto reach = [&](double ahead) {
    return ellipse * std::sqrt(ahead * ahead + height * height) - ahead;
  };
  return 2 * std::min({reach(-since), reach(2 * pi - since), reach(4 * pi - since)}) /
         (ellipse * ellipse - 1);
}

/// The time over which 32 nodes hold the strain, given the (2,2) frequency.
inline double orbit_span(double e, double l, double l_rate, double omega22) {
  constexpr double ellipse = 1.3;
  constexpr double radians = 18;  // of a circular (2,2) mode
  const double by_orbit = std::abs(l_rate) / anomaly_span(e, l, ellipse);
  const double by_carrier = omega22 / radians;
  return 1 / std::sqrt(by_orbit * by_orbit + by_carrier * by_carrier);
}

}  // namespace periastron::detail
