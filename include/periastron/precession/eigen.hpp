// Between the records on which the formulas work and Eigen's vectors and quaternions. The entry points
// do without it: Eigen's headers take seconds to compile, and nvcc warns of them.
#pragma once

#include <Eigen/Geometry>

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
Spinor<Real> from_eigen(const Eigen::Quaternion<Real>& q) {
  return {{q.w(), -q.z()}, {q.y(), -q.x()}};
}

}  // namespace periastron::detail
