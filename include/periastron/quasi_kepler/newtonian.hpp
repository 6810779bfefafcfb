// A quick solver for Kepler's equation without post-Newtonian terms, which begin at 2PN.
#pragma once

#include <cmath>
#include <cstddef>

#include <periastron/numerics/elementary.hpp>

namespace periastron::detail {

/// By Taylor series of `Terms` terms each, with no range reduction.
template <std::size_t Terms, class T>
PERIASTRON_INLINE SinCos<T> small_sin_cos(const T& angle) {
  constexpr auto sine = factorial_series<Terms>(1, 2, -1);
  constexpr auto cosine = factorial_series<Terms>(0, 2, -1);
  const T square = angle * angle;
  return {angle * short_polynomial(square, sine), short_polynomial(square, cosine)};
}

/// sin u and cos u to 1e-9, where u - e sin u = l and e <= 0.995.
template <class T>
PERIASTRON_INLINE SinCos<T> newtonian_anomaly(const T& e, const SinCos<T>& l) {
  using std::abs, std::sqrt;
  const T e_sin_l = e * l.sin;
  // u - l, which never passes 1.
  T offset = e_sin_l / sqrt(mul_add(e_sin_l, e_sin_l, power<2>(1 - e * l.cos)));
  constexpr int iteration_limit = 12;
  SinCos<T> u{};
  T step{};
  for (int i = 0; i < iteration_limit; ++i) {
    u = angle_sum(l, small_sin_cos<7>(offset));
    // Householder's step of fourth order.
    const T curvature = e * u.sin;
    const T slope = 1 - e * u.cos;
    const T shortfall = curvature - offset;
    const T bend = 0.5 * shortfall * curvature;
    const T halley = slope * slope + bend;
    step = shortfall * halley / (slope * (halley + bend) + shortfall * shortfall * (1 - slope) * (1.0 / 6));
    if (all(abs(step) < 0.01 * slope)) break;
    offset = offset + step;
  }
  return angle_sum(u, small_sin_cos<3>(step));
}

}  // namespace periastron::detail
