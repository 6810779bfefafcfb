// Bracketed root finding with a bound on the iterations.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include <boost/math/tools/toms748_solve.hpp>

namespace periastron::detail {

/// Compiled once for each scalar type, not once for each function.
template <class Real>
Real erased_rising_root(const std::function<Real(Real)>& function, Real low, Real high) {
  const Real at_low = function(low);
  if (!(at_low < 0)) return low;
  const Real at_high = function(high);
  if (!(at_high > 0)) return high;
  std::uintmax_t iterations = 200;
  const boost::math::tools::eps_tolerance<Real> tolerance(std::numeric_limits<Real>::digits - 4);
  const auto bracket = boost::math::tools::toms748_solve(std::cref(function), low, high, at_low, at_high,
                                                         tolerance, iterations);
  return (bracket.first + bracket.second) / 2;
}

/// The root of a function that rises through zero between `low` and `high`. If it is already positive
/// at `low`, or still negative at `high`, as rounding can make it, that end is returned.
template <class Real, class Function>
Real rising_root(const Function& function, Real low, Real high) {
  return erased_rising_root<Real>([&function](Real x) { return function(x); }, low, high);
}

}  // namespace periastron::detail
