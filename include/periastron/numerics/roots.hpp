// Bracketed root finding with a bound on the iterations.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>

#pragma push_macro("I")  // <complex.h> defines it, and Boost uses the name
#undef I
#include <boost/math/tools/toms748_solve.hpp>
#pragma pop_macro("I")

#include <periastron/errors.hpp>
#include <periastron/numerics/polynomial.hpp>

namespace periastron::detail {

/// Compiled once for each scalar type, not once for each function.
template <class Real>
Real erased_rising_root(const std::function<Real(Real)>& function, Real low, Real high) {
  const Real at_low = function(low);
  if (!(at_low < 0)) return low;
  const Real at_high = function(high);
  if (!(at_high > 0)) return high;
  constexpr std::uintmax_t iteration_limit = 500;
  std::uintmax_t iterations = iteration_limit;
  const boost::math::tools::eps_tolerance<Real> tolerance(std::numeric_limits<Real>::digits - 4);
  const auto bracket = boost::math::tools::toms748_solve(std::cref(function), low, high, at_low, at_high,
                                                         tolerance, iterations);
  if (iterations >= iteration_limit) throw_unconverged("a search for a root");
  return (bracket.first + bracket.second) / 2;
}

/// The root of a function that rises through zero between `low` and `high`. If it is already positive
/// at `low`, or still negative at `high`, as rounding can make it, that end is returned.
template <class Real, class Function>
Real rising_root(const Function& function, Real low, Real high) {
  return erased_rising_root<Real>([&function](Real x) { return function(x); }, low, high);
}

/// The same for a polynomial that rises through zero, nearly in a straight line, between -1 and 1. Newton's
/// method settles that in a few steps; where it does not, the general search takes over.
template <class Real, std::size_t N>
Real nearly_linear_root(const std::array<Real, N>& c) {
  constexpr int newton_steps = 5;
  const Real last_step = std::sqrt(epsilon<Real>) / 8;
  const auto slope = derivative(c);
  Real x = -c[0] / c[1];
  for (int i = 0; i < newton_steps; ++i) {
    const Real step = polynomial(x, c) / polynomial(x, slope);
    x -= step;
    if (std::abs(step) < last_step && std::abs(x) <= 1) return x;
  }
  // Moved away from 0, where a relative tolerance would ask too much.
  return rising_root([&](Real moved) { return polynomial(moved - 2, c); }, Real(1), Real(3)) - 2;
}

}  // namespace periastron::detail
