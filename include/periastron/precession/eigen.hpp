// Between the records on which the formulas work and Eigen's vectors and quaternions.
#pragma once

// nvcc warns of Eigen 3.4's own declarations.
#ifdef __NVCC_DIAG_PRAGMA_SUPPORT__
#pragma nv_diagnostic push
#pragma nv_diag_suppress 20012
#endif
#include <Eigen/Geometry>
#ifdef __NVCC_DIAG_PRAGMA_SUPPORT__
#pragma nv_diagnostic pop
#endif

#include <periastron/precession/rotation.hpp>

namespace periastron::detail {

template <class Real>
Eigen::Matrix<Real, 3, 1> to_eigen(const Vector3<Real>& v) {
  return {v.x, v.y, v.z};
}

template <class Real>
Vector3<Real> from_eigen(const Eigen::Matrix<Real, 3, 1>& v) {
  return {v.x(), v.y(), v.z()};
}

template <class Real>
Eigen::Quaternion<Real> to_eigen(const Spinor<Real>& u) {
  return {u.alpha.re, -u.beta.im, u.beta.re, -u.alpha.im};
}

template <class Real>
Spinor<Real> from_eigen(const Eigen::Quaternion<Real>& q) {
  return {{q.w(), -q.z()}, {q.y(), -q.x()}};
}

template <class Real>
Vector3<Real> rotated(const Spinor<Real>& u, const Vector3<Real>& v) {
  return from_eigen<Real>(to_eigen(u) * to_eigen(v));
}

}  // namespace periastron::detail
