// The equations of precession, with checked arguments and Eigen's vectors, for use with any integrator.
#pragma once

#include <cmath>

#include <periastron/errors.hpp>
#include <periastron/precession/eigen.hpp>
#include <periastron/precession/rates.hpp>
#include <periastron/precession/spin_terms.hpp>

namespace periastron {

/// Rates of change, averaged over an orbit, in units G = c = M = 1. The vectors are in the frame whose z axis
/// follows the orbit's normal, and which never turns about that axis.
template <class Real = double>
struct PrecessionSlopes {
  Eigen::Matrix<Real, 3, 1> chi1_dot;        ///< Of the components of body 1's dimensionless spin.
  Eigen::Matrix<Real, 3, 1> chi2_dot;        ///< The same of body 2.
  Eigen::Matrix<Real, 3, 1> frame_velocity;  ///< The frame's angular velocity; its z part is 0.
  Real decay_terms;                          ///< The spin terms of dx/dt, over its Newtonian value.
  Real advance_terms;                        ///< Those of the periastron's advance in an orbit, over 2 pi.
};

/// The orbit-averaged precession of two spins and of the orbit's plane. With eccentricity, each series is
/// that of the circular orbit with the same semi-latus rectum.
template <class Real = double>
class Precession {
 public:
  /// A dimensionless spin.
  using Spin = Eigen::Matrix<Real, 3, 1>;

  /// The masses may be in any unit and either order.
  Precession(Real mass1, Real mass2) : masses_{mass1 / (mass1 + mass2), mass2 / (mass1 + mass2)} {
    detail::require_positive("mass1", mass1);
    detail::require_positive("mass2", mass2);
    detail::require(masses_.eta() > Real(1e-8), "mass1/mass2", mass1 / mass2,
                    "must lie between 1e-8 and 1e8");
  }

  /// At the post-Newtonian parameter x and the eccentricity e, with the spins in the frame of the result.
  [[nodiscard]] PrecessionSlopes<Real> operator()(Real x, Real e, const Spin& chi1, const Spin& chi2) const {
    detail::require_orbit(x, e);
    detail::require(x <= 1 - e * e, "x", x, "must be at most 1 - e^2");
    // An integrator's trial steps leave the unit sphere, so this only refuses what cannot be a spin.
    detail::require(chi1.norm() < 2, "the size of chi1", chi1.norm(), "must be about 1 at most");
    detail::require(chi2.norm() < 2, "the size of chi2", chi2.norm(), "must be about 1 at most");
    const detail::SpinPair<Real> chi{detail::from_eigen(chi1), detail::from_eigen(chi2)};
    const Real w = std::sqrt(1 - e * e);
    const Real v = std::sqrt(x) / w;
    const auto [spins, frame] =
        detail::turning(masses_, detail::precession_rates(masses_, std::sqrt(x), w), chi);
    return {detail::to_eigen(spins.first), detail::to_eigen(spins.second), Spin(frame.re, frame.im, 0),
            detail::spin_decay_terms(masses_, v)(masses_.momenta(chi)),
            detail::spin_advance(masses_, v, chi)};
  }

 private:
  detail::Masses<Real> masses_;
};

}  // namespace periastron
