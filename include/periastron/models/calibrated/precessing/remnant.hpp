// The black hole that a precessing binary leaves.
#pragma once

#include <cmath>

#include <periastron/bob_merger/remnant.hpp>
#include <periastron/fits/precession_constants.hpp>
#include <periastron/precession/spins.hpp>

namespace periastron::detail {

/// The backbone's remnant, with the in-plane spins at the plunge added to its spin in quadrature, and fitted
/// corrections. The spin is a size, with the sign of its part along the last orbit's normal.
inline Remnant<double> tilted_remnant(const Binary<double>& backbone, const SpinPair<double>& chi,
                                      const RemnantConstants& fit) {
  const Masses<double> masses{backbone.m1(), backbone.m2()};
  const Remnant<double> aligned = remnant(backbone);
  const auto squares = masses.in_plane_squares(chi);
  const double size = std::sqrt(power<2>(aligned.spin) + squared_size(in_plane(masses.total(chi))));
  return {aligned.mass + masses.eta() * inner_product(fit.mass, squares),
          std::copysign(size + masses.eta() * inner_product(fit.spin, squares), aligned.spin)};
}

}  // namespace periastron::detail
