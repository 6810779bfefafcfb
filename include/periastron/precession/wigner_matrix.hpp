// What a rotation does to the modes of one l.
#pragma once

#include <cmath>
#include <complex>

#include <periastron/errors.hpp>
#include <periastron/precession/eigen.hpp>

namespace periastron {

/// Wigner's D, for l up to 8. Turning a source by `rotation` multiplies its modes, in a column from m = -l to
/// l, by this.
template <class Real>
Eigen::Matrix<std::complex<Real>, Eigen::Dynamic, Eigen::Dynamic> wigner_matrix(
    int l, const Eigen::Quaternion<Real>& rotation) {
  detail::require(l >= 0 && l <= detail::highest_rotated_l, "l", l, "must lie in [0, 8]");
  detail::require(std::abs(rotation.norm() - 1) < Real(1e-4), "the norm of rotation", rotation.norm(),
                  "must be 1; use rotation.normalized()");
  const detail::Wigner<Real, detail::highest_rotated_l> wigner(detail::from_eigen(rotation));
  Eigen::Matrix<std::complex<Real>, Eigen::Dynamic, Eigen::Dynamic> matrix(2 * l + 1, 2 * l + 1);
  for (int m = -l; m <= l; ++m) {
    for (int k = -l; k <= l; ++k) matrix(l + m, l + k) = detail::to_standard(wigner(l, m, k));
  }
  return matrix;
}

}  // namespace periastron
