// Scalar twins of the operations in lanes.hpp, so that one template serves numbers and vectors.
#pragma once

#include <cmath>
#include <limits>
#include <type_traits>

#include <periastron/numerics/compiler.hpp>

namespace periastron::detail {

template <class Real>
inline constexpr Real pi_v = Real(3.141592653589793238462643383279502884L);
inline constexpr double pi = pi_v<double>;

/// Of a number, or of each double in a vector.
template <class T>
inline constexpr auto epsilon =
    std::numeric_limits<std::conditional_t<std::is_floating_point_v<T>, T, double>>::epsilon();

template <class T>
struct SinCos {
  T sin, cos;
};

template <class Real>
SinCos<Real> sin_cos(const Real& angle) {
  using std::cos, std::sin;
  return {sin(angle), cos(angle)};
}

template <class T>
PERIASTRON_INLINE SinCos<T> angle_sum(const SinCos<T>& a, const SinCos<T>& b) {
  return {a.sin * b.cos + a.cos * b.sin, a.cos * b.cos - a.sin * b.sin};
}

/// Good to 2e-15 for an angle within 0.01.
template <class T>
PERIASTRON_INLINE SinCos<T> small_sin_cos(const T& angle) {
  const T square = angle * angle;
  return {angle * (1 - square * (1.0 / 6 - square * (1.0 / 120))), 1 - square * (0.5 - square * (1.0 / 24))};
}

/// atan(y/x) for x > 0.
template <class Real>
Real atan_ratio(const Real& y, const Real& x) {
  using std::atan;
  return atan(y / x);
}

template <class Real>
PERIASTRON_INLINE Real mul_add(const Real& a, const Real& b, const Real& c) {
  return a * b + c;
}

template <class Real>
PERIASTRON_INLINE Real select(bool condition, const Real& if_true, const Real& if_false) {
  return condition ? if_true : if_false;
}

PERIASTRON_INLINE bool all(bool condition) { return condition; }

/// A public part checks each argument, which must be a number. This reaches the same formula, its private
/// `at`, with a vector.
struct Unchecked {
  template <class Part, class T>
  static PERIASTRON_INLINE auto at(const Part& part, const T& argument) {
    return part.at(argument);
  }
};

}  // namespace periastron::detail
