// Solves Kepler's equation by Householder's method, held inside a bracket.
#pragma once

#include <cmath>
#include <limits>

#include <periastron/quasi_kepler/equation.hpp>

namespace periastron {
namespace detail {

/// Kepler's equation without its post-Newtonian terms, which begin at 2PN.
template <class T>
struct NewtonianEquation {
  T e;
};

/// The post-Newtonian part of l, and dl/du.
template <class T>
struct KeplerTerms {
  T correction, slope;
};

template <class T>
PERIASTRON_INLINE KeplerTerms<T> kepler_terms(const NewtonianEquation<T>& k, const SinCos<T>& u) {
  return {T(0), 1 - k.e * u.cos};
}

template <class T>
PERIASTRON_INLINE KeplerTerms<T> kepler_terms(const KeplerEquation<T>& k, const SinCos<T>& u) {
  const Shape<T> shape = shape_of(k.e);
  const Anomaly<T> anomaly = anomaly_of(shape, u);
  return {kepler_correction(k, anomaly), kepler_slope(k, shape, anomaly)};
}

template <class T>
struct KeplerRoot {
  T offset;  ///< u - l, which is periodic in l.
  SinCos<T> u;
};

/// Stops after a step under `tolerance` times dl/du, which may be 0.01 at most. The error left is about the
/// fourth power of the tolerance for a NewtonianEquation, and its square for a KeplerEquation.
template <template <class> class Equation, class T>
PERIASTRON_INLINE KeplerRoot<T> kepler_root(const Equation<T>& k, const SinCos<T>& l, const T& tolerance) {
  using std::abs, std::sqrt;
  // The root stays in the same half turn as l, so within pi of it.
  T high(4);
  T low = -high;
  T offset = k.e * l.sin / sqrt(power<2>(1 - k.e * l.cos) + power<2>(k.e * l.sin));
  // Enough for bisection alone to exhaust a long double.
  constexpr int iteration_limit = 100;
  for (int i = 0; i < iteration_limit; ++i) {
    const SinCos<T> u = angle_sum(l, sin_cos(offset));
    const auto [correction, slope] = kepler_terms(k, u);
    // The second and third derivatives are taken as the Newtonian ones, e sin u and e cos u.
    const T shortfall = k.e * u.sin - offset - correction;
    const T bend = 0.5 * shortfall * k.e * u.sin;
    const T halley = slope * slope + bend;
    const T step =
        shortfall * halley / (slope * (halley + bend) + shortfall * shortfall * k.e * u.cos * (1.0 / 6));
    const T next = offset + step;
    // Near e = 1 the slope is so small that rounding sets the limit.
    const auto settled = abs(shortfall) <= tolerance * slope * slope + 4 * epsilon<T> * abs(offset);
    if (all(settled)) return {next, angle_sum(u, small_sin_cos(step))};
    const auto beyond = shortfall < T(0);
    high = select(beyond, offset, high);
    low = select(beyond, low, offset);
    const T middle = 0.5 * (low + high);
    offset = select(settled, next, select(low < next, select(next < high, next, middle), middle));
  }
  throw_unconverged("Kepler's equation");
}

}  // namespace detail

/// The eccentric anomaly u at mean anomaly l, to rounding error.
template <class Real>
Real eccentric_anomaly(const KeplerEquation<Real>& equation, Real l) {
  detail::require_equation(equation);
  detail::require_finite("l", l);
  const Real tolerance = std::sqrt(std::numeric_limits<Real>::epsilon()) / 8;
  return l + detail::kepler_root(equation, detail::sin_cos(l), tolerance).offset;
}

}  // namespace periastron
