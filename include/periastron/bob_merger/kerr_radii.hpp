// Radii about a Kerr black hole, in units of its mass, as arXiv:2203.08998 quotes them.
// A negative spin gives the retrograde orbit.
#pragma once

#include <cmath>

#include <periastron/errors.hpp>

namespace periastron {

/// The innermost stable circular orbit.
template <class Real>
Real isco_radius(Real spin) {
  detail::require_spin("spin", spin);
  const Real z1 = 1 + std::cbrt(1 - spin * spin) * (std::cbrt(1 + spin) + std::cbrt(1 - spin));
  const Real z2 = std::sqrt(3 * spin * spin + z1 * z1);
  // z1 may round to just above 3.
  return 3 + z2 - std::copysign(std::sqrt(std::abs(3 - z1) * (3 + z1 + 2 * z2)), spin);
}

/// The circular orbit of light in the equatorial plane.
template <class Real>
Real light_ring_radius(Real spin) {
  detail::require_spin("spin", spin);
  return 2 * (1 + std::cos(2 * std::acos(-spin) / 3));
}

/// The outer horizon.
template <class Real>
Real horizon_radius(Real spin) {
  detail::require_spin("spin", spin);
  return 1 + std::sqrt(1 - spin * spin);
}

}  // namespace periastron
