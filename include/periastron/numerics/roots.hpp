// Bracketed root finding with a bound on the iterations.
#pragma once

#include <cstdint>
#include <limits>

#include <boost/math/tools/toms748_solve.hpp>

namespace periastron::detail {

/// The root of a function that rises through zero between `low` and `high`. If it is already positive
/// at `low`, or still negative at `high`, as rounding can make it, that end is returned.
template <class Real, class Function>
Real rising_root(const Function& function, Real low, Real high) {
  const Real at_low = function(low);
  const Real at_high = function(high);
  if (!(at_low < 0)) return low;
  if (!(at_high > 0)) return high;
  std::uintmax_t iterations = 200;
  const boost::math::tools::eps_tolerance<Real> tolerance(std::numeric_limits<Real>::digits - 4);
  const auto bracket = boost::math::tools::toms748_solve(function, low, high, at_low, at_high, tolerance, iterations);
  return (bracket.first + bracket.second) / 2;
}

}  // namespace periastron::detail
