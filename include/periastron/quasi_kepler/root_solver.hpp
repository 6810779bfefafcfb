// Solves Kepler's equation by Newton's method, held inside a bracket.
#pragma once

#include <cmath>
#include <limits>

#include <periastron/quasi_kepler/equation.hpp>

namespace periastron {
namespace detail {

/// u - l, which is periodic in l. `tolerance` bounds the last Newton step.
template <class T>
PERIASTRON_INLINE T kepler_root_offset(const KeplerEquation<T>& k, const Shape<T>& shape, const SinCos<T>& l,
                                       const T& tolerance) {
  using std::abs, std::sqrt;
  // The root stays in the same half turn as l, so within pi of it.
  T high(4);
  T low = -high;
  T offset = k.e * l.sin / sqrt(power<2>(1 - k.e * l.cos) + power<2>(k.e * l.sin));
  // Enough for bisection alone to exhaust a long double.
  constexpr int iteration_limit = 100;
  for (int i = 0; i < iteration_limit; ++i) {
    const auto u = anomaly_of(shape, angle_sum(l, sin_cos(offset)));
    const T excess = offset - u.e_sin_u + kepler_correction(k, u);
    const T step = excess / kepler_slope(k, shape, u);
    const auto beyond = T(0) < excess;
    high = select(beyond, offset, high);
    low = select(beyond, low, offset);
    const T newton = offset - step;
    const auto settled = abs(step) <= tolerance;
    const T guarded = select(low < newton, select(newton < high, newton, (low + high) / 2), (low + high) / 2);
    offset = select(settled, newton, guarded);
    if (all(settled)) break;
  }
  return offset;
}

}  // namespace detail

/// The eccentric anomaly u at mean anomaly l, to rounding error.
template <class Real>
Real eccentric_anomaly(const KeplerEquation<Real>& equation, Real l) {
  detail::require_equation(equation);
  detail::require_finite("l", l);
  // Newton's method squares the error; near periastron, the curvature grows like 1/(1 - e).
  const Real tolerance = std::sqrt(std::numeric_limits<Real>::epsilon()) * (1 - equation.e) / 8;
  return l +
         detail::kepler_root_offset(equation, detail::shape_of(equation.e), detail::sin_cos(l), tolerance);
}

}  // namespace periastron
