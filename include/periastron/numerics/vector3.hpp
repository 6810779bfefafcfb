// Vectors in space whose components may themselves be vector lanes.
#pragma once

#include <periastron/numerics/complex.hpp>

namespace periastron::detail {

template <class T>
struct Vector3 {
  T x, y, z;

  friend PERIASTRON_INLINE Vector3 operator+(const Vector3& a, const Vector3& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend PERIASTRON_INLINE Vector3 operator*(const T& a, const Vector3& b) {
    return {a * b.x, a * b.y, a * b.z};
  }
};

template <class T>
PERIASTRON_INLINE T dot(const Vector3<T>& a, const Vector3<T>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <class T>
PERIASTRON_INLINE Vector3<T> cross(const Vector3<T>& a, const Vector3<T>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// x + iy
template <class T>
PERIASTRON_INLINE Complex<T> in_plane(const Vector3<T>& a) {
  return {a.x, a.y};
}

/// Its x + iy times `turn`.
template <class T>
PERIASTRON_INLINE Vector3<T> turned_about_z(const Vector3<T>& a, const Complex<T>& turn) {
  const Complex<T> across = in_plane(a) * turn;
  return {across.re, across.im, a.z};
}

}  // namespace periastron::detail
