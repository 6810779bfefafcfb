// The Newtonian root of Kepler's equation, moved to first order by the post-Newtonian terms. This is the
// limit of the Bessel series, at a small part of its cost.
#pragma once

#include <cmath>

#include <periastron/numerics/elementary.hpp>
#include <periastron/quasi_kepler/equation.hpp>

namespace periastron::detail {

/// Exact to rounding for |angle| < 0.2, and smooth beyond.
template <class T>
PERIASTRON_INLINE SinCos<T> small_sin_cos(const T& angle) {
  constexpr auto sine = factorial_series<5>(1, 2, -1);
  constexpr auto cosine = factorial_series<5>(0, 2, -1);
  const T square = angle * angle;
  return {angle * polynomial(square, sine), polynomial(square, cosine)};
}

/// sin u and cos u, where u - e sin u = l and e <= 0.995.
template <class T>
PERIASTRON_INLINE SinCos<T> newtonian_anomaly(const T& e, const SinCos<T>& l) {
  using std::abs, std::sqrt;
  const T e_sin_l = e * l.sin;
  T offset = e_sin_l / sqrt(mul_add(e_sin_l, e_sin_l, power<2>(1 - e * l.cos)));
  constexpr int iteration_limit = 12;
  SinCos<T> u{};
  T step{};
  for (int i = 0; i < iteration_limit; ++i) {
    u = angle_sum(l, sin_cos(offset));
    // Householder's step of fourth order.
    const T curvature = e * u.sin;
    const T slope = 1 - e * u.cos;
    const T excess = offset - curvature;
    const T halley = slope * slope - 0.5 * excess * curvature;
    step = -excess * halley / (slope * (halley - 0.5 * excess * curvature) + excess * excess * (1 - slope) * (1.0 / 6));
    if (all(abs(step) < 0.01 * slope)) break;
    offset = offset + step;
  }
  return angle_sum(u, small_sin_cos(step));
}

template <class T>
PERIASTRON_INLINE Anomaly<T> first_order_anomaly(const KeplerEquation<T>& k, const Shape<T>& shape, const SinCos<T>& l) {
  const SinCos<T> u = newtonian_anomaly(shape.e, l);
  const Anomaly<T> newtonian = anomaly_of(shape, u);
  const T shift = -mul_add(k.g, newtonian.f_minus_u, k.f1 * newtonian.e_sin_u * newtonian.inv_d) * newtonian.inv_d;
  const SinCos<T> moved = angle_sum(u, small_sin_cos(shift));
  const T d = 1 - shape.e * moved.cos;
  return {shape.e * moved.sin, d, 1 / d, mul_add(shift, shape.w * newtonian.inv_d - 1, newtonian.f_minus_u)};
}

}  // namespace periastron::detail
